import { ExpressionError, type Span } from '../expressions/expression-error';

/** A text in double quotes, as a pattern's source. */
export const QUOTED = String.raw`"(?:\\.|[^"\\])*"`;

const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  t: '\t',
  n: '\n',
  r: '\r',
  e: '\x1b',
  '\\': '\\',
  '"': '"',
};

/** The characters of a text that matches `QUOTED` and stands at `start`. Each is one byte. */
export function unquote(quoted: string, start: number): string {
  return quoted.slice(1, -1).replace(/\\x[\da-f]{2}|\\.|[^\0-\x7f]/gi, (written: string, at: number) => {
    if (written.length === 4) return String.fromCharCode(parseInt(written.slice(2), 16));
    if (Object.hasOwn(ESCAPES, written[1])) return ESCAPES[written[1]];
    const span = { start: start + 1 + at, end: start + 1 + at + written.length };
    const problem = written.length === 1 ? 'a text holds only ASCII' : `${written} is not an escape`;
    throw new ExpressionError(`${problem}; use \\0, \\t, \\n, \\r, \\e, \\", \\\\ or \\xFF`, span);
  });
}

export function quote(text: string): string {
  const escape = (character: string): string =>
    Object.keys(ESCAPES).find((key) => ESCAPES[key] === character) ??
    `x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return `"${text.replace(/[^ -~]|["\\]/g, (character) => `\\${escape(character)}`)}"`;
}

/** The characters of a span, if all of it is one quoted text. */
export function quotedAt(text: string, { start, end }: Span): string | undefined {
  const piece = text.slice(start, end);
  const found = new RegExp(`^(\\s*)(${QUOTED})\\s*$`).exec(piece);
  return found ? unquote(found[2], start + found[1].length) : undefined;
}

/** Cuts at each separator that is outside quotes and brackets. */
export function splitOutside(text: string, separator: string): Span[] {
  const spans: Span[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: found, index } of text.matchAll(new RegExp(`${QUOTED}|'\\\\?.'|.`, 'gs'))) {
    if (found === '(' || found === '[') depth++;
    if (found === ')' || found === ']') depth--;
    if (found !== separator || depth > 0) continue;
    spans.push({ start, end: index });
    start = index + 1;
  }
  return [...spans, { start, end: text.length }];
}
