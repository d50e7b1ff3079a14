import type { Fragment } from '../../isa/encoder';
import type { Argument } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { skipBlanks } from '../syntax/characters';
import { angleEnd, scanOperands } from '../syntax/operand-field';

/** The text inside `<>`, if the whole is in them. */
export function ungroup(operand: Fragment, pass: Pass): Fragment {
  const { text, start } = operand;
  return text[0] === '<' && angleEnd(text, 0, pass.dialect) === text.length
    ? { text: text.slice(1, -1), start: start + 1 }
    : operand;
}

export function toArgument(operand: Fragment, pass: Pass): Argument {
  if (operand.text[0] === '%' && pass.dialect.ampersandJoins) {
    const { value } = pass.evaluator.evaluate({ text: operand.text.slice(1), start: operand.start + 1 });
    const digits = (value & 0xffff).toString(pass.evaluator.radix).toUpperCase();
    return { text: /^\d/.test(digits) ? digits : `0${digits}` };
  }
  const { text, start } = ungroup(operand, pass);
  return { text, written: { line: pass.source, start } };
}

/** The items of an IRP, which may be in one pair of `<>`. */
export function listItems(operands: readonly Fragment[], pass: Pass): Argument[] {
  if (operands.length !== 1) return operands.map((operand) => toArgument(operand, pass));
  const { text, start } = ungroup(operands[0], pass);
  const items = scanOperands(text, skipBlanks(text, 0), 'arguments', pass.dialect).operands;
  if (items.length === 0) return [{ text: '' }];
  return items.map((item) => toArgument({ text: item.text, start: start + item.start }, pass));
}
