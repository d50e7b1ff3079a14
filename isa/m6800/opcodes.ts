import type { FlagEffect, InstructionForm } from '../instruction';

export type Mode = 'inherent' | 'immediate' | 'direct' | 'indexed' | 'extended' | 'relative';

export interface Form extends InstructionForm {
  readonly mode: Mode;
}

/** The 6801 runs all of the 6800's opcodes, many of them faster. */
export type Generation = 6800 | 6801;

/** Cycles on the 6800 and on the 6801. 0 means that the chip lacks the form. */
type Cycles = readonly [number, number];
/** By addressing mode: the distance from a row's opcode, and the time. */
type Shape = Partial<Record<Mode, readonly [offset: number, ...Cycles]>>;
type Traits = Partial<Pick<Form, 'flow' | 'conditional' | 'stackBytes' | 'reachesIntoStack' | 'memory' | 'inverse'>> & {
  /** Its immediate operand has 16 bits. */
  readonly wide?: boolean;
  readonly only6801?: boolean;
};
/** The flags are written in the order HINZVC: a letter changes, `0` and `1` are forced, `?` is undefined, `-` stays. */
type Row = readonly [mnemonic: string, opcode: number, shape: Shape, flags: string, traits?: Traits];

const READ_BYTE: Shape = { immediate: [0, 2, 2], direct: [0x10, 3, 3], indexed: [0x20, 5, 4], extended: [0x30, 4, 4] };
const READ_WORD: Shape = { immediate: [0, 3, 3], direct: [0x10, 4, 4], indexed: [0x20, 6, 5], extended: [0x30, 5, 5] };
const ADD_WORD: Shape = { immediate: [0, 3, 4], direct: [0x10, 4, 5], indexed: [0x20, 6, 6], extended: [0x30, 5, 6] };
const STORE_BYTE: Shape = { direct: [0, 4, 3], indexed: [0x10, 6, 4], extended: [0x20, 5, 4] };
const STORE_WORD: Shape = { direct: [0, 5, 4], indexed: [0x10, 7, 5], extended: [0x20, 6, 5] };
const MODIFY: Shape = { indexed: [0, 7, 6], extended: [0x10, 6, 6] };
const BRANCH: Shape = { relative: [0, 4, 3] };
const NO_FLAGS = '------';

function inherent(on6800: number, on6801 = on6800): Shape {
  return { inherent: [0, on6800, on6801] };
}

function onBothAccumulators(stem: string, opcode: number, flags: string): Row[] {
  return [
    [`${stem}A`, opcode, READ_BYTE, flags, { memory: 'read' }],
    [`${stem}B`, opcode + 0x40, READ_BYTE, flags, { memory: 'read' }],
  ];
}

function onAccumulatorsAndMemory(
  stem: string,
  opcode: number,
  flags: string,
  memory: Form['memory'] = 'modify',
): Row[] {
  return [
    [`${stem}A`, opcode, inherent(2), flags],
    [`${stem}B`, opcode + 0x10, inherent(2), flags],
    [stem, opcode + 0x20, MODIFY, flags, { memory }],
  ];
}

function oppositeBranches(first: string, second: string, opcode: number): Row[] {
  return [
    [first, opcode, BRANCH, NO_FLAGS, { flow: 'jump', conditional: true, inverse: second }],
    [second, opcode + 1, BRANCH, NO_FLAGS, { flow: 'jump', conditional: true, inverse: first }],
  ];
}

function rows(generation: Generation): Row[] {
  const call: Traits = { flow: 'call', stackBytes: 2 };
  const readWord: Traits = { memory: 'read', wide: true };
  return [
    ['NOP', 0x01, inherent(2), NO_FLAGS],
    ['LSRD', 0x04, inherent(0, 3), '--0ZVC'],
    ['ASLD', 0x05, inherent(0, 3), '--NZVC'],
    ['TAP', 0x06, inherent(2), 'HINZVC'],
    ['TPA', 0x07, inherent(2), NO_FLAGS],
    ['INX', 0x08, inherent(4, 3), '---Z--'],
    ['DEX', 0x09, inherent(4, 3), '---Z--'],
    ['CLV', 0x0a, inherent(2), '----0-'],
    ['SEV', 0x0b, inherent(2), '----1-'],
    ['CLC', 0x0c, inherent(2), '-----0'],
    ['SEC', 0x0d, inherent(2), '-----1'],
    ['CLI', 0x0e, inherent(2), '-0----'],
    ['SEI', 0x0f, inherent(2), '-1----'],
    ['SBA', 0x10, inherent(2), '--NZVC'],
    ['CBA', 0x11, inherent(2), '--NZVC'],
    ['TAB', 0x16, inherent(2), '--NZ0-'],
    ['TBA', 0x17, inherent(2), '--NZ0-'],
    ['DAA', 0x19, inherent(2), '--NZ?C'],
    ['ABA', 0x1b, inherent(2), 'H-NZVC'],

    ['BRA', 0x20, BRANCH, NO_FLAGS, { flow: 'jump' }],
    ['BRN', 0x21, BRANCH, NO_FLAGS, { only6801: true }],
    ...oppositeBranches('BHI', 'BLS', 0x22),
    ...oppositeBranches('BCC', 'BCS', 0x24),
    ...oppositeBranches('BNE', 'BEQ', 0x26),
    ...oppositeBranches('BVC', 'BVS', 0x28),
    ...oppositeBranches('BPL', 'BMI', 0x2a),
    ...oppositeBranches('BGE', 'BLT', 0x2c),
    ...oppositeBranches('BGT', 'BLE', 0x2e),

    ['TSX', 0x30, inherent(4, 3), NO_FLAGS, { reachesIntoStack: true }],
    ['INS', 0x31, inherent(4, 3), NO_FLAGS, { stackBytes: -1 }],
    ['PULA', 0x32, inherent(4), NO_FLAGS, { stackBytes: -1 }],
    ['PULB', 0x33, inherent(4), NO_FLAGS, { stackBytes: -1 }],
    ['DES', 0x34, inherent(4, 3), NO_FLAGS, { stackBytes: 1 }],
    ['TXS', 0x35, inherent(4, 3), NO_FLAGS, { stackBytes: 'unknown' }],
    ['PSHA', 0x36, inherent(4, 3), NO_FLAGS, { stackBytes: 1 }],
    ['PSHB', 0x37, inherent(4, 3), NO_FLAGS, { stackBytes: 1 }],
    ['PULX', 0x38, inherent(0, 5), NO_FLAGS, { stackBytes: -2 }],
    ['RTS', 0x39, inherent(5), NO_FLAGS, { flow: 'return', stackBytes: -2 }],
    ['ABX', 0x3a, inherent(0, 3), NO_FLAGS],
    ['RTI', 0x3b, inherent(10), 'HINZVC', { flow: 'return', stackBytes: -7 }],
    ['PSHX', 0x3c, inherent(0, 4), NO_FLAGS, { stackBytes: 2 }],
    ['MUL', 0x3d, inherent(0, 10), '-----C'],
    ['WAI', 0x3e, inherent(9), NO_FLAGS, { flow: 'wait', stackBytes: 7 }],
    ['SWI', 0x3f, inherent(12), '-1----', { flow: 'trap', stackBytes: 7 }],

    ...onAccumulatorsAndMemory('NEG', 0x40, '--NZVC'),
    ...onAccumulatorsAndMemory('COM', 0x43, '--NZ01'),
    ...onAccumulatorsAndMemory('LSR', 0x44, '--0ZVC'),
    ...onAccumulatorsAndMemory('ROR', 0x46, '--NZVC'),
    ...onAccumulatorsAndMemory('ASR', 0x47, '--NZVC'),
    ...onAccumulatorsAndMemory('ASL', 0x48, '--NZVC'),
    ...onAccumulatorsAndMemory('ROL', 0x49, '--NZVC'),
    ...onAccumulatorsAndMemory('DEC', 0x4a, '--NZV-'),
    ...onAccumulatorsAndMemory('INC', 0x4c, '--NZV-'),
    ...onAccumulatorsAndMemory('TST', 0x4d, '--NZ00', 'read'),
    ...onAccumulatorsAndMemory('CLR', 0x4f, '--0100', 'write'),
    ['JMP', 0x6e, { indexed: [0, 4, 3], extended: [0x10, 3, 3] }, NO_FLAGS, { flow: 'jump' }],

    ...onBothAccumulators('SUB', 0x80, '--NZVC'),
    ...onBothAccumulators('CMP', 0x81, '--NZVC'),
    ...onBothAccumulators('SBC', 0x82, '--NZVC'),
    ...onBothAccumulators('AND', 0x84, '--NZ0-'),
    ...onBothAccumulators('BIT', 0x85, '--NZ0-'),
    ...onBothAccumulators('LDA', 0x86, '--NZ0-'),
    ...onBothAccumulators('EOR', 0x88, '--NZ0-'),
    ...onBothAccumulators('ADC', 0x89, 'H-NZVC'),
    ...onBothAccumulators('ORA', 0x8a, '--NZ0-'),
    ...onBothAccumulators('ADD', 0x8b, 'H-NZVC'),
    ['STAA', 0x97, STORE_BYTE, '--NZ0-', { memory: 'write' }],
    ['STAB', 0xd7, STORE_BYTE, '--NZ0-', { memory: 'write' }],

    ['SUBD', 0x83, ADD_WORD, '--NZVC', { ...readWord, only6801: true }],
    ['ADDD', 0xc3, ADD_WORD, '--NZVC', { ...readWord, only6801: true }],
    ['CPX', 0x8c, ADD_WORD, generation === 6800 ? '--NZV-' : '--NZVC', readWord],
    ['LDD', 0xcc, READ_WORD, '--NZ0-', { ...readWord, only6801: true }],
    ['LDS', 0x8e, READ_WORD, '--NZ0-', { ...readWord, stackBytes: 'unknown' }],
    ['LDX', 0xce, READ_WORD, '--NZ0-', readWord],
    ['STD', 0xdd, STORE_WORD, '--NZ0-', { memory: 'write', only6801: true }],
    ['STS', 0x9f, STORE_WORD, '--NZ0-', { memory: 'write', reachesIntoStack: true }],
    ['STX', 0xdf, STORE_WORD, '--NZ0-', { memory: 'write' }],
    ['BSR', 0x8d, { relative: [0, 8, 6] }, NO_FLAGS, call],
    ['JSR', 0x9d, { direct: [0, 0, 5], indexed: [0x10, 8, 6], extended: [0x20, 9, 6] }, NO_FLAGS, call],
  ];
}

const OPERANDS: Record<Mode, { readonly text: string; readonly bytes: number }> = {
  inherent: { text: '', bytes: 0 },
  immediate: { text: '#byte', bytes: 1 },
  direct: { text: 'addr8', bytes: 1 },
  indexed: { text: 'offset,X', bytes: 1 },
  extended: { text: 'addr16', bytes: 2 },
  relative: { text: 'target', bytes: 1 },
};
const WIDE_IMMEDIATE = { text: '#word', bytes: 2 };
const EFFECTS: Readonly<Record<string, FlagEffect>> = { '0': 'cleared', '1': 'set', '?': 'undefined' };

function flagEffects(flags: string): Record<string, FlagEffect> {
  const effects: Record<string, FlagEffect> = {};
  [...'HINZVC'].forEach((flag, index) => {
    if (flags[index] !== '-') effects[flag] = EFFECTS[flags[index]] ?? 'changed';
  });
  return effects;
}

/** Every documented opcode of one generation, in opcode order. */
export function formsOf(generation: Generation): Form[] {
  const forms: Form[] = [];
  for (const [mnemonic, base, shape, flags, { wide, only6801, memory, ...traits } = {}] of rows(generation)) {
    for (const mode of Object.keys(shape) as Mode[]) {
      const [offset, on6800, on6801] = shape[mode]!;
      const cycles = generation === 6801 ? on6801 : only6801 ? 0 : on6800;
      if (cycles === 0) continue;
      const operand = wide && mode === 'immediate' ? WIDE_IMMEDIATE : OPERANDS[mode];
      forms.push({
        ...{ opcode: base + offset, mnemonic, operands: operand.text, mode, size: 1 + operand.bytes, cycles },
        flags: flagEffects(flags),
        flow: 'next',
        ...traits,
        ...(memory && mode !== 'immediate' && { memory }),
      });
    }
  }
  return forms.sort((first, second) => first.opcode - second.opcode);
}
