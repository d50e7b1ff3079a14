import type { Clock } from '../clock';
import type { Level, PinDriver } from '../pin';
import type { Stateful } from '../state';

export interface FrameFormat {
  readonly dataBits: number;
  readonly parity: 'none' | 'even' | 'odd';
  readonly stopBits: number;
}

export interface ReceivedFrame {
  readonly data: number;
  readonly parityError: boolean;
  readonly framingError: boolean;
}

/** Measures time in bits of a serial line. */
export interface BitTimer {
  /** Replaces any earlier setting. */
  after(bits: number, cycle: number): void;
  cancel(): void;
}

export type BitTimerFactory = (callback: (cycle: number) => void) => BitTimer;

export function bitTimersOn(clock: Clock, cyclesPerBit: () => number): BitTimerFactory {
  return (callback) => {
    const timer = clock.createTimer(callback);
    return {
      after: (bits, cycle) => timer.setFor(cycle + Math.max(1, Math.round(bits * cyclesPerBit()))),
      cancel: timer.cancel,
    };
  };
}

function parityBit(data: number, parity: FrameFormat['parity']): number {
  let bit = parity === 'odd' ? 1 : 0;
  for (let rest = data; rest !== 0; rest >>= 1) bit ^= rest & 1;
  return bit;
}

function bitsBeforeStop({ dataBits, parity }: FrameFormat): number {
  return 1 + dataBits + (parity === 'none' ? 0 : 1);
}

/** Shifts asynchronous frames onto a line: a start bit, the data from bit 0 up, any parity, and the stop bits. */
export class FrameSender implements Stateful {
  readonly state = { busy: false, bits: 0, bitsLeft: 0 };
  private readonly timer: BitTimer;

  constructor(
    createTimer: BitTimerFactory,
    private readonly drive: PinDriver,
    private readonly onFree: (cycle: number) => void,
  ) {
    this.timer = createTimer((cycle) => this.shift(cycle));
  }

  get busy(): boolean {
    return this.state.busy;
  }

  send(byte: number, format: FrameFormat, cycle: number): void {
    const data = byte & ((1 << format.dataBits) - 1);
    const stopAt = bitsBeforeStop(format);
    const stopBits = ((1 << format.stopBits) - 1) << stopAt;
    const parity = format.parity === 'none' ? 0 : parityBit(data, format.parity) << (stopAt - 1);
    Object.assign(this.state, { busy: true, bits: (data << 1) | parity | stopBits });
    this.state.bitsLeft = stopAt + format.stopBits;
    this.shift(cycle);
  }

  /** Keeps the line idle for a time, which need not be whole bits. */
  rest(bits: number, cycle: number): void {
    this.abort(cycle);
    this.state.busy = true;
    this.timer.after(bits, cycle);
  }

  abort(cycle: number): void {
    Object.assign(this.state, { busy: false, bitsLeft: 0 });
    this.timer.cancel();
    this.drive(1, cycle);
  }

  private shift(cycle: number): void {
    const { state } = this;
    if (state.bitsLeft === 0) {
      state.busy = false;
      return this.onFree(cycle);
    }
    const level = (state.bits & 1) as Level;
    state.bits >>= 1;
    state.bitsLeft--;
    this.timer.after(1, cycle);
    this.drive(level, cycle);
  }
}

/** Finds frames on a line by sampling the middle of each bit, timed from the fall of the start bit. */
export class FrameReceiver implements Stateful {
  readonly state = { level: 1, busy: false, bits: 0, sampled: 0 };
  private readonly timer: BitTimer;

  /** `format` gives nothing while the receiver is switched off. */
  constructor(
    createTimer: BitTimerFactory,
    private readonly format: () => FrameFormat | undefined,
    private readonly onFrame: (frame: ReceivedFrame, cycle: number) => void,
  ) {
    this.timer = createTimer((cycle) => this.sample(cycle));
  }

  get busy(): boolean {
    return this.state.busy;
  }

  setLine(level: Level, cycle: number): void {
    const { state } = this;
    const fell = level < state.level;
    state.level = level;
    if (!fell || state.busy || !this.format()) return;
    Object.assign(state, { busy: true, bits: 0, sampled: 0 });
    this.timer.after(0.5, cycle);
  }

  private sample(cycle: number): void {
    const { state } = this;
    const format = this.format();
    const isFalseStart = state.sampled === 0 && state.level === 1;
    if (!format || isFalseStart) {
      state.busy = false;
    } else if (state.sampled < bitsBeforeStop(format)) {
      state.bits |= state.level << state.sampled++;
      this.timer.after(1, cycle);
    } else {
      state.busy = false;
      const data = (state.bits >> 1) & ((1 << format.dataBits) - 1);
      const parityError =
        format.parity !== 'none' && state.bits >> (format.dataBits + 1) !== parityBit(data, format.parity);
      this.onFrame({ data, parityError, framingError: state.level === 0 }, cycle);
    }
  }
}
