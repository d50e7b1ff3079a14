import { MachineError } from '../machine-error';

/**
 * - `states`: every cycle around the trigger.
 * - `matches`: only the cycles that match the trigger.
 * - `interval`: each match of the trigger, and the next match of `until`, with the time between them.
 */
export const CAPTURE_MODES = ['states', 'matches', 'interval'] as const;
export const QUALIFIERS = ['op', 'read', 'write'] as const;
export type Qualifier = (typeof QUALIFIERS)[number];

export interface CaptureSettings {
  readonly mode?: (typeof CAPTURE_MODES)[number];
  /** In the form that `parseTrigger` reads. */
  readonly trigger?: string;
  /** What ends an interval; the trigger again if absent. */
  readonly until?: string;
  /** The kinds of cycle that may match, ORed; any if empty. As on the instrument, an interval ignores them. */
  readonly qualify?: readonly Qualifier[];
  /** Cycles kept before the trigger. */
  readonly pre?: number;
  /** Cycles kept from the trigger on. */
  readonly depth?: number;
  /** Keeps the cycles that carry nothing of use, too. */
  readonly allCycles?: boolean;
  /** Hides the data of on-chip reads, which a probe on the pins cannot see. */
  readonly probeOnly?: boolean;
}

export const USUAL_DEPTH = 256;
export const MOST_ROWS = 4_000_000;

export function checkSizes({ pre = 0, depth = USUAL_DEPTH }: CaptureSettings): { pre: number; depth: number } {
  if (!Number.isInteger(pre) || pre < 0) throw new MachineError('the cycles before the trigger must be 0 or more');
  if (!Number.isInteger(depth) || depth < 1) throw new MachineError('the depth must be a whole number, 1 or more');
  if (pre + depth > MOST_ROWS)
    throw new MachineError(`a capture holds at most ${MOST_ROWS} cycles, not ${pre + depth}`);
  return { pre, depth };
}
