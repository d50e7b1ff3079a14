import { modeMask } from './mode';
import type { MpuParts, Operations } from './operation';
import type { StackCache } from './stack-cache';
import type { MpuState } from './state';

export const STICKY = modeMask('sticky_bit');
export const GUARD = modeMask('guard_bit');
/** The three bits that extend a significand to the right. */
export const GRS = GUARD | modeMask('round_bit') | STICKY;
const GRS_SHIFT = 31 - Math.clz32(STICKY);
const COUNT_MASK = 63;

/** The shifter moves a byte or a bit in each clock. */
export function shiftSteps(count: number): number {
  return (count >> 3) + (count & 7);
}

/** Shifts s0, or the pair with s0 above s1, by up to eight bits at a time. */
export class Shifter {
  constructor(
    private readonly state: MpuState,
    private readonly operands: StackCache,
  ) {}

  /** `fill` holds the bits that come in. Gives the last bit that went out. */
  left(bits: number, double: boolean, fill: number): number {
    const { operands } = this;
    const high = operands.get(0);
    const low = operands.get(1);
    if (double) operands.set(1, (low << bits) | fill);
    operands.set(0, (high << bits) | (double ? low >>> (32 - bits) : fill));
    return (high >>> (32 - bits)) & 1;
  }

  /** Copies of the bit `fill` come in, and what goes out passes through GRS. */
  right(bits: number, double: boolean, fill: number): void {
    const { state, operands } = this;
    const high = operands.get(0);
    const low = double ? operands.get(1) : high;
    const mask = (1 << bits) - 1;
    const extension = ((low & mask) << 3) | ((state.mode & GRS) >> GRS_SHIFT);
    state.mode = (state.mode & ~GRS) | ((extension >> bits) << GRS_SHIFT) | (extension & mask ? STICKY : 0);
    if (double) operands.set(1, (low >>> bits) | (high << (32 - bits)));
    operands.set(0, (high >>> bits) | (-fill << (32 - bits)));
  }

  /** A left shift that draws on GRS. */
  leftFromExtension(bits: number, double: boolean): void {
    const { state } = this;
    const extension = ((state.mode & GRS) >> GRS_SHIFT) << bits;
    state.mode = (state.mode & ~GRS) | ((extension & 7) << GRS_SHIFT);
    this.left(bits, double, extension >> 3);
  }
}

export function shiftOperations({ state, operands }: MpuParts): Operations {
  const shifter = new Shifter(state, operands);

  function left(bits: number, double: boolean): number {
    state.carry = shifter.left(bits, double, 0);
    return 1;
  }

  function right(bits: number, double: boolean): number {
    shifter.right(bits, double, state.carry);
    return 1;
  }

  /** The count is a sign and a magnitude, not two's complement. */
  function shiftBy(count: number, double: boolean): number {
    for (let remaining = count & COUNT_MASK; remaining > 0; remaining -= 8) {
      if (count < 0) right(Math.min(remaining, 8), double);
      else left(Math.min(remaining, 8), double);
    }
    return 1 + shiftSteps(count & COUNT_MASK);
  }

  return {
    'shl #1': () => left(1, false),
    'shl #8': () => left(8, false),
    'shld #1': () => left(1, true),
    'shr #1': () => right(1, false),
    'shr #8': () => right(8, false),
    'shrd #1': () => right(1, true),
    shift: () => shiftBy(operands.pop(), false),
    shiftd: () => shiftBy(operands.pop(), true),
  };
}
