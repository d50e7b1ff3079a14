import type { FlagEffect, InstructionForm } from '../instruction';

/** In the order of their codes. */
export const REGISTERS: readonly string[] = ['B', 'C', 'D', 'E', 'H', 'L', 'M', 'A'];
const PAIRS: readonly string[] = ['B', 'D', 'H', 'SP'];
const STACK_PAIRS: readonly string[] = ['B', 'D', 'H', 'PSW'];
/** Each is next to its opposite. */
const CONDITIONS: readonly string[] = ['NZ', 'Z', 'NC', 'C', 'PO', 'PE', 'P', 'M'];

/** The operands that add bytes after the opcode, and how many. */
export const VALUE_SIZES: Readonly<Record<string, number | undefined>> = { d8: 1, port: 1, d16: 2, addr: 2 };

type Flags = Readonly<Record<string, FlagEffect>>;
const CARRY: Flags = { CY: 'changed' };
const ALL_BUT_CARRY: Flags = { S: 'changed', Z: 'changed', AC: 'changed', P: 'changed' };
const ALL: Flags = { ...ALL_BUT_CARRY, ...CARRY };
const AND: Flags = { ...ALL, CY: 'cleared' };
const OR: Flags = { ...AND, AC: 'cleared' };

const ARITHMETIC: readonly (readonly [register: string, immediate: string, flags: Flags])[] = [
  ['ADD', 'ADI', ALL],
  ['ADC', 'ACI', ALL],
  ['SUB', 'SUI', ALL],
  ['SBB', 'SBI', ALL],
  ['ANA', 'ANI', AND],
  ['XRA', 'XRI', OR],
  ['ORA', 'ORI', OR],
  ['CMP', 'CPI', ALL],
];

function modeOf(operands: readonly string[]): string {
  const last = operands.at(-1);
  if (last === undefined) return 'implied';
  if (operands.includes('M')) return last === 'd8' ? 'immediate to memory at HL' : 'memory at HL';
  if (last === 'd8' || last === 'd16') return 'immediate';
  return last === 'addr' ? 'direct' : last === 'port' ? 'port' : 'register';
}

function row(opcode: number, syntax: string, cycles: number, more: Partial<InstructionForm> = {}): InstructionForm {
  const [mnemonic, operands = ''] = syntax.split(' ');
  const list = operands ? operands.split(',') : [];
  const size = 1 + (VALUE_SIZES[list.at(-1) ?? ''] ?? 0);
  return { opcode, mnemonic, operands, mode: modeOf(list), size, cycles, flags: {}, flow: 'next', ...more };
}

function registerRows(name: string, code: number): InstructionForm[] {
  const inMemory = name === 'M';
  const using = (memory: InstructionForm['memory']): Partial<InstructionForm> => (inMemory ? { memory } : {});
  return [
    row(0x04 | (code << 3), `INR ${name}`, inMemory ? 10 : 5, { flags: ALL_BUT_CARRY, ...using('modify') }),
    row(0x05 | (code << 3), `DCR ${name}`, inMemory ? 10 : 5, { flags: ALL_BUT_CARRY, ...using('modify') }),
    row(0x06 | (code << 3), `MVI ${name},d8`, inMemory ? 10 : 7, using('write')),
    ...REGISTERS.flatMap((target, targetCode) => {
      const opcode = 0x40 | (targetCode << 3) | code;
      if (target !== 'M') return row(opcode, `MOV ${target},${name}`, inMemory ? 7 : 5, using('read'));
      return inMemory ? [] : row(opcode, `MOV M,${name}`, 7, { memory: 'write' });
    }),
    ...ARITHMETIC.map(([mnemonic, , flags], operation) =>
      row(0x80 | (operation << 3) | code, `${mnemonic} ${name}`, inMemory ? 7 : 4, { flags, ...using('read') }),
    ),
  ];
}

function pairRows(name: string, code: number): InstructionForm[] {
  const base = code << 4;
  const mode = 'register pair';
  const onStack = (stackBytes: InstructionForm['stackBytes']): Partial<InstructionForm> =>
    name === 'SP' ? { stackBytes } : {};
  return [
    row(0x01 | base, `LXI ${name},d16`, 10, onStack('unknown')),
    row(0x03 | base, `INX ${name}`, 5, { mode, ...onStack(-1) }),
    row(0x09 | base, `DAD ${name}`, 10, { mode, flags: CARRY, reachesIntoStack: name === 'SP' }),
    row(0x0b | base, `DCX ${name}`, 5, { mode, ...onStack(1) }),
    row(0xc1 | base, `POP ${STACK_PAIRS[code]}`, 10, { mode, stackBytes: -2, flags: name === 'SP' ? ALL : {} }),
    row(0xc5 | base, `PUSH ${STACK_PAIRS[code]}`, 11, { mode, stackBytes: 2 }),
  ];
}

const JUMP: Partial<InstructionForm> = { flow: 'jump' };
const CALL: Partial<InstructionForm> = { flow: 'call', stackBytes: 2 };
const RETURN: Partial<InstructionForm> = { flow: 'return', stackBytes: -2 };

function conditionRows(condition: string, code: number): InstructionForm[] {
  const when = (letter: string, takenCycles: number): Partial<InstructionForm> => ({
    conditional: true,
    takenCycles,
    inverse: letter + CONDITIONS[code ^ 1],
  });
  return [
    row(0xc0 | (code << 3), `R${condition}`, 5, { ...RETURN, ...when('R', 11) }),
    row(0xc2 | (code << 3), `J${condition} addr`, 10, { ...JUMP, ...when('J', 10) }),
    row(0xc4 | (code << 3), `C${condition} addr`, 11, { ...CALL, ...when('C', 17) }),
  ];
}

const THROUGH_PAIR = 'memory at a register pair';
const undocumented = true;

/** Indexed by opcode. */
export const forms: readonly InstructionForm[] = [
  ...REGISTERS.flatMap(registerRows),
  ...PAIRS.flatMap(pairRows),
  ...CONDITIONS.flatMap(conditionRows),
  ...ARITHMETIC.map(([, mnemonic, flags], code) => row(0xc6 | (code << 3), `${mnemonic} d8`, 7, { flags })),
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((n) => row(0xc7 | (n << 3), `RST ${n}`, 11, { ...CALL, mode: 'restart' })),
  row(0x00, 'NOP', 4),
  row(0x02, 'STAX B', 7, { mode: THROUGH_PAIR, memory: 'write' }),
  row(0x12, 'STAX D', 7, { mode: THROUGH_PAIR, memory: 'write' }),
  row(0x0a, 'LDAX B', 7, { mode: THROUGH_PAIR, memory: 'read' }),
  row(0x1a, 'LDAX D', 7, { mode: THROUGH_PAIR, memory: 'read' }),
  row(0x22, 'SHLD addr', 16, { memory: 'write' }),
  row(0x2a, 'LHLD addr', 16, { memory: 'read' }),
  row(0x32, 'STA addr', 13, { memory: 'write' }),
  row(0x3a, 'LDA addr', 13, { memory: 'read' }),
  row(0x07, 'RLC', 4, { flags: CARRY }),
  row(0x0f, 'RRC', 4, { flags: CARRY }),
  row(0x17, 'RAL', 4, { flags: CARRY }),
  row(0x1f, 'RAR', 4, { flags: CARRY }),
  row(0x27, 'DAA', 4, { flags: ALL }),
  row(0x2f, 'CMA', 4),
  row(0x37, 'STC', 4, { flags: { CY: 'set' } }),
  row(0x3f, 'CMC', 4, { flags: CARRY }),
  row(0x76, 'HLT', 7, { flow: 'wait' }),
  row(0xc3, 'JMP addr', 10, JUMP),
  row(0xc9, 'RET', 10, RETURN),
  row(0xcd, 'CALL addr', 17, CALL),
  row(0xd3, 'OUT port', 10),
  row(0xdb, 'IN port', 10),
  row(0xe3, 'XTHL', 18, { reachesIntoStack: true }),
  row(0xe9, 'PCHL', 5, JUMP),
  row(0xeb, 'XCHG', 4),
  row(0xf3, 'DI', 4),
  row(0xf9, 'SPHL', 5, { stackBytes: 'unknown' }),
  row(0xfb, 'EI', 4),
  ...[0x08, 0x10, 0x18, 0x20, 0x28, 0x30, 0x38].map((opcode) => row(opcode, 'NOP', 4, { undocumented })),
  ...[0xdd, 0xed, 0xfd].map((opcode) => row(opcode, 'CALL addr', 17, { ...CALL, undocumented })),
  row(0xcb, 'JMP addr', 10, { ...JUMP, undocumented }),
  row(0xd9, 'RET', 10, { ...RETURN, undocumented }),
].sort((first, second) => first.opcode - second.opcode);
