import type { Timer } from '../clock';
import type { Hardware } from '../core';
import type { PinDriver } from '../pin';
import type { Stateful } from '../state';
import { FrameSender, type BitTimerFactory, type FrameFormat } from './serial-line';

/**
 * A paste at the line's full rate overflows the buffer of a program that takes it by interrupt. So each byte waits
 * until the program's answer to the one before has gone quiet, though not for ever.
 */
const QUIET_SECONDS = 0.002;
const LONGEST_PAUSE_SECONDS = 0.1;

/** The receiving side of a serial port, as the terminal needs to know it. */
export interface ListeningPort {
  readonly name: string;
  /** The format to send in, or nothing while the port is off or still holds a byte. */
  readyFormat(): FrameFormat | undefined;
  /** Whether a byte would raise an interrupt, so that the program need not poll for it. */
  interrupts(): boolean;
}

/** Sends what the user types down a port's receive line, at the port's own rate and never so as to overrun it. */
export class TerminalFeed implements Stateful {
  readonly state = { pauseEndsBy: 0 };
  private readonly sender: FrameSender;
  private readonly pause: Timer;

  constructor(
    private readonly hardware: Hardware,
    private readonly port: ListeningPort,
    createTimer: BitTimerFactory,
    drive: PinDriver,
  ) {
    const { clock, console, keep } = hardware;
    this.sender = new FrameSender(createTimer, drive, (cycle) => this.offer(cycle));
    this.pause = clock.createTimer((cycle) => {
      if (cycle < this.pauseEnd) this.pause.setFor(this.pauseEnd);
      else this.offer(cycle);
    });
    keep(`${port.name} terminal`, this.sender);
    keep(`${port.name} terminal pause`, this);
    console.onInput(
      (cycle) => this.offer(cycle),
      () => port.interrupts(),
    );
  }

  get maySend(): boolean {
    return this.sender.busy || this.hardware.console.expectsInput;
  }

  /** Call this when the port may have become ready, with `polled` if the program has just looked for a byte. */
  offer(cycle: number, polled = false): void {
    const { port, sender, pause } = this;
    const { console } = this.hardware;
    const format = port.readyFormat();
    if (!format || sender.busy) return;
    const mayInterrupt = port.interrupts() && console.hasInput && pause.due === Infinity;
    if (!((polled && console.poll(cycle)) || mayInterrupt)) return;
    sender.send(console.take(cycle), format, cycle);
    if (!port.interrupts()) return;
    this.state.pauseEndsBy = cycle + this.cyclesIn(LONGEST_PAUSE_SECONDS);
    pause.setFor(this.pauseEnd);
  }

  private get pauseEnd(): number {
    return Math.min(this.hardware.console.state.lastActivity + this.cyclesIn(QUIET_SECONDS), this.state.pauseEndsBy);
  }

  private cyclesIn(seconds: number): number {
    return Math.ceil(this.hardware.clock.hz * seconds);
  }
}
