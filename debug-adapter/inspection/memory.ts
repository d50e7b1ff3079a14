import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { formatOfExtension, MOST_RAW_BYTES, rawImage, writeImage } from '../../assembler/images/formats';
import type { Bus } from '../../emulator/bus';
import type { MemoryRegion, MemoryView } from '../custom-requests';
import { DebugError, withFile } from '../debug-error';
import type { Execution } from '../execution/execution';
import { sizeOfData } from '../labels';
import type { Target } from '../target';

/** With no side effect. It is cut short at the end of the address space. */
export function peekRange(bus: Bus, start: number, count: number): Uint8Array {
  return new Uint8Array(Math.max(0, Math.min(count, bus.size - start))).map((_, index) => bus.peek(start + index));
}

/** Stores bytes as an edit, ROM included. Unless a part will do, it checks the whole range first. Gives the count. */
export function writeRange(
  execution: Execution,
  start: number,
  bytes: readonly number[],
  allowPartial = false,
): number {
  const { target } = execution;
  const isWritable = (address: number): boolean =>
    target.isAddress(address) && target.machine.memory.regionAt(address).type !== 'unmapped';
  const gap = bytes.findIndex((_, index) => !isWritable(start + index));
  if (gap >= 0 && !allowPartial) {
    throw new DebugError(`there is no memory at ${start + gap < 0 ? start + gap : target.hexAddress(start + gap)}`);
  }
  const written = gap < 0 ? bytes : bytes.slice(0, gap);
  if (written.length > 0) execution.edit({ kind: 'memory', address: start, bytes: written });
  return written.length;
}

export function viewMemory({ target, baseline }: Execution, address: number, count: number): MemoryView {
  const data = peekRange(target.machine.memory, address, count);
  const end = address + data.length;
  return {
    address,
    data: Buffer.from(data).toString('base64'),
    previous: Buffer.from(data.map((_, index) => baseline.byte(address + index))).toString('base64'),
    labels: target.labels
      .within(address, end)
      .map(({ name, address, data }) => ({ name, address, size: sizeOfData(data) })),
    regions: regionsWithin(target.machine.memory, address, end),
  };
}

/** What answers from `start` up to but not including `end`, in order and with no gap. */
export function regionsWithin(bus: Bus, start: number, end: number): MemoryRegion[] {
  const edges = [start, ...bus.regions.flatMap((region) => [region.start, region.end + 1])];
  const starts = [...new Set(edges)]
    .filter((edge) => edge >= start && edge < end)
    .filter((edge) => edge === start || bus.regionAt(edge) !== bus.regionAt(edge - 1))
    .sort((a, b) => a - b);
  return starts.map((first, index) => {
    const { name, type } = bus.regionAt(first);
    return { name, type, start: first, end: (starts.at(index + 1) ?? end) - 1 };
  });
}

/** The format follows the file's extension, and is raw bytes if that names none. */
export function saveMemory({ machine }: Target, start: number, count: number, path: string): void {
  const most = Math.min(MOST_RAW_BYTES, machine.memory.size - start);
  if (count < 1 || count > most) throw new DebugError(`from this address, between 1 and ${most} bytes can be saved`);
  const image = rawImage(peekRange(machine.memory, start, count), start);
  const contents = writeImage(image, formatOfExtension(extname(path)) ?? 'bin');
  if ('error' in contents) throw new DebugError(contents.error);
  withFile('write', path, () => writeFileSync(path, contents));
}
