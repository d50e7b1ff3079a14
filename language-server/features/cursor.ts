import type { StatementSyntax } from '../../assembler/assembly';
import type { Position } from '../custom-requests';
import { endOf } from '../ranges';
import type { SourceView } from '../workspace/source-view';
import { operandIndex } from './operands';

/** The field of a line that is being typed. */
export type Field =
  | { readonly kind: 'label' | 'operation' | 'comment' }
  | { readonly kind: 'operand'; readonly statement: StatementSyntax; readonly index: number };

export function fieldAt(view: SourceView, { line, character }: Position): Field {
  const text = view.lineText(line);
  const comment = view.written(line)?.syntax.comment;
  if (comment && character > comment.start) return { kind: 'comment' };
  const statement = view.statementAt(line, character);
  if (!statement) return { kind: character === 0 ? 'label' : 'operation' };

  const { label, operation, operands } = statement;
  if (label && character <= endOf(label)) {
    // Some dialects take a lone indented word for a label, though it is far more often half a mnemonic.
    const isLoneWord = label.start > 0 && !operation && text[endOf(label)] !== ':';
    return { kind: isLoneWord ? 'operation' : 'label' };
  }
  if (!operation || character <= endOf(operation)) return { kind: 'operation' };
  const last = operands.at(-1);
  if (view.analysis.dialect.unmarkedComments && last?.text && character > endOf(last)) return { kind: 'comment' };
  return { kind: 'operand', statement, index: operandIndex(statement, text, character) };
}
