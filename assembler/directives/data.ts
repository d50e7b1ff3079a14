import type { Fragment } from '../../isa/encoder';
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

function readBytes(statement: ParsedStatement, pass: Pass, readText: TextReader): { bytes: number[]; isText: boolean } {
  const bytes: number[] = [];
  let isText = false;
  for (const operand of itemsOf(statement, pass)) {
    if (pass.dialect.locationMovesInLine) pass.evaluator.here = pass.output.location + bytes.length;
    const text = readText(operand, pass);
    if (text) bytes.push(...encodeText(text, operand, pass));
    else bytes.push(isOmitted(operand, pass) ? 0 : byteOf(operand, pass));
    isText ||= text !== undefined;
  }
  return { bytes, isText };
}

export function storeBytes(statement: ParsedStatement, pass: Pass): void {
  const { directive } = statement;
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
  const bytes: number[] = [];
  for (const operand of itemsOf(statement, pass)) {
    if (pass.dialect.locationMovesInLine) evaluator.here = output.location + bytes.length;
    const value = isOmitted(operand, pass)
      ? 0
      : evaluator.evaluateInRange(operand, -limit, limit - 1, size === 2 ? '16 bits' : '32 bits').value;
    bytes.push(...toBytes(value + bias, size, order));
  }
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
  else if (pass.dialect.directives?.DS === 'zeros') fill(gap, 0, pass);
  else pass.output.reserve(gap, 1);
}
