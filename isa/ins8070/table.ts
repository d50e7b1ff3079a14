import type { FlagEffect, InstructionForm } from '../instruction';

/** In the order of their codes. */
const POINTERS: readonly string[] = ['PC', 'SP', 'P2', 'P3'];
export const DIRECT_PAGE = 0xff00;
export const CALL_VECTORS = 0x20;
export const CALL_COUNT = 16;
/** SSM gives up after this many bytes. */
export const SEARCH_LENGTH = 256;

/**
 * The operands that add bytes after the opcode, and how many. `d` is a signed displacement, `dir` an address on the
 * direct page, and `rel` an address within a displacement's reach of the instruction.
 */
export const VALUE_SIZES: Readonly<Record<string, number | undefined>> = {
  d: 1,
  '@d': 1,
  dir: 1,
  rel: 1,
  '=n': 1,
  '=nn': 2,
  addr: 2,
};

type Flags = Readonly<Record<string, FlagEffect>>;
const SUM: Flags = { CY: 'changed', OV: 'changed' };
const SPOILT: Flags = { CY: 'undefined', OV: 'undefined' };
const STATUS: Flags = { ...SUM, F3: 'changed', F2: 'changed', F1: 'changed', IE: 'changed' };

/** `data` counts the bytes read and written besides the instruction's own. */
type Extras = Partial<InstructionForm> & { readonly data?: number };

function modeOf(operands: readonly string[]): string {
  if (operands.length === 0) return 'implied';
  const value = operands.find((operand) => VALUE_SIZES[operand] !== undefined);
  if (value === undefined) return 'register';
  if (value.startsWith('=')) return 'immediate';
  return { d: 'indexed', '@d': 'auto-indexed', dir: 'direct', rel: 'relative' }[value] ?? 'absolute';
}

function row(opcode: number, syntax: string, cycles: number, { data = 0, ...more }: Extras = {}): InstructionForm {
  const [mnemonic, operands = ''] = syntax.split(' ');
  const list = operands ? operands.split(',') : [];
  const size = list.reduce((total, operand) => total + (VALUE_SIZES[operand] ?? 0), 1);
  const accesses = size + data;
  return { opcode, mnemonic, operands, mode: modeOf(list), size, cycles, accesses, flags: {}, flow: 'next', ...more };
}

const push = (bytes: number): Extras => ({ data: bytes, stackBytes: bytes });
const pop = (bytes: number): Extras => ({ data: bytes, stackBytes: -bytes });

/** The eight addressing modes in the low bits of opcodes 80 to FF. */
function memoryRows(base: number, operation: string, memory: InstructionForm['memory'], flags = {}): InstructionForm[] {
  const isWord = !operation.endsWith(' A');
  const cycles = isWord ? 10 : memory === 'modify' ? 8 : 7;
  const using: Extras = { flags, memory, data: isWord || memory === 'modify' ? 2 : 1 };
  const immediate = row(base + 4, `${operation},${isWord ? '=nn' : '=n'}`, cycles - 2, { flags });
  return [
    row(base, `${operation},rel,PC`, cycles, using),
    row(base + 1, `${operation},d,SP`, cycles, { ...using, reachesIntoStack: memory !== 'read' }),
    row(base + 2, `${operation},d,P2`, cycles, using),
    row(base + 3, `${operation},d,P3`, cycles, using),
    ...(memory === 'read' ? [immediate] : []),
    row(base + 5, `${operation},dir`, cycles, using),
    row(base + 6, `${operation},@d,P2`, cycles + 2, using),
    row(base + 7, `${operation},@d,P3`, cycles + 2, using),
  ];
}

function branchRows(base: number, mnemonic: string, inverse?: string): InstructionForm[] {
  const jump: Extras = mnemonic === 'BRA' ? { flow: 'jump' } : { flow: 'jump', conditional: true, takenCycles: 5 };
  return [
    row(base, `${mnemonic} rel`, 5, { ...jump, inverse }),
    row(base + 2, `${mnemonic} d,P2`, 5, jump),
    row(base + 3, `${mnemonic} d,P3`, 5, jump),
  ];
}

function pointerRows(name: string, code: number): InstructionForm[] {
  const loads: Extras = name === 'PC' ? { flow: 'jump' } : name === 'SP' ? { stackBytes: 'unknown' } : {};
  const everyPointer = [
    row(0x30 + code, `LD EA,${name}`, 4, { reachesIntoStack: name === 'SP' }),
    row(0x44 + code, `LD ${name},EA`, 5, loads),
    row(0x4c + code, `XCH EA,${name}`, 7, loads),
  ];
  if (name === 'PC') return [...everyPointer, row(0x54, 'PUSH PC', 8, push(2))];
  const loadConstant = row(0x24 + code, `LD ${name},=nn`, 9, loads);
  if (name === 'SP') return [...everyPointer, loadConstant];
  // A search that fails takes 1029; one that finds its byte in n reads takes 7 + 4n, and skips.
  const search: Extras = { flow: 'skip', conditional: true, takenCycles: 11, maxCycles: 1031, data: SEARCH_LENGTH };
  return [
    ...everyPointer,
    loadConstant,
    row(0x20 + code, `PLI ${name},=nn`, 16, push(2)),
    row(0x2c + code, `SSM ${name}`, 1029, search),
    row(0x54 + code, `PUSH ${name}`, 8, push(2)),
    row(0x5c + code, `POP ${name}`, 10, pop(2)),
  ];
}

const callRow = (n: number): InstructionForm =>
  row(0x10 + n, `CALL ${n}`, 16, { flow: 'call', mode: 'vector', stackBytes: 2, data: 4 });

/** The 192 defined opcodes, in order. Cycles are microcycles with on-chip memory. */
export const forms: readonly InstructionForm[] = [
  row(0x00, 'NOP', 3),
  row(0x01, 'XCH A,E', 5),
  row(0x06, 'LD A,S', 3),
  row(0x07, 'LD S,A', 3, { flags: STATUS }),
  row(0x08, 'PUSH EA', 8, push(2)),
  row(0x09, 'LD T,EA', 4),
  row(0x0a, 'PUSH A', 5, push(1)),
  row(0x0b, 'LD EA,T', 4),
  row(0x0c, 'SR EA', 4),
  row(0x0d, 'DIV EA,T', 43, { flags: SPOILT }),
  row(0x0e, 'SL A', 3),
  row(0x0f, 'SL EA', 4),
  ...Array.from({ length: CALL_COUNT }, (_, n) => callRow(n)),
  row(0x20, 'JSR addr', 16, { flow: 'call', ...push(2) }),
  row(0x24, 'JMP addr', 9, { flow: 'jump' }),
  row(0x2c, 'MPY EA,T', 37, { flags: SPOILT }),
  row(0x2d, 'BND rel', 9, { flow: 'jump', conditional: true, takenCycles: 7, maxCycles: 9 }),
  row(0x38, 'POP A', 6, pop(1)),
  row(0x39, 'AND S,=n', 5, { flags: STATUS }),
  row(0x3a, 'POP EA', 9, pop(2)),
  row(0x3b, 'OR S,=n', 5, { flags: STATUS }),
  row(0x3c, 'SR A', 3),
  row(0x3d, 'SRL A', 3),
  row(0x3e, 'RR A', 3),
  row(0x3f, 'RRL A', 3, { flags: { CY: 'changed' } }),
  row(0x40, 'LD A,E', 4),
  row(0x48, 'LD E,A', 4),
  row(0x50, 'AND A,E', 4),
  row(0x58, 'OR A,E', 4),
  row(0x5c, 'RET', 10, { flow: 'return', ...pop(2) }),
  row(0x60, 'XOR A,E', 4),
  row(0x70, 'ADD A,E', 4, { flags: SUM }),
  row(0x78, 'SUB A,E', 4, { flags: SUM }),
  ...POINTERS.flatMap(pointerRows),
  ...branchRows(0x64, 'BP'),
  ...branchRows(0x6c, 'BZ', 'BNZ'),
  ...branchRows(0x74, 'BRA'),
  ...branchRows(0x7c, 'BNZ', 'BZ'),
  ...memoryRows(0x80, 'LD EA', 'read'),
  ...memoryRows(0x88, 'ST EA', 'write'),
  ...memoryRows(0x90, 'ILD A', 'modify'),
  ...memoryRows(0x98, 'DLD A', 'modify'),
  ...memoryRows(0xa0, 'LD T', 'read'),
  ...memoryRows(0xb0, 'ADD EA', 'read', SUM),
  ...memoryRows(0xb8, 'SUB EA', 'read', SUM),
  ...memoryRows(0xc0, 'LD A', 'read'),
  ...memoryRows(0xc8, 'ST A', 'write'),
  ...memoryRows(0xd0, 'AND A', 'read'),
  ...memoryRows(0xd8, 'OR A', 'read'),
  ...memoryRows(0xe0, 'XOR A', 'read'),
  ...memoryRows(0xf0, 'ADD A', 'read', SUM),
  ...memoryRows(0xf8, 'SUB A', 'read', SUM),
].sort((first, second) => first.opcode - second.opcode);

export const formsByOpcode: readonly (InstructionForm | undefined)[] = Array.from({ length: 256 }, (_, opcode) =>
  forms.find((form) => form.opcode === opcode),
);
