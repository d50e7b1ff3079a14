import { OPEN_BUS } from '../../../bus';
import type { Hardware } from '../../../core';
import { FrameReceiver, FrameSender, type BitTimer } from '../../../devices/serial-line';
import type { BitTimerFactory, FrameFormat, ReceivedFrame } from '../../../devices/serial-line';
import { TerminalFeed } from '../../../devices/terminal-feed';
import type { Level, Pin } from '../../../pin';
import { Vector, type InterruptSource } from '../interrupts';
import { BiPhaseDecoder, BiPhaseEncoder } from './bi-phase';
import type { Counter } from './counter';
import type { Ports } from './ports';
import { Format, SciClock } from './sci-clock';
import type { OnChipUnit } from './unit';

const RMCR = 0x10;
const TRCSR = 0x11;
const RDR = 0x12;
const TDR = 0x13;

const WU = 0x01;
const TE = 0x02;
const TIE = 0x04;
const RE = 0x08;
const RIE = 0x10;
const TDRE = 0x20;
const ORFE = 0x40;
const RDRF = 0x80;
const FLAGS = TDRE | ORFE | RDRF;

/** Bits of port 2. */
const CLOCK_PIN = 0x04;
const RECEIVE_BIT = 3;
const TRANSMIT_BIT = 4;

const FRAME: FrameFormat = { dataBits: 8, parity: 'none', stopBits: 1 };
const PREAMBLE_BITS = 9;
const IDLE_BITS = 10;

/** The serial communications interface, with the user's terminal on its pins. */
export class Sci implements OnChipUnit, InterruptSource {
  readonly state = {
    status: TDRE,
    /** Flags that were set at a read of TRCSR, and so can now be cleared. */
    seen: 0,
    received: 0,
    toSend: 0,
    /** What the transmit shift register puts out. */
    sendingBit: 1,
    isLineIdle: true,
  };
  private readonly clock: SciClock;
  private readonly input: Pin;
  private readonly sender: FrameSender;
  private readonly receiver: FrameReceiver;
  private readonly encoder: BiPhaseEncoder;
  private readonly decoder: BiPhaseDecoder;
  private readonly idleTimer: BitTimer;
  private readonly feed: TerminalFeed;

  /** `rateBits` are the bits that RMCR has on this part. */
  constructor(
    private readonly hardware: Hardware,
    private readonly ports: Ports,
    counter: Counter,
    private readonly rateBits: number,
  ) {
    const { state } = this;
    const { keep } = hardware;
    const port2 = ports.ports[1];
    this.clock = new SciClock(hardware, counter, port2);
    this.input = port2.pins[RECEIVE_BIT];
    const timers: BitTimerFactory = (callback) => this.clock.createBitTimer(callback);
    const setLine = this.setReceiveLine.bind(this);

    this.sender = new FrameSender(timers, this.sendBit.bind(this), (cycle) => this.loadShifter(cycle));
    this.encoder = new BiPhaseEncoder(
      timers,
      () => state.sendingBit,
      (level, cycle) => port2.lend(TRANSMIT_BIT, level, cycle),
    );
    this.receiver = new FrameReceiver(timers, () => (state.status & RE ? FRAME : undefined), this.receive.bind(this));
    this.decoder = new BiPhaseDecoder(timers, setLine);
    this.idleTimer = timers((cycle) => {
      state.isLineIdle = true;
      state.status &= ~WU;
      this.feed.offer(cycle);
    });
    this.input.onChange((level, cycle) => {
      if (!this.isBiPhase) setLine(level, cycle);
      else if (state.status & RE) this.decoder.edge(cycle);
    });

    const port = {
      name: 'sci',
      readyFormat: () => ((state.status & (RE | RDRF | ORFE)) === RE ? FRAME : undefined),
      interrupts: () => (state.status & RIE) !== 0,
    };
    const driveInput = this.input.createDriver(() => this.feed.maySend);
    // No terminal speaks bi-phase, so there its bits join the line after the decoder.
    this.feed = new TerminalFeed(hardware, port, timers, (level, cycle) => {
      driveInput(this.isBiPhase ? 1 : level, cycle);
      if (this.isBiPhase) setLine(level, cycle);
    });

    keep('sci', this);
    keep('sci transmitter', this.sender);
    keep('sci receiver', this.receiver);
    keep('sci encoder', this.encoder);
    keep('sci decoder', this.decoder);
  }

  get request(): Vector | undefined {
    const { status } = this.state;
    return (status & RIE && status & (RDRF | ORFE)) || (status & TIE && status & TDRE) ? Vector.Serial : undefined;
  }

  /** An interrupt from the transmitter is covered by `isSending`. */
  get mayRequest(): boolean {
    const listens = (~this.state.status & (RE | RIE)) === 0;
    return listens && !this.clock.hasStalled && (this.receiver.busy || this.input.mayChange());
  }

  get isSending(): boolean {
    return this.sender.busy && !this.clock.hasStalled;
  }

  reset(cycle: number): void {
    Object.assign(this.state, { status: TDRE, seen: 0 });
    this.sender.abort(cycle);
    this.write(RMCR, 0, cycle);
  }

  written(offset: number): number {
    return offset === RMCR ? this.clock.state.rateAndMode : this.state.toSend;
  }

  peek(offset: number): number {
    return offset === TRCSR ? this.state.status : offset === RDR ? this.state.received : OPEN_BUS;
  }

  read(offset: number, cycle: number): number {
    const { state } = this;
    if (offset === TRCSR) state.seen |= state.status & FLAGS;
    if (offset === RDR) this.clearIfSeen(RDRF | ORFE);
    // While a byte waits to go out, the program is watching TDRE rather than waiting for a key.
    this.feed.offer(cycle, offset === TRCSR && (state.status & TDRE) !== 0);
    return this.peek(offset);
  }

  write(offset: number, value: number, cycle: number): void {
    const { state, sender, clock } = this;
    if (offset === RMCR) {
      clock.setRateAndMode(value & this.rateBits, cycle);
    } else if (offset === TRCSR) {
      const enabled = value & ~state.status & TE;
      state.status = (state.status & FLAGS) | (value & ~FLAGS & (state.isLineIdle ? ~WU : 0xff));
      if (enabled) sender.rest(clock.untilNextBit(cycle) + PREAMBLE_BITS, cycle);
      if (!(value & TE)) sender.abort(cycle);
    } else if (offset === TDR) {
      state.toSend = value;
      this.clearIfSeen(TDRE);
      if ((state.status & (TE | TDRE)) === TE && !sender.busy) sender.rest(clock.untilNextBit(cycle), cycle);
    }
    if (offset === RMCR || offset === TRCSR) this.connectPins(cycle);
    if (this.request !== undefined) this.hardware.clock.interruptRun();
    this.feed.offer(cycle);
  }

  private get isBiPhase(): boolean {
    return this.clock.format === Format.BiPhase;
  }

  private connectPins(cycle: number): void {
    const { status, sendingBit } = this.state;
    const { format } = this.clock;
    if (status & TE && this.isBiPhase) {
      if (!this.encoder.state.running) this.ports.ports[1].lend(TRANSMIT_BIT, 1, cycle);
      this.encoder.start(this.clock.untilNextBit(cycle), cycle);
    } else {
      this.encoder.stop();
      this.ports.ports[1].lend(TRANSMIT_BIT, status & TE ? (sendingBit as Level) : undefined, cycle);
    }
    const outputs = (status & TE ? 1 << TRANSMIT_BIT : 0) | (format === Format.NrzClockOut ? CLOCK_PIN : 0);
    const inputs = (status & RE ? 1 << RECEIVE_BIT : 0) | (format === Format.NrzClockIn ? CLOCK_PIN : 0);
    this.ports.lockDirections(outputs | inputs, outputs, cycle);
    if (this.isBiPhase && status & RE) return;
    this.decoder.stop();
    this.setReceiveLine(this.isBiPhase ? 1 : this.input.level, cycle);
  }

  private clearIfSeen(flags: number): void {
    const { state } = this;
    state.status &= ~(state.seen & flags);
    state.seen &= ~flags;
  }

  private sendBit(level: Level, cycle: number): void {
    this.state.sendingBit = level;
    if (this.state.status & TE && !this.isBiPhase) this.ports.ports[1].lend(TRANSMIT_BIT, level, cycle);
  }

  private loadShifter(cycle: number): void {
    const { state } = this;
    if (state.status & TDRE) return;
    state.status |= TDRE;
    this.hardware.console.write(state.toSend, cycle);
    this.sender.send(state.toSend, FRAME, cycle);
  }

  private setReceiveLine(level: Level, cycle: number): void {
    if (level === this.receiver.state.level) return;
    this.state.isLineIdle = false;
    if (level === 1) this.idleTimer.after(IDLE_BITS, cycle);
    else this.idleTimer.cancel();
    this.receiver.setLine(level, cycle);
  }

  private receive({ data, framingError }: ReceivedFrame): void {
    const { state } = this;
    if (state.status & (WU | ORFE)) return;
    if (state.status & RDRF) {
      state.status |= ORFE;
    } else {
      state.received = data;
      state.status |= framingError ? ORFE : RDRF;
    }
  }
}
