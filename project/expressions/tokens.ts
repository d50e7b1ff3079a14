import { ExpressionError, type Span } from './expression-error';

export type Token = Span & { readonly text: string } & (
    { readonly kind: 'number'; readonly value: number } | { readonly kind: 'name' | 'punctuation' | 'end' }
  );

const CHARACTER = /'(\\?.)'|"(\\?.)"/uy;
const QUOTED_HEX = /[xh]'([\da-f]+)'?/iy;
const WORD = /[\p{L}\d_.$?@]+/uy;
const PUNCTUATION = /<<=?|>>=?|&&|\|\||[-+*/%&|^<>=!]=?|[~?:()[\],]/y;
const ESCAPES: Readonly<Record<string, number>> = { '0': 0, t: 9, n: 10, r: 13, e: 27, '\\': 92, "'": 39, '"': 34 };

/** The suffix H is tried first, since `0B1H` is hexadecimal. */
const NOTATIONS: readonly (readonly [RegExp, number])[] = [
  [/^(\d[\da-f]*)h$/i, 16],
  [/^(?:0x|\$)([\da-f]+)$/i, 16],
  [/^(\d+)d?$/i, 10],
  [/^0b([01]+)$/i, 2],
  [/^([01]+)b$/i, 2],
  [/^([0-7]+)[oq]$/i, 8],
];

/** The last token is always `end`. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length;) {
    if (/\s/.test(text[start])) {
      start++;
    } else {
      const token = readToken(text, start, expectsValue(tokens.at(-1)));
      tokens.push(token);
      start = token.end;
    }
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}

function expectsValue(previous: Token | undefined): boolean {
  return !previous || (previous.kind === 'punctuation' && previous.text !== ')' && previous.text !== ']');
}

function readToken(text: string, start: number, isValueNext: boolean): Token {
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = start;
    return pattern.exec(text);
  };
  const spanOf = (found: string): Span & { text: string } => ({ text: found, start, end: start + found.length });
  const number = (found: string, value: number): Token => {
    if (!Number.isSafeInteger(value)) throw new ExpressionError(`${found} is too large`, spanOf(found));
    return { kind: 'number', value, ...spanOf(found) };
  };

  const character = match(CHARACTER);
  if (character) return number(character[0], characterCode(character[1] ?? character[2], spanOf(character[0])));
  const quotedHex = match(QUOTED_HEX);
  if (quotedHex) return number(quotedHex[0], parseInt(quotedHex[1], 16));
  // Where a value is due, % starts a binary number and ? a name. Elsewhere they are operators.
  const binary = isValueNext ? match(/%([01]+)\b/y) : null;
  if (binary) return number(binary[0], parseInt(binary[1], 2));
  const punctuation = isValueNext && text[start] === '?' ? null : match(PUNCTUATION);
  if (punctuation) return { kind: 'punctuation', ...spanOf(punctuation[0]) };

  const word = match(WORD)?.[0];
  if (word === undefined) {
    const found = String.fromCodePoint(text.codePointAt(start) ?? 0);
    const problem = `'"`.includes(found) ? 'quotes hold exactly one character' : `"${found}" has no meaning here`;
    throw new ExpressionError(problem, spanOf(found));
  }
  for (const [pattern, radix] of NOTATIONS) {
    const digits = pattern.exec(word)?.[1];
    if (digits !== undefined) return number(word, parseInt(digits, radix));
  }
  if (/^\d/.test(word) && !/^\d+\$$/.test(word)) {
    throw new ExpressionError(`"${word}" is not a number; write 255, 0xFF, $FF or 0FFh`, spanOf(word));
  }
  return { kind: 'name', ...spanOf(word) };
}

function characterCode(written: string, span: Span): number {
  if (written.length === 1 || written[0] !== '\\') return written.codePointAt(0) ?? 0;
  if (Object.hasOwn(ESCAPES, written[1])) return ESCAPES[written[1]];
  throw new ExpressionError(`${written} is not an escape; use \\0, \\t, \\n, \\r, \\e or a number`, span);
}
