import type { RegisterAccess } from '../../core';
import { withFixedBits } from './alu';

/** Indexes into `registers`. They are the codes in opcodes, with the flags in the place of M. */
export const H = 4;
export const L = 5;
export const F = 6;
export const A = 7;

export type I8080State = {
  readonly registers: Uint8Array;
  pc: number;
  sp: number;
  inte: boolean;
  halted: boolean;
  /** The cycle at which EI ended: no interrupt is taken at that boundary. */
  enabledAt: number;
  /** RESET was raised, however briefly, and the processor has not yet acted on it. */
  resetPending: boolean;
  lastAddress: number;
  instructions: number;
  /** The value last loaded into SP, for the stack view. */
  stackBase: number;
};

export function createState(): I8080State {
  return {
    // A small array is faster with a buffer of its own, which never moves.
    registers: new Uint8Array(new ArrayBuffer(8)).fill(withFixedBits(0), F, F + 1),
    pc: 0,
    sp: 0,
    inte: false,
    halted: false,
    enabledAt: -1,
    resetPending: false,
    lastAddress: 0,
    instructions: 0,
    stackBase: 0,
  };
}

export function dataRegisters({ registers }: I8080State): [string, RegisterAccess][] {
  const single = (code: number): RegisterAccess => ({
    get: () => registers[code],
    set: (value) => (registers[code] = code === F ? withFixedBits(value) : value),
  });
  const pair = (high: number): RegisterAccess => ({
    get: () => (registers[high] << 8) | registers[high + 1],
    set: (value) => registers.set([value >> 8, value], high),
  });
  return [
    ...[...'BCDEHLFA'].map((name, code): [string, RegisterAccess] => [name, single(code)]),
    ...['BC', 'DE', 'HL'].map((name, index): [string, RegisterAccess] => [name, pair(2 * index)]),
  ];
}
