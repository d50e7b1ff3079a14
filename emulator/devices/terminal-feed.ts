import type { PinDriver } from '../pin';
import type { SerialConsole } from '../serial-console';
import { FrameSender, type BitTimerFactory, type FrameFormat } from './serial-line';

/** The receiving side of a serial port, as the terminal needs to know it. */
export interface ListeningPort {
  /** The format to send in, or nothing while the port is off or still holds a byte. */
  readyFormat(): FrameFormat | undefined;
  /** Whether a byte would raise an interrupt, so that the program need not poll for it. */
  interrupts(): boolean;
}

/** Sends what the user types down a port's receive line, at the port's own rate and never so as to overrun it. */
export class TerminalFeed {
  readonly sender: FrameSender;

  constructor(
    private readonly console: SerialConsole,
    private readonly port: ListeningPort,
    createTimer: BitTimerFactory,
    drive: PinDriver,
  ) {
    this.sender = new FrameSender(createTimer, drive, (cycle) => this.offer(cycle));
    console.onInput(
      (cycle) => this.offer(cycle),
      () => port.interrupts(),
    );
  }

  get maySend(): boolean {
    return this.sender.busy || this.console.expectsInput;
  }

  /** Call this when the port may have become ready, with `polled` if the program has just looked for a byte. */
  offer(cycle: number, polled = false): void {
    const { console, port, sender } = this;
    const format = port.readyFormat();
    if (!format || sender.busy) return;
    if ((polled && console.poll(cycle)) || (port.interrupts() && console.hasInput)) {
      sender.send(console.take(cycle), format, cycle);
    }
  }
}
