import { firstIndex } from '../../isa/search';
import type { Findings, Pointer } from './findings';
import type { Span } from './image-map';
import type { Unit } from './units';

/** A stretch of the image that is written in one way. */
export type Item = Span &
  (
    | { readonly kind: 'code'; readonly unit: Unit }
    /** The first bytes of a unit whose other bytes are an instruction in their own right. */
    | { readonly kind: 'overlapped'; readonly unit: Unit }
    | { readonly kind: 'pointer'; readonly pointer: Pointer }
    | { readonly kind: 'data' }
  );

/** Covers each byte of the image with one item, in order of address. */
export function layOut({ map, units, pointers }: Findings): Item[] {
  const starts = [...new Set([...units.keys(), ...pointers.keys()])].sort((a, b) => a - b);
  const items: Item[] = [];
  let index = 0;
  for (const segment of map.segments) {
    const end = segment.address + segment.size;
    for (let address = segment.address; address < end; address += items[items.length - 1].size) {
      if (starts[index] === address) index++;
      const room = Math.min(starts[index] ?? end, end) - address;
      const unit = units.get(address);
      const pointer = pointers.get(address);
      if (unit)
        items.push({ address, size: Math.min(unit.size, room), kind: unit.size > room ? 'overlapped' : 'code', unit });
      else if (pointer && pointer.size <= room) items.push({ address, size: pointer.size, kind: 'pointer', pointer });
      else items.push({ address, size: room, kind: 'data' });
    }
  }
  return items;
}

export function itemAt(items: readonly Item[], address: number): Item | undefined {
  const item = items[firstIndex(items.length, (index) => items[index].address + items[index].size > address)];
  return item?.address <= address ? item : undefined;
}
