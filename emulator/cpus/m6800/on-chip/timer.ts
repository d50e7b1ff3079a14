/**
 * The programmable timer. It is kept in the U4's terms, TCR1, TCR2 and TSR, of which TCSR is a view. On other parts
 * the further registers are off the bus, and there is one capture and one compare.
 */
import type { Clock, Timer } from '../../../clock';
import type { Hardware } from '../../../core';
import type { ParallelPort } from '../../../devices/parallel-port';
import type { Level, Pin } from '../../../pin';
import { Vector, type InterruptSource } from '../interrupts';
import { Counter, HIGH_HALF, LOW_HALF, WHOLE } from './counter';
import type { OnChipUnit } from './unit';

const TCSR = 0x08;
const COUNTER = 0x09;
const ALTERNATE_COUNTER = 0x15;
const TCR1 = 0x17;
const TCR2 = 0x18;
const TSR = 0x19;
/** The high bytes, by channel. */
const COMPARE_REGISTERS = [0x0b, 0x1a, 0x1c];
const CAPTURE_REGISTERS = [0x0d, 0x1e];

/** A flag in TSR and its enable in TCR2 share a bit. Each channel's bit is one place left of the one before. */
const TOF = 0x04;
const OCF1 = 0x08;
const ICF1 = 0x40;
const COMPARE_FLAGS = 0x38;
const CAPTURE_FLAGS = 0xc0;
const FLAGS_IN_TCSR = ICF1 | OCF1 | TOF;
const OLVL1 = 0x01;
const IEDG1 = 0x08;
const OE1 = 0x20;
const TEST = 0x02;
const CLOCK = 0x01;

const PRESET = 0xfff8;
/** An edge in one cycle captures the count of the next, and the program can see it in the cycle after that. */
const CAPTURE_DELAY = 2;

export interface TimerWiring {
  readonly isU4: boolean;
  readonly port1: ParallelPort;
  readonly port2: ParallelPort;
  /** Whether the chip is in mode 0. */
  isUnderTest(): boolean;
}

export class ProgrammableTimer implements OnChipUnit, InterruptSource {
  readonly state = {
    pinControl: OE1,
    enables: TEST | CLOCK,
    flags: 0,
    /** Flags that were set at a read of the status, and so can now be cleared. */
    seen: 0,
    compares: [0xffff, 0xffff, 0xffff],
    /** One bit for each compare. */
    outputLevels: 0,
    captures: [0, 0],
    /** The low byte that a read of the counter's high byte put by, or -1. */
    lowByte: -1,
  };
  readonly counter = new Counter();
  private readonly clock: Clock;
  private readonly overflow: Timer;
  private readonly compares: readonly { readonly timer: Timer; readonly port: ParallelPort; readonly bit: number }[];
  private readonly captures: readonly { readonly timer: Timer; readonly pin: Pin }[];

  constructor(
    { clock, keep }: Hardware,
    private readonly wiring: TimerWiring,
  ) {
    const { isU4, port1, port2 } = wiring;
    keep('timer', this);
    keep('counter', this.counter);
    this.clock = clock;
    this.overflow = clock.createTimer((cycle) => {
      this.state.flags |= TOF;
      this.overflow.setFor(this.counter.reaches(0xffff, cycle + 1));
    });
    const outputs = [{ port: port2, bit: 1 }, ...(isU4 ? [1, 2] : []).map((bit) => ({ port: port1, bit }))];
    this.compares = outputs.map((output, channel) => ({
      ...output,
      timer: clock.createTimer((cycle) => this.match(channel, cycle)),
    }));
    this.captures = (isU4 ? [port2, port1] : [port2]).map(({ pins: [pin] }, channel) => {
      const timer = clock.createTimer((cycle) => {
        this.state.captures[channel] = this.counter.at(cycle - 1);
        this.state.flags |= ICF1 << channel;
      });
      pin.onChange((level, cycle) => {
        const isChosenEdge = level === (this.state.pinControl & (IEDG1 << channel) ? 1 : 0);
        if (isChosenEdge && timer.due === Infinity) timer.setFor(cycle + CAPTURE_DELAY);
      });
      return { timer, pin };
    });
  }

  get request(): Vector | undefined {
    const asking = this.state.flags & this.state.enables;
    if (asking === 0) return undefined;
    return asking & CAPTURE_FLAGS ? Vector.Capture : asking & COMPARE_FLAGS ? Vector.Compare : Vector.Overflow;
  }

  get mayRequest(): boolean {
    const { enables } = this.state;
    return (
      (enables & (TOF | COMPARE_FLAGS)) !== 0 ||
      this.captures.some(
        ({ timer, pin }, channel) => enables & (ICF1 << channel) && (timer.due !== Infinity || pin.mayChange()),
      )
    );
  }

  reset(cycle: number): void {
    const { state } = this;
    Object.assign(state, { pinControl: OE1, enables: TEST | CLOCK, flags: 0, seen: 0, outputLevels: 0, lowByte: -1 });
    state.compares.fill(0xffff);
    for (const { timer } of this.captures) timer.cancel();
    this.loadCounter(0, cycle);
    this.drivePins(cycle);
  }

  peek(offset: number): number {
    return this.valueAt(offset, this.clock.now);
  }

  read(offset: number, cycle: number): number {
    const { state } = this;
    let value = this.valueAt(offset, cycle);
    if (offset === TCSR || offset === TSR) {
      state.seen |= state.flags & (offset === TSR ? 0xff : FLAGS_IN_TCSR);
    } else if (offset === COUNTER || offset === ALTERNATE_COUNTER) {
      state.lowByte = state.enables & TEST ? this.counter.at(cycle) & 0xff : -1;
      if (offset === COUNTER) this.clearIfSeen(TOF);
    } else if (offset === COUNTER + 1 || offset === ALTERNATE_COUNTER + 1) {
      if (state.lowByte >= 0) value = state.lowByte;
      state.lowByte = -1;
    } else if (CAPTURE_REGISTERS.includes(offset)) {
      const channel = CAPTURE_REGISTERS.indexOf(offset);
      const { timer } = this.captures[channel];
      this.clearIfSeen(ICF1 << channel);
      // No capture comes between the two bytes of a read.
      if (timer.due === cycle + 1) timer.setFor(cycle + 2);
    }
    return value;
  }

  write(offset: number, value: number, cycle: number): void {
    const { state, wiring } = this;
    const channel = channelAt(COMPARE_REGISTERS, offset);
    if (channel >= 0) {
      const isHigh = offset === COMPARE_REGISTERS[channel];
      const old = state.compares[channel];
      state.compares[channel] = isHigh ? (value << 8) | (old & 0xff) : (old & 0xff00) | value;
      this.clearIfSeen(OCF1 << channel);
      // The cycle after a write to the high byte is skipped, so that half of a new value cannot match.
      this.awaitMatch(channel, cycle + (isHigh ? 2 : 1));
    } else if (offset === COUNTER) {
      if (!wiring.isU4 || wiring.isUnderTest()) this.loadCounter(PRESET, cycle + 1);
    } else if (offset === TCSR) {
      state.pinControl = (state.pinControl & ~(IEDG1 | OLVL1)) | ((value << 2) & IEDG1) | (value & OLVL1);
      this.setEnables((state.enables & ~FLAGS_IN_TCSR) | ((value << 2) & ICF1) | (value & (OCF1 | TOF)), cycle);
    } else if (offset === TCR1) {
      state.pinControl = value;
      this.drivePins(cycle);
    } else if (offset === TCR2) {
      this.setEnables(wiring.isUnderTest() ? value : value | TEST | CLOCK, cycle);
    }
  }

  private valueAt(offset: number, cycle: number): number {
    const { pinControl, enables, flags, compares, captures } = this.state;
    switch (offset) {
      case TCSR:
        return (asInTcsr(flags) << 3) | asInTcsr(enables) | ((pinControl & IEDG1) >> 2) | (pinControl & OLVL1);
      case COUNTER:
      case ALTERNATE_COUNTER:
        return this.counter.at(cycle) >> 8;
      case COUNTER + 1:
      case ALTERNATE_COUNTER + 1:
        return this.counter.at(cycle) & 0xff;
      case TCR1:
        return pinControl;
      case TCR2:
        return enables;
      case TSR:
        return flags | TEST | CLOCK;
    }
    const compare = channelAt(COMPARE_REGISTERS, offset);
    const word = compare >= 0 ? compares[compare] : captures[channelAt(CAPTURE_REGISTERS, offset)];
    return COMPARE_REGISTERS.includes(offset) || CAPTURE_REGISTERS.includes(offset) ? word >> 8 : word & 0xff;
  }

  private setEnables(enables: number, cycle: number): void {
    const { state } = this;
    const changesTest = (state.enables ^ enables) & (TEST | CLOCK);
    state.enables = enables;
    if (changesTest) this.loadCounter(this.counter.at(cycle + 1), cycle + 1);
    if (state.flags & enables) this.clock.interruptRun();
  }

  private clearIfSeen(flag: number): void {
    const { state } = this;
    state.flags &= ~(state.seen & flag);
    state.seen &= ~flag;
  }

  private loadCounter(value: number, cycle: number): void {
    const { enables } = this.state;
    this.counter.load(value, cycle, enables & TEST ? WHOLE : enables & CLOCK ? LOW_HALF : HIGH_HALF);
    this.overflow.setFor(this.counter.reaches(0xffff, cycle));
    this.compares.forEach((_, channel) => this.awaitMatch(channel, cycle));
  }

  private awaitMatch(channel: number, from: number): void {
    this.compares[channel].timer.setFor(this.counter.reaches(this.state.compares[channel], from));
  }

  private match(channel: number, cycle: number): void {
    const { state } = this;
    const level = OLVL1 << channel;
    state.flags |= OCF1 << channel;
    state.outputLevels = (state.outputLevels & ~level) | (state.pinControl & level);
    this.awaitMatch(channel, cycle + 1);
    this.drivePins(cycle);
  }

  private drivePins(cycle: number): void {
    const { pinControl, outputLevels } = this.state;
    this.compares.forEach(({ port, bit }, channel) => {
      port.lend(bit, pinControl & (OE1 << channel) ? (((outputLevels >> channel) & 1) as Level) : undefined, cycle);
    });
  }
}

/** Which of some 16-bit registers holds an offset; -1 if none. */
function channelAt(highBytes: readonly number[], offset: number): number {
  return Math.max(highBytes.indexOf(offset), highBytes.indexOf(offset - 1));
}

/** The first capture's, the first compare's and the overflow's bits, side by side as TCSR has its enables. */
function asInTcsr(bits: number): number {
  return ((bits & ICF1) >> 2) | (bits & (OCF1 | TOF));
}
