import type { StatementSyntax } from '../../assembler/assembly';
import { formatOperands, type InstructionForm, type InstructionSet } from '../../isa/instruction';
import { endOf } from '../ranges';

export interface OperandPattern {
  readonly text: string;
  /** It stands for a value, rather than being written as it is. */
  readonly isPlaceholder: boolean;
}

/** A table does not mark its placeholders: they are the words that are gone once the instruction is decoded. */
export function operandPatterns(form: InstructionForm, set: InstructionSet): OperandPattern[] {
  const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? [];
  const decoded = wordsOf(formatOperands(set.decode((address) => (address === 0 ? form.opcode : 0), 0)));
  const texts = form.operands === '' ? [] : form.operands.split(',').map((text) => text.trim());
  return texts.map((text) => ({ text, isPlaceholder: wordsOf(text).some((word) => !decoded.includes(word)) }));
}

/** What a placeholder has before its name, such as the mark of an immediate operand. */
export function markOf({ text }: OperandPattern): string {
  return /^\W*/.exec(text)?.[0] ?? '';
}

export function fits(pattern: OperandPattern | undefined, written: string): boolean {
  if (!pattern) return false;
  return pattern.isPlaceholder
    ? written.startsWith(markOf(pattern))
    : written.toUpperCase() === pattern.text.toUpperCase();
}

/** Which operand a cursor is in, counted from 0. */
export function operandIndex({ operands }: StatementSyntax, text: string, column: number): number {
  return operands.filter((operand) => /^\s*,/.test(text.slice(endOf(operand), Math.max(column, endOf(operand)))))
    .length;
}
