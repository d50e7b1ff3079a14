/** The flag byte is S Z 0 AC 0 P 1 CY. Each operation returns the new flags times 256, plus the result. */
export const CARRY = 0x01;
const ALWAYS_SET = 0x02;
const PARITY = 0x04;
const AUXILIARY = 0x10;
const ZERO = 0x40;
const SIGN = 0x80;

/** The flag that each pair of condition codes tests, a byte for each. */
export const CONDITION_FLAGS = ZERO | (CARRY << 8) | (PARITY << 16) | (SIGN << 24);

const RESULT_FLAGS = Uint8Array.from({ length: 256 }, (_, value) => {
  const ones = [...value.toString(2)].filter((digit) => digit === '1').length;
  return (value & SIGN) | (value === 0 ? ZERO : 0) | (ones % 2 === 0 ? PARITY : 0) | ALWAYS_SET;
});

export function withFixedBits(flags: number): number {
  return (flags & (SIGN | ZERO | AUXILIARY | PARITY | CARRY)) | ALWAYS_SET;
}

export function add(a: number, operand: number, carry: number): number {
  const sum = a + operand + carry;
  return ((RESULT_FLAGS[sum & 0xff] | ((a ^ operand ^ sum) & AUXILIARY) | (sum >> 8)) << 8) | (sum & 0xff);
}

/** The chip adds the complement, and inverts CY afterwards but not AC. */
export function subtract(a: number, operand: number, borrow: number): number {
  return add(a, operand ^ 0xff, borrow ^ 1) ^ (CARRY << 8);
}

/** AC takes bit 3 of the two values ORed, although Intel's manual says that it is cleared. */
export function and(a: number, operand: number): number {
  return logical(a & operand) | (((a | operand) & 0x08) << 9);
}

export function logical(result: number): number {
  return (RESULT_FLAGS[result] << 8) | result;
}

/** INR adds 1 and DCR adds FF, both leaving CY alone. */
export function count(value: number, change: number, flags: number): number {
  return (add(value, change, 0) & ~(CARRY << 8)) | ((flags & CARRY) << 8);
}

export function decimalAdjust(a: number, flags: number): number {
  const low = (a & 0x0f) > 9 || flags & AUXILIARY ? 0x06 : 0;
  const high = a > 0x99 || flags & CARRY ? 0x60 : 0;
  return add(a, low | high, 0) | (high ? CARRY << 8 : 0);
}

/** RLC, RRC, RAL and RAR, by the two bits of the opcode that tell them apart. */
export function rotate(kind: number, a: number, flags: number): number {
  const out = kind & 1 ? a & 1 : a >> 7;
  const into = kind & 2 ? flags & CARRY : out;
  const result = kind & 1 ? (a >> 1) | (into << 7) : ((a << 1) & 0xff) | into;
  return (((flags & ~CARRY) | out) << 8) | result;
}
