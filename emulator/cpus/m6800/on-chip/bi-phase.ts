/** In the bi-phase format the line changes at the start of every bit, and again in the middle of a 1. */
import type { BitTimer, BitTimerFactory } from '../../../devices/serial-line';
import type { Level, PinDriver } from '../../../pin';
import type { Stateful } from '../../../state';

/** Shorter than a 0 and longer than half of a 1. */
const THREE_QUARTERS = 0.75;

export class BiPhaseEncoder implements Stateful {
  readonly state = { running: false, level: 1, isMidBit: false };
  private readonly timer: BitTimer;

  constructor(
    createTimer: BitTimerFactory,
    private readonly currentBit: () => number,
    private readonly drive: PinDriver,
  ) {
    this.timer = createTimer((cycle) => this.nextHalf(cycle));
  }

  /** The first bit begins after `bits`. */
  start(bits: number, cycle: number): void {
    if (this.state.running) return;
    Object.assign(this.state, { running: true, level: 1, isMidBit: false });
    this.timer.after(bits, cycle);
  }

  stop(): void {
    this.state.running = false;
    this.timer.cancel();
  }

  private nextHalf(cycle: number): void {
    const { state } = this;
    if (!state.isMidBit || this.currentBit() === 1) state.level ^= 1;
    state.isMidBit = !state.isMidBit;
    this.timer.after(0.5, cycle);
    this.drive(state.level as Level, cycle);
  }
}

/** Turns edges back into levels, which come out up to three quarters of a bit late. */
export class BiPhaseDecoder implements Stateful {
  readonly state = { hadRecentEdge: false };
  private readonly timer: BitTimer;

  constructor(
    createTimer: BitTimerFactory,
    private readonly output: PinDriver,
  ) {
    this.timer = createTimer((cycle) => {
      this.state.hadRecentEdge = false;
      output(0, cycle);
    });
  }

  edge(cycle: number): void {
    if (this.state.hadRecentEdge) this.output(1, cycle);
    this.state.hadRecentEdge = true;
    this.timer.after(THREE_QUARTERS, cycle);
  }

  stop(): void {
    this.state.hadRecentEdge = false;
    this.timer.cancel();
  }
}
