import type { Stateful } from './state';

export interface Timer {
  /** Replaces any earlier setting. */
  setFor(cycle: number): void;
  cancel(): void;
  /** Infinity when not set. */
  readonly due: number;
}

/** A core returns at least this often, because V8 optimises a function well only between its calls. */
const LONGEST_CALL = 16384;

/** Counts cycles and wakes devices at the ones they ask for, so that nothing ticks on every cycle. */
export class Clock implements Stateful {
  /** `now` is exact between instructions only; during one, the bus passes each access its own cycle. */
  readonly state = { now: 0, due: [] as number[] };
  /** A core runs until this cycle. It may be brought forward during any slow access. */
  deadline = 0;
  nextDue = Infinity;
  private readonly callbacks: ((cycle: number) => void)[] = [];

  constructor(readonly hz: number) {}

  get now(): number {
    return this.state.now;
  }

  /** Timers are made while the machine is built. The callback gets the cycle it was set for, which may be past. */
  createTimer(callback: (cycle: number) => void): Timer {
    const { due } = this.state;
    const index = due.push(Infinity) - 1;
    this.callbacks.push(callback);
    const setFor = (cycle: number): void => {
      due[index] = cycle;
      this.findNextDue();
      if (cycle < this.deadline) this.deadline = cycle;
    };
    return {
      setFor,
      cancel: () => setFor(Infinity),
      get due() {
        return due[index];
      },
    };
  }

  /** Fires, in order, every timer set for this cycle or earlier. */
  catchUp(cycle: number): void {
    while (this.nextDue <= cycle) {
      const due = this.nextDue;
      const index = this.state.due.indexOf(due);
      this.state.due[index] = Infinity;
      this.findNextDue();
      this.callbacks[index](due);
    }
  }

  /** How long a call of the core that began at `start` may last, as a small integer. */
  cyclesLeftFrom(start: number): number {
    return Math.max(0, Math.min(this.deadline - start, LONGEST_CALL)) | 0;
  }

  /** Makes the core return after the current instruction. */
  interruptRun(): void {
    this.deadline = 0;
  }

  restored(): void {
    this.findNextDue();
  }

  private findNextDue(): void {
    let next = Infinity;
    for (const due of this.state.due) if (due < next) next = due;
    this.nextDue = next;
  }
}
