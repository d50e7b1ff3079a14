import { isAscii, isUtf8 } from 'node:buffer';
import type { SourceFile } from '../../assembler/assembly';
import { decodeAs, encodeAs, guessLegacyEncoding, wideEncodingOf } from './encodings';
import { hasParity, withoutHighBits, withoutStrayHighBits } from './parity';

export interface DecodedText {
  readonly text: string;
  /** What gives the characters above 127 their bytes back. Absent if the file has no 8-bit form of them. */
  readonly encoding?: string;
}

const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

/** Decodes a text file of any age. Each line keeps its number. */
export function decodeText(file: Buffer): DecodedText {
  const wide = wideEncodingOf(file);
  if (wide) return { text: withoutPadding(decodeAs(file, wide)) };
  const isMarked = file.subarray(0, 3).equals(UTF8_MARK);
  const raw = withoutPadding(file.toString('latin1', isMarked ? 3 : 0));
  const bytes = Buffer.from(raw, 'latin1');
  if (isAscii(bytes)) return { text: raw, encoding: 'utf8' };
  if (isUtf8(bytes)) return { text: bytes.toString('utf8'), encoding: 'utf8' };
  if (hasParity(raw)) return { text: withoutPadding(withoutHighBits(raw)), encoding: 'utf8' };
  const encoding = guessLegacyEncoding(bytes);
  const cleared = encoding === 'shiftjis' ? bytes : Buffer.from(withoutStrayHighBits(raw), 'latin1');
  return { text: decodeAs(cleared, encoding), encoding };
}

/** Text has few control characters but these: line ends, tabs, form feeds, escapes and padding. */
export function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = sample.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > 3 && controls > sample.length / 40;
}

export function toSourceFile(path: string, { text, encoding }: DecodedText): SourceFile {
  return { path, text, encodeCharacter: (character) => (encoding ? encodeAs(character, encoding) : undefined) };
}

/** CP/M ends a file at Ctrl-Z and leaves anything in the rest of the sector. Tapes and disks pad with NUL. */
export function withoutPadding(text: string): string {
  let end = endOfFile(text);
  while (end > 0 && text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

/** A Ctrl-Z between quotes is a character of a string. */
function endOfFile(text: string): number {
  if (!text.includes('\x1a')) return text.length;
  for (const match of text.matchAll(/'[^'\r\n]{0,255}'|"[^"\r\n]{0,255}"|\x1a/g)) {
    if (match[0] === '\x1a') return match.index;
  }
  return text.length;
}
