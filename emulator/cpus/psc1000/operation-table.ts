import type { InstructionForm, InstructionSet } from '../../../isa/instruction';

/**
 * Spreads entries over the 256 opcodes. They are keyed by the instruction as written, or, for a run of opcodes that
 * differ in a number, by the text before that number.
 */
export function byOpcode<T>(set: InstructionSet, entries: Readonly<Record<string, T>>, absent: T): T[] {
  const table = Array.from({ length: 256 }, () => absent);
  for (const form of set.forms) table[form.opcode] = entries[text(form)] ?? entries[stem(form)] ?? absent;
  return table;
}

function text({ mnemonic, operands }: InstructionForm): string {
  return `${mnemonic} ${operands}`.trim();
}

function stem(form: InstructionForm): string {
  return text(form).replace(/ ?-?\d+$/, '');
}
