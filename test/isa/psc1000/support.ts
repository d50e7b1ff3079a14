import { expect } from 'vitest';
import { assemble } from '../../../assembler/assemble';
import { psc1000 } from '../../../isa/psc1000/family';

export const [part] = psc1000.parts;

/** Assembles at 0x1000. A `|` with a blank on each side parts lines, and only labels start in column 1. */
export function assembleLines(source: string) {
  const lines = `.org 0x1000 | ${source}`.split(/ \| |\n/).map((line) => line.trim());
  const text = lines.map((line) => (/^\w+ ?[:=]/.test(line) ? line : `  ${line}`)).join('\n');
  return assemble({ path: '/test.asm', text }, { part });
}

/** The cells in hex, by the address of each segment. There must be no diagnostic. */
export function segmentsOf(source: string) {
  const { image, diagnostics } = assembleLines(source);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  const cells = (bytes: Uint8Array) =>
    Buffer.from(bytes)
      .toString('hex')
      .replace(/.{8}(?!$)/g, '$& ');
  return Object.fromEntries(image.segments.map(({ address, bytes }) => [address, cells(bytes)]));
}

export function cellsOf(source: string) {
  return Object.values(segmentsOf(source)).join(' / ');
}

/** Each as "severity code at text". */
export function problemsOf(source: string) {
  const { diagnostics, files } = assembleLines(source);
  const lines = files[0].text.split('\n');
  return diagnostics.map(
    ({ severity, code, range }) => `${severity} ${code} at ${lines[range.line].slice(range.start, range.end)}`,
  );
}
