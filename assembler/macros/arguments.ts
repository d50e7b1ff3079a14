import type { Fragment } from '../../isa/encoder';
import type { Dialect } from '../dialects/dialect';
import type { Argument } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { skipBlanks } from '../syntax/characters';
import { angleEnd, scanOperands } from '../syntax/operand-field';
import { isQuote, quoteEnd } from '../syntax/quotes';

/** The text inside `<>`, if the whole is in them. */
export function ungroup(operand: Fragment, pass: Pass): Fragment {
  const { text, start } = operand;
  return text[0] === '<' && angleEnd(text, 0, pass.dialect) === text.length
    ? { text: text.slice(1, -1), start: start + 1 }
    : operand;
}

/** Drops the escapes of one level: those in quotes are text, and those in a further `<>` are for the next macro. */
export function unescape(text: string, dialect: Dialect): string {
  const { argumentEscape } = dialect;
  if (!argumentEscape || !text.includes(argumentEscape)) return text;
  let result = '';
  for (let index = 0; index < text.length;) {
    const isEscape = text[index] === argumentEscape && index + 1 < text.length;
    if (isEscape) index++;
    const groupEnd = isEscape
      ? -1
      : isQuote(text[index])
        ? quoteEnd(text, index, dialect)
        : text[index] === '<'
          ? angleEnd(text, index, dialect)
          : -1;
    const end = Math.max(index + 1, groupEnd);
    result += text.slice(index, end);
    index = end;
  }
  return result;
}

export function toArgument(operand: Fragment, pass: Pass): Argument {
  if (operand.text[0] === '%' && pass.dialect.ampersandJoins) {
    const { value } = pass.evaluator.evaluate({ text: operand.text.slice(1), start: operand.start + 1 });
    const digits = (value & 0xffff).toString(pass.evaluator.radix).toUpperCase();
    return { text: /^\d/.test(digits) ? digits : `0${digits}` };
  }
  const { text, start } = ungroup(operand, pass);
  const plain = unescape(text, pass.dialect);
  return plain === text ? { text, written: { line: pass.source, start } } : { text: plain };
}

/** The items of an IRP, which may be in one pair of `<>`. */
export function listItems(operands: readonly Fragment[], pass: Pass): Argument[] {
  if (operands.length !== 1) return operands.map((operand) => toArgument(operand, pass));
  const { text, start } = ungroup(operands[0], pass);
  const items = scanOperands(text, skipBlanks(text, 0), 'arguments', pass.dialect).operands;
  if (items.length === 0) return [{ text: '' }];
  return items.map((item) => toArgument({ text: item.text, start: start + item.start }, pass));
}
