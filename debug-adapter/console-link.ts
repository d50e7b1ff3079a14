import { keyBytes } from '../project/console-text';
import type { Task } from './execution/forward';
import type { Target } from './target';

/** Where the program's output and the logpoints' go. */
export interface OutputSink {
  programOutput(bytes: Uint8Array): void;
  logOutput(text: string): void;
  /** The client has yet to read what it was sent. */
  isCongested(): boolean;
}

/** A program that prints more than this in a period is held back, so that nothing is lost and the editor keeps up. */
const BYTES_PER_PERIOD = 32 * 1024;
const PERIOD_MS = 32;
/** A line in the Debug Console costs an editor far more than its characters. */
const BYTES_PER_LOG_LINE = 256;
/** Waiting input is copied into every checkpoint, so a long paste goes in by pieces. */
const INPUT_PIECE = 16 * 1024;
/** The longest that one key sends, as an escape sequence or in UTF-8. */
const KEYSTROKE = /^(?:.|\r\n|\x1b.{1,6})$/su;

/** The two directions of the program's console. */
export class ConsoleLink {
  private printed: number[] = [];
  private logged: string[] = [];
  private spent = 0;
  private periodStart = performance.now();
  private readonly typed: { readonly bytes: readonly number[]; readonly isKeystroke: boolean; sent: number }[] = [];
  private lastTyped: number | undefined;

  constructor(
    private readonly target: Target,
    private readonly sink: OutputSink,
  ) {
    target.timeline.onOutput = (byte) => this.print(byte);
  }

  get isFull(): boolean {
    return this.spent >= BYTES_PER_PERIOD;
  }

  get hasPendingInput(): boolean {
    return this.typed.length > 0;
  }

  log(line: string): void {
    if (this.printed.length > 0) this.flush();
    this.logged.push(`${line}\n`);
    this.spent += line.length + BYTES_PER_LOG_LINE;
  }

  flush(): void {
    if (this.printed.length > 0) this.sink.programOutput(Uint8Array.from(this.printed));
    if (this.logged.length > 0) this.sink.logOutput(this.logged.join(''));
    this.printed = [];
    this.logged = [];
  }

  /** Sends what has gathered, and rests while the output is over its rate or the client is behind. */
  *waitForRoom(): Task<void> {
    this.flush();
    for (;;) {
      const remaining = this.periodStart + PERIOD_MS - performance.now();
      if (remaining <= 0) [this.spent, this.periodStart] = [0, performance.now()];
      if (!this.isFull && !this.sink.isCongested()) return;
      yield new Promise((resolve) => setTimeout(resolve, remaining > 0 ? remaining : PERIOD_MS));
    }
  }

  /** Queues text or bytes for `feed`. */
  type(input: string | Uint8Array): void {
    const raw = typeof input === 'string' ? new TextEncoder().encode(input) : input;
    const bytes = keyBytes(raw, this.lastTyped);
    this.lastTyped = raw.at(-1) ?? this.lastTyped;
    const isKeystroke = typeof input === 'string' ? KEYSTROKE.test(input) : bytes.length === 1;
    if (bytes.length > 0) this.typed.push({ bytes, isKeystroke, sent: 0 });
  }

  /** Hands the machine its next input, unless a replay has yet to reach the present. Says whether it did. */
  feed(evenInPast = false): boolean {
    const { timeline, machine } = this.target;
    if (timeline.isInPast && !evenInPast) return false;
    let hasFed = false;
    for (let next = this.typed.at(0); next; next = this.typed.at(0)) {
      if (machine.console.hasInput && next.bytes.length > INPUT_PIECE) break;
      const bytes = next.bytes.slice(next.sent, (next.sent += INPUT_PIECE));
      timeline.apply({ kind: 'console', bytes, isKeystroke: next.isKeystroke });
      hasFed = true;
      if (next.sent < next.bytes.length) break;
      this.typed.shift();
    }
    return hasFed;
  }

  private print(byte: number): void {
    if (this.logged.length > 0) this.flush();
    this.printed.push(byte);
    if (++this.spent !== BYTES_PER_PERIOD) return;
    this.target.machine.stops.request({ kind: 'requested', message: 'the console is full' });
  }
}
