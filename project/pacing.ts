import type { Machine } from '../emulator/machine';
import { IdleWatch } from './idle-watch';

export type Speed = 'max' | 'real';

/** The host's time, in milliseconds. */
export interface HostClock {
  now(): number;
  /** Calls back after a delay, and after pending I/O even if it is 0. Returns a function that cancels. */
  after(milliseconds: number, callback: () => void): () => void;
}

const SLICE_MS = 8;
const FIRST_SLICE_CYCLES = 20_000;
/** A sleeping processor covers any span at no cost, and the slice in which it wakes must still be short. */
const MOST_SLICE_CYCLES = 8_000_000;
const LEAST_SLICE_CYCLES = 100;
/** While the program waits for a key it keeps the chip's own time, as far as this share of the host allows. */
const IDLE_WORK_MS = 0.5;
const IDLE_REST_MS = 50;
/** A host that falls further behind than this does not race to catch up. */
const MOST_LAG_MS = 250;

const systemClock: HostClock = {
  now: () => performance.now(),
  after(milliseconds, callback) {
    if (milliseconds <= 0) {
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    }
    const timeout = setTimeout(callback, milliseconds);
    return () => clearTimeout(timeout);
  },
};

/**
 * Cuts one run into slices of a few milliseconds. Make one each time the machine resumes:
 *
 *     while (machine.run(pacer.beginSlice()).length === 0) await pacer.rest();
 */
export class Pacer {
  /** Clear this to run through a wait for input at the chosen speed, as when a cycle count is to be reached. */
  idlesOnInput = true;
  private sliceCycles = FIRST_SLICE_CYCLES;
  private slice = { cycle: 0, time: 0, isIdle: false };
  /** The host time at which the real chip would have got as far as the machine has. */
  private dueTime: number;
  /** Input gets one slice at full pace, in which the program can notice it. */
  private wasWoken = true;
  private readonly idleWatch: IdleWatch;
  private endRest: (() => void) | undefined;

  constructor(
    private readonly machine: Machine,
    public speed: Speed,
    private readonly host: HostClock = systemClock,
  ) {
    this.dueTime = host.now();
    this.idleWatch = new IdleWatch(machine);
  }

  /** The cycle to run to now. */
  beginSlice(): number {
    const isIdle = this.isIdle();
    this.wasWoken = false;
    this.slice = { cycle: this.machine.cycles, time: this.host.now(), isIdle };
    return this.machine.cycles + Math.ceil(this.cyclesToRun(isIdle));
  }

  /** Call after each slice. It always lets the event loop turn, and sleeps if the machine is ahead or idle. */
  rest(): Promise<void> {
    const now = this.host.now();
    const cycles = this.machine.cycles - this.slice.cycle;
    this.measure(cycles, now - this.slice.time);
    this.idleWatch.look();
    const isIdle = this.isIdle();
    const keepsTime = this.speed === 'real' && !this.slice.isIdle;
    this.dueTime = keepsTime ? Math.max(this.dueTime + cycles / this.cyclesPerMs, now - MOST_LAG_MS) : now;
    return new Promise<void>((resolve) => {
      const finish = (): void => {
        cancel();
        this.endRest = undefined;
        resolve();
      };
      const cancel = this.host.after(isIdle ? IDLE_REST_MS : this.dueTime - now, finish);
      this.endRest = finish;
    }).then(() => {
      if (isIdle) this.dueTime = this.host.now();
    });
  }

  /** Ends a rest at once. Call it when input, or a request to stop, has come. */
  wake(): void {
    this.wasWoken = true;
    this.endRest?.();
  }

  private get cyclesPerMs(): number {
    return this.machine.clock.hz / 1000;
  }

  private isIdle(): boolean {
    return this.idlesOnInput && !this.wasWoken && this.idleWatch.isIdle;
  }

  private cyclesToRun(isIdle: boolean): number {
    if (isIdle) return Math.min(this.cyclesPerMs * IDLE_REST_MS, (this.sliceCycles * IDLE_WORK_MS) / SLICE_MS);
    return this.speed === 'real' ? Math.min(this.cyclesPerMs * SLICE_MS, this.sliceCycles) : this.sliceCycles;
  }

  /** Slices shrink at once but grow by steps, since one cheap slice says little about the next. */
  private measure(cycles: number, elapsedMs: number): void {
    if (cycles <= 0) return;
    const fitting = Math.min((cycles * SLICE_MS) / elapsedMs, this.sliceCycles * 2, MOST_SLICE_CYCLES);
    this.sliceCycles = Math.max(fitting, LEAST_SLICE_CYCLES);
  }
}
