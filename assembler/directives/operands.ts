import type { Fragment } from '../../isa/encoder';
import { directives } from '../dialects/directives';
import type { Pass } from '../pass/pass';
import type { ParsedStatement } from '../syntax/line-parser';

/** Reports too few or too many operands, and tells whether there are enough to go on with. */
export function hasOperands(statement: ParsedStatement, pass: Pass, least: number, most = least): boolean {
  const { operation, operands, directive } = statement;
  if (operands.length >= least && operands.length <= most) return true;
  const form = `${operation!.text} ${directives[directive!].operands}`;
  if (operands.length < least) pass.error(operation!, 'missing-operand', `an operand is missing: write ${form}`);
  else if (most === 0)
    pass.error(
      operands[0],
      'operand-count',
      `${operation!.text} takes no operand; if this is a comment, put ; before it`,
    );
  else pass.error(operands[most], 'operand-count', `there are too many operands: write ${form}`);
  return operands.length >= least;
}

/** An address, or nothing if it is not known. */
export function addressOf(operand: Fragment, pass: Pass): number | undefined {
  const space = pass.output.addressSpace;
  const { value, known } = pass.evaluator.evaluateInRange(operand, -space / 2, space - 1, 'an address');
  return known ? value : undefined;
}

export function byteOf(operand: Fragment, pass: Pass): number {
  return pass.evaluator.evaluateInRange(operand, -256, 255, 'a byte').value;
}

/** A number of things, which is 0 after an error. */
export function countOf(operand: Fragment, pass: Pass): number {
  const { value } = pass.evaluator.evaluate(operand);
  if (value >= 0 && value <= pass.output.addressSpace) return value;
  pass.error(operand, 'value-out-of-range', `a count must be 0 to ${pass.output.addressSpace}, and this is ${value}`);
  return 0;
}
