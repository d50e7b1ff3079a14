import type { Family } from '../../isa/family';
import { formatAddress, readUnsigned } from '../../isa/numbers';
import { notationOf } from './notation';
import { asCharacters, fillLength, LEAST_FILL, printableLength, readsAsWords } from './text-runs';

export interface DataLine {
  readonly address: number;
  readonly operation: string;
  readonly operands: string;
  /** What its numbers spell, if they read as words. */
  readonly characters?: string;
}

const BYTES_PER_LINE = 8;
const CHARACTERS_PER_LINE = 48;
const LEAST_TEXT = 3;

/** Writes bytes as numbers: whole cells where the processor packs its code into them. */
export function numberLines(family: Family, start: number, bytes: Uint8Array): DataLine[] {
  const notation = notationOf(family);
  const cell = family.parts[0].instructionSets[0].grouping?.size;
  const lines: DataLine[] = [];
  for (let offset = 0; offset < bytes.length;) {
    const address = start + offset;
    const left = Math.min(bytes.length - offset, BYTES_PER_LINE);
    if (cell && address % cell === 0 && left >= cell) {
      const values = Array.from({ length: Math.floor(left / cell) }, (_, index) =>
        formatAddress(
          family,
          readUnsigned((at) => bytes[at], offset + index * cell, cell, family.byteOrder),
        ),
      );
      lines.push({ address, operation: notation.addresses, operands: values.join(',') });
      offset += values.length * cell;
    } else {
      const toCell = cell ? cell - (address % cell) : left;
      const count = cell && left >= toCell + cell ? toCell : left;
      const part = bytes.subarray(offset, offset + count);
      const operands = Array.from(part, (byte) => family.formatHex(byte, 2)).join(',');
      lines.push({ address, operation: notation.bytes, operands, characters: spelling(part) });
      offset += count;
    }
  }
  return lines;
}

/** Writes bytes as text, filling and numbers. */
export function dataLines(family: Family, start: number, bytes: Uint8Array): DataLine[] {
  const notation = notationOf(family);
  const parts: DataLine[][] = [];
  let written = 0;
  const add = (offset: number, size: number, lines: DataLine[]): void => {
    parts.push(numberLines(family, start + written, bytes.subarray(written, offset)), lines);
    written = offset + size;
  };
  for (let offset = 0; offset < bytes.length; offset = Math.max(offset + 1, written)) {
    const rest = bytes.subarray(offset);
    const fill = fillLength(rest);
    if (fill > 0) {
      const [operation, operands] = notation.fill(fill, family.formatHex(rest[0], 2));
      add(offset, fill, [{ address: start + offset, operation, operands }]);
      continue;
    }
    const text = quotableText(rest, notation.quote);
    const operands = notation.quote + text + notation.quote;
    if (text) add(offset, text.length, [{ address: start + offset, operation: notation.text, operands }]);
  }
  add(bytes.length, 0, []);
  return parts.flat();
}

function spelling(bytes: Uint8Array): string | undefined {
  const characters = asCharacters(bytes);
  return /[A-Za-z]/.test(characters) && readsAsWords(bytes) ? characters.replace(/[^ -~]/g, '.') : undefined;
}

/** One line's worth, without the characters that dialects escape in different ways. */
function quotableText(bytes: Uint8Array, quote: string): string {
  const length = printableLength(bytes.subarray(0, CHARACTERS_PER_LINE + LEAST_FILL));
  if (length < LEAST_TEXT || !readsAsWords(bytes.subarray(0, length))) return '';
  const [text] = String.fromCharCode(...bytes.subarray(0, length))
    .split(quote)[0]
    .split('\\');
  if (text.length < CHARACTERS_PER_LINE + LEAST_FILL) return text;
  return text.slice(0, text.lastIndexOf(' ', CHARACTERS_PER_LINE) + 1 || CHARACTERS_PER_LINE);
}
