import type { MemoryRegion, MemoryView } from '../../../debug-adapter/custom-requests';

/** The bytes on show, with what is known of them. */
export class Page {
  readonly start: number;
  private readonly bytes: string;
  private readonly previous: string;

  constructor(private readonly view: MemoryView) {
    this.start = view.address;
    this.bytes = atob(view.data);
    this.previous = atob(view.previous);
  }

  get length(): number {
    return this.bytes.length;
  }

  /** Absent off the page and where nothing is mapped. */
  byteAt(address: number): number | undefined {
    return this.regionAt(address)?.type === 'unmapped' ? undefined : this.bytes[address - this.start]?.charCodeAt(0);
  }

  hasChanged(address: number): boolean {
    return this.bytes[address - this.start] !== this.previous[address - this.start];
  }

  regionAt(address: number): MemoryRegion | undefined {
    return this.view.regions.find(({ start, end }) => start <= address && address <= end);
  }

  /** The regions that begin in a range. The first of the page begins at its top. */
  regionsFrom(start: number, count: number): MemoryRegion[] {
    return this.view.regions.filter((region) => isWithin(Math.max(region.start, this.start), start, count));
  }

  labelsFrom(start: number, count: number): MemoryView['labels'] {
    return this.view.labels.filter(({ address }) => isWithin(address, start, count));
  }

  /** Such as `BUFFER+2`. */
  nameOf(address: number): string | undefined {
    const label = this.view.labels.findLast((each) => isWithin(address, each.address, Math.max(each.size, 1)));
    return label && (address === label.address ? label.name : `${label.name}+${address - label.address}`);
  }
}

export function isWithin(address: number, start: number, count: number): boolean {
  return address >= start && address < start + count;
}
