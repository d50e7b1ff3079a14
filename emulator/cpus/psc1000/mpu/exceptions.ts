import type { vectorAddress } from '../../../../isa/psc1000/vectors';
import { modeMask } from './mode';
import { SETTLE, type MpuState } from './state';

export type VectorName = keyof typeof vectorAddress;

/** Lowest priority first, which is the order in which waiting traps are nested. */
export const TRAPS: readonly VectorName[] = [
  'single_step',
  'breakpoint',
  'fp_normalize',
  'fp_round',
  'fp_overflow',
  'fp_underflow',
  'fp_exponent',
  'memory_fault',
  'os_underflow',
  'ls_underflow',
  'os_overflow',
  'ls_overflow',
];

export function trapBit(name: VectorName): number {
  return 1 << TRAPS.indexOf(name);
}

/** Its two bits in `mode`, and its bit in the state's `traps`. */
export interface Exception {
  readonly signal: number;
  readonly enable: number;
  readonly trap: number;
}

export function exception(fieldPrefix: string, vector: VectorName): Exception {
  return {
    signal: modeMask(`${fieldPrefix}_exc_sig`),
    enable: modeMask(`${fieldPrefix}_trap_en`),
    trap: trapBit(vector),
  };
}

/** True if it will trap. */
export function signal(state: MpuState, raised: Exception): boolean {
  state.mode |= raised.signal;
  if (!(state.mode & raised.enable)) return false;
  state.traps |= raised.trap;
  state.work |= SETTLE;
  return true;
}
