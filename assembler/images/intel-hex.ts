import type { Image } from '../../isa/image';
import { hex, toBytes } from '../../isa/numbers';
import type { ImageBuilder } from './image-builder';
import { bigEndian, recordBytes, recordChunks, recordDigits, type RecordFormat, type RecordReader } from './records';

const DATA = 0;
const END = 1;
const SEGMENT_BASE = 2;
const SEGMENT_START = 3;
const LINEAR_BASE = 4;
const LINEAR_START = 5;
const DATA_SIZES = [undefined, 0, 2, 4, 2, 4];

export const intelHex: RecordFormat = {
  recordName: 'an Intel HEX record',
  looksLikeRecord: /^:[\da-f]{6}|:[\da-f]{6}0[0-5][\da-f]{2,}$/i,
  createReader,
};

function createReader(builder: ImageBuilder): RecordReader {
  let base = 0;
  let isSegmented = false;
  return (record, place) => {
    if (record[0] !== ':') return { error: 'this record does not start with a colon' };
    // Early tools left the checksum off the end record.
    if (record === ':00000001') return 'end';
    const bytes = recordBytes(record.slice(1), 5, 0);
    if ('error' in bytes) return bytes;
    const [offset, type, data] = [bigEndian(bytes.subarray(1, 3)), bytes[3], bytes.subarray(4, -1)];
    if (type > LINEAR_START) return { error: `there is no record type ${hex(type, 2)}` };
    if (data.length !== (DATA_SIZES[type] ?? data.length)) {
      return { error: `a record of type ${hex(type, 2)} holds ${DATA_SIZES[type]} bytes, not ${data.length}` };
    }
    // Before the 16-bit formats, any record with no data ended the file, and its address was the entry.
    if (data.length === 0) {
      if (offset !== 0) builder.entry ??= offset;
      return 'end';
    }
    if (type === DATA) {
      const room = isSegmented ? 0x10000 - offset : 2 ** 32 - base - offset;
      builder.add(base + offset, data.subarray(0, room), place);
      builder.add(isSegmented ? base : 0, data.subarray(room), place);
    } else if (type === SEGMENT_BASE || type === LINEAR_BASE) {
      isSegmented = type === SEGMENT_BASE;
      base = bigEndian(data) * (isSegmented ? 0x10 : 0x10000);
    } else if (type === SEGMENT_START) {
      builder.entry = bigEndian(data.subarray(0, 2)) * 0x10 + bigEndian(data.subarray(2));
    } else {
      builder.entry = bigEndian(data);
    }
    return 'more';
  };
}

/** An image within 64 KiB uses only data and end records, so that the oldest loaders take it. */
export function writeIntelHex(image: Image): string {
  const lines: string[] = [];
  const add = (type: number, offset: number, data: Iterable<number> = []): void => {
    const bytes = [...data];
    lines.push(`:${recordDigits([bytes.length, ...toBytes(offset, 2, 'big'), type, ...bytes], 0)}\n`);
  };
  let bank = 0;
  for (const { address, bytes } of recordChunks(image)) {
    if (address >>> 16 !== bank) add(LINEAR_BASE, 0, toBytes((bank = address >>> 16), 2, 'big'));
    add(DATA, address, bytes);
  }
  const { entry = 0 } = image;
  const needsStartRecord = image.entry !== undefined && (bank > 0 || entry > 0xffff);
  if (needsStartRecord) add(LINEAR_START, 0, toBytes(entry, 4, 'big'));
  add(END, needsStartRecord ? 0 : entry);
  return lines.join('');
}
