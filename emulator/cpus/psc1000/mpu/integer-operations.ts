import type { MpuParts, Operations } from './operation';

const SIGN = 1 << 31;
const CELL_RANGE = 2 ** 32;
const HALF_RANGE = 2 ** 16;
const LONG_OPERATION_CLOCKS = 32;
/** An instruction that repeats a step is cut off after this many, and one clock more. */
export const MOST_STEPS = 64;

function below(left: number, right: number): boolean {
  return (left ^ SIGN) < (right ^ SIGN);
}

/** Arithmetic, logic and work on bytes. */
export function integerOperations({ hardware, state, operands, globals }: MpuParts): Operations {
  function result(value: number): number {
    operands.set(0, value);
    return 1;
  }

  function logic(value: number): number {
    state.carry = 0;
    return result(value);
  }

  function add(right: number, carry: number): number {
    const left = operands.get(0);
    const sum = (left + right + carry) | 0;
    state.carry = ((left & right) | ((left | right) & ~sum)) >>> 31;
    return result(sum);
  }

  function subtract(right: number, borrow: number): number {
    const left = operands.get(0);
    const difference = (left - right - borrow) | 0;
    state.carry = ((~left & right) | ((~left | right) & difference)) >>> 31;
    return result(difference);
  }

  function compare(): number {
    state.carry = operands.get(1) < operands.get(0) ? 1 : 0;
    return 1;
  }

  /** A float holds the product to within 2^11, which is enough to find the high cell once the low one is known. */
  function multiply(signed: boolean): number {
    const factor = operands.get(1);
    const addend = operands.get(0);
    const low = (Math.imul(factor, globals[0]) + addend) | 0;
    const near = signed ? factor * globals[0] + addend : (factor >>> 0) * (globals[0] >>> 0) + (addend >>> 0);
    operands.set(1, low);
    operands.set(0, Math.round((near - (low >>> 0)) / CELL_RANGE) | 0);
    return LONG_OPERATION_CLOCKS;
  }

  function noticeDivision(why: string): void {
    const { stops } = hardware;
    if (stops.wants('undefined-result')) stops.request({ kind: 'undefined-result', message: `divu ${why}` });
  }

  return {
    add: () => add(operands.pop(), 0),
    addc: () => add(operands.pop(), state.carry),
    'add pc': () => add(state.lastAddress, 0),
    adda: () => result((operands.pop() + operands.get(0)) | 0),
    sub: () => subtract(operands.pop(), 0),
    subb: () => subtract(operands.pop(), state.carry),
    'inc #1': () => result((operands.get(0) + 1) | 0),
    'inc #4': () => result((operands.get(0) + 4) | 0),
    'dec #1': () => result((operands.get(0) - 1) | 0),
    'dec #4': () => result((operands.get(0) - 4) | 0),
    neg: () => result(-operands.get(0) | 0),
    'dec ct,#1'() {
      state.ct = (state.ct - 1) | 0;
      return 1;
    },
    cmp: compare,
    mxm() {
      compare();
      const larger = operands.get(1 - state.carry);
      operands.set(1, operands.get(state.carry));
      operands.set(0, larger);
      return 2;
    },

    muls: () => multiply(true),
    mulu: () => multiply(false),
    mulfs() {
      const steps = state.ct === 0 || below(MOST_STEPS, state.ct) ? MOST_STEPS : state.ct;
      let low = operands.get(1);
      let high = operands.get(0);
      let product = high;
      for (let step = 0; step < steps; step++) {
        // The first bit is the multiplier's sign.
        product = ((product << 1) + (low & 1 ? (step === 0 ? -globals[0] : globals[0]) : 0)) | 0;
        low = (low >>> 1) | (high << 31);
        high = (high >>> 1) | 0;
      }
      state.ct = (state.ct - steps) | 0;
      operands.set(1, low);
      operands.set(0, product);
      return state.ct === 0 ? Math.max(steps, 2) : MOST_STEPS + 1;
    },
    divu() {
      const divisor = globals[0] >>> 0;
      if (!below(operands.get(0), globals[0])) noticeDivision(divisor === 0 ? 'by zero' : 'overflows its quotient');
      if (divisor === 0) return LONG_OPERATION_CLOCKS;
      // Half a cell at a time, so that every figure is exact in a float.
      const upper = ((operands.get(0) >>> 0) % divisor) * HALF_RANGE + (operands.get(1) >>> 16);
      const upperQuotient = Math.floor(upper / divisor);
      const lower = (upper - upperQuotient * divisor) * HALF_RANGE + (operands.get(1) & 0xffff);
      const lowerQuotient = Math.floor(lower / divisor);
      operands.set(1, (upperQuotient << 16) | lowerQuotient);
      operands.set(0, (lower - lowerQuotient * divisor) | 0);
      return LONG_OPERATION_CLOCKS;
    },

    and: () => logic(operands.pop() & operands.get(0)),
    iand: () => logic(~operands.pop() & operands.get(0)),
    or: () => logic(operands.pop() | operands.get(0)),
    xor: () => logic(operands.pop() ^ operands.get(0)),
    eqz: () => result(operands.get(0) === 0 ? -1 : 0),
    notc() {
      state.carry ^= 1;
      return 1;
    },

    copyb: () => result(Math.imul(operands.get(0) & 0xff, 0x01010101)),
    sexb: () => result((operands.get(0) << 24) >> 24),
    replb() {
      const shift = 24 - 8 * (state.x & 3);
      return result((operands.pop() & ~(0xff << shift)) | ((operands.get(0) & 0xff) << shift));
    },
    testb() {
      const cell = operands.get(0);
      state.carry = cell & 0xff && cell & 0xff00 && cell & 0xff0000 && cell >>> 24 ? 0 : 1;
      return 1;
    },
    split() {
      const cell = operands.get(0);
      operands.set(0, cell & 0xffff);
      operands.push(cell >>> 16);
      return 1;
    },
  };
}
