import type { Fragment } from '../../isa/encoder';
import type { ParsedStatement } from '../syntax/line-parser';
import { continuesExpression } from '../syntax/operand-field';
import type { LineRecord } from './line-record';
import type { Pass } from './pass';

/** Whether a directive that has no effect could also be a label, with an instruction and its operands after it. */
function mayHideInstruction({ label, operation, directive, operands }: ParsedStatement, pass: Pass): boolean {
  if (label || (directive !== 'title' && directive !== 'ignored') || operation!.text[0] === '.') return false;
  if (operation!.start > 0 && pass.dialect.labels === 'column') return false;
  const mnemonic = /^(\w+)\s+\S+$/.exec(operands.at(0)?.text ?? '')?.[1].toUpperCase();
  return mnemonic !== undefined && pass.encoder.knows(mnemonic) && pass.encoder.takesOperands(mnemonic);
}

/** Whether a comment looks like the rest of a list that has blanks beside one of its commas. */
function continuesList(operands: readonly Fragment[], comment: string): boolean {
  return operands[operands.length - 1].text === '' ? /^[\d$%@']/.test(comment) : /^, ?[\w$%@']/.test(comment);
}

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
  if (role === 'text' && mayHideInstruction(statements[0], pass)) {
    pass.warn(
      operation!,
      'label-as-directive',
      `${operation!.text} is taken as a directive here, so the line gives no bytes; if it is a label, put a colon after it`,
    );
  }
  const mayBeCut = pass.dialect.unmarkedComments && comment && operands.length > 0 && role !== 'text';
  if (mayBeCut && (continuesExpression(line.text, comment.start) || continuesList(operands, comment.text))) {
    pass.warn(
      comment,
      'blank-ends-operand',
      'a blank ends the operand in this dialect, so this is comment; remove the blanks if it belongs to the operand',
    );
  }
}
