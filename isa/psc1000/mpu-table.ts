import { busTime, type Row } from './table-row';

const M = busTime();
const CARRY = { flags: { carry: 'changed' } } as const;
const NO_CARRY = { flags: { carry: 'cleared' } } as const;
const BRANCH = { ...M, run: [0, 7], mode: 'relative', flow: 'jump' } as const;
const SKIP = { flow: 'skip', conditional: true, clocks: '1, or the rest of the pre-fetch if it skips' } as const;
const LOOP = { flow: 'jump', conditional: true } as const;
const CACHE = { maxCycles: Infinity, clocks: '1, or M for each cell moved' } as const;
const LOAD = { ...M, stack: '( -- n )', memory: 'read' } as const;
const STORE = { ...M, stack: '( n -- )', memory: 'write' } as const;
const NONE = '( -- )';
const PUSH = '( -- n )';
const POP = '( n -- )';
const KEEP = '( n -- n )';
const UNARY = '( n1 -- n2 )';
const BINARY = '( n1 n2 -- n3 )';
const DOUBLE = '( low1 high1 -- low2 high2 )';
const SIGNIFICAND = '( n1 -- n2 ), or ( low1 high1 -- low2 high2 ) in double precision';
const EXPONENTS = '( n1 n2 -- significand1 significand2 exponent )';

/** The low four bits of `push.n` count 0 to 8, then -7 to -1. */
function nibbleValue(nibble: number): number {
  return nibble > 8 ? nibble - 16 : nibble;
}

// prettier-ignore
export const mpuRows: readonly Row[] = [
  { opcode: 0x00, syntax: 'br label', ...BRANCH, stack: NONE, forth: 'AGAIN AHEAD ELSE', java: 'goto goto_w' },
  { opcode: 0x08, syntax: 'call label', ...BRANCH, cycles: 1, flow: 'call', stackBytes: 4, stack: '( -- ) ( L: -- addr )' },
  { opcode: 0x10, syntax: 'bz label', ...BRANCH, conditional: true, stack: POP, forth: 'IF UNTIL WHILE', java: 'ifeq ifnull' },
  { opcode: 0x18, syntax: 'dbr label', ...BRANCH, conditional: true, stack: NONE },
  { opcode: 0x4b, syntax: 'br []', ...M, flow: 'jump', stack: '( addr -- )' },
  { opcode: 0x4e, syntax: 'call []', ...busTime(1), flow: 'call', stackBytes: 4, stack: '( addr1 -- ) ( L: -- addr2 )' },
  { opcode: 0x6e, syntax: 'ret', ...M, flow: 'return', stackBytes: -4, stack: '( -- ) ( L: addr -- )', forth: 'EXIT' },
  { opcode: 0x6f, syntax: 'reti', ...M, flow: 'return', stackBytes: -4, stack: '( -- ) ( L: addr -- )' },
  { opcode: 0x3c, syntax: 'bkpt', ...busTime(1), flow: 'trap', stackBytes: 4, stack: '( -- ) ( L: -- addr )', java: 'breakpoint' },
  { opcode: 0x34, syntax: 'step', cycles: 2, accesses: 2, clocks: '2+2M, and the stepped instruction', flow: 'return', stackBytes: -4, stack: '( -- ) ( L: addr1 -- addr2 )' },

  { opcode: 0x30, syntax: 'skip', ...M, clocks: 'the rest of the pre-fetch', flow: 'skip', stack: NONE },
  { opcode: 0x31, syntax: 'skipc', ...SKIP, stack: NONE },
  { opcode: 0x32, syntax: 'skipn', ...SKIP, stack: POP },
  { opcode: 0x33, syntax: 'skipz', ...SKIP, stack: POP },
  { opcode: 0x35, syntax: 'skipnc', ...SKIP, stack: NONE },
  { opcode: 0x36, syntax: 'skipnn', ...SKIP, stack: POP },
  { opcode: 0x37, syntax: 'skipnz', ...SKIP, stack: POP },
  { opcode: 0x38, syntax: 'mloop', ...LOOP, stack: NONE },
  { opcode: 0x39, syntax: 'mloopc', ...LOOP, stack: NONE },
  { opcode: 0x3a, syntax: 'mloopn', ...LOOP, stack: KEEP },
  { opcode: 0x3b, syntax: 'mloopz', ...LOOP, stack: KEEP },
  { opcode: 0x3d, syntax: 'mloopnc', ...LOOP, stack: NONE },
  { opcode: 0x3e, syntax: 'mloopnn', ...LOOP, stack: KEEP },
  { opcode: 0x3f, syntax: 'mloopnz', ...LOOP, stack: KEEP },

  { opcode: 0x20, syntax: 'push.n #%', run: [0, 15], show: nibbleValue, stack: PUSH, forth: 'FALSE (0), TRUE (-1)', java: 'iconst_m1 to iconst_5, aconst_null, fconst_0' },
  { opcode: 0x90, syntax: 'push.b #byte', size: 2, stack: PUSH, java: 'bipush, for values from 0 up' },
  { opcode: 0x4f, syntax: 'push.l #cell', ...M, size: 5, stack: PUSH, java: 'ldc ldc_w sipush fconst_1 fconst_2; twice for ldc2_w' },

  { opcode: 0x92, syntax: 'push', stack: '( n -- n n )', forth: 'DUP FDUP', java: 'dup' },
  { opcode: 0x93, syntax: 'push s1', stack: '( n1 n2 -- n1 n2 n1 )', forth: 'OVER FOVER; twice for 2DUP', java: 'twice for dup2' },
  { opcode: 0x9e, syntax: 'push s2', stack: '( n1 n2 n3 -- n1 n2 n3 n1 )', forth: '2 PICK' },
  { opcode: 0x70, syntax: 'push g%', run: [0, 15], stack: PUSH },
  { opcode: 0x80, syntax: 'push r%', run: [0, 14], stack: PUSH, forth: 'R@ (r0)', java: 'iload aload fload; twice for lload dload' },
  { opcode: 0x9a, syntax: 'push lstack', stackBytes: -4, stack: '( -- n ) ( L: n -- )', forth: 'R>; twice for 2R>' },
  { opcode: 0x91, syntax: 'push mode', stack: PUSH },
  { opcode: 0x94, syntax: 'push ct', stack: PUSH },
  { opcode: 0x98, syntax: 'push x', stack: PUSH },
  { opcode: 0x9c, syntax: 'push sa', stack: '( -- addr )' },
  { opcode: 0x9d, syntax: 'push la', stack: '( -- addr )' },
  { opcode: 0xb3, syntax: 'pop', stack: POP, forth: 'DROP', java: 'pop' },
  { opcode: 0x50, syntax: 'pop g%', run: [0, 15], stack: POP },
  { opcode: 0xa0, syntax: 'pop r%', run: [0, 14], stack: POP, java: 'istore astore fstore; twice for lstore dstore' },
  { opcode: 0xba, syntax: 'pop lstack', stackBytes: 4, stack: '( n -- ) ( L: -- n )', forth: '>R; twice for 2>R' },
  { opcode: 0xb9, syntax: 'pop mode', ...CARRY, stack: POP },
  { opcode: 0xb4, syntax: 'pop ct', stack: POP },
  { opcode: 0xb8, syntax: 'pop x', stack: POP },
  { opcode: 0xbc, syntax: 'pop sa', ...busTime(1), operandStack: 'unknown', stack: '( ... n1 n2 addr -- refilled n1 n2 )' },
  { opcode: 0xbd, syntax: 'pop la', ...busTime(1), stackBytes: 'unknown', stack: '( addr -- ) ( L: ... -- refilled )' },
  { opcode: 0xb2, syntax: 'xcg', stack: '( n1 n2 -- n2 n1 )', forth: 'SWAP FSWAP', java: 'swap' },
  { opcode: 0xe4, syntax: 'rev', stack: '( n1 n2 n3 -- n2 n3 n1 )', forth: 'ROT FROT' },
  { opcode: 0x45, syntax: 'scache', ...CACHE, stack: KEEP },
  { opcode: 0x4d, syntax: 'lcache', ...CACHE, stack: POP },
  { opcode: 0x9f, syntax: 'sdepth', stack: PUSH },
  { opcode: 0x9b, syntax: 'ldepth', stack: PUSH },
  { opcode: 0xbf, syntax: 'sframe', ...CACHE, operandStack: 'unknown', stack: '( m n -- x1..xn m n ), or ( x1..x-n m n -- m n ) if n < 0' },
  { opcode: 0xbe, syntax: 'lframe', ...CACHE, stackBytes: 'unknown', stack: '( n -- ) ( L: -- x1..xn ), or ( L: x1..x-n -- ) if n < 0' },

  { opcode: 0x40, syntax: 'ld []', ...LOAD, stack: '( addr -- n )', forth: '@ F@ SF@' },
  { opcode: 0x41, syntax: 'ld [x]', ...LOAD },
  { opcode: 0x49, syntax: 'ld [x++]', ...LOAD },
  { opcode: 0x4a, syntax: 'ld [--x]', ...LOAD, cycles: 1 },
  { opcode: 0x42, syntax: 'ld [r0]', ...LOAD },
  { opcode: 0x46, syntax: 'ld [r0++]', ...LOAD },
  { opcode: 0x44, syntax: 'ld [--r0]', ...LOAD, cycles: 1 },
  { opcode: 0x48, syntax: 'ld.b []', ...LOAD, stack: '( addr -- byte )', forth: 'C@' },
  { opcode: 0x60, syntax: 'st []', ...STORE, stack: '( n addr -- n )', forth: '! when followed by pop' },
  { opcode: 0x61, syntax: 'st [x]', ...STORE },
  { opcode: 0x69, syntax: 'st [x++]', ...STORE },
  { opcode: 0x68, syntax: 'st [--x]', ...STORE, cycles: 1 },
  { opcode: 0x62, syntax: 'st [r0]', ...STORE },
  { opcode: 0x66, syntax: 'st [r0++]', ...STORE },
  { opcode: 0x64, syntax: 'st [--r0]', ...STORE, cycles: 1 },
  { opcode: 0x96, syntax: 'ldo []', stack: '( addr -- n )' },
  { opcode: 0x97, syntax: 'ldo.i []', stack: '( bit_addr -- flag )' },
  { opcode: 0xb0, syntax: 'sto []', stack: '( n addr -- n )' },
  { opcode: 0xb1, syntax: 'sto.i []', stack: '( flag bit_addr -- flag )' },

  { opcode: 0xc0, syntax: 'add', ...CARRY, stack: BINARY, forth: '+', java: 'iadd' },
  { opcode: 0xbb, syntax: 'add pc', ...CARRY, stack: UNARY },
  { opcode: 0xe8, syntax: 'adda', stack: BINARY },
  { opcode: 0xc2, syntax: 'addc', ...CARRY, stack: BINARY },
  { opcode: 0xc8, syntax: 'sub', ...CARRY, stack: BINARY, forth: '-', java: 'isub' },
  { opcode: 0xca, syntax: 'subb', ...CARRY, stack: BINARY },
  { opcode: 0xce, syntax: 'inc #1', stack: UNARY, forth: '1+' },
  { opcode: 0xcc, syntax: 'inc #4', stack: UNARY, forth: 'CELL+' },
  { opcode: 0xcf, syntax: 'dec #1', stack: UNARY, forth: '1-' },
  { opcode: 0xcd, syntax: 'dec #4', stack: UNARY },
  { opcode: 0xc1, syntax: 'dec ct,#1', stack: NONE },
  { opcode: 0xc9, syntax: 'neg', stack: UNARY, forth: 'NEGATE', java: 'ineg' },
  { opcode: 0xcb, syntax: 'cmp', ...CARRY, stack: '( n1 n2 -- n1 n2 )' },
  { opcode: 0xdf, syntax: 'mxm', ...CARRY, cycles: 2, stack: '( n1 n2 -- min max )' },
  { opcode: 0xd5, syntax: 'muls', cycles: 32, stack: '( n addend -- low high )' },
  { opcode: 0xd7, syntax: 'mulu', cycles: 32, stack: '( n addend -- low high )' },
  { opcode: 0xd6, syntax: 'mulfs', cycles: 2, maxCycles: 65, clocks: '2 to 32, by ct; never over 65', stack: '( reversed n -- junk product )' },
  { opcode: 0xde, syntax: 'divu', cycles: 32, stack: '( low high -- quotient remainder )' },
  { opcode: 0xe1, syntax: 'and', ...NO_CARRY, stack: BINARY, forth: 'AND', java: 'iand' },
  { opcode: 0xe9, syntax: 'iand', ...NO_CARRY, stack: '( n1 mask -- n2 )', forth: 'INVERT AND' },
  { opcode: 0xe0, syntax: 'or', ...NO_CARRY, stack: BINARY, forth: 'OR', java: 'ior' },
  { opcode: 0xc3, syntax: 'xor', ...NO_CARRY, stack: BINARY, forth: 'XOR', java: 'ixor' },
  { opcode: 0xe5, syntax: 'eqz', stack: '( n -- flag )', forth: '0=' },
  { opcode: 0xdd, syntax: 'notc', ...CARRY, stack: NONE },
  { opcode: 0xe2, syntax: 'shl #1', ...CARRY, stack: UNARY, forth: '2*' },
  { opcode: 0xec, syntax: 'shl #8', ...CARRY, stack: UNARY },
  { opcode: 0xe3, syntax: 'shr #1', stack: UNARY },
  { opcode: 0xed, syntax: 'shr #8', stack: UNARY },
  { opcode: 0xe6, syntax: 'shld #1', ...CARRY, stack: DOUBLE, forth: 'D2*' },
  { opcode: 0xe7, syntax: 'shrd #1', stack: DOUBLE },
  { opcode: 0xee, syntax: 'shift', ...CARRY, maxCycles: 15, stack: '( n1 count -- n2 )', forth: 'LSHIFT' },
  { opcode: 0xef, syntax: 'shiftd', ...CARRY, maxCycles: 15, stack: '( low1 high1 count -- low2 high2 )' },

  { opcode: 0xd0, syntax: 'copyb', stack: UNARY },
  { opcode: 0xda, syntax: 'replb', stack: '( byte n1 -- n2 )' },
  { opcode: 0xd8, syntax: 'sexb', stack: UNARY, java: 'i2b' },
  { opcode: 0xd9, syntax: 'testb', ...CARRY, stack: KEEP },
  { opcode: 0x99, syntax: 'split', stack: '( n -- low16 high16 )' },

  { opcode: 0xd2, syntax: 'addexp', cycles: 2, stack: EXPONENTS },
  { opcode: 0xd3, syntax: 'subexp', cycles: 2, stack: EXPONENTS },
  { opcode: 0xc4, syntax: 'expdif', stack: '( n1 n2 -- significand1 significand2 )' },
  { opcode: 0xd4, syntax: 'testexp', ...CARRY, stack: '( n1 n2 -- n1 n2 )' },
  { opcode: 0xdb, syntax: 'extexp', stack: '( n -- exponent )' },
  { opcode: 0xdc, syntax: 'extsig', stack: '( n -- significand )' },
  { opcode: 0xb5, syntax: 'replexp', stack: '( significand exponent -- n )' },
  { opcode: 0xc5, syntax: 'denorm', maxCycles: 13, stack: SIGNIFICAND },
  { opcode: 0xc7, syntax: 'norml', maxCycles: 65, clocks: '1 to 13; never over 65', stack: SIGNIFICAND },
  { opcode: 0xc6, syntax: 'normr', maxCycles: 11, stack: SIGNIFICAND },
  { opcode: 0xd1, syntax: 'rnd', ...CARRY, stack: UNARY },

  { opcode: 0xb6, syntax: 'ei', flags: { interrupt_en: 'set' }, stack: NONE },
  { opcode: 0xb7, syntax: 'di', flags: { interrupt_en: 'cleared' }, stack: NONE },
  { opcode: 0xea, syntax: 'nop', stack: NONE, java: 'nop' },
];

export const mpuAliases: ReadonlyMap<string, string> = new Map([
  ['skipnp', 'skipn'],
  ['skipp', 'skipnn'],
  ['mloopnp', 'mloopn'],
  ['mloopp', 'mloopnn'],
]);
