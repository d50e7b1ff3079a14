import { CARRY, EA, OVERFLOW, T, type Ins8070State } from './state';

/** Adds two numbers of `bits` bits, and sets CY and OV. A subtraction passes the complement and a carry of 1. */
export function add(state: Ins8070State, x: number, y: number, carry: number, bits: number): number {
  const sum = x + y + carry;
  const overflow = (((x ^ sum) & (y ^ sum)) >> (bits - 1)) & 1;
  state.status = (state.status & ~(CARRY | OVERFLOW)) | ((sum >> bits) * CARRY) | (overflow * OVERFLOW);
  return sum & ((1 << bits) - 1);
}

/** SR, SRL, RR and RRL, whose opcodes end in 0 to 3, differ in the bit that comes in at the top. */
export function shiftRight(state: Ins8070State, a: number, kind: number): number {
  const top = kind & 1 ? state.status & CARRY : kind === 2 ? (a & 1) << 7 : 0;
  if (kind === 3) state.status = (state.status & ~CARRY) | ((a & 1) * CARRY);
  return top | (a >> 1);
}

/** False if National does not define the result. */
export function multiply(words: Uint16Array): boolean {
  const multiplier = (words[T] << 16) >> 16;
  const product = Math.imul((words[EA] << 16) >> 16, multiplier);
  words[EA] = product >>> 16;
  words[T] = product & 0xffff;
  return multiplier >= 0;
}

/** False if National does not define the result. */
export function divide(words: Uint16Array): boolean {
  const dividend = words[EA];
  const divisor = words[T];
  words[EA] = divisor === 0 ? 0xffff : dividend / divisor;
  words[T] = divisor === 0 ? dividend : dividend % divisor;
  return divisor > 0 && divisor <= 0x7fff;
}
