import type { AssembledLine } from '../../assembler/assembly';

/** `halt` is the program's own end by a wait or an endless jump. `exit` is its return to the board's system. */
export type HaltReason =
  | 'entry'
  | 'step'
  | 'pause'
  | 'goto'
  | 'breakpoint'
  | 'function breakpoint'
  | 'instruction breakpoint'
  | 'data breakpoint'
  | 'exception'
  | 'halt'
  | 'exit';

/** Why the program stopped. */
export interface Halt {
  readonly reason: HaltReason;
  readonly processor: number;
  /** A sentence for the user, where the reason alone does not say it all. */
  readonly detail?: string;
  /** For an exception, its filter or `fault`. */
  readonly exceptionId?: string;
  readonly breakpointIds?: readonly number[];
  /** The line to show, where a macro's call and lines of its body share the address. */
  readonly line?: AssembledLine;
}

export function sentence(message: string): string {
  return `${message[0].toUpperCase()}${message.slice(1)}.`;
}
