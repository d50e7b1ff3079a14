import type { Timer } from '../../../clock';
import type { Hardware } from '../../../core';
import type { ParallelPort } from '../../../devices/parallel-port';
import type { BitTimer } from '../../../devices/serial-line';
import type { Pin } from '../../../pin';
import type { Stateful } from '../../../state';
import type { Counter } from './counter';

/** CC1:CC0 of the rate and mode register. */
export const enum Format {
  BiPhase,
  Nrz,
  NrzClockOut,
  NrzClockIn,
}

const ENHANCED_BAUD = 0x80;
const CYCLES_PER_BIT = [16, 128, 1024, 4096];
const ENHANCED_CYCLES_PER_BIT = [64, 256, 512, 2048];
const EDGES_PER_BIT = 8;
/** What stands in for an external clock that the board does not supply. */
const STAND_IN_BAUD = 9600;
const CLOCK_BIT = 2;

/** The serial port's bit clock: a tap of the timer's counter, or the rising edges of P22. */
export class SciClock implements Stateful {
  /** `edgesLeft` is by bit timer, and 0 for one that is not counting edges. */
  readonly state = { rateAndMode: 0, edges: 0, edgesLeft: [] as number[] };
  private readonly timers: Timer[] = [];
  private readonly pin: Pin;
  private readonly output: Timer;

  constructor(
    private readonly hardware: Hardware,
    private readonly counter: Counter,
    private readonly port2: ParallelPort,
  ) {
    hardware.keep('sci clock', this);
    this.pin = port2.pins[CLOCK_BIT];
    this.pin.onChange((level, cycle) => level === 1 && this.countEdge(cycle));
    this.output = hardware.clock.createTimer((cycle) => this.driveOutput(cycle));
  }

  get format(): Format {
    return (this.state.rateAndMode >> 2) & 3;
  }

  /** It waits for edges that will never come. */
  get hasStalled(): boolean {
    return this.state.edgesLeft.some((left) => left > 0) && !this.pin.mayChange();
  }

  setRateAndMode(value: number, cycle: number): void {
    const { state } = this;
    state.rateAndMode = value;
    this.driveOutput(cycle);
    if (this.format === Format.NrzClockIn) return;
    state.edgesLeft.forEach((left, index) => left > 0 && this.wait(index, left / EDGES_PER_BIT, cycle));
  }

  createBitTimer(callback: (cycle: number) => void): BitTimer {
    const { edgesLeft } = this.state;
    const index = edgesLeft.push(0) - 1;
    this.timers.push(this.hardware.clock.createTimer(callback));
    return {
      after: (bits, cycle) => this.wait(index, bits, cycle),
      cancel: () => {
        edgesLeft[index] = 0;
        this.timers[index].cancel();
      },
    };
  }

  /** The part of a bit that remains until the next one begins: more than 0, and at most 1. */
  untilNextBit(cycle: number): number {
    if (this.isExternal) return 1 - this.state.edges / EDGES_PER_BIT;
    return 1 - (this.counter.at(cycle) % this.cyclesPerBit) / this.cyclesPerBit;
  }

  private get isExternal(): boolean {
    return this.format === Format.NrzClockIn && this.pin.mayChange();
  }

  private get cyclesPerBit(): number {
    const { rateAndMode } = this.state;
    if (this.format === Format.NrzClockIn) {
      return Math.max(EDGES_PER_BIT, Math.round(this.hardware.clock.hz / STAND_IN_BAUD));
    }
    return (rateAndMode & ENHANCED_BAUD ? ENHANCED_CYCLES_PER_BIT : CYCLES_PER_BIT)[rateAndMode & 3];
  }

  private wait(index: number, bits: number, cycle: number): void {
    const { isExternal } = this;
    this.state.edgesLeft[index] = isExternal ? bits * EDGES_PER_BIT : 0;
    this.timers[index].setFor(isExternal ? Infinity : cycle + Math.round(bits * this.cyclesPerBit));
  }

  private countEdge(cycle: number): void {
    const { state } = this;
    state.edges = (state.edges + 1) % EDGES_PER_BIT;
    state.edgesLeft.forEach((left, index) => {
      if (left > 0) state.edgesLeft[index]--;
      if (left === 1) this.timers[index].setFor(cycle);
    });
  }

  /** The clock on P22 rises in the middle of each bit. */
  private driveOutput(cycle: number): void {
    if (this.format !== Format.NrzClockOut) {
      this.output.cancel();
      return this.port2.lend(CLOCK_BIT, undefined, cycle);
    }
    const half = this.cyclesPerBit / 2;
    const count = this.counter.at(cycle);
    this.output.setFor(cycle + half - (count % half));
    this.port2.lend(CLOCK_BIT, count & half ? 1 : 0, cycle);
  }
}
