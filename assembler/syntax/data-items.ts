import { sliceFragment, type Fragment } from '../../isa/encoder';
import type { Dialect } from '../dialects/dialect';
import { isQuote, wholeString, type StringElement } from './quotes';

/** One operand in a list of data. */
export interface DataItem {
  /** `zero` is an operand left out, and `blank` is `?`, which asks for no value in particular. */
  readonly kind: 'expression' | 'text' | 'zero' | 'blank';
  readonly at: Fragment;
  readonly text: readonly StringElement[] | undefined;
  /** What stands before DUP. */
  readonly count: Fragment | undefined;
}

/** How text is written: not at all, where a string is a number; in quotes; or in any delimiter too. */
export type TextForm = 'none' | 'quoted' | 'delimited';

/** Text between any two like characters, or after a count and a comma. */
function delimitedText(text: string, dialect: Dialect): StringElement[] | undefined {
  const counted = /^(\d+),/.exec(text);
  if (counted) return [...text.slice(counted[0].length).padEnd(Number(counted[1]))];
  const [first] = text;
  const isDelimited = text.length > 1 && first === text.at(-1) && !/[\d$]/.test(first);
  if (!isDelimited || (isQuote(first) && !dialect.unmarkedComments)) return wholeString(text, dialect);
  return [...(isQuote(first) ? text.slice(1, -1).replaceAll(first + first, first) : text.slice(1, -1))];
}

function textOf({ text }: Fragment, form: TextForm, dialect: Dialect): StringElement[] | undefined {
  if (form === 'none') return undefined;
  return form === 'quoted' ? wholeString(text, dialect) : delimitedText(text, dialect);
}

export function parseDataItem(operand: Fragment, form: TextForm, dialect: Dialect): DataItem {
  const dup = form === 'delimited' ? null : /^([^'"]*?\s)DUP(?=[\s(])/i.exec(operand.text);
  const at = dup ? sliceFragment(operand, dup[0].length) : operand;
  const text = textOf(at, form, dialect);
  const isZero = at.text === '' && dialect.unmarkedComments;
  const kind = text ? 'text' : isZero ? 'zero' : at.text === '?' || at.text === '(?)' ? 'blank' : 'expression';
  return { kind, at, text, count: dup ? sliceFragment(operand, 0, dup[1].length) : undefined };
}
