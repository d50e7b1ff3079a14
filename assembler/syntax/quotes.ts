import type { Dialect } from '../dialects/dialect';
import { isBlank, isNameCharacter } from './characters';

export function isQuote(character: string): boolean {
  return character === "'" || character === '"';
}

/** The index after the closing quote, or -1. */
function closedEnd(text: string, start: number, escapes: boolean): number {
  const quote = text[start];
  for (let index = start + 1; index < text.length; index++) {
    if (escapes && text[index] === '\\') index++;
    else if (text[index] === quote) {
      if (text[index + 1] !== quote) return index + 1;
      index++;
    }
  }
  return -1;
}

function mayFollowCharacter(text: string, index: number): boolean {
  return index >= text.length || isBlank(text.charCodeAt(index)) || ',;+-*/&|!^)]'.includes(text[index]);
}

/** Backslash is an escape in double quotes, and in single quotes that hold just one character. */
function hasEscapes(text: string, start: number, dialect: Dialect): boolean {
  return (
    dialect.backslashEscapes &&
    (text[start] === '"' || /^'\\(?:.|x[\da-f]{1,2}|\d{2,3})'/i.test(text.slice(start, start + 7)))
  );
}

/** The index after the string or character that opens at `start`, or -1 if it is never closed. */
export function quoteEnd(text: string, start: number, dialect: Dialect): number {
  const escapes = hasEscapes(text, start, dialect);
  if (text[start] === '"')
    return escapes && text.startsWith('"\\"', start) && !text.includes('"', start + 3)
      ? start + 3
      : closedEnd(text, start, escapes);
  if (escapes) return closedEnd(text, start, true);
  if (text.startsWith("'''", start) && mayFollowCharacter(text, start + 3) && closedEnd(text, start, false) < 0)
    return start + 3;
  const canBeOpen = mayFollowCharacter(text, start + 2);
  const openEnd = Math.min(start + 2, text.length);
  if (canBeOpen && (dialect.openQuotes || text[start - 1] === '#')) return openEnd;
  const end = closedEnd(text, start, false);
  // Where a blank would start a comment, only dialects with open quotes can tell a character from a broken string.
  return end < 0 && openEnd === text.length && !dialect.wordArithmetic ? openEnd : end;
}

/** Whether the quote at `index` belongs to a number such as X'FF or X'FF', rather than opening a string. */
export function isRadixQuote(text: string, index: number): boolean {
  if (text[index] !== "'" || index === 0 || !'XxHhBbOoQqDd'.includes(text[index - 1])) return false;
  return (index < 2 || !isNameCharacter(text.charCodeAt(index - 2))) && /[\da-f]/i.test(text[index + 1] ?? '');
}

const escapeCodes: Readonly<Record<string, number>> = {
  n: 10,
  r: 13,
  t: 9,
  a: 7,
  b: 8,
  f: 12,
  v: 11,
  e: 27,
  '\\': 92,
  '"': 34,
  "'": 39,
};

/** A written character, or the byte that an escape stands for. */
export type StringElement = string | number;

/** The contents of the quoted text from `start` to the `end` that `quoteEnd` gave. */
export function unquote(text: string, start: number, end: number, dialect: Dialect): StringElement[] {
  const quote = text[start];
  // Trimming an operand leaves a lone quote where the character was a blank.
  if (end - start === 1) return [' '];
  if (end - start === 2 && (text[start + 1] !== quote || (quote === "'" && dialect.openQuotes)))
    return [text[start + 1]];
  const body = text.slice(start + 1, end - 1);
  if (body.length === 1) return [body];
  if (!body.includes('\\') || !hasEscapes(text, start, dialect)) return [...body.replaceAll(quote + quote, quote)];
  return [...body.matchAll(/\\x([\da-fA-F]{1,2})|\\([0-3][0-7]{2}|[0-7]{1,2})|\\(.)|""|./gsu)].flatMap(
    ([all, hex, octal, letter]): StringElement[] => {
      if (hex) return [parseInt(hex, 16)];
      if (octal) return [parseInt(octal, 8)];
      if (letter) return [escapeCodes[letter.toLowerCase()] ?? ['\\', letter]].flat();
      return [all === '""' ? '"' : all];
    },
  );
}

/** The contents of an operand that is one quoted string and nothing else. */
export function wholeString(text: string, dialect: Dialect): StringElement[] | undefined {
  if (!isQuote(text[0])) return undefined;
  const end = quoteEnd(text, 0, dialect);
  if (end === text.length) return unquote(text, 0, end, dialect);
  const isClosedAfterAll = dialect.openQuotes && closedEnd(text, 0, false) === text.length && text.length > 4;
  return isClosedAfterAll ? unquote(text, 0, text.length, dialect) : undefined;
}

/** A file name or message, without the quotes or angle brackets that it may have. */
export function stripDelimiters(text: string): string {
  return /^(?:".*"|'.*'|<.*>|\(.*\))$/s.test(text) ? text.slice(1, -1) : text;
}
