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

  /** Checked when a processor is about to run the instruction there. Unless `mayHit`, the run is not even broken off. */
  atAddress(address: number, check: AddressCheck, mayHit?: () => boolean): Dispose {
    const unmark = this.machine.mark(address, mayHit);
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

  /** The hits of a run that has just returned these stops. It allocates nothing while a condition fails. */
  collect(stops: readonly Stop[]): readonly Hit[] {
    let hits = NO_HITS;
    for (const watch of this.stepWatches) hits = including(hits, watch.check());
    for (const stop of stops) {
      hits =
        stop.kind === 'mark' ? this.checkAddress(stop.processor ?? 0, hits) : including(hits, this.check(stop, stops));
    }
    return hits;
  }

  /** Marks are checked on arrival, so those where a run starts need this. */
  collectAtStart(): readonly Hit[] {
    return this.machine.processors.flatMap((each, index) =>
      each.startsInstruction ? this.checkAddress(index, NO_HITS) : [],
    );
  }

  private checkAddress(processor: number, earlier: readonly Hit[]): readonly Hit[] {
    let hits = earlier;
    const checks = this.byAddress.get(this.machine.processors[processor].nextAddress);
    if (checks) for (const check of checks) hits = including(hits, check(processor));
    return hits;
  }

  /** Of several stops that one step raised for the same trigger, the first speaks for all. */
  private check(stop: Stop, all: readonly Stop[]): Hit | undefined {
    if (!isRaised(stop))
      return all.find(({ kind }) => kind === stop.kind) === stop ? this.byNotice.get(stop.kind)?.(stop) : undefined;
    const isOwn = (other: Stop): other is RaisedStop => isRaised(other) && other.check === stop.check;
    return all.find(isOwn) === stop ? stop.check(all.filter(isOwn).map(({ detail }) => detail as never)) : undefined;
  }
}

function including(hits: readonly Hit[], hit: Hit | undefined): readonly Hit[] {
  return hit ? [...hits, hit] : hits;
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
