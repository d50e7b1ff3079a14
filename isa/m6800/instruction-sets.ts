import type { InstructionSet } from '../instruction';
import type { RegisterInfo } from '../registers';
import { countdowns } from './countdowns';
import { createDecoder } from './decode';
import { helpFor } from './help';
import { formsOf, type Form, type Generation } from './opcodes';

export interface MotorolaSet extends InstructionSet {
  readonly forms: readonly Form[];
}

const ALIASES = Object.entries({ BHS: 'BCC', BLO: 'BCS', LSL: 'ASL', LSLA: 'ASLA', LSLB: 'ASLB', LSLD: 'ASLD' });

const REGISTERS: readonly RegisterInfo[] = [
  { name: 'A', bits: 8, description: 'Accumulator A' },
  { name: 'B', bits: 8, description: 'Accumulator B' },
  { name: 'D', bits: 16, description: 'Double accumulator: A is the high byte and B the low' },
  { name: 'X', bits: 16, description: 'Index register', role: 'pointer' },
  { name: 'SP', bits: 16, description: 'Stack pointer: the free byte below the last one pushed', role: 'sp' },
  { name: 'PC', bits: 16, description: 'Program counter', role: 'pc' },
  {
    name: 'CC',
    bits: 8,
    description: 'Condition codes; bits 7 and 6 are always 1',
    role: 'flags',
    fields: [
      { name: 'H', bit: 5, description: 'Half carry, out of bit 3' },
      { name: 'I', bit: 4, description: 'Interrupt mask: 1 shuts maskable interrupts out' },
      { name: 'N', bit: 3, description: 'Negative' },
      { name: 'Z', bit: 2, description: 'Zero' },
      { name: 'V', bit: 1, description: 'Signed overflow' },
      { name: 'C', bit: 0, description: 'Carry or borrow' },
    ],
  },
];

function instructionSet(generation: Generation): MotorolaSet {
  const forms = formsOf(generation);
  const help = new Map(forms.map(({ mnemonic }) => [mnemonic, helpFor(mnemonic, generation)]));
  return {
    id: String(generation),
    title: `MC${generation}`,
    forms,
    help,
    aliases: new Map(ALIASES.filter(([, mnemonic]) => help.has(mnemonic))),
    registers: REGISTERS.filter(({ name }) => name !== 'D' || generation === 6801),
    countdowns,
    decode: createDecoder(forms),
  };
}

export const set6800 = instructionSet(6800);
export const set6801 = instructionSet(6801);
