import type { AssembledLine } from '../../../assembler/assembly';
import { afterLineNumber } from '../../../assembler/syntax/line-parser';
import { endOf } from '../../ranges';

/** The blanks before a field, as offsets in the line. */
export interface Gap {
  readonly field: 'operation' | 'operands' | 'comment';
  readonly start: number;
  readonly end: number;
}

const STRUCTURE_ROLES: readonly unknown[] = ['if', 'else', 'endif', 'block', 'end-block'];

/** The gaps of a line whose width means nothing to the assembler. `text` is the line as the editor has it. */
export function gapsOf({ syntax, text: assembled }: AssembledLine, text: string): Gap[] {
  const { statements, comment } = syntax;
  const [statement] = statements;
  const codeEnd = comment?.start ?? assembled.length;
  if (statements.length !== 1 || statement.kind === 'unknown' || afterLineNumber(text) > 0) return [];
  if (text.slice(0, codeEnd) !== assembled.slice(0, codeEnd)) return [];
  const { label, operation, operands, role } = statement;

  const labelEnd = label ? endOf(label) + (/^:*(?!=)/.exec(text.slice(endOf(label)))?.[0].length ?? 0) : 0;
  const gaps: Gap[] = [];
  // Conditionals and blocks are often indented to show their nesting, and column 1 may be the only place that will do.
  if (operation && operation.start > 0 && (label || !STRUCTURE_ROLES.includes(role))) {
    const isTight = operation.start === labelEnd && text[labelEnd - 1] !== ':';
    if (!isTight) gaps.push({ field: 'operation', start: labelEnd, end: operation.start });
  }
  if (operation && gaps.length > 0 && operands[0]?.text && operands[0].start > endOf(operation)) {
    gaps.push({ field: 'operands', start: endOf(operation), end: operands[0].start });
  }
  const last = operands.at(-1) ?? operation;
  // The blank after a lone quote is a character.
  const mayOwnBlank = last?.text === '' || /(?:^|[^\w'"])'$/.test(last?.text ?? '');
  if (comment && !mayOwnBlank)
    gaps.push({ field: 'comment', start: last ? endOf(last) : labelEnd, end: comment.start });
  return gaps.filter(({ start, end }) => start <= end && /^[ \t]*$/.test(text.slice(start, end)));
}
