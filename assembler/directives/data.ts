import type { ByteOrder } from '../../isa/family';
import { toBytes } from '../../isa/numbers';
import { encodeText } from '../pass/encode-text';
import type { Pass } from '../pass/pass';
import { parseDataItem, type DataItem, type TextForm } from '../syntax/data-items';
import type { ParsedStatement } from '../syntax/line-parser';
import { byteOf, countOf, hasOperands } from './operands';

/** The items of a list, in which only some dialects take an empty one as zero. */
function itemsOf(statement: ParsedStatement, form: TextForm, pass: Pass): readonly DataItem[] {
  const { dialect } = pass;
  const { operands } = statement;
  if (operands.length === 0 && !dialect.unmarkedComments) hasOperands(statement, pass, 1);
  const items = (statement.items ??= (
    operands.length === 0 && dialect.unmarkedComments ? [{ text: '', start: 0 }] : operands
  ).map((operand) => parseDataItem(operand, form, dialect)));
  if (items.length === 0 || dialect.unmarkedComments || items[items.length - 1].at.text !== '') return items;
  const comma = { text: ',', start: pass.source.text.lastIndexOf(',', operands.at(-1)!.start) };
  pass.warn(comma, 'trailing-comma', 'nothing is stored for this last comma, though some assemblers store a zero');
  return items.slice(0, -1);
}

/** Reserves space if every item is `?`, and tells whether it is. */
function reservesOnly(items: readonly DataItem[], size: number, pass: Pass): boolean {
  if (items.length === 0 || items[0].kind !== 'blank' || items.some(({ kind }) => kind !== 'blank')) return false;
  pass.output.reserve(size * items.reduce((sum, { count }) => sum + (count ? countOf(count, pass) : 1), 0), size);
  return true;
}

/** Repeats the bytes from `start` on as DUP asks. */
function duplicate(bytes: number[], start: number, { count }: DataItem, pass: Pass): void {
  const once = bytes.splice(start);
  const size = countOf(count!, pass) * once.length;
  if (!pass.output.admits(start + size)) return;
  for (let index = 0; index < size; index++) bytes.push(once[index % once.length]);
}

export function storeBytes(statement: ParsedStatement, pass: Pass): void {
  const { directive } = statement;
  const { evaluator } = pass;
  const items = itemsOf(
    statement,
    directive === 'characters' || directive === 'markedString' ? 'delimited' : 'quoted',
    pass,
  );
  if (reservesOnly(items, 1, pass)) return;
  const bytes: number[] = [];
  let isText = false;
  for (const item of items) {
    const start = (evaluator.itemOffset = bytes.length);
    if (directive === 'characters' && item.kind === 'expression' && item.at.text[0] === '/') {
      pass.error(item.at, 'syntax', 'this text needs a closing /');
      continue;
    }
    const byte = item.kind === 'expression' ? byteOf(item.at, pass) : 0;
    const text = item.kind === 'expression' ? evaluator.text : item.text;
    if (item.text) pass.doubts?.checkText(item.at, item.text);
    if (text) bytes.push(...encodeText(text, item.at, pass));
    else bytes.push(byte);
    isText ||= text !== undefined;
    if (item.count) duplicate(bytes, start, item, pass);
  }
  evaluator.itemOffset = 0;
  if (directive === 'zeroString') bytes.push(0);
  if (directive === 'markedString' && bytes.length > 0) bytes[bytes.length - 1] |= 0x80;
  pass.output.emitData(bytes, 1, isText);
}

export function storeValues(statement: ParsedStatement, pass: Pass, size: number, order: ByteOrder, bias = 0): void {
  const { evaluator } = pass;
  const limit = size === 2 ? 0x10000 : 2 ** 32;
  const what = size === 2 ? '16 bits' : '32 bits';
  const items = itemsOf(statement, 'none', pass);
  if (reservesOnly(items, size, pass)) return;
  const bytes: number[] = [];
  for (const item of items) {
    const start = (evaluator.itemOffset = bytes.length);
    const value =
      item.kind === 'expression' ? evaluator.evaluateInRange(item.at, -limit, limit - 1, what).value + bias : 0;
    for (const byte of toBytes(value, size, order)) bytes.push(byte);
    if (item.count) duplicate(bytes, start, item, pass);
  }
  evaluator.itemOffset = 0;
  pass.output.emitData(bytes, size, false);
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
