import type { Image } from '../../isa/image';
import type { Assembly, Emission } from '../assembly';
import type { ImageMap } from './image-map';
import type { Item } from './layout';
import type { SourceLine } from './source-writer';

export function givesImage({ image, diagnostics }: Assembly, map: ImageMap, entry: Image['entry']): boolean {
  if (diagnostics.some(({ severity }) => severity === 'error') || image.entry !== entry) return false;
  const byteCount = image.segments.reduce((sum, { bytes }) => sum + bytes.length, 0);
  return byteCount === map.byteCount && image.segments.every(({ address, bytes }) => holds(map, address, bytes));
}

/** The items whose lines have an error or other bytes, in an assembly where each has its own origin. */
export function faultyItems(assembly: Assembly, lines: readonly SourceLine[], map: ImageMap): Item[] {
  const faulty = new Set<Item | undefined>();
  for (const { severity, code, range } of assembly.diagnostics) {
    // An overlap is the fault of the item before, which has grown.
    if (severity === 'error' && !code.includes('overlap')) faulty.add(lines[range.line]?.item);
  }
  const emitted = new Map<Item | undefined, Emission[]>(lines.map(({ item }) => [item, []]));
  for (const { line, emissions } of assembly.lines) emitted.get(lines[line]?.item)?.push(...emissions);
  for (const [item, emissions] of emitted) {
    const size = emissions.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (size !== item?.size || !emissions.every(({ address, bytes }) => holds(map, address, bytes))) faulty.add(item);
  }
  return [...faulty].filter((item) => item !== undefined);
}

function holds(map: ImageMap, address: number, bytes: ArrayLike<number>): boolean {
  const held = map.bytesFrom(address, bytes.length);
  return held.length === bytes.length && held.every((byte, index) => byte === bytes[index]);
}
