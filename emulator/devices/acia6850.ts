import type { PeripheralRegister } from '../../isa/registers';
import type { BusTarget } from '../bus';
import type { Device, DeviceContext, DeviceType, Peripheral } from '../device';
import { MachineError } from '../machine-error';
import type { Pin, PinDriver } from '../pin';
import { ACIA_REGISTERS } from './acia6850-registers';
import { bitTimersOn, FrameReceiver, FrameSender, type FrameFormat, type ReceivedFrame } from './serial-line';
import { TerminalFeed } from './terminal-feed';

const RDRF = 0x01;
const TDRE = 0x02;
const DCD = 0x04;
const CTS = 0x08;
const FE = 0x10;
const OVRN = 0x20;
const PE = 0x40;
const IRQ = 0x80;

const MASTER_RESET = 0x03;
const RIE = 0x80;
const TRANSMIT_CONTROL = 0x60;
const INTERRUPT_ON_TDRE = 0x20;
const RTS_HIGH = 0x40;
const BREAK = 0x60;
/** 8N1 and ÷16, as a monitor would leave it, so that a program written to run under one works alone. */
const CONTROL_AT_POWER_ON = 0x15;

const CLOCKS_PER_BIT = [1, 16, 64, 64];
const FORMATS: readonly FrameFormat[] = [
  { dataBits: 7, parity: 'even', stopBits: 2 },
  { dataBits: 7, parity: 'odd', stopBits: 2 },
  { dataBits: 7, parity: 'even', stopBits: 1 },
  { dataBits: 7, parity: 'odd', stopBits: 1 },
  { dataBits: 8, parity: 'none', stopBits: 2 },
  { dataBits: 8, parity: 'none', stopBits: 1 },
  { dataBits: 8, parity: 'even', stopBits: 1 },
  { dataBits: 8, parity: 'odd', stopBits: 1 },
];
/** The receiver needs a cycle in the middle of each bit. */
const SHORTEST_BIT = 2;
/** An idle transmitter takes a byte within one bit time. This is the mean. */
const START_DELAY_BITS = 0.5;

class Acia implements Device, BusTarget, Peripheral {
  readonly state = {
    control: CONTROL_AT_POWER_ON,
    /** RDRF, FE, OVRN, PE, and DCD as latched. */
    flags: 0,
    received: 0,
    toSend: 0,
    hasByteToSend: false,
    /** An overrun that the status does not show yet. */
    lostByte: false,
    sawCarrierLoss: false,
  };
  readonly name: string;
  readonly registers = ACIA_REGISTERS;
  readonly target = this;
  readonly peripheral = this;
  private readonly cts: Pin;
  private readonly dcd: Pin;
  private readonly driveIrq: PinDriver;
  private readonly driveRts: PinDriver;
  private readonly driveBreak: PinDriver;
  private readonly sender: FrameSender;
  private readonly feed: TerminalFeed | undefined;

  constructor(private readonly context: DeviceContext) {
    const { name, clock, description, line, keep } = context;
    const clockHz = Number(description.options?.clock);
    if (!(clockHz > 0)) throw new MachineError(`the "clock" option of ${name} must be above 0`);
    const timers = bitTimersOn(clock, () =>
      Math.max(SHORTEST_BIT, Math.round((clock.hz * CLOCKS_PER_BIT[this.state.control & 3]) / clockHz)),
    );
    const rxd = line('RXD');
    const receiver = new FrameReceiver(timers, () => this.receiveFormat, this.receive.bind(this));
    const mayReceive = (): boolean => receiver.busy || rxd.mayChange() || this.dcd.mayChange();
    const driveTxd = line('TXD').createDriver(() => this.sender.busy);

    this.name = name;
    this.cts = line('CTS');
    this.dcd = line('DCD');
    this.driveRts = line('RTS').createDriver();
    this.driveBreak = line('TXD').createDriver();
    this.driveIrq = line('IRQ').createDriver(
      () =>
        (this.interruptsOnReceive && mayReceive()) ||
        (this.transmitControl === INTERRUPT_ON_TDRE && (this.state.hasByteToSend || this.cts.mayChange())),
    );
    this.sender = new FrameSender(timers, driveTxd, (cycle) => this.loadShifter(cycle));
    if (description.console) {
      const port = {
        name,
        readyFormat: () => (this.state.flags & RDRF ? undefined : this.receiveFormat),
        interrupts: () => this.interruptsOnReceive && this.transmitControl !== RTS_HIGH,
      };
      const driveRxd = rxd.createDriver(() => this.feed?.maySend === true);
      this.feed = new TerminalFeed(context, port, timers, driveRxd);
    }
    keep(name, this);
    keep(`${name} transmitter`, this.sender);
    keep(`${name} receiver`, receiver);

    rxd.onChange((level, cycle) => receiver.setLine(level, cycle));
    this.cts.onChange((_level, cycle) => this.update(cycle));
    this.dcd.onChange((level, cycle) => {
      if (level === 1 && !this.isInReset) Object.assign(this.state, { flags: DCD, lostByte: false });
      this.update(cycle);
    });
  }

  /** The chip has no reset pin. */
  reset(cold: boolean): void {
    if (!cold) return;
    for (const control of [MASTER_RESET, CONTROL_AT_POWER_ON]) this.write(0, control, this.context.clock.now);
  }

  inspect({ name, address }: PeripheralRegister): number {
    return name === 'CONTROL' ? this.state.control : name === 'TDR' ? this.state.toSend : this.peek(address);
  }

  peek(offset: number): number {
    return offset === 0 ? this.status : this.state.received;
  }

  read(offset: number, cycle: number): number {
    const { state } = this;
    if (offset === 0) {
      state.sawCarrierLoss = (state.flags & DCD) !== 0;
      // While a byte waits to go out, the program is watching TDRE rather than waiting for a key.
      this.feed?.offer(cycle, !state.hasByteToSend);
      return this.status;
    }
    state.flags = state.lostByte ? state.flags | OVRN : state.flags & ~(RDRF | OVRN);
    if (state.sawCarrierLoss) state.flags &= ~DCD;
    state.lostByte = state.sawCarrierLoss = false;
    this.update(cycle);
    return state.received;
  }

  write(offset: number, value: number, cycle: number): void {
    const { state } = this;
    if (offset === 0) state.control = value;
    else state.toSend = value;
    if (this.isInReset) {
      Object.assign(state, { flags: 0, hasByteToSend: false, lostByte: false, sawCarrierLoss: false });
      this.sender.abort(cycle);
    } else if (offset === 1) {
      state.hasByteToSend = true;
      if (!this.sender.busy) this.sender.rest(START_DELAY_BITS, cycle);
      // The terminal hears at once, so that a program's last words outlive a halt that ends the run.
      if (this.feed) this.context.console.write(value & ((1 << this.format.dataBits) - 1), cycle);
    }
    this.update(cycle);
  }

  private get isInReset(): boolean {
    return (this.state.control & MASTER_RESET) === MASTER_RESET;
  }

  private get format(): FrameFormat {
    return FORMATS[(this.state.control >> 2) & 7];
  }

  private get receiveFormat(): FrameFormat | undefined {
    return this.isInReset || this.dcd.level === 1 ? undefined : this.format;
  }

  private get transmitControl(): number {
    return this.state.control & TRANSMIT_CONTROL;
  }

  private get interruptsOnReceive(): boolean {
    return (this.state.control & RIE) !== 0 && !this.isInReset;
  }

  private get status(): number {
    const { flags, hasByteToSend } = this.state;
    const canSend = !hasByteToSend && !this.isInReset && this.cts.level === 0;
    const requests =
      (this.interruptsOnReceive && (flags & (RDRF | DCD)) !== 0) ||
      (canSend && this.transmitControl === INTERRUPT_ON_TDRE);
    return flags | (canSend ? TDRE : 0) | (this.dcd.level * DCD) | (this.cts.level * CTS) | (requests ? IRQ : 0);
  }

  private receive({ data, framingError, parityError }: ReceivedFrame, cycle: number): void {
    const { state } = this;
    if (state.flags & RDRF) {
      state.lostByte = !(state.flags & OVRN);
    } else {
      state.received = data;
      state.flags = (state.flags & DCD) | RDRF | (framingError ? FE : 0) | (parityError ? PE : 0);
    }
    this.update(cycle);
  }

  private loadShifter(cycle: number): void {
    const { state } = this;
    if (!state.hasByteToSend) return;
    state.hasByteToSend = false;
    this.sender.send(state.toSend, this.format, cycle);
    this.update(cycle);
  }

  private update(cycle: number): void {
    this.driveRts(this.transmitControl === RTS_HIGH ? 1 : 0, cycle);
    this.driveBreak(this.transmitControl === BREAK && !this.isInReset ? 0 : 1, cycle);
    this.driveIrq(this.status & IRQ ? 0 : 1, cycle);
    this.feed?.offer(cycle);
  }
}

export const acia6850: DeviceType = {
  type: 'acia6850',
  description: "Motorola's MC6850 serial port (ACIA).",
  size: 2,
  registers: ACIA_REGISTERS,
  lines: {
    IRQ: { idle: 1, description: 'Low while the chip requests an interrupt' },
    RXD: { idle: 1, description: 'Serial input' },
    TXD: { idle: 1, description: 'Serial output' },
    RTS: { idle: 0, description: 'Request to send, active low' },
    CTS: { idle: 0, description: 'Clear to send: while high, TDRE reads 0' },
    DCD: { idle: 0, description: 'Carrier detect: while high, the receiver is off' },
  },
  options: {
    clock: { default: 153_600, description: 'The serial clock in hertz. The default gives 9600 baud at ÷16.' },
  },
  create: (context) => new Acia(context),
};
