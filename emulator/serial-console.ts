import type { Stateful } from './state';

/** Polls closer together than this, with no output between, mean that the program has nothing else to do. */
const TIGHT_POLL_CYCLES = 200;
const TIGHT_POLLS_WHEN_WAITING = 24;
/** A backlog moves on after this much quiet, for a program that never polls in a tight loop. */
const PATIENCE_SECONDS = 2;

/**
 * The user's terminal, as a board's device sees it. Old programs look for a break key while they print or compute,
 * and drop whatever else they find. So a lone keystroke is offered at once, but a backlog (a paste, a file) is
 * offered byte by byte as the program comes to wait for it.
 */
export class SerialConsole implements Stateful {
  readonly state = { queue: [] as number[], taken: 0, offered: false, lastPoll: 0, tightPolls: 0, lastActivity: 0 };
  /** False once no more input can come. It decides only whether a wait is a dead end, so it is not state. */
  inputOpen = true;
  onOutput: ((byte: number, cycle: number) => void) | undefined;
  private readonly inputListeners: ((cycle: number) => void)[] = [];
  private readonly interrupters: (() => boolean)[] = [];
  private readonly patience: number;

  constructor(clockHz: number) {
    this.patience = clockHz * PATIENCE_SECONDS;
  }

  get hasInput(): boolean {
    return this.state.taken < this.state.queue.length;
  }

  /** Whether a device is listening for input. */
  get hasListener(): boolean {
    return this.inputListeners.length > 0;
  }

  /** Whether the program has asked for an interrupt on each key, and so may wait for one without polling. */
  get interruptsOnKey(): boolean {
    return this.interrupters.some((interrupts) => interrupts());
  }

  /** Whether a byte may yet arrive. */
  get expectsInput(): boolean {
    return this.inputOpen || this.hasInput;
  }

  /** Whether the program is spinning for a key that has not been typed. */
  isAwaitingKey(cycle: number): boolean {
    const { tightPolls, lastPoll } = this.state;
    return !this.hasInput && tightPolls >= TIGHT_POLLS_WHEN_WAITING && cycle - lastPoll <= TIGHT_POLL_CYCLES;
  }

  /** For a device whose status the program has just read: whether to `take` a byte now. */
  poll(cycle: number): boolean {
    const { state } = this;
    state.tightPolls =
      cycle - state.lastPoll <= TIGHT_POLL_CYCLES ? Math.min(state.tightPolls + 1, TIGHT_POLLS_WHEN_WAITING) : 0;
    state.lastPoll = cycle;
    if (!this.hasInput) return false;
    state.offered ||= state.tightPolls === TIGHT_POLLS_WHEN_WAITING || cycle - state.lastActivity >= this.patience;
    return state.offered;
  }

  /** The next byte. A device that does its own pacing may take one whenever `hasInput`. */
  take(cycle: number): number {
    const { state } = this;
    const byte = state.queue[state.taken++];
    if (!this.hasInput) state.queue.length = state.taken = 0;
    state.offered = false;
    this.noteActivity(cycle);
    return byte;
  }

  write(byte: number, cycle: number): void {
    this.noteActivity(cycle);
    this.onOutput?.(byte, cycle);
  }

  /** For a device that must act when input comes. `interrupts` says whether a key would now raise an interrupt. */
  onInput(listener: (cycle: number) => void, interrupts?: () => boolean): void {
    if (interrupts) this.interrupters.push(interrupts);
    this.inputListeners.push(listener);
  }

  /** Only the machine calls this, so that the input is recorded. */
  receive(bytes: readonly number[], isKeystroke: boolean, cycle: number): void {
    const { state } = this;
    if (!this.hasInput) state.offered = isKeystroke;
    for (const byte of bytes) state.queue.push(byte);
    for (const listener of this.inputListeners) listener(cycle);
  }

  private noteActivity(cycle: number): void {
    this.state.tightPolls = 0;
    this.state.lastActivity = cycle;
  }
}
