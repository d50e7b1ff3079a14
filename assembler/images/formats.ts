import type { Image } from '../../isa/image';
import { hex } from '../../isa/numbers';
import type { SourceFile } from '../assembly';
import { endOf, type ImageReading } from './image-builder';
import { intelHex, writeIntelHex } from './intel-hex';
import { readRecords, visibleLines, type RecordFormat } from './records';
import { sRecords, writeSRecords } from './s-record';

export const IMAGE_FORMATS = ['bin', 'hex', 's19', 's28', 's37'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** The most that a raw image may cover, gaps included. */
export const MOST_RAW_BYTES = 16 * 2 ** 20;

const EXTENSIONS: Readonly<Record<ImageFormat, readonly string[]>> = {
  bin: ['.bin', '.rom', '.com'],
  hex: ['.hex', '.ihx', '.ihex'],
  s19: ['.s19', '.srec', '.mot'],
  s28: ['.s28'],
  s37: ['.s37'],
};

export const IMAGE_EXTENSIONS: readonly string[] = Object.values(EXTENSIONS).flat();

/** `extension` has its dot, and may be in any letter case. */
export function formatOfExtension(extension: string): ImageFormat | undefined {
  return IMAGE_FORMATS.find((format) => EXTENSIONS[format].includes(extension.toLowerCase()));
}

/** Reads Intel HEX or S-records, whichever the text holds: files named `.hex` hold both. */
export function readRecordImage(file: SourceFile, expected: ImageFormat = 'hex'): ImageReading {
  return readRecords(file, recordFormatOf(file.text) ?? (expected === 'hex' ? intelHex : sRecords));
}

export function holdsRecords(text: string): boolean {
  return recordFormatOf(text) !== undefined;
}

function recordFormatOf(text: string): RecordFormat | undefined {
  for (const [line] of visibleLines(text)) {
    if (/^:[\da-f]{10,}(?:\s|$)/i.test(line)) return intelHex;
    if (/^S\d[\da-f]{8,}(?:\s|$)/i.test(line)) return sRecords;
  }
  return undefined;
}

export function rawImage(bytes: Uint8Array, origin: number): Image {
  return { segments: bytes.length > 0 ? [{ address: origin, bytes }] : [] };
}

/** `fill` stands in the gaps of a raw image. */
export function writeImage(image: Image, format: ImageFormat, fill = 0): Uint8Array | { readonly error: string } {
  if (format === 'bin') return flatten(image, fill);
  const text = format === 'hex' ? writeIntelHex(image) : writeSRecords(image, { s19: 2, s28: 3, s37: 4 }[format]);
  return new TextEncoder().encode(text);
}

/** Every byte from the image's lowest address to its highest. */
export function flatten({ segments }: Image, fill: number): Uint8Array | { readonly error: string } {
  if (segments.length === 0) return new Uint8Array();
  const [start, end] = [segments[0].address, endOf(segments[segments.length - 1])];
  if (end - start > MOST_RAW_BYTES) {
    const span = `${hex(start, 4)} to ${hex(end - 1, 4)} is ${Math.ceil((end - start) / 2 ** 20)} MiB`;
    return {
      error: `${span}, and a raw image holds at most ${MOST_RAW_BYTES / 2 ** 20} MiB; use the hex or s19 format`,
    };
  }
  const bytes = new Uint8Array(end - start).fill(fill);
  for (const segment of segments) bytes.set(segment.bytes, segment.address - start);
  return bytes;
}
