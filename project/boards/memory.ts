import { MOST_RAW_BYTES, rawImage } from '../../assembler/images/formats';
import { endOf } from '../../assembler/images/image-builder';
import type { RegionDescription } from '../../emulator/boards/description';
import type { AddressRange } from '../../emulator/bus';
import type { Image } from '../../isa/image';
import { hex } from '../../isa/numbers';
import { locate, type FileReader } from '../files/file-reader';
import { readImageFile } from '../files/image-file';
import type { RegionData } from '../project-file/schema';
import { hasErrors, type Report } from '../report';
import type { Complain } from '../settings';

export interface MemoryContext {
  readonly reader: FileReader;
  /** Of the project file. */
  readonly folder: string;
  readonly addressBits: number;
  readonly report: Report;
}

type Extent = Pick<RegionData, 'start' | 'end' | 'size'>;
type RomData = Extract<RegionData, { type: 'rom' }>;

const ERASED = 0xff;

export function overlap(first: AddressRange, second: AddressRange): boolean {
  return first.start <= second.end && second.start <= first.end;
}

export function formatRange({ start, end }: AddressRange): string {
  return `0x${hex(start, 4)}-0x${hex(end, 4)}`;
}

/** A board's regions, laid over those of the board that it extends. A region with an error is left out. */
export function describeMemory(
  regions: readonly RegionData[],
  inherited: readonly RegionDescription[],
  context: MemoryContext,
  complain: Complain,
): RegionDescription[] {
  const own: RegionDescription[] = [];
  regions.forEach((data, index) => {
    const complainHere: Complain = (message, ...within) => complain(message, index, ...within);
    const region = describeRegion(data, context, complainHere);
    if (!region) return;
    const other = own.find((each) => overlap(each, region));
    if (other)
      complainHere(`${formatRange(region)} overlaps ${other.name ?? `the ${other.type}`} at ${formatRange(other)}`);
    else if (mirrorsItself(region, [...inherited, ...own])) complainHere('this mirror would show itself', 'of');
    else own.push(region);
  });
  return [...inherited, ...own];
}

function describeRegion(data: RegionData, context: MemoryContext, complain: Complain): RegionDescription | undefined {
  const { name } = data;
  if (data.type === 'rom' && data.image !== undefined) return describeRom(data, data.image, context, complain);
  const range = rangeOf(data, context, complain);
  if (data.type !== 'mirror') return range && { ...range, name, type: data.type };
  const of = rangeOf(data.of, context, (message, ...within) => complain(message, 'of', ...within));
  return range && of && { ...range, name, type: 'mirror', of };
}

function rangeOf(
  { start, end, size }: Extent,
  { addressBits }: MemoryContext,
  complain: Complain,
): AddressRange | undefined {
  const range = { start, end: end ?? start + (size ?? 0) - 1 };
  const key = end === undefined ? 'size' : 'end';
  if ((end === undefined) === (size === undefined)) complain('give either "end" or "size"');
  else if (range.end < start) complain(key === 'end' ? '"end" is below "start"' : '"size" must be at least 1', key);
  else if (range.end >= 2 ** addressBits)
    complain(`${formatRange(range)} does not fit in ${addressBits} address bits`, key);
  else return range;
  return undefined;
}

function describeRom(
  data: RomData,
  name: string,
  context: MemoryContext,
  complain: Complain,
): RegionDescription | undefined {
  const image = readRomImage(data, name, context, (message) => complain(message, 'image'));
  if (!image) return undefined;
  const { start } = data;
  const held = { start: image.segments[0].address, end: endOf(image.segments[image.segments.length - 1]) - 1 };
  const endsWithImage = data.end === undefined && data.size === undefined;
  const range = rangeOf(endsWithImage ? { start, end: Math.max(start, held.end) } : data, context, complain);
  if (!range) return undefined;
  if (data.offset === undefined ? held.start < start || held.end > range.end : !overlap(held, range)) {
    const remedy = data.offset === undefined ? '; give "offset" to move it or to take a part' : '';
    complain(
      `${name} would lie at ${formatRange({ ...held, start: Math.max(0, held.start) })}, outside ${formatRange(range)}${remedy}`,
      'image',
    );
    return undefined;
  }
  const size = range.end - start + 1;
  if (size > MOST_RAW_BYTES) {
    complain(`a ROM with an image holds at most ${MOST_RAW_BYTES / 2 ** 20} MiB`);
    return undefined;
  }
  const contents = new Uint8Array(size).fill(ERASED);
  for (const { address, bytes } of image.segments) {
    const inside = bytes.subarray(Math.max(0, start - address), Math.max(0, range.end + 1 - address));
    if (inside.length > 0) contents.set(inside, Math.max(0, address - start));
  }
  return { ...range, name: data.name, type: 'rom', contents };
}

/** With its bytes at the addresses that they are to have, which may be outside the region. */
function readRomImage(
  { start, offset }: RomData,
  name: string,
  context: MemoryContext,
  complain: Complain,
): Image | undefined {
  const { reader, folder, report } = context;
  const file = readImageFile(reader.find(name, folder) ?? locate(name, folder), reader);
  if ('error' in file) {
    complain(file.error);
    return undefined;
  }
  if ('bytes' in file) return rawImage(file.bytes, start - (offset ?? 0));
  file.diagnostics.forEach((diagnostic) => report(diagnostic));
  if (hasErrors(file.diagnostics)) {
    complain(`${name} has errors`);
    return undefined;
  }
  const shift = offset === undefined ? 0 : start - offset;
  return { segments: file.image.segments.map(({ address, bytes }) => ({ address: address + shift, bytes })) };
}

function mirrorsItself(region: RegionDescription, others: readonly RegionDescription[]): boolean {
  const reached = new Set([region]);
  for (const each of reached) {
    if (each.type !== 'mirror') continue;
    if (overlap(each.of, region)) return true;
    for (const other of others) if (overlap(each.of, other)) reached.add(other);
  }
  return false;
}
