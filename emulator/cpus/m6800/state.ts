import type { RegisterAccess } from '../../core';
import { ALWAYS_SET, I } from './alu';

export const enum Phase {
  Running,
  /** WAI has stacked the registers. */
  Waiting,
  /** The address bus counts until reset. */
  LockedUp,
  /** The reset vector will be fetched when RESET is high. */
  Restarting,
}

export type M6800State = {
  a: number;
  b: number;
  x: number;
  sp: number;
  pc: number;
  cc: number;
  phase: Phase;
  /** RESET fell, however briefly, and the processor has not yet acted on it. */
  resetPending: boolean;
  /** The count of instructions when CLI or TAP last cleared I: no request gets in until one more has run. */
  unmaskedAt: number;
  /** SP has been loaded since reset. */
  hasStack: boolean;
  /** The value last loaded into SP, for the stack view. */
  stackBase: number;
  /** What the address bus shows next while locked up. */
  lockUpAddress: number;
  lastAddress: number;
  instructions: number;
};

export function createState(): M6800State {
  return {
    a: 0,
    b: 0,
    x: 0,
    sp: 0,
    pc: 0,
    cc: ALWAYS_SET | I,
    phase: Phase.Running,
    resetPending: false,
    unmaskedAt: -1,
    hasStack: false,
    stackBase: 0,
    lockUpAddress: 0,
    lastAddress: 0,
    instructions: 0,
  };
}

/** Every register but PC, which the core must hear of. */
export function dataRegisters(state: M6800State): Record<string, RegisterAccess> {
  const plain = (key: 'a' | 'b' | 'x'): RegisterAccess => ({
    get: () => state[key],
    set: (value) => (state[key] = value),
  });
  return {
    A: plain('a'),
    B: plain('b'),
    D: {
      get: () => (state.a << 8) | state.b,
      set: (value) => Object.assign(state, { a: value >> 8, b: value & 0xff }),
    },
    X: plain('x'),
    SP: { get: () => state.sp, set: (sp) => Object.assign(state, { sp, hasStack: true }) },
    CC: { get: () => state.cc, set: (value) => (state.cc = value | ALWAYS_SET) },
  };
}
