import { createReadStream, fstatSync, openSync } from 'node:fs';
import type { Machine } from '../../emulator/machine';
import { keyBytes } from '../../project/console-text';
import { describeSystemError } from '../../project/files/file-reader';
import { CommandError, type Streams } from '../host';

const CONTROL_C = 0x03;
/** Reading pauses here, so that an endless pipe does not fill the memory. */
const MOST_WAITING_BYTES = 2 ** 20;
/** Time enough to read what is already in a pipe, so that `echo ... | chipbench run` runs alike each time. */
const PIPE_WAIT_MS = 100;

/** Carries a keyboard, a pipe or a file to a machine's console. */
export class ConsoleInput {
  readonly isKeyboard: boolean;
  /** Ctrl-C is a key that programs use, so it takes two in a row to end the run. */
  wantsToQuit = false;
  /** Called when bytes come, and when they end. */
  onChange: () => void = () => undefined;
  private readonly stream: Streams['stdin'];
  private waiting: number[] = [];
  private lastByte: number | undefined;
  private hasEnded = false;
  private failure: CommandError | undefined;

  /** With `isRaw`, line ends are left as they are. */
  constructor(
    streams: Streams,
    file: string | undefined,
    private readonly isRaw = false,
  ) {
    const unreadable = (error: unknown): CommandError =>
      new CommandError(`cannot read ${file ?? 'standard input'}: ${describeSystemError(error)}`);
    try {
      this.stream =
        file === undefined || file === '-' ? streams.stdin : createReadStream(file, { fd: openSync(file, 'r') });
    } catch (error) {
      throw unreadable(error);
    }
    this.isKeyboard = this.stream.isTTY === true;
    this.stream.setRawMode?.(true);
    this.stream.on('data', (bytes: Buffer) => this.receive(bytes));
    this.stream.on('end', () => this.end());
    this.stream.on('error', (error) => this.end(unreadable(error)));
  }

  /** Waits for the input that is there from the start. */
  async settle(): Promise<void> {
    if (this.isKeyboard) return;
    const isFile = this.stream.fd !== undefined && fstatSync(this.stream.fd).isFile();
    let timeout: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      // A busy host may run the timer before it has looked at the pipe.
      if (!isFile) timeout = setTimeout(() => setImmediate(() => setImmediate(resolve)), PIPE_WAIT_MS);
      this.onChange = () => (this.hasEnded || this.stream.isPaused()) && resolve();
    });
    clearTimeout(timeout);
  }

  /** Call between slices. */
  deliverTo(machine: Machine): void {
    if (this.failure) throw this.failure;
    if (this.waiting.length > 0 && (this.isKeyboard || !machine.console.hasInput)) {
      machine.apply({
        kind: 'console',
        bytes: this.waiting,
        isKeystroke: this.isKeyboard && this.waiting.length === 1,
      });
      this.waiting = [];
      this.stream.resume();
    }
    machine.console.inputOpen = !this.hasEnded || this.waiting.length > 0;
  }

  close(): void {
    this.stream.setRawMode?.(false);
    this.stream.destroy();
  }

  private receive(bytes: Buffer): void {
    const isSecondControlC = (byte: number, at: number): boolean =>
      byte === CONTROL_C && (at === 0 ? this.lastByte : bytes[at - 1]) === CONTROL_C;
    this.wantsToQuit ||= this.isKeyboard && bytes.some(isSecondControlC);
    this.waiting = this.waiting.concat(this.isRaw ? [...bytes] : keyBytes(bytes, this.lastByte));
    this.lastByte = bytes.at(-1);
    if (this.waiting.length >= MOST_WAITING_BYTES) this.stream.pause();
    this.onChange();
  }

  private end(failure?: CommandError): void {
    this.hasEnded = true;
    this.failure ??= failure;
    this.onChange();
  }
}
