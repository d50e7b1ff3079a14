import { accessKind, DUMMY_READ, IDLE, isWrite } from '../access';
import type { Bus, BusObserver } from '../bus';
import type { Machine } from '../machine';
import { MachineError } from '../machine-error';
import { emulationOf } from '../registry';
import { CycleBuffer, DATA_HIDDEN, kindOf, ON_PORT, SIZE_SHIFT, UNSAMPLED, type CycleKind } from './cycle-buffer';
import { matchesPattern, parseTrigger, type Trigger, type TriggerScope } from './pattern';
import { PinTrace } from './pin-trace';
import type { Probe } from './probe';
import { checkSizes, type CaptureSettings, type Qualifier } from './settings';

const QUALIFIED_KINDS: Readonly<Record<Qualifier, CycleKind>> = { op: 'OP', read: 'RD', write: 'WR' };
const ACCESS_CODES = 256;
/** A processor may sleep while its pins toggle, so the rows alone do not bound them. */
export const MOST_EDGES = 2_000_000;

/** Records a machine's bus cycles and pins around a trigger. It costs the machine nothing until it is attached. */
export class Capture {
  readonly rows = new CycleBuffer();
  readonly probe: Probe;
  readonly scope: TriggerScope;
  readonly trigger: Trigger;
  pins: readonly PinTrace[] = [];
  /** The row of the first match. */
  triggerIndex: number | undefined;
  isComplete = false;
  /** The span that the pins are known for. */
  start = 0;
  end = 0;
  onTrigger: (() => void) | undefined;
  onComplete: (() => void) | undefined;
  private readonly until: Trigger;
  private readonly kinds: readonly CycleKind[];
  private readonly sizes: { pre: number; depth: number };
  /** By access code. */
  private readonly sampled: readonly boolean[];
  private readonly hidesOnChipReads: boolean;
  private edgeCount = 0;

  constructor(
    readonly machine: Machine,
    readonly settings: CaptureSettings,
    valueOf: TriggerScope['valueOf'] = () => undefined,
  ) {
    const { part, mode, core, ports } = machine;
    const { addressBits } = part.family;
    const dataBits = 8 * (part.instructionSets[0].grouping?.size ?? 1);
    this.probe = emulationOf(part).probe ?? {};
    this.scope = { addressBits, portBits: ports?.addressBits, dataBits, valueOf };
    this.trigger = parseTrigger(settings.trigger ?? '', this.scope);
    this.until = settings.until?.trim() ? parseTrigger(settings.until, this.scope) : this.trigger;
    this.kinds = settings.mode === 'interval' ? [] : (settings.qualify ?? []).map((each) => QUALIFIED_KINDS[each]);
    this.sizes = checkSizes(settings);
    this.sampled = Array.from(
      { length: ACCESS_CODES },
      (_, access) => this.probe.isSampled?.(access, core) ?? isUseful(access),
    );
    const visibility = settings.probeOnly ? (this.probe.visibility?.(mode) ?? 'external') : 'all';
    if (visibility === 'none')
      throw new MachineError(`in mode ${mode} the ${part.title} has no bus that a probe could see`);
    this.hidesOnChipReads = visibility === 'external';
  }

  /**
   * Listens from now on, whenever `isNew` says that the machine is not repeating what was heard. Returns a function
   * that stops. A capture may be attached again at the moment at which it was detached.
   */
  attach(isNew: () => boolean = () => true): () => void {
    const { memory, ports, pins, cycles } = this.machine;
    if (this.pins.length === 0) {
      this.pins = pins.map((pin) => new PinTrace(pin.info.name, pin.level));
      this.start = this.end = cycles;
    }
    memory.observe(this.observerOf(memory, 0, isNew), this.settings.allCycles === true);
    ports?.observe(this.observerOf(ports, ON_PORT, isNew));
    const removers = pins.map((pin, index) =>
      pin.onChange((level, cycle) => {
        // A device may report an edge late, so some that belong to the capture come after its last row.
        if (!isNew() || (this.isComplete && cycle > this.end)) return;
        this.pins[index].note(level, cycle);
        if (++this.edgeCount > MOST_EDGES) this.makeRoomForEdges(cycle);
      }),
    );
    return () => {
      this.releaseBuses();
      for (const remove of removers) remove();
    };
  }

  /** Brings the span up to a cycle that the machine has reached while attached. */
  extendTo(cycle: number): void {
    if (!this.isComplete) this.end = Math.max(this.end, cycle);
    if (this.triggerIndex === undefined && this.rows.length > 0)
      this.start = Math.max(this.start, this.rows.cycleAt(0));
  }

  private observerOf(bus: Bus, space: number, isNew: () => boolean): BusObserver {
    const { sampled, settings } = this;
    return (cycle, address, data, access, size = 1) => {
      if (!(sampled[access] || settings.allCycles) || !isNew()) return;
      const isHidden = this.hidesOnChipReads && !isWrite(access) && bus.regionAt(address).onChip;
      const flags = access | space | (sampled[access] ? 0 : UNSAMPLED) | (isHidden ? DATA_HIDDEN : 0);
      this.record(cycle, address, data, flags | (size << SIZE_SHIFT));
    };
  }

  private record(cycle: number, address: number, data: number, flags: number): void {
    const { rows, sizes } = this;
    const { mode = 'states' } = this.settings;
    if (mode !== 'states' || this.triggerIndex === undefined) {
      const wanted = mode === 'interval' && rows.length % 2 === 1 ? this.until : this.trigger;
      if (!this.matches(wanted, address, data, flags)) {
        if (mode !== 'states') return;
        rows.push(cycle, address, data, flags);
        if (rows.length > sizes.pre) rows.dropFirst();
        return;
      }
      if (this.triggerIndex === undefined) this.fire(cycle);
      // With one trigger for both ends, each match ends an interval and starts the next.
      else if (mode === 'interval' && this.until === this.trigger) this.keep(cycle, address, data, flags);
    }
    this.keep(cycle, address, data, flags);
  }

  private keep(cycle: number, address: number, data: number, flags: number): void {
    if (this.isComplete) return;
    this.rows.push(cycle, address, data, flags);
    this.end = cycle + 1;
    if (this.rows.length - (this.triggerIndex ?? 0) >= this.sizes.depth) this.complete();
  }

  private matches(trigger: Trigger, address: number, data: number, flags: number): boolean {
    if (trigger.space && (trigger.space === 'port') !== ((flags & ON_PORT) !== 0)) return false;
    let isAddressed = false;
    for (let offset = 0; offset < flags >> SIZE_SHIFT; offset++)
      isAddressed ||= matchesPattern(trigger.address, address + offset);
    if (!isAddressed || !(flags & DATA_HIDDEN ? trigger.data.mask === 0 : matchesPattern(trigger.data, data)))
      return false;
    return this.kinds.length === 0 || this.kinds.includes(kindOf(flags));
  }

  private fire(cycle: number): void {
    this.triggerIndex = this.rows.length;
    this.forgetPinsBefore(this.rows.length > 0 ? this.rows.cycleAt(0) : cycle);
    this.onTrigger?.();
  }

  private makeRoomForEdges(cycle: number): void {
    if (this.triggerIndex === undefined)
      return this.forgetPinsBefore(this.rows.length > 0 ? this.rows.cycleAt(0) : cycle, cycle);
    if (this.isComplete) return;
    this.end = cycle;
    this.complete();
  }

  private forgetPinsBefore(cycle: number, atMost = cycle): void {
    for (const from of [cycle, atMost]) {
      this.start = Math.max(this.start, from);
      for (const pin of this.pins) pin.dropBefore(from);
      this.edgeCount = this.pins.reduce((count, pin) => count + pin.edges.length, 0);
      if (this.edgeCount <= MOST_EDGES / 2) return;
    }
  }

  private complete(): void {
    this.isComplete = true;
    this.releaseBuses();
    this.onComplete?.();
  }

  private releaseBuses(): void {
    for (const bus of [this.machine.memory, this.machine.ports]) if (bus?.observer) bus.observe(undefined);
  }
}

function isUseful(access: number): boolean {
  return accessKind(access) !== IDLE && accessKind(access) !== DUMMY_READ;
}
