import type { Image } from '../../isa/image';
import { toBytes } from '../../isa/numbers';
import { endOf, type ImageBuilder } from './image-builder';
import { bigEndian, recordBytes, recordChunks, recordDigits, type RecordFormat, type RecordReader } from './records';

/** By record type. */
const ADDRESS_SIZES = [2, 2, 3, 4, undefined, 2, 3, 4, 3, 2];

export const sRecords: RecordFormat = {
  recordName: 'an S-record',
  looksLikeRecord: /^S(?:9$|\d[\da-f]{4})|S[1-3][\da-f]{10,}$/i,
  createReader,
};

function createReader(builder: ImageBuilder): RecordReader {
  let dataRecords = 0;
  return (record, place) => {
    if (!/^S\d/i.test(record)) return { error: 'this record does not start with S and a digit' };
    const type = Number(record[1]);
    if (type >= 1 && type <= 3) dataRecords++;
    // Early monitors end a tape with these two characters alone.
    if (type === 9 && record.length === 2) return 'end';
    const addressSize = ADDRESS_SIZES[type];
    if (addressSize === undefined) return { error: `there is no record type S${type}` };
    const bytes = recordBytes(record.slice(2), 1, 0xff);
    if ('error' in bytes) return bytes;
    if (bytes.length < addressSize + 2) return { error: `an S${type} record needs an address of ${addressSize} bytes` };
    const [address, data] = [bigEndian(bytes.subarray(1, 1 + addressSize)), bytes.subarray(1 + addressSize, -1)];
    if (type >= 7) {
      // Zero is what a tool writes when the program names no entry.
      if (address !== 0) builder.entry ??= address;
      dataRecords = 0;
      return 'end';
    }
    if (type >= 5 && address !== dataRecords) {
      return { error: `this record counts ${address} data records, but ${dataRecords} come before it` };
    }
    if (type >= 1 && type <= 3) {
      if (address + data.length > 256 ** addressSize) return { error: `the data runs past the last S${type} address` };
      builder.add(address, data, place);
    }
    return 'more';
  };
}

/** Addresses take `leastAddressSize` bytes, or more if the image needs it: 2 is S19, 3 is S28 and 4 is S37. */
export function writeSRecords(image: Image, leastAddressSize = 2): string {
  const highest = image.segments.reduce((most, segment) => Math.max(most, endOf(segment) - 1), image.entry ?? 0);
  const size = Math.max(leastAddressSize, highest > 0xffffff ? 4 : highest > 0xffff ? 3 : 2);
  const record = (type: number, address: number, data: Iterable<number> = []): string => {
    const counted = [...toBytes(address, size, 'big'), ...data];
    return `S${type}${recordDigits([counted.length + 1, ...counted], 0xff)}\n`;
  };
  const lines = Array.from(recordChunks(image), ({ address, bytes }) => record(size - 1, address, bytes));
  return lines.join('') + record(11 - size, image.entry ?? 0);
}
