/** Arithmetic and flags. A byte operation returns `cc << 8 | result`, and a word operation `cc << 16 | result`. */

export const C = 0x01;
export const V = 0x02;
export const Z = 0x04;
export const N = 0x08;
export const I = 0x10;
export const H = 0x20;
export const ALWAYS_SET = 0xc0;

const NZV = 0x0e;
const NZVC = 0x0f;

/** A byte with its N and Z flags above it. */
const WITH_NZ = Uint16Array.from({ length: 256 }, (_, byte) => (((byte & 0x80 ? N : 0) | (byte ? 0 : Z)) << 8) | byte);

/** For loads, stores and logic: sets N and Z, and clears V. */
export function logical(result: number, cc: number): number {
  return ((cc & ~NZV) << 8) | WITH_NZ[result];
}

export function add(left: number, right: number, carry: number, cc: number): number {
  const sum = left + right + carry;
  const carries = left ^ right ^ sum;
  const flags = (cc & ~(H | NZVC)) | ((carries & 0x10) << 1) | (((carries ^ (sum >> 1)) >> 6) & V) | (sum >> 8);
  return (flags << 8) | WITH_NZ[sum & 0xff];
}

export function subtract(left: number, right: number, borrow: number, cc: number): number {
  const difference = left - right - borrow;
  const flags = (cc & ~NZVC) | ((((left ^ right) & (left ^ difference)) >> 6) & V) | ((difference >> 8) & C);
  return (flags << 8) | WITH_NZ[difference & 0xff];
}

/** INC and DEC overflow only on reaching one value, and leave C alone. */
export function count(result: number, overflowsAt: number, cc: number): number {
  return logical(result, cc) | (result === overflowsAt ? V << 8 : 0);
}

/** After a shift or rotation, V is N xor C. */
export function shifted(result: number, carry: number, cc: number): number {
  return (((cc & ~NZVC) | carry | (((result >> 7) ^ carry) << 1)) << 8) | WITH_NZ[result];
}

export function decimalAdjust(a: number, cc: number): number {
  const low = cc & H || (a & 0x0f) > 9 ? 0x06 : 0;
  const high = cc & C || a > 0x99 ? 0x60 : 0;
  return logical((a + low + high) & 0xff, high ? cc | C : cc);
}

/** Unlike the others, this returns the flags alone. */
export function wordFlags(word: number, cc: number): number {
  return (cc & ~NZV) | ((word >> 12) & N) | (word === 0 ? Z : 0);
}

export function addWords(left: number, right: number, cc: number): number {
  const sum = left + right;
  const overflow = (((left ^ sum) & (right ^ sum)) >> 14) & V;
  return ((wordFlags(sum & 0xffff, cc & ~C) | overflow | (sum >> 16)) << 16) | (sum & 0xffff);
}

export function subtractWords(left: number, right: number, cc: number): number {
  const difference = (left - right) & 0xffff;
  const overflow = (((left ^ right) & (left ^ difference)) >> 14) & V;
  return ((wordFlags(difference, cc & ~C) | overflow | (left < right ? C : 0)) << 16) | difference;
}

export function shiftedWord(result: number, carry: number, cc: number): number {
  return ((wordFlags(result, cc & ~C) | carry | (((result >> 15) ^ carry) << 1)) << 16) | result;
}

/** The 6800's CPX takes N and V from the high bytes alone, and leaves C. It returns the flags alone. */
export function compareBytewise(left: number, right: number, cc: number): number {
  const ofHighBytes = subtract(left >> 8, right >> 8, 0, 0) >> 8;
  return (cc & ~NZV) | (ofHighBytes & (N | V)) | (left === right ? Z : 0);
}

/** By the low four bits of a branch's opcode: bit `n` is set if it is taken when NZVC is `n`. */
export const BRANCH_TAKEN = Uint16Array.from({ length: 16 }, (_, condition) => {
  let taken = 0;
  for (let cc = 0; cc <= NZVC; cc++) {
    const isLess = ((cc >> 3) ^ (cc >> 1)) & 1;
    // What each odd opcode tests. The even one before it tests the opposite.
    const holds = [0, cc & (C | Z), cc & C, cc & Z, cc & V, cc & N, isLess, isLess | (cc & Z)][condition >> 1];
    if ((holds !== 0) === (condition % 2 === 1)) taken |= 1 << cc;
  }
  return taken;
});
