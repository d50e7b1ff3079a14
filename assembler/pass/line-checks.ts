import { continuesExpression } from '../syntax/operand-field';
import type { LineRecord } from './line-record';
import type { Pass } from './pass';

/** Warns of a line that is valid, but is likely to be read otherwise than its writer meant. */
export function checkLine(line: LineRecord, pass: Pass): void {
  const { statements, comment } = line.syntax;
  pass.doubts?.checkLine(line);
  if (statements.length === 0) return;
  const { label, colons, operation, operands, role } = statements[0];
  if (label && !operation && colons === 0 && pass.encoder.knows(label.text.toUpperCase())) {
    pass.warn(
      label,
      'mnemonic-as-label',
      `${label.text} is taken as a label here; indent it to make it an instruction, or add a colon`,
    );
  }
  const mayBeCut = pass.dialect.unmarkedComments && comment && operands.length > 0 && role !== 'text';
  if (mayBeCut && continuesExpression(line.text, comment.start)) {
    pass.warn(
      comment,
      'blank-ends-operand',
      'a blank ends the operand in this dialect, so this is comment; remove the blanks if it belongs to the operand',
    );
  }
}
