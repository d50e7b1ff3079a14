import { isUtf8 } from 'node:buffer';
import { decodeText, withoutPadding, type DecodedText } from './decode';
import { decodeAs, LEGACY_ENCODINGS, REPLACEMENT, wideEncodingOf } from './encodings';

const NOT_ASCII = /[^\0-\x7f]/;
const LINE_END = /(\r\n|\r|\n)/;

/**
 * An editor has decoded the file in its own way, often as UTF-8 with a replacement character for each byte that is
 * not. This gives the editor's text the meaning that the saved file has, so that both assemble to the same bytes.
 */
export function decodeOpenText(openText: string, readSaved: () => Buffer | undefined): DecodedText {
  const text = withoutPadding(openText.replace(/^\ufeff/, ''));
  const saved = NOT_ASCII.test(text) ? readSaved() : undefined;
  if (!saved || isUtf8(saved)) return { text, encoding: 'utf8' };
  if (wideEncodingOf(saved)) return { text };

  const decoded = decodeText(saved);
  const view = editorsView(text, saved);
  if (linesOf(view.text).join('\n') === linesOf(text).join('\n')) return decoded;
  if (view.encoding !== 'utf8') return { text, encoding: view.encoding };
  if (decoded.encoding === 'utf8' && !text.includes(REPLACEMENT)) return { text, encoding: 'utf8' };
  return { text: restoreLines(text, linesOf(view.text), linesOf(decoded.text)), encoding: decoded.encoding };
}

/** The saved file under the encoding that agrees with most of the editor's lines. */
function editorsView(text: string, saved: Buffer): { readonly text: string; readonly encoding: string } {
  const telling = new Set(linesOf(text).filter((line) => NOT_ASCII.test(line)));
  const guessed = decodeText(saved).encoding ?? 'utf8';
  const encodings = text.includes(REPLACEMENT) ? ['utf8'] : [guessed, ...LEGACY_ENCODINGS, 'latin1'];
  const views = encodings.map((encoding) => {
    const view = withoutPadding(decodeAs(saved, encoding));
    return { text: view, encoding, agreement: linesOf(view).filter((line) => telling.has(line)).length };
  });
  return views.reduce((best, view) => (view.agreement > best.agreement ? view : best));
}

/**
 * Puts the saved characters back in each line that has not been edited. Lines that look alike are matched in order,
 * and only while there are as many as before. Any other keeps its replacement characters, which have no bytes.
 */
function restoreLines(text: string, seen: readonly string[], meant: readonly string[]): string {
  if (seen.length !== meant.length) return text;
  const pieces = text.split(LINE_END);
  const savedAt = positionsOf(seen);
  for (const [line, positions] of positionsOf(pieces)) {
    const originals = (savedAt.get(line) ?? []).map((index) => meant[index]);
    if (originals.length !== positions.length && new Set(originals).size !== 1) continue;
    positions.forEach((position, index) => (pieces[position] = originals[index] ?? originals[0]));
  }
  return pieces.join('');
}

function positionsOf(lines: readonly string[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  lines.forEach((line, index) => {
    if (!NOT_ASCII.test(line)) return;
    if (!positions.has(line)) positions.set(line, []);
    positions.get(line)?.push(index);
  });
  return positions;
}

function linesOf(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}
