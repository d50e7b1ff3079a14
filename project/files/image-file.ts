import { basename, dirname, extname } from 'node:path';
import type { AssemblySymbol } from '../../assembler/assembly';
import { formatOfExtension, holdsRecords, MOST_RAW_BYTES, readRecordImage } from '../../assembler/images/formats';
import type { ImageReading } from '../../assembler/images/image-builder';
import { readSymbolFile } from '../../assembler/images/symbol-file';
import { imageByte, type Image } from '../../isa/image';
import { errorAt, startOf, type Report } from '../report';
import { decodeText, isBinary } from './decode';
import type { Failure, FileReader } from './file-reader';

/** Records, which hold their addresses, or raw bytes, which do not. Neither is empty. */
export type ImageFile = ImageReading | { readonly bytes: Uint8Array };

const SAMPLE_BYTES = 8192;

/** The content decides between raw bytes and records, since EPROM tools give both any name. */
export function readImageFile(path: string, reader: FileReader): ImageFile | Failure {
  const bytes = reader.readBytes(path);
  if ('error' in bytes) return bytes;
  const name = basename(path);
  if (bytes.length === 0) return { error: `${name} is empty` };
  const format = formatOfExtension(extname(path)) ?? 'bin';
  if (format === 'bin' && !startsWithRecords(bytes)) {
    const isTooLarge = bytes.length > MOST_RAW_BYTES;
    return isTooLarge
      ? { error: `${name} is over the limit of ${MOST_RAW_BYTES / 2 ** 20} MiB for a raw image` }
      : { bytes };
  }
  const reading = readRecordImage({ path, text: decodeText(bytes).text }, format);
  const isEmpty =
    reading.image.segments.length === 0 && reading.diagnostics.every(({ severity }) => severity !== 'error');
  return isEmpty ? { error: `${name} has no data records` } : reading;
}

export function looksLikeImage(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  return startsWithRecords(sample) || isBinary(decodeText(sample).text);
}

/** A program may well hold a record as a string, but then it holds much that is not text too. */
function startsWithRecords(bytes: Buffer): boolean {
  const { text } = decodeText(bytes.subarray(0, SAMPLE_BYTES));
  return !/[^\0\s!-~]/.test(text) && holdsRecords(text);
}

/** The symbols of the `.sym` file beside an image, if there is one. */
export function readSymbolsBeside(
  path: string,
  image: Image,
  reader: FileReader,
  report: Report,
): readonly AssemblySymbol[] {
  const found = reader.find(`${basename(path, extname(path))}.sym`, dirname(path));
  if (found === undefined) return [];
  const file = reader.readText(found);
  if ('error' in file) {
    report({ ...errorAt(startOf(found), 'symbols', file.error), severity: 'warning' });
    return [];
  }
  const { symbols, diagnostics } = readSymbolFile(file, (value) => imageByte(image, value) !== undefined);
  diagnostics.forEach((diagnostic) => report(diagnostic));
  return symbols;
}
