import { DETAIL_SHIFT } from '../../access';

export const CYCLE_DETAILS: readonly string[] = [
  '',
  'not sampled',
  'waiting',
  'lock-up',
  'interrupted',
  'halted',
  'reset',
  'write line low',
];

/** A 6801 cycle that the TR4720 logic analyser leaves out. */
export const NOT_SAMPLED = 1 << DETAIL_SHIFT;
/** Between WAI and its interrupt. */
export const WAITING = 2 << DETAIL_SHIFT;
export const LOCK_UP = 3 << DETAIL_SHIFT;
/** The two fetches of an instruction that an interrupt then keeps from running. */
export const INTERRUPTED = 4 << DETAIL_SHIFT;
export const HALTED = 5 << DETAIL_SHIFT;
export const IN_RESET = 6 << DETAIL_SHIFT;
/** The last cycle of the 6800's TST, which is a write with VMA low. */
export const WRITE_LINE_LOW = 7 << DETAIL_SHIFT;
