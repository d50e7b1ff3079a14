import type { Image, Segment } from '../../isa/image';
import { hex } from '../../isa/numbers';
import type { SourceFile } from '../assembly';
import { ImageBuilder, type ImageReading, type RecordPlace } from './image-builder';

/** What the text formats differ in. */
export interface RecordFormat {
  /** With its article, for messages. */
  readonly recordName: string;
  /** Matches a line that begins or ends as a record does. */
  readonly looksLikeRecord: RegExp;
  /** Makes the reader for one file's records. */
  createReader(builder: ImageBuilder): RecordReader;
}

export type RecordReader = (record: string, place: RecordPlace) => 'end' | 'more' | { readonly error: string };

const RECORD_DATA_BYTES = 16;
const BANK_SIZE = 0x10000;
const COMMENT = /^(?:[;#*]|\/\/)/;
/** People noted their patches between records, where a monitor's loader took no notice. */
const WORDS = /\b[a-z]{2,20} [a-z]{2,20} [a-z]{2}/i;
/** Paper tapes have NUL, rubout and reader controls between records. */
const VISIBLE = /[^\s\0-\x1f\x7f]/;

/** Prose may come before the first record and after the end record, comments anywhere, and a note among the records gets a warning. */
export function readRecords(file: SourceFile, format: RecordFormat): ImageReading {
  const builder = new ImageBuilder(file.path);
  const read = format.createReader(builder);
  let state: 'before' | 'inside' | 'after' = 'before';
  let last: RecordPlace = { line: 0, start: 0, end: 0 };
  for (const [text, place] of visibleLines(file.text)) {
    if (COMMENT.test(text)) continue;
    if (!format.looksLikeRecord.test(text) && !isNearlyAllDigits(text)) {
      if (state !== 'inside') continue;
      const isNote = WORDS.test(text) && !/^(?::|S\d)/i.test(text);
      builder.report(
        isNote ? 'warning' : 'error',
        `this is not ${format.recordName}${isNote ? '; it is passed over' : ''}`,
        place,
      );
      continue;
    }
    const outcome = read(text.replace(/\s(?:[;#*]|\/\/).*/s, '').trimEnd(), place);
    if (typeof outcome === 'object') builder.report('error', outcome.error, place);
    if (state === 'after' && outcome === 'more') {
      builder.report('warning', 'records go on after the end record; they are loaded too', place);
    }
    state = outcome === 'end' ? 'after' : 'inside';
    last = place;
  }
  if (state === 'before') builder.report('error', `no line of this file is ${format.recordName}`, last);
  if (state === 'inside' && !builder.hasErrors) {
    builder.report('warning', 'there is no end record, so the file may have been cut short', last);
  }
  return builder.finish();
}

/** A damaged record must not be passed over as prose. */
function isNearlyAllDigits(text: string): boolean {
  const others = text.replace(/[\da-f]+/gi, '').length;
  return text.length >= (/^[:S]/i.test(text) ? 10 : 12) && others <= 2;
}

export function* visibleLines(text: string): Generator<[string, RecordPlace]> {
  for (const [line, content] of text.split(/\r\n|\r|\n/).entries()) {
    const start = content.search(VISIBLE);
    if (start < 0) continue;
    let end = content.length;
    while (!VISIBLE.test(content[end - 1])) end--;
    yield [content.slice(start, end), { line, start, end }];
  }
}

/**
 * Decodes a record that starts with a count and ends with a checksum. `uncounted` is how many of its bytes the count
 * leaves out, and `total` is what all of them add up to.
 */
export function recordBytes(digits: string, uncounted: number, total: number): Uint8Array | { readonly error: string } {
  const stray = /[^\da-f]/iu.exec(digits);
  if (stray) return { error: `${JSON.stringify(stray[0])} is not a hexadecimal digit` };
  if (digits.length < 2) return { error: 'the record is cut short' };
  const expected = (parseInt(digits.slice(0, 2), 16) + uncounted) * 2;
  if (digits.length !== expected) {
    return { error: `the record's count calls for ${expected} hexadecimal digits, but it has ${digits.length}` };
  }
  const bytes = new Uint8Array(expected / 2).map((_, index) => parseInt(digits.slice(index * 2, index * 2 + 2), 16));
  const [given, right] = [bytes[bytes.length - 1], checksum(bytes.subarray(0, -1), total)];
  return given === right ? bytes : { error: `the checksum is ${hex(given, 2)}, but the record gives ${hex(right, 2)}` };
}

export function recordDigits(bytes: readonly number[], total: number): string {
  return [...bytes, checksum(bytes, total)].map((byte) => hex(byte, 2)).join('');
}

export function bigEndian(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** Cuts an image into the data of its records. None crosses a 64 KiB boundary. */
export function* recordChunks(image: Image): Generator<Segment> {
  for (const segment of image.segments) {
    for (let offset = 0; offset < segment.bytes.length;) {
      const address = segment.address + offset;
      const size = Math.min(RECORD_DATA_BYTES, BANK_SIZE - (address % BANK_SIZE));
      yield { address, bytes: segment.bytes.subarray(offset, offset + size) };
      offset += size;
    }
  }
}

function checksum(bytes: Iterable<number>, total: number): number {
  let rest = total;
  for (const byte of bytes) rest -= byte;
  return rest & 0xff;
}
