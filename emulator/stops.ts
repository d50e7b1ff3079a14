import type { Clock } from './clock';

/** Things that a program may do unremarked, but that a debugger can ask to stop on. */
export type NoticeKind =
  'undocumented-opcode' | 'rom-write' | 'unmapped' | 'unwritten-read' | 'interrupt' | 'undefined-result';

/**
 * - `exit`, `halt` and `loop`: the run has ended well, by the board's own exit, a wait that nothing can end, or a
 *   branch to itself that nothing can interrupt.
 * - `fault`: the program cannot go on, as on an undefined opcode.
 * - `mark`: a processor is about to run the instruction at a marked address.
 * - `requested`: a watcher or other tool asked.
 */
export type StopKind = 'exit' | 'halt' | 'loop' | 'fault' | 'mark' | 'requested' | NoticeKind;

export interface Stop {
  readonly kind: StopKind;
  readonly message: string;
  /** An index into the core's processors; the main one if absent. */
  readonly processor?: number;
}

const NO_STOPS: readonly Stop[] = [];

export function endsRun({ kind }: Stop): boolean {
  return kind === 'exit' || kind === 'halt' || kind === 'loop' || kind === 'fault';
}

/** Collects the reasons to stop at the end of the current instruction. A stop never changes the machine's state. */
export class Stops {
  readonly enabledNotices = new Set<NoticeKind>();
  private pending: Stop[] = [];

  constructor(private readonly clock: Clock) {}

  get any(): boolean {
    return this.pending.length > 0;
  }

  /** Whether one of them means that the program cannot go on. */
  get ended(): boolean {
    return this.pending.some(endsRun);
  }

  request(stop: Stop): void {
    this.pending.push(stop);
    this.clock.interruptRun();
  }

  /** Check this before building a notice's message. */
  wants(kind: NoticeKind): boolean {
    return this.enabledNotices.has(kind);
  }

  take(): readonly Stop[] {
    if (!this.any) return NO_STOPS;
    const stops = this.pending;
    this.pending = [];
    return stops;
  }
}
