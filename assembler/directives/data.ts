import { sliceFragment, type Fragment } from '../../isa/encoder';
import type { ByteOrder } from '../../isa/family';
import { toBytes } from '../../isa/numbers';
import { encodeText } from '../pass/encode-text';
import type { Pass } from '../pass/pass';
import type { ParsedStatement } from '../syntax/line-parser';
import { isQuote, wholeString, type StringElement } from '../syntax/quotes';
import { byteOf, countOf, hasOperands } from './operands';

type TextReader = (operand: Fragment, pass: Pass) => readonly StringElement[] | undefined;

const quoted: TextReader = ({ text }, { dialect }) => wholeString(text, dialect);

/** Text between any two like characters, or after a count and a comma. */
const delimited: TextReader = (operand, pass) => {
  const { text } = operand;
  const counted = /^(\d+),/.exec(text);
  if (counted) return [...text.slice(counted[0].length).padEnd(Number(counted[1]))];
  const isDelimited = text.length > 1 && text[0] === text.at(-1) && !/[\d$]/.test(text[0]);
  if (!isDelimited) return quoted(operand, pass);
  if (!isQuote(text[0])) return [...text.slice(1, -1)];
  return pass.dialect.unmarkedComments
    ? [...text.slice(1, -1).replaceAll(text[0] + text[0], text[0])]
    : quoted(operand, pass);
};

/** The operands of a list, in which only some dialects take an empty one as zero. */
function itemsOf(statement: ParsedStatement, pass: Pass): readonly Fragment[] {
  const { operands } = statement;
  if (operands.length === 0)
    return pass.dialect.unmarkedComments ? [{ text: '', start: 0 }] : (hasOperands(statement, pass, 1), operands);
  const hasTrailingComma = operands[operands.length - 1].text === '' && !pass.dialect.unmarkedComments;
  if (!hasTrailingComma) return operands;
  const comma = { text: ',', start: pass.source.text.lastIndexOf(',', operands.at(-1)!.start) };
  pass.warn(comma, 'trailing-comma', 'nothing is stored for this last comma, though some assemblers store a zero');
  return operands.slice(0, -1);
}

function isOmitted({ text }: Fragment, pass: Pass): boolean {
  return text === '' && pass.dialect.unmarkedComments;
}

/** `count DUP value`, and `?` for no value in particular. */
function repeated(operand: Fragment, pass: Pass): { count: number; item: Fragment } | undefined {
  const match =
    operand.text.length > 5 && !isQuote(operand.text[0]) && pass.statement.directive !== 'characters'
      ? /\sDUP(?=[\s(])/i.exec(operand.text)
      : null;
  if (!match) return undefined;
  const item = sliceFragment(operand, match.index + match[0].length);
  return {
    count: countOf(sliceFragment(operand, 0, match.index), pass),
    item: item.text === '(?)' ? sliceFragment(item, 1, 2) : item,
  };
}

/** Reserves space if every item is `?`, and tells whether it is. */
function reservesOnly({ operands }: ParsedStatement, pass: Pass, size: number): boolean {
  if (operands.length === 0 || !operands.every(({ text }) => text.includes('?') && /(?:^|DUP\s*\(?)\?\)?$/i.test(text)))
    return false;
  pass.output.reserve(size * operands.reduce((sum, operand) => sum + (repeated(operand, pass)?.count ?? 1), 0), size);
  return true;
}

/** Adds an operand's bytes, as many times as it asks. */
function addItem(bytes: number[], operand: Fragment, pass: Pass, read: (item: Fragment) => readonly number[]): void {
  pass.evaluator.itemOffset = bytes.length;
  const { count, item } = repeated(operand, pass) ?? { count: 1, item: operand };
  const once = read(item);
  pass.evaluator.itemOffset = 0;
  if (count > 1 && !pass.output.admits(bytes.length + count * Math.max(1, once.length))) return;
  for (let round = 0; round < count; round++) for (const byte of once) bytes.push(byte);
}

function readBytes(statement: ParsedStatement, pass: Pass, readText: TextReader): { bytes: number[]; isText: boolean } {
  const bytes: number[] = [];
  let isText = false;
  const read = (item: Fragment): readonly number[] => {
    if (isOmitted(item, pass)) return [0];
    let text = readText(item, pass);
    if (!text) {
      const byte = byteOf(item, pass);
      if (!(text = pass.evaluator.text)) return [byte];
    }
    isText = true;
    return encodeText(text, item, pass);
  };
  for (const operand of itemsOf(statement, pass)) addItem(bytes, operand, pass, read);
  return { bytes, isText };
}

export function storeBytes(statement: ParsedStatement, pass: Pass): void {
  const { directive } = statement;
  if (directive === 'bytes' && reservesOnly(statement, pass, 1)) return;
  const { bytes, isText } = readBytes(
    statement,
    pass,
    directive === 'characters' || directive === 'markedString' ? delimited : quoted,
  );
  if (directive === 'zeroString') bytes.push(0);
  if (directive === 'markedString' && bytes.length > 0) bytes[bytes.length - 1] |= 0x80;
  pass.output.emitData(bytes, 1, isText);
}

export function storeValues(statement: ParsedStatement, pass: Pass, size: number, order: ByteOrder, bias = 0): void {
  const { evaluator, output } = pass;
  const limit = size === 2 ? 0x10000 : 2 ** 32;
  const what = size === 2 ? '16 bits' : '32 bits';
  if (reservesOnly(statement, pass, size)) return;
  const bytes: number[] = [];
  const read = (item: Fragment): number[] =>
    toBytes(
      isOmitted(item, pass) ? 0 : evaluator.evaluateInRange(item, -limit, limit - 1, what).value + bias,
      size,
      order,
    );
  for (const operand of itemsOf(statement, pass)) addItem(bytes, operand, pass, read);
  output.emitData(bytes, size, false);
}

export function storeHex(statement: ParsedStatement, pass: Pass): void {
  if (!hasOperands(statement, pass, 1)) return;
  const [operand] = statement.operands;
  const groups = operand.text.split(/[\s,]+/);
  if (!groups.every((group) => /^(?:[\da-f]{2})*$/i.test(group)))
    return pass.error(operand, 'bad-number', 'expected pairs of hexadecimal digits');
  pass.output.emitData(
    (groups.join('').match(/../g) ?? []).map((pair) => parseInt(pair, 16)),
    1,
    false,
  );
}

function fill(count: number, value: number, pass: Pass): void {
  if (pass.output.admits(count)) pass.output.emitData(new Uint8Array(count).fill(value), 1, false);
}

/** Reserves elements, and fills them if the statement or `otherwise` gives a value. */
export function storeBlock(statement: ParsedStatement, pass: Pass, size: number, otherwise?: number): void {
  if (!hasOperands(statement, pass, 1, size === 1 ? 2 : 1)) return;
  const [first, second] = statement.directive === 'fillValue' ? statement.operands.toReversed() : statement.operands;
  const count = countOf(first, pass) * size;
  const value = second ? byteOf(second, pass) : otherwise;
  if (value === undefined) pass.output.reserve(count, size);
  else fill(count, value, pass);
}

export function align(statement: ParsedStatement, pass: Pass): void {
  if (!hasOperands(statement, pass, 1, 2)) return;
  const [first, second] = statement.operands;
  const { location } = pass.output;
  const parity = ['EVEN', 'ODD'].indexOf(first.text.toUpperCase());
  const boundary = parity >= 0 ? 2 : Math.max(1, countOf(first, pass));
  const gap = (boundary - ((location + Math.max(parity, 0)) % boundary)) % boundary;
  if (second) fill(gap, byteOf(second, pass), pass);
  else if (pass.dialect.alignFills) fill(gap, 0, pass);
  else pass.output.reserve(gap, 1);
}
