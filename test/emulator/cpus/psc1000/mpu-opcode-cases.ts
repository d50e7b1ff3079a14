import { range } from '../../../../isa/psc1000/registers';
import { M } from './support';

/**
 * Besides registers: `L` is the local stack, `carry` a flag, a number a cell's address. After the instruction there
 * may also be `next`, the next instruction's address. The instruction is at `HERE`.
 */
export type State = Record<string, number | number[]>;
export type Case = [instruction: string, from: number[], to: number[], clocks: number, before?: State, after?: State];

export const HERE = 0x8000;
const SIGN = 0x80000000;
const [GUARD, ROUND, STICKY] = [0x40000000, 0x20000000, 0x10000000];
const [NO_CARRY, CARRY] = [{ carry: 0 }, { carry: 1 }];
const FIFTEEN = range(100, 114);
const FAR = 1 << 26;

/** A taken skip waits for the pre-fetch, which began with it. */
const skip = (name: string, taken: number[], notTaken: number[], carry = 0): Case[] => [
  [name, taken, [], M, { carry }, { next: HERE + 4 }],
  [name, notTaken, [], 1, { carry: 1 - carry }, { next: HERE + 1 }],
];

const loop = (name: string, holds: number[], fails: number[], carry = 0): Case[] => [
  [name, holds, holds, 1, { carry, ct: 2 }, { ct: 1, next: HERE }],
  [name, holds, holds, 1, { carry, ct: 1 }, { ct: 0, next: HERE + 1 }],
  [name, fails, fails, 1, { carry: 1 - carry, ct: 2 }, { ct: 1, next: HERE + 1 }],
];

/** Each of the eight opcodes of a branch holds other top bits of the offset. */
const branches = range(-4, 3).flatMap((top): Case[] => {
  const next = (HERE + top * FAR + 0x40) >>> 0;
  return [
    [`br ${next}`, [], [], M, {}, { next }],
    [`call ${next}`, [], [], 1 + M, {}, { next, L: [HERE + 4] }],
    [`bz ${next}`, [0], [], M, {}, { next }],
    [`dbr ${next}`, [], [], M, { ct: 2 }, { next, ct: 1 }],
  ];
});

/** Effects and times are from the manual's instruction reference. */
// prettier-ignore
export const cases: Case[] = [
  ...branches,
  ['bz 0x9000', [1], [], M, {}, { next: HERE + 4 }],
  ['dbr 0x9000', [], [], M, { ct: 1 }, { next: HERE + 4, ct: 0 }],
  ['br []', [0x9002], [], M, {}, { next: 0x9002 }],
  ['call []', [0x9002], [], 1 + M, {}, { next: 0x9002, L: [HERE + 1] }],
  ['ret', [], [], M, { L: [0x9001] }, { next: 0x9001, L: [] }],
  ['reti', [], [], M, { L: [0x9000], ioius: 0b1010 }, { next: 0x9000, L: [], ioius: 0b1000 }],
  ['bkpt', [], [], 1 + M, {}, { next: 0x134, L: [HERE] }],
  ['step', [], [], M, { L: [0x9003] }, { next: 0x9003, L: [] }],
  ['skip', [], [], M, {}, { next: HERE + 4 }],
  ...skip('skipc', [], [], 1), ...skip('skipnc', [], []),
  ...skip('skipn', [-1], [0]), ...skip('skipnn', [0], [SIGN]), ...skip('skipz', [0], [1]), ...skip('skipnz', [1], [0]),
  ...loop('mloop', [], []).slice(0, 2), ...loop('mloopc', [], [], 1), ...loop('mloopnc', [], []),
  ...loop('mloopn', [-1], [0]), ...loop('mloopnn', [0], [SIGN]), ...loop('mloopz', [0], [1]), ...loop('mloopnz', [1], [0]),

  ...range(-7, 8).map((n): Case => [`push.n #${n}`, [], [n], 1]),
  ['push.b #200', [], [200], 1],
  ['push.l #0x89abcdef', [], [0x89abcdef], M],
  ['push', [1], [1, 1], 1],
  ['push s1', [1, 2], [1, 2, 1], 1],
  ['push s2', [1, 2, 3], [1, 2, 3, 1], 1],
  ...range(0, 15).map((n): Case => [`push g${n}`, [], [77], 1, { [`g${n}`]: 77 }]),
  ...range(0, 15).map((n): Case => [`pop g${n}`, [77], [], 1, {}, { [`g${n}`]: 77 }]),
  ...range(0, 14).map((n): Case => [`push r${n}`, [], [114 - n], 1, { L: FIFTEEN }, { L: FIFTEEN }]),
  ...range(0, 14).map((n): Case => [`pop r${n}`, [7], [], 1, { L: FIFTEEN }, { L: FIFTEEN.with(14 - n, 7) }]),
  ['push lstack', [], [2], 1, { L: [1, 2] }, { L: [1] }],
  ['pop lstack', [2], [], 1, { L: [1] }, { L: [1, 2] }],
  ['push mode', [], [0x8006], 1, { mode: 0x8006 }],
  ['pop mode', [0xf2108007], [], 1, { mode: 0x4000 }, { mode: 0xf0008007 }],
  ['pop mode', [0x4000], [], 1, { mode: 0x02100000 }, { mode: 0x02100000 }],
  ['push ct', [], [9], 1, { ct: 9 }], ['pop ct', [9], [], 1, {}, { ct: 9 }],
  ['push x', [], [9], 1, { x: 9 }], ['pop x', [9], [], 1, {}, { x: 9 }],
  ['push sa', [], [0x6ffffdfc], 1], ['push la', [], [0x7ffffdfc], 1],
  ['pop', [1, 2], [1], 1],
  // The refill waits for the group's pre-fetch.
  ['pop sa', [1, 2, 3, 0x2103], [], 2 * M, { 0x2104: 9 }, { sa: 0x2104, s0: 3, s1: 2, s2: 9 }],
  ['pop la', [0x3100], [], 2 * M, { 0x3104: 9, L: [1, 2] }, { la: 0x3104, r0: 9, L: [] }],
  ['xcg', [1, 2], [2, 1], 1],
  ['rev', [1, 2, 3], [2, 3, 1], 1],
  ['sdepth', [5, 5], [5, 5, 2], 1],
  ['ldepth', [], [3], 1, { L: [1, 2, 3] }],
  ['scache', [5, 2], [5, 2], 1],
  ['scache', [5, -14], [5, -14], 3 * M, {}, { sa: 0x6ffffdf4 }],
  ['lcache', [-14], [], 3 * M, { L: [1, 2] }, { la: 0x7ffffdf4, 0x7ffffdf8: 1, L: [1, 2] }],
  ['sframe', [1, 2, 3, 4, -2], [1, 4, -2], 1],
  ['lframe', [-2], [], 1, { L: [1, 2, 3] }, { L: [1] }],
  ['lframe', [2], [], 1, { L: [8] }, { r2: 8 }],

  ['ld []', [0x4003], [0x11223344], M, { 0x4000: 0x11223344 }],
  ...range(0, 3).map((n): Case => ['ld.b []', [0x4000 + n], [0x81 + n], M, { 0x4000: 0x81828384 }]),
  ['ld [x]', [], [5], M, { x: 0x4000, 0x4000: 5 }, { x: 0x4000 }],
  ['ld [x++]', [], [5], M, { x: 0x4000, 0x4000: 5 }, { x: 0x4004 }],
  ['ld [--x]', [], [5], 1 + M, { x: 0x4004, 0x4000: 5 }, { x: 0x4000 }],
  ['ld [r0]', [], [5], M, { L: [0x4000], 0x4000: 5 }, { L: [0x4000] }],
  ['ld [r0++]', [], [5], M, { L: [0x4000], 0x4000: 5 }, { L: [0x4004] }],
  ['ld [--r0]', [], [5], 1 + M, { L: [0x4004], 0x4000: 5 }, { L: [0x4000] }],
  ['st []', [5, 0x4002], [5], M, {}, { 0x4000: 5 }],
  ['st [x]', [5], [], M, { x: 0x4000 }, { x: 0x4000, 0x4000: 5 }],
  ['st [x++]', [5], [], M, { x: 0x4000 }, { x: 0x4004, 0x4000: 5 }],
  ['st [--x]', [5], [], 1 + M, { x: 0x4004 }, { x: 0x4000, 0x4000: 5 }],
  ['st [r0]', [5], [], M, { L: [0x4000] }, { L: [0x4000], 0x4000: 5 }],
  ['st [r0++]', [5], [], M, { L: [0x4000] }, { L: [0x4004], 0x4000: 5 }],
  ['st [--r0]', [5], [], 1 + M, { L: [0x4004] }, { L: [0x4000], 0x4000: 5 }],
  ['ldo []', [0x60], [0x5a], 1, { ioout: 0x5a }],
  ['ldo.i []', [0x61], [-1], 1, { ioout: 0x5a }], ['ldo.i []', [0x62], [0], 1, { ioout: 0x5a }],
  ['sto []', [0x1a5, 0x60], [0x1a5], 1, {}, { ioout: 0xa5 }],
  ['sto.i []', [0, 0x67], [0], 1, {}, { ioout: 0x7f }], ['sto.i []', [4, 0x83], [4], 1, {}, { ioie: 8 }],

  ['add', [-1, 3], [2], 1, NO_CARRY, CARRY], ['add', [2, 3], [5], 1, CARRY, NO_CARRY],
  ['add pc', [7], [HERE + 7], 1, CARRY, NO_CARRY], ['add pc', [-1], [HERE - 1], 1, NO_CARRY, CARRY],
  ['adda', [-1, 3], [2], 1, NO_CARRY, NO_CARRY],
  ['addc', [-1, 0], [0], 1, CARRY, CARRY],
  ['sub', [2, 3], [-1], 1, NO_CARRY, CARRY], ['sub', [3, 3], [0], 1, CARRY, NO_CARRY],
  ['subb', [3, 3], [-1], 1, CARRY, CARRY],
  ['inc #1', [-1], [0], 1, NO_CARRY, NO_CARRY], ['inc #4', [1], [5], 1, CARRY, CARRY],
  ['dec #1', [0], [-1], 1, NO_CARRY, NO_CARRY], ['dec #4', [5], [1], 1, CARRY, CARRY],
  ['dec ct,#1', [], [], 1, { ct: 0 }, { ct: -1 }],
  ['neg', [5], [-5], 1, CARRY, CARRY],
  ['cmp', [-1, 1], [-1, 1], 1, NO_CARRY, CARRY], ['cmp', [1, 1], [1, 1], 1, CARRY, NO_CARRY],
  ['mxm', [-1, 1], [-1, 1], 2, NO_CARRY, CARRY], ['mxm', [1, -1], [-1, 1], 2, CARRY, NO_CARRY],
  ['muls', [-3, 1], [-20, -1], 32, { g0: 7 }],
  ['mulu', [-1, -1], [0, -1], 32, { g0: -1 }],
  ['mulfs', [0b10110, 0], [0, 13 * 7], 5, { g0: 7, ct: 5 }, { ct: 0 }],
  ['mulfs', [0b1011, 0], [0, -3 * 7], 4, { g0: 7, ct: 4 }, { ct: 0 }],
  ['mulfs', [0, 3], [0xc0000000, 12], 2, { g0: 7, ct: 2 }],
  ['mulfs', [0, 0], [0, 0], 65, { ct: 100 }, { ct: 36 }],
  ['divu', [5, 1], [0x1999999a, 1], 32, { g0: 10 }], ['divu', [5, 1], [5, 1], 32, { g0: 0 }],
  ['and', [12, 10], [8], 1, CARRY, NO_CARRY], ['iand', [12, 10], [4], 1, CARRY, NO_CARRY],
  ['or', [12, 10], [14], 1, CARRY, NO_CARRY], ['xor', [12, 10], [6], 1, CARRY, NO_CARRY],
  ['eqz', [0], [-1], 1], ['eqz', [2], [0], 1],
  ['notc', [], [], 1, CARRY, NO_CARRY], ['notc', [], [], 1, NO_CARRY, CARRY],
  ['shl #1', [SIGN + 1], [2], 1, NO_CARRY, CARRY],
  ['shl #8', [0x01234567], [0x23456700], 1, NO_CARRY, CARRY],
  ['shld #1', [SIGN, SIGN + 1], [0, 3], 1, NO_CARRY, CARRY],
  ['shr #1', [3], [SIGN + 1], 1, CARRY, { mode: GUARD + 0x8000 }],
  ['shr #8', [0x1241], [0x12], 1, {}, { mode: ROUND + STICKY }],
  ['shrd #1', [1, 3], [SIGN, 1], 1, { mode: GUARD }, { mode: GUARD + ROUND }],
  ['shift', [3, 31], [SIGN], 11, NO_CARRY, CARRY], ['shift', [3, 32], [0], 5, NO_CARRY, CARRY],
  ['shift', [3, 64], [3], 1, CARRY, CARRY],
  ['shift', [0x180, SIGN + 8], [1], 2, {}, { mode: GUARD }],
  ['shiftd', [0x12345678, 1, 36], [0, 0x23456780], 9, NO_CARRY, CARRY],
  ['shiftd', [0, 0x12345678, SIGN + 63], [-2, -1], 15, CARRY, CARRY],

  ['copyb', [0x12345678], [0x78787878], 1],
  ['replb', [0xccddeeff, 0x12345678], [0x12ff5678], 1, { x: 0x121 }],
  ['sexb', [0x1280], [-128], 1], ['sexb', [0xff7f], [127], 1],
  ...range(0, 3).map((n): Case => ['testb', [~(0xff << (8 * n))], [~(0xff << (8 * n))], 1, NO_CARRY, CARRY]),
  ['testb', [0x80010180], [0x80010180], 1, CARRY, NO_CARRY],
  ['split', [0x82345678], [0x5678, 0x8234], 1],

  ['addexp', [0xc0400000, 0x40a00000], [0xc00000, 0xa00000, 0xc1000000], 2],
  ['subexp', [0x41000000, 0xc0400000], [0x800000, 0xc00000, 0xc0000000], 2],
  ['expdif', [0x41000000, 0xbfc00000], [0x800000, 0xc00000], 1, { ct: -1 }, { ct: 0x0180ffff }],
  ['testexp', [0x3f800000, 0x7f800000], [0x3f800000, 0x7f800000], 1, { mode: GUARD }, { mode: 0x8010 }],
  ['testexp', [0x3f800000, 0x7f000000], [0x3f800000, 0x7f000000], 1, CARRY, { mode: 0 }],
  ['extexp', [0xc0412345], [0xc0000000], 1], ['extsig', [0xc0412345], [0xc12345], 1],
  ['replexp', [0xc12345, 0xc07fffff], [0xc0412345], 1, { mode: GUARD }, { mode: 0 }],
  ['denorm', [0x800180], [0x4000], 2, { ct: SIGN + (9 << 23) }, { ct: SIGN, mode: GUARD + ROUND + 0x400 }],
  ['denorm', [0xffffff], [0], 1, { ct: 27 << 23 }, { ct: 0, mode: STICKY + 0x400 }],
  ['norml', [0x4000], [0x800100], 2, { ct: 20 << 23, mode: GUARD }, { ct: 11 << 23, mode: 0 }],
  ['norml', [0], [0], 65, { ct: 20 << 23 }, { mode: 0x40 }],
  ['normr', [0x2000002], [0x800000], 2, { ct: 20 << 23 }, { ct: 22 << 23, mode: GUARD + 0x400 }],
  ['rnd', [-1], [0], 1, { mode: GUARD + STICKY }, { mode: GUARD + STICKY + 0x9000 }],

  ['ei', [], [], 1, {}, { mode: 0x2000 }], ['di', [], [], 1, { mode: 0x2001 }, { mode: 1 }],
  ['nop', [1], [1], 1, CARRY, { carry: 1, next: HERE + 1 }],
];
