import type { DecodedInstruction } from '../../isa/instruction';
import type { Core } from '../core';
import type { BusCycle } from './cycle-buffer';

export interface Lamp {
  readonly name: string;
  readonly description: string;
  readonly lit: boolean;
}

/** What the analyser knows of one family beyond its tables, as an instrument's personality kit did. */
export interface Probe {
  /** Whether a cycle is kept. By default, all but idle cycles and reads whose data the processor drops. */
  isSampled?(access: number, core: Core): boolean;
  /** What the chip's pins show in a mode. By default it is `external`: all but the data of on-chip reads. */
  visibility?(mode: number | undefined): 'all' | 'external' | 'none';
  /** An instruction in the instrument's own notation. `bytes` is absent if an operand was not captured. */
  spell?(instruction: DecodedInstruction, bytes: readonly number[] | undefined): string;
  /** An operand byte that is not sampled, but that the next cycle gives away. */
  inferOperand?(fetch: BusCycle, next: BusCycle): number | undefined;
  /** The bytes that an interrupt pushes, in order. */
  readonly stacked?: readonly string[];
  lamps?(core: Core): readonly Lamp[];
}

/** Stands for an operand that was not captured. */
export const MISSING = '+++';
