import type { InstructionSet } from '../instruction';
import type { RegisterInfo } from '../registers';
import { countdowns } from './countdowns';
import { decode } from './decode';
import { help } from './help';
import { forms } from './table';

const registers: readonly RegisterInfo[] = [
  { name: 'A', bits: 8, description: 'The accumulator, and the low byte of EA. Branches test it.' },
  { name: 'E', bits: 8, description: 'The extension register: the high byte of EA.' },
  { name: 'EA', bits: 16, description: 'E and A as one accumulator.' },
  { name: 'T', bits: 16, description: 'The temporary register, and the second operand of MPY and DIV.' },
  {
    name: 'S',
    bits: 8,
    role: 'flags',
    description: 'The status register. Writes leave SA and SB alone.',
    fields: [
      { name: 'CY', bit: 7, description: 'Carry, or link. After SUB, 1 means that there was no borrow.' },
      { name: 'OV', bit: 6, description: 'Signed overflow.' },
      { name: 'SB', bit: 5, description: 'The level of pin SB.' },
      { name: 'SA', bit: 4, description: 'The level of pin SA.' },
      { name: 'F3', bit: 3, description: 'Drives pin F3.' },
      { name: 'F2', bit: 2, description: 'Drives pin F2.' },
      { name: 'F1', bit: 1, description: 'Drives pin F1.' },
      { name: 'IE', bit: 0, description: 'Interrupts are enabled.' },
    ],
  },
  { name: 'P2', bits: 16, role: 'pointer', description: 'A pointer, for indexed and auto-indexed operands.' },
  { name: 'P3', bits: 16, role: 'pointer', description: 'A pointer, for indexed and auto-indexed operands.' },
  { name: 'SP', bits: 16, role: 'sp', description: 'The stack pointer: the address of the byte pushed last.' },
  { name: 'PC', bits: 16, role: 'pc', description: 'The program counter: one less than the next instruction.' },
];

export const instructionSet: InstructionSet = {
  id: 'cpu',
  title: 'INS8070',
  forms,
  help,
  aliases: new Map(),
  registers,
  accessTiming: { label: 'with external memory', cycles: 1 },
  countdowns,
  decode,
};
