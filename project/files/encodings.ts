import iconv from 'iconv-lite';

/** The encodings that carry no mark, by their names in iconv-lite. */
export const LEGACY_ENCODINGS = ['windows1252', 'cp437', 'shiftjis'] as const;
export type LegacyEncoding = (typeof LEGACY_ENCODINGS)[number];

export const REPLACEMENT = '\ufffd';

export function decodeAs(bytes: Buffer, encoding: string): string {
  const text = iconv.decode(bytes, encoding);
  if (encoding !== 'windows1252') return text;
  // The five bytes that this code page leaves out keep their Latin-1 meaning, so that none is lost.
  return text.replaceAll(REPLACEMENT, (_, index: number) => String.fromCharCode(bytes[index]));
}

/** Undefined if the encoding has no such character. */
export function encodeAs(character: string, encoding: string): number[] | undefined {
  if (character === REPLACEMENT) return undefined;
  const isControl = encoding === 'windows1252' && character >= '\x80' && character <= '\x9f';
  if (isControl) return [character.charCodeAt(0)];
  const bytes = iconv.encode(character, encoding);
  return iconv.decode(bytes, encoding, { stripBOM: false }) === character ? [...bytes] : undefined;
}

/** UTF-16 or UTF-32: by its byte-order mark, or by the zero bytes of its ASCII characters. */
export function wideEncodingOf(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'utf32le';
  if (mark === '0000feff') return 'utf32be';
  if (mark.startsWith('fffe')) return 'utf16le';
  if (mark.startsWith('feff')) return 'utf16be';
  const pairs = Math.min(bytes.length >> 1, 512);
  const isMostlyAscii = (lowAt: number): boolean => {
    let count = 0;
    for (let at = 0; at < pairs * 2; at += 2) if (bytes[at + lowAt] !== 0 && bytes[at + 1 - lowAt] === 0) count++;
    return count > 1 && count * 2 > pairs;
  };
  return isMostlyAscii(0) ? 'utf16le' : isMostlyAscii(1) ? 'utf16be' : undefined;
}

/** A wrong guess changes only how comments look: a string gets its own bytes back under any of them. */
export function guessLegacyEncoding(bytes: Buffer): LegacyEncoding {
  const japanese = decodeAs(bytes, 'shiftjis');
  const isJapanese = /[\u3000-\u30ff]{2}|\u3000|[\u3040-\u30ff][\u4e00-\u9fff]|[\u4e00-\u9fff][\u3040-\u9fff]/.test(
    japanese,
  );
  // A few characters have two codes, and then the bytes could not be given back.
  if (isJapanese && iconv.encode(japanese, 'shiftjis').equals(bytes)) return 'shiftjis';
  const text = bytes.toString('latin1');
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const dos = count(/[\x81-\x90\x98-\x9f\xff]|[a-z][\x93-\x97][a-z]|[\xb0-\xb2\xc4\xcd\xdb]{3}|[\xb3\xba]\s/g);
  const windows = count(/[\xa0\xe0\xe2-\xfd]|\s[\x91\x93\x96\x97]/g);
  return dos > windows ? 'cp437' : 'windows1252';
}
