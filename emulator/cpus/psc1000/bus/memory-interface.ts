import type { Stateful } from '../../../state';
import type { Configuration } from '../configuration';
import type { Timeline } from '../timeline';
import { decodeBusSettings, type BusSettings } from './bus-settings';
import { BY_MPU, BY_VPU, WITH_RAS } from './cycle-details';

/** The bus is idle for this long before a transaction, while its request is checked. */
export const REQUEST_CLOCKS = 2;
/** What a claim gives when the transaction does not fit before the VPU takes the bus back. */
export const REFUSED = 0;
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
    rows: new Uint32Array(4),
    lastRas: 0,
    /** A bit for each group whose next access must be a RAS cycle: anyone's access, and the VPU's. */
    stale: 0,
    staleForVpu: 0,
    /** msra. */
    refreshAddress: 0,
  };
  settings: BusSettings;

  constructor(
    configuration: Configuration,
    private readonly time: Timeline,
  ) {
    this.settings = decodeBusSettings(configuration);
    configuration.onChange(() => (this.settings = decodeBusSettings(configuration)));
  }

  reset(): void {
    this.state.rows.fill(0);
    Object.assign(this.state, { lastRas: 0, stale: ALL_GROUPS, staleForVpu: 0, refreshAddress: 0 });
  }

  groupOf(address: number): number {
    return (address >> this.settings.groupShift) & this.settings.groupMask;
  }

  forceRas(groups = ALL_GROUPS): void {
    this.state.stale |= groups;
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
    if (byVpu) state.staleForVpu &= ~(1 << group);
  }

  /** Gives the access's detail, or `REFUSED`. */
  claimForMpu(address: number): number {
    const { time } = this;
    const group = this.groupOf(address);
    const { cell, rasPrefix } = this.settings.groups[group];
    const start = (time.requestAt > time.busFreeAt ? time.requestAt : time.busFreeAt) + REQUEST_CLOCKS;
    const ras = this.needsRas(address, group, false);
    if (start + cell.slot + (ras ? rasPrefix.slot : 0) >= time.mpuWindowEndsAt) return REFUSED;
    time.startAt = start;
    time.busFreeAt = start + cell.clocks;
    if (!ras) return BY_MPU;
    time.busFreeAt += rasPrefix.clocks;
    this.openRow(address, group, false);
    return BY_MPU + WITH_RAS;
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
}
