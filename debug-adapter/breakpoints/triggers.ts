import type { Machine } from '../../emulator/machine';
import type { NoticeKind, Stop } from '../../emulator/stops';
import type { Halt } from '../execution/halt';

export type Direction = 'forward' | 'backward';
export type Dispose = () => void;

/** Something that happened at the machine's present cycle and may stop the program. */
export interface Hit {
  /** The step that just ran did it, so that a run backwards stops before that step. */
  readonly isByLastStep?: boolean;
  /**
   * Counts it, logs it, and says whether to stop. A search backwards finds hits by running forwards, and then calls
   * this on them in reverse, so it must not look at the machine.
   */
  resolve(direction: Direction): Halt | undefined;
}

/** Looks at the machine after each step, which makes a run many times slower. */
export interface StepWatch {
  /** The machine may have been moved or edited since the last `check`. */
  begin(): void;
  check(): Hit | undefined;
}

type AddressCheck = (processor: number) => Hit | undefined;
type NoticeCheck = (stop: Stop) => Hit | undefined;
type DetailCheck = (details: never[]) => Hit | undefined;

interface RaisedStop extends Stop {
  readonly check: DetailCheck;
  readonly detail: unknown;
}

const NO_HITS: readonly Hit[] = [];

/**
 * Everything that can stop or observe a run: breakpoints of all kinds, and stopwatches. Each asks the machine for a
 * mark, notice or watcher, so it costs nothing until it fires, and each works in both directions of time.
 */
export class Triggers {
  private readonly byAddress = new Map<number, readonly AddressCheck[]>();
  private readonly byNotice = new Map<string, NoticeCheck>();
  private stepWatches: readonly StepWatch[] = [];

  constructor(private readonly machine: Machine) {}

  get needsEveryStep(): boolean {
    return this.stepWatches.length > 0;
  }

  /** Checked when a processor is about to run the instruction there. */
  atAddress(address: number, check: AddressCheck): Dispose {
    const unmark = this.machine.mark(address);
    this.byAddress.set(address, [...(this.byAddress.get(address) ?? []), check]);
    return () => {
      unmark();
      this.byAddress.set(address, this.byAddress.get(address)?.filter((each) => each !== check) ?? []);
    };
  }

  /** One check for each kind. */
  onNotice(kind: NoticeKind | 'exit', check: NoticeCheck): Dispose {
    if (kind !== 'exit') this.machine.stops.enabledNotices.add(kind);
    this.byNotice.set(kind, check);
    return () => {
      if (kind !== 'exit') this.machine.stops.enabledNotices.delete(kind);
      this.byNotice.delete(kind);
    };
  }

  afterEveryStep(watch: StepWatch): Dispose {
    this.stepWatches = [...this.stepWatches, watch];
    return () => (this.stepWatches = this.stepWatches.filter((each) => each !== watch));
  }

  /** Gives a bus watcher or observer a function to call. When the step ends, `check` gets all that it passed. */
  raiser<Detail>(check: (details: Detail[]) => Hit | undefined): (detail: Detail) => void {
    return (detail) => {
      const stop: RaisedStop = { kind: 'requested', message: 'a watcher asked', check, detail };
      this.machine.stops.request(stop);
    };
  }

  /** Call before running, whenever the machine may have been moved or edited. */
  begin(): void {
    for (const watch of this.stepWatches) watch.begin();
  }

  /** The hits of a run that has just returned these stops, in the order in which they happened. */
  collect(stops: readonly Stop[]): readonly Hit[] {
    if (stops.length === 0 && !this.needsEveryStep) return NO_HITS;
    const hits: (Hit | undefined)[] = this.stepWatches.map((watch) => watch.check());
    for (const stop of stops) {
      if (stop.kind === 'mark') {
        this.checkAddress(stop.processor ?? 0, hits);
      } else if (isRaised(stop)) {
        const own = stops.filter(isRaised).filter(({ check }) => check === stop.check);
        if (own[0] === stop) hits.push(stop.check(own.map(({ detail }) => detail as never)));
      } else if (stops.find(({ kind }) => kind === stop.kind) === stop) {
        hits.push(this.byNotice.get(stop.kind)?.(stop));
      }
    }
    return hits.filter((hit) => hit !== undefined);
  }

  /** Marks are checked on arrival, so those at the very first instruction need this. */
  collectAtStart(): readonly Hit[] {
    const hits: (Hit | undefined)[] = [];
    this.machine.processors.forEach((each, index) => each.startsInstruction && this.checkAddress(index, hits));
    return hits.filter((hit) => hit !== undefined);
  }

  private checkAddress(processor: number, hits: (Hit | undefined)[]): void {
    const checks = this.byAddress.get(this.machine.processors[processor].nextAddress);
    if (checks) for (const check of checks) hits.push(check(processor));
  }
}

function isRaised(stop: Stop): stop is RaisedStop {
  return 'check' in stop;
}

/** Resolves every hit of one moment. The first that stops gives the reason. */
export function resolveHits(hits: readonly Hit[], direction: Direction): Halt | undefined {
  if (hits.length === 0) return undefined;
  const halts = hits.map((hit) => hit.resolve(direction)).filter((halt) => halt !== undefined);
  if (halts.length <= 1) return halts[0];
  const details = halts.flatMap(({ detail }) => detail ?? []);
  return {
    ...halts[0],
    detail: details.length > 0 ? details.join('\n') : undefined,
    breakpointIds: [...new Set(halts.flatMap(({ breakpointIds }) => breakpointIds ?? []))],
  };
}
