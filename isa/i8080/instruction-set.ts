import type { InstructionSet } from '../instruction';
import type { RegisterInfo } from '../registers';
import { countdowns } from './countdowns';
import { decode } from './decode';
import { help } from './help';
import { forms } from './table';

const registers: readonly RegisterInfo[] = [
  { name: 'A', bits: 8, description: 'The accumulator.' },
  {
    name: 'F',
    bits: 8,
    role: 'flags',
    description: 'The flags, as PUSH PSW stores them.',
    fields: [
      { name: 'S', bit: 7, description: 'Sign: bit 7 of the result.' },
      { name: 'Z', bit: 6, description: 'The result was zero.' },
      { name: 'AC', bit: 4, description: 'Auxiliary carry, out of bit 3. DAA uses it.' },
      { name: 'P', bit: 2, description: 'Parity: the result had an even number of 1 bits.' },
      { name: 'CY', bit: 0, description: 'Carry, or borrow after a subtraction.' },
    ],
  },
  ...['BC', 'DE', 'HL'].flatMap((pair): RegisterInfo[] => [
    { name: pair[0], bits: 8, description: `The high byte of ${pair}. As a pair operand, ${pair[0]} means ${pair}.` },
    { name: pair[1], bits: 8, description: `The low byte of ${pair}.` },
  ]),
  { name: 'BC', bits: 16, role: 'pointer', description: 'B and C as a pair.' },
  { name: 'DE', bits: 16, role: 'pointer', description: 'D and E as a pair.' },
  { name: 'HL', bits: 16, role: 'pointer', description: 'H and L as a pair. The operand M is the byte it points to.' },
  { name: 'SP', bits: 16, role: 'sp', description: 'The stack pointer: the address of the byte pushed last.' },
  { name: 'PC', bits: 16, role: 'pc', description: 'The program counter.' },
  { name: 'INTE', bits: 1, description: 'Interrupts are enabled.' },
];

export const instructionSet: InstructionSet = {
  id: 'cpu',
  title: '8080',
  forms,
  help,
  aliases: new Map(),
  registers,
  countdowns,
  decode,
};
