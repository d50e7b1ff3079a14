import type { Fragment } from '../../isa/encoder';
import type { Dialect } from '../dialects/dialect';
import type { FieldKind } from '../dialects/directives';
import { isBlank, isDigit, isNameCharacter, skipBlanks, skipBlanksBack, skipName } from './characters';
import { isQuote, isRadixQuote, quoteEnd } from './quotes';

export interface OperandField {
  readonly operands: Fragment[];
  /** Where the comment or the next statement may begin. */
  readonly end: number;
}

function trimmed(text: string, from: number, to: number): Fragment {
  const start = Math.min(skipBlanks(text, from), to);
  return { text: text.slice(start, skipBlanksBack(text, to, start)), start };
}

export function endsStatement(text: string, index: number, dialect: Dialect): boolean {
  if (index >= text.length || text[index] === ';') return true;
  if (text[index] === '/') return text[index + 1] === '/' && !dialect.wordArithmetic;
  return text[index] === dialect.separator && text[index + 1] !== '=';
}

/** The index after the quoted text or quoted number at `index`. */
export function skipQuoted(text: string, index: number, dialect: Dialect): number {
  if (isRadixQuote(text, index)) {
    const end = skipName(text, index + 1);
    return text[end] === "'" ? end + 1 : end;
  }
  const end = quoteEnd(text, index, dialect);
  return end < 0 ? text.length : end;
}

/** The index after the `>` that matches the `<` at `start`, or -1. */
export function angleEnd(text: string, start: number, dialect: Dialect): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    if (text[index] === dialect.argumentEscape) index++;
    else if (isQuote(text[index])) index = Math.max(index, quoteEnd(text, index, dialect) - 1);
    else if (text[index] === '<') depth++;
    else if (text[index] === '>' && --depth === 0) return index + 1;
  }
  return -1;
}

/** The index after text in any delimiter, or after the text of the `count,text` form. -1 if there is neither. */
function delimitedEnd(text: string, start: number, dialect: Dialect): number {
  const code = text.charCodeAt(start);
  if (isQuote(text[start]) && !dialect.unmarkedComments) return -1;
  if (isDigit(code) || text[start] === '$') return -1;
  if (isNameCharacter(code) && /\w/.test(text[start]) && !dialect.unmarkedComments) return -1;
  let close = text.indexOf(text[start], start + 1);
  while (close >= 0 && isQuote(text[start]) && text[close + 1] === text[start])
    close = text.indexOf(text[start], close + 2);
  return close < 0 ? -1 : close + 1;
}

function scanList(text: string, from: number, kind: FieldKind, dialect: Dialect): OperandField {
  const operands: Fragment[] = [];
  let start = from;
  let index = from;
  let depth = 0;
  for (;;) {
    if (index === start && index < text.length) {
      const groupEnd =
        kind === 'delimited'
          ? delimitedEnd(text, index, dialect)
          : kind === 'arguments' && text[index] === '<'
            ? angleEnd(text, index, dialect)
            : -1;
      if (groupEnd > 0) index = groupEnd;
    }
    if (endsStatement(text, index, dialect)) break;
    const character = text[index];
    if (character === ',' && depth === 0) {
      operands.push(trimmed(text, start, index));
      start = skipBlanks(text, index + 1);
      // One blank after a comma is a modern habit; more of them lead to a comment.
      if (dialect.unmarkedComments && (start > index + 2 || text[index + 1] === '\t')) {
        start = ++index;
        break;
      }
      index = start;
    } else if (kind === 'arguments' && character === dialect.argumentEscape) {
      index = Math.min(index + 2, text.length);
    } else if (isQuote(character)) {
      const isApostrophe = kind === 'arguments' && quoteEnd(text, index, dialect) < 0;
      index = isApostrophe ? index + 1 : skipQuoted(text, index, dialect);
    } else {
      if (character === '(' || character === '[') depth++;
      else if ((character === ')' || character === ']') && depth > 0) depth--;
      else if (dialect.unmarkedComments && depth === 0 && isBlank(text.charCodeAt(index))) break;
      index++;
    }
  }
  if (index > from) operands.push(trimmed(text, start, index));
  return { operands, end: index };
}

function scanText(text: string, from: number, dialect: Dialect): OperandField {
  let index = from;
  while (index < text.length && text[index] !== ';') {
    if (dialect.separatorEndsComment && text[index] === dialect.separator) break;
    index = isQuote(text[index]) ? Math.max(index + 1, text.indexOf(text[index], index + 1) + 1) : index + 1;
  }
  return { operands: index > from ? [trimmed(text, from, index)] : [], end: index };
}

/** Splits the operand field that begins at `from`, which is past any blanks. */
export function scanOperands(text: string, from: number, kind: FieldKind, dialect: Dialect): OperandField {
  if (from >= text.length || (kind === 'none' && dialect.unmarkedComments)) return { operands: [], end: from };
  if (kind === 'raw') return { operands: [trimmed(text, from, text.length)], end: text.length };
  if (kind === 'text') return scanText(text, from, dialect);
  if (kind === 'delimited' && dialect.unmarkedComments) {
    const counted = /^(\d+),/.exec(text.slice(from, from + 5));
    if (counted) {
      const start = from + counted[0].length;
      const end = Math.min(start + Number(counted[1]), text.length);
      if (!/^['"/\d$]/.test(text.slice(start, start + 1)))
        return { operands: [{ text: text.slice(from, end), start: from }], end };
    }
  }
  const isComment = kind === 'delimited' && text[from] === ';' && !dialect.unmarkedComments;
  return isComment ? { operands: [], end: from } : scanList(text, from, kind, dialect);
}

/** Whether what stands at `start`, just after an operand, looks like the rest of its expression and not like prose. */
export function continuesExpression(text: string, start: number): boolean {
  const rest = text.slice(start, start + 200);
  const isClose = text[start - 1] === ' ' && !isBlank(text.charCodeAt(start - 2));
  const hasOnlyTerms =
    /^(?:(?:[-+*/&|^]|<<|>>|[<>=!]=|[<>]|(?:AND|OR|SHL|SHR|MOD) ) ?[(~]*(?:[\w$%@.]+|'.'?)\)* ?)+(?:,\s*[xX])?\s*(?:;|$)/.test(
      rest,
    );
  // `* NOTE` and `-- NOTE` are common as comments; a product has a blank on both sides or on neither.
  return isClose && (hasOnlyTerms || /^(?:[-+&|]|<<|>>) \(/.test(rest)) && !/^\*[A-Z]/i.test(rest);
}
