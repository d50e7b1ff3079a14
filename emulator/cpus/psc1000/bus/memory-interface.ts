import type { Stateful } from '../../../state';
import type { Configuration } from '../configuration';
import type { Timeline } from '../timeline';
import { decodeBusSettings, type BusSettings } from './bus-settings';
import { BY_MPU, BY_VPU, WITH_RAS } from './cycle-details';

/** The bus is idle for this long before a transaction, while its request is checked. */
export const REQUEST_CLOCKS = 2;
/** What a claim gives when the transaction does not fit before the VPU takes the bus back. */
export const REFUSED = 0;
/** No address gives this under an empty mask. */
const NONE_OPEN = 1;
const ALL_GROUPS = 0xf;
const REFRESH_ROW_MASK = 0xfffc;
const REFRESH_ADDRESS_MASK = 0x803ffffc;

/**
 * Times the bus: which memory group an address is in, whether it needs a RAS cycle, and how long it takes. A claim is
 * for the timeline's `requestAt`, and leaves the transaction's start and end in `startAt` and `busFreeAt`.
 */
export class MemoryInterface implements Stateful {
  readonly state = {
    /** The address of the last RAS cycle in each group, and in any. */
    rows: [0, 0, 0, 0],
    lastRas: 0,
    /** A bit for each group whose next access must be a RAS cycle: anyone's access, and the VPU's. */
    stale: 0,
    staleForVpu: 0,
    /** msra. */
    refreshAddress: 0,
  };
  settings: BusSettings;
  /** A short cut: addresses that match `openAddress` in the bits of `openMask` need only a CAS cycle, of this length. */
  private openAddress = NONE_OPEN;
  private openMask = 0;
  private openClocks = 0;
  private openSlot = 0;

  constructor(
    configuration: Configuration,
    private readonly time: Timeline,
  ) {
    this.settings = decodeBusSettings(configuration);
    configuration.onChange(() => {
      this.settings = decodeBusSettings(configuration);
      this.forgetOpenRow();
    });
  }

  reset(): void {
    this.state.rows.fill(0);
    Object.assign(this.state, { lastRas: 0, stale: ALL_GROUPS, staleForVpu: 0, refreshAddress: 0 });
    this.forgetOpenRow();
  }

  restored(): void {
    this.forgetOpenRow();
  }

  groupOf(address: number): number {
    return (address >> this.settings.groupShift) & this.settings.groupMask;
  }

  forceRas(groups = ALL_GROUPS): void {
    this.state.stale |= groups;
    this.forgetOpenRow();
  }

  /** The VPU's timing must not depend on what others did with the bus. */
  forceRasForVpu(): void {
    this.state.staleForVpu = ALL_GROUPS;
  }

  needsRas(address: number, group: number, byVpu: boolean): boolean {
    const { state, settings } = this;
    const stale = byVpu ? state.stale | state.staleForVpu : state.stale;
    const newRow = (address ^ state.rows[group]) & settings.groups[group].rowMask;
    return (newRow | (stale & (1 << group))) !== 0 || this.highBitsNeedRas(address, state.lastRas);
  }

  highBitsNeedRas(address: number, previous: number): boolean {
    return (((address ^ previous) & this.settings.comparedMask) | (address & this.settings.forcingMask)) !== 0;
  }

  openRow(address: number, group: number, byVpu: boolean): void {
    const { state } = this;
    state.rows[group] = state.lastRas = address;
    state.stale &= ~(1 << group);
    this.forgetOpenRow();
    if (byVpu) state.staleForVpu &= ~(1 << group);
  }

  /** Gives the access's detail, or `REFUSED`. */
  claimForMpu(address: number): number {
    if ((address & this.openMask) === this.openAddress)
      return this.grant(this.openSlot, this.openClocks) ? BY_MPU : REFUSED;
    const group = this.groupOf(address);
    const { groups, groupMask, groupShift, comparedMask, forcingMask } = this.settings;
    const { cell, rasPrefix, rowMask } = groups[group];
    if (this.needsRas(address, group, false)) {
      if (!this.grant(rasPrefix.slot + cell.slot, rasPrefix.clocks + cell.clocks)) return REFUSED;
      this.openRow(address, group, false);
      return BY_MPU + WITH_RAS;
    }
    this.openMask = rowMask | (groupMask << groupShift) | comparedMask | forcingMask;
    this.openAddress = address & this.openMask;
    this.openSlot = cell.slot;
    this.openClocks = cell.clocks;
    return this.grant(cell.slot, cell.clocks) ? BY_MPU : REFUSED;
  }

  /** The VPU is never refused. */
  claimForVpu(address: number): number {
    const group = this.groupOf(address);
    const { cell, rasPrefix } = this.settings.groups[group];
    const ras = this.needsRas(address, group, true);
    this.occupyForVpu(cell.clocks + (ras ? rasPrefix.clocks : 0));
    if (!ras) return BY_VPU;
    this.openRow(address, group, true);
    return BY_VPU + WITH_RAS;
  }

  /** It waits only for a transaction that the slot check was programmed to underestimate. */
  occupyForVpu(clocks: number): void {
    const { time } = this;
    time.startAt = Math.max(time.vpuAt, time.busFreeAt) + REQUEST_CLOCKS;
    time.vpuAt = time.busFreeAt = time.startAt + clocks;
  }

  /** Runs a RAS-only cycle for the VPU, and gives the address that it used. */
  refresh(): number {
    const { state, settings } = this;
    const { rasPrefix, basicCas, extension } = settings.groups[settings.refreshTimingGroup];
    this.occupyForVpu(rasPrefix.clocks + basicCas + extension.clocks);
    this.forceRas(settings.refreshedGroups);
    this.forceRasForVpu();
    const address = state.refreshAddress;
    state.refreshAddress = (address & ~REFRESH_ROW_MASK) | ((address + 4) & REFRESH_ROW_MASK);
    return address;
  }

  setRefreshAddress(value: number): void {
    this.state.refreshAddress = value & REFRESH_ADDRESS_MASK;
  }

  /** The slot check. */
  private grant(slot: number, clocks: number): boolean {
    const { time } = this;
    const start = (time.requestAt > time.busFreeAt ? time.requestAt : time.busFreeAt) + REQUEST_CLOCKS;
    if (start + slot > time.mpuWindowEndsAt) {
      time.refusedSlot = slot;
      return false;
    }
    time.startAt = start;
    time.busFreeAt = start + clocks;
    return true;
  }

  private forgetOpenRow(): void {
    this.openMask = 0;
    this.openAddress = NONE_OPEN;
  }
}
