import type { Dispose, Hit } from './breakpoints/triggers';
import type { StopwatchView } from './custom-requests';
import { DebugError, messageOf } from './debug-error';
import type { Target } from './target';

const NO_LAPS = { count: 0, total: 0, last: 0, least: Infinity, most: 0 };
/** At least this many readings are kept for a new future to go back to. */
const READINGS_KEPT = 4096;

interface Reading {
  readonly cycle: number;
  readonly startedAt: number | undefined;
  readonly laps: typeof NO_LAPS;
}

/** Times the laps from one address to another. Each lap counts once, however often it is replayed. */
class Stopwatch {
  readonly dispose: Dispose;
  private startedAt: number | undefined;
  private seenUntil: number;
  private laps = NO_LAPS;
  private readonly readings: Reading[] = [];

  constructor(
    private readonly id: number,
    readonly from: string,
    readonly to: string,
    { machine, timeline, triggers }: Target,
    [start, end]: readonly number[],
  ) {
    this.seenUntil = machine.cycles;
    if (machine.processors.some(({ nextAddress }) => nextAddress === start)) this.startedAt = machine.cycles;
    this.keepReading();
    const arrive = (address: number): Hit => {
      const { cycles } = machine;
      return {
        resolve: (direction) => void (direction === 'forward' && this.pass(cycles, address === start, address === end)),
      };
    };
    const disposers = [...new Set([start, end])].map((address) => triggers.atAddress(address, () => arrive(address)));
    disposers.push(timeline.onFork((cycle) => this.forgetAfter(cycle)));
    this.dispose = () => disposers.forEach((dispose) => dispose());
  }

  get view(): StopwatchView {
    const { count, total, last, least, most } = this.laps;
    const laps = count > 0 ? { last, least, most, mean: total / count } : undefined;
    return { id: this.id, from: this.from, to: this.to, count, laps };
  }

  private pass(cycle: number, isStart: boolean, isEnd: boolean): void {
    if (cycle <= this.seenUntil) return;
    this.seenUntil = cycle;
    if (isEnd && this.startedAt !== undefined) {
      const last = cycle - this.startedAt;
      const { count, total, least, most } = this.laps;
      this.laps = {
        count: count + 1,
        total: total + last,
        last,
        least: Math.min(least, last),
        most: Math.max(most, last),
      };
      this.startedAt = undefined;
    }
    // A loop that goes back to the start is still in the same lap.
    if (isStart) this.startedAt ??= cycle;
    this.keepReading();
  }

  private keepReading(): void {
    const { readings, seenUntil: cycle, startedAt, laps } = this;
    const last = readings.at(-1);
    if (last?.laps === laps && last.startedAt === startedAt) return;
    if (readings.push({ cycle, startedAt, laps }) > 2 * READINGS_KEPT) readings.splice(0, READINGS_KEPT);
  }

  private forgetAfter(cycle: number): void {
    this.readings.length = this.readings.findLastIndex((reading) => reading.cycle <= cycle) + 1;
    const last = this.readings.at(-1);
    this.startedAt = last?.startedAt;
    this.laps = last?.laps ?? NO_LAPS;
    this.seenUntil = Math.min(this.seenUntil, cycle);
  }
}

/** The user's stopwatches. A restart keeps them and sets them to zero. */
export class Stopwatches {
  private readonly byId = new Map<number, Stopwatch>();
  private nextId = 1;

  get views(): StopwatchView[] {
    return [...this.byId.values()].map(({ view }) => view);
  }

  add(from: string, to: string, target: Target): StopwatchView {
    const { view } = this.create(this.nextId, from, to, target);
    this.nextId++;
    return view;
  }

  remove(id: number): void {
    const stopwatch = this.byId.get(id);
    if (!stopwatch) throw new DebugError(`there is no stopwatch ${id}`);
    stopwatch.dispose();
    this.byId.delete(id);
  }

  attach(target: Target, warn: (text: string) => void): void {
    for (const [id, { from, to }] of this.byId) {
      try {
        this.create(id, from, to, target);
      } catch (error) {
        this.byId.delete(id);
        warn(`The stopwatch from ${from} to ${to} is removed: ${messageOf(error)}.`);
      }
    }
  }

  private create(id: number, from: string, to: string, target: Target): Stopwatch {
    const stopwatch = new Stopwatch(
      id,
      from,
      to,
      target,
      [from, to].map((place) => target.codeAddressOf(place)),
    );
    this.byId.set(id, stopwatch);
    return stopwatch;
  }
}
