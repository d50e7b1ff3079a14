import { exception, signal } from './exceptions';
import { MOST_STEPS } from './integer-operations';
import { modeMask } from './mode';
import type { MpuParts, Operations } from './operation';
import { GRS, GUARD, Shifter, shiftSteps, STICKY } from './shifter';

const EXPONENT = exception('fp_exp', 'fp_exponent');
const UNDERFLOW = exception('fp_unf', 'fp_underflow');
const OVERFLOW = exception('fp_ovf', 'fp_overflow');
const NORMALIZE = exception('fp_nrm', 'fp_normalize');
const ROUNDED = exception('fp_rnd', 'fp_round');

const SIGN = 1 << 31;
const PRECISION = modeMask('fp_precision');
const ROUND_MODE = modeMask('fp_round_mode');
const ROUND_MODE_UNIT = ROUND_MODE & -ROUND_MODE;
const NEAREST = 0;
const DOWN = 1;
const UP = 2;

/** The layout of a number's top cell. */
interface Format {
  readonly double: boolean;
  readonly fractionBits: number;
  /** Where the exponent field starts, which is also where the hidden bit goes. */
  readonly shift: number;
  readonly hidden: number;
  readonly field: number;
  readonly mostExponent: number;
  readonly bias: number;
}

function layout(exponentBits: number, double: boolean): Format {
  const shift = 31 - exponentBits;
  const mostExponent = (1 << exponentBits) - 1;
  const fractionBits = shift + (double ? 32 : 0);
  const field = mostExponent << shift;
  return { double, fractionBits, shift, hidden: 1 << shift, field, mostExponent, bias: mostExponent >> 1 };
}

const SINGLE = layout(8, false);
const DOUBLE = layout(11, true);

/** The instructions that floating-point routines are built from. They keep the sign and exponent in `ct`. */
export function floatOperations({ state, operands }: MpuParts): Operations {
  const shifter = new Shifter(state, operands);
  const format = (): Format => (state.mode & PRECISION ? DOUBLE : SINGLE);
  const exponentOf = (cell: number): number => (cell & format().field) >> format().shift;
  const inField = (exponent: number): number => (exponent << format().shift) & format().field;

  function isSpecial(cell: number): boolean {
    return exponentOf(cell) === 0 || exponentOf(cell) === format().mostExponent;
  }

  function extractSignificand(index: number): void {
    const { hidden } = format();
    operands.set(index, (operands.get(index) & (hidden - 1)) | hidden);
  }

  function combineExponents(exponent: number): number {
    const sign = (operands.get(0) ^ operands.get(1)) & SIGN;
    extractSignificand(0);
    extractSignificand(1);
    operands.push(sign | inField(exponent));
    if (exponent >= format().mostExponent) signal(state, OVERFLOW);
    if (exponent <= 0) signal(state, UNDERFLOW);
    return 2;
  }

  function endShifting(exponent: number, steps: number): number {
    state.ct = (state.ct & ~format().field) | inField(exponent);
    if (state.mode & GRS) signal(state, NORMALIZE);
    return Math.max(steps, 1);
  }

  function roundsAway(): boolean {
    const rounding = (state.mode & ROUND_MODE) / ROUND_MODE_UNIT;
    if (rounding === NEAREST) return (state.mode & GUARD) !== 0;
    return (state.mode & GRS) !== 0 && rounding === (state.ct < 0 ? DOWN : UP);
  }

  return {
    addexp: () => combineExponents(exponentOf(operands.get(1)) + exponentOf(operands.get(0)) - format().bias),
    subexp: () => combineExponents(exponentOf(operands.get(1)) - exponentOf(operands.get(0)) + format().bias - 1),
    expdif() {
      state.ct = (state.ct & 0xffff) | inField(exponentOf(operands.get(1)) - exponentOf(operands.get(0)));
      extractSignificand(0);
      extractSignificand(1);
      return 1;
    },
    testexp() {
      state.mode &= ~GRS;
      state.carry = isSpecial(operands.get(0)) || isSpecial(operands.get(1)) ? 1 : 0;
      if (state.carry) signal(state, EXPONENT);
      return 1;
    },
    extexp() {
      operands.set(0, operands.get(0) & (SIGN | format().field));
      return 1;
    },
    extsig() {
      extractSignificand(0);
      return 1;
    },
    replexp() {
      const replaced = SIGN | format().field;
      const signAndExponent = operands.pop() & replaced;
      operands.set(0, (operands.get(0) & ~replaced) | signAndExponent);
      state.mode &= ~GRS;
      return 1;
    },

    denorm() {
      const { double, fractionBits } = format();
      const count = exponentOf(state.ct);
      if (count > fractionBits + 3) {
        operands.set(0, 0);
        if (double) operands.set(1, 0);
        state.mode = (state.mode & ~GRS) | STICKY;
        return endShifting(0, 1);
      }
      for (let remaining = count; remaining > 0; remaining -= 8) shifter.right(Math.min(remaining, 8), double, 0);
      return endShifting(0, shiftSteps(count));
    },
    norml() {
      const { double, hidden } = format();
      const topByte = 2 * hidden - (hidden >> 7);
      let exponent = exponentOf(state.ct);
      let steps = 0;
      for (; steps < MOST_STEPS && !(operands.get(0) & hidden); steps++) {
        const bits = operands.get(0) & topByte ? 1 : 8;
        shifter.leftFromExtension(bits, double);
        exponent -= bits;
      }
      if (steps > 0 && exponent <= 0) signal(state, UNDERFLOW);
      return endShifting(exponent, steps === MOST_STEPS ? steps + 1 : steps);
    },
    normr() {
      const { double, hidden, field, mostExponent } = format();
      let steps = 0;
      for (; operands.get(0) & (field - hidden); steps++) shifter.right(1, double, 0);
      const exponent = exponentOf(state.ct) + steps;
      if (steps > 0 && exponent >= mostExponent) signal(state, OVERFLOW);
      return endShifting(exponent, steps);
    },
    rnd() {
      const before = operands.get(0);
      const increments = roundsAway();
      const isTie = (state.mode & (ROUND_MODE | GRS)) === GUARD;
      const after = increments ? (before + 1) & (isTie ? ~1 : -1) : before;
      operands.set(0, after);
      state.carry = increments && before === -1 ? 1 : 0;
      if ((before ^ after) & 1) signal(state, ROUNDED);
      return 1;
    },
  };
}
