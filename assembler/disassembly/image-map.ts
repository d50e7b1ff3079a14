import { firstIndex } from '../../isa/search';
import type { Image } from '../../isa/image';

/** What a byte is known to be. */
export const Use = { free: 0, code: 1, pointer: 2, text: 3, fill: 4 } as const;
export type Use = (typeof Use)[keyof typeof Use];

export interface Span {
  readonly address: number;
  readonly size: number;
}

interface MappedSegment extends Span {
  readonly bytes: Uint8Array;
  readonly uses: Uint8Array;
}

/** An image's bytes, each with what it has been found to be. */
export class ImageMap {
  readonly segments: readonly MappedSegment[];
  readonly byteCount: number;

  constructor(image: Image) {
    this.segments = image.segments
      .filter(({ bytes }) => bytes.length > 0)
      .map(({ address, bytes }) => ({ address, size: bytes.length, bytes, uses: new Uint8Array(bytes.length) }));
    this.byteCount = this.segments.reduce((sum, { size }) => sum + size, 0);
  }

  /** 0 outside the image. */
  readonly read = (address: number): number => {
    const segment = this.segmentAt(address);
    return segment ? segment.bytes[address - segment.address] : 0;
  };

  has(address: number, size = 1): boolean {
    const segment = this.segmentAt(address);
    return segment !== undefined && address + size <= segment.address + segment.size;
  }

  /** The bytes from here, as far as their segment goes. */
  bytesFrom(address: number, most = Infinity): Uint8Array {
    const segment = this.segmentAt(address);
    return segment?.bytes.subarray(address - segment.address, address - segment.address + most) ?? new Uint8Array();
  }

  useAt(address: number): Use | undefined {
    const segment = this.segmentAt(address);
    return segment?.uses[address - segment.address] as Use | undefined;
  }

  isFree(address: number, size = 1): boolean {
    for (let offset = 0; offset < size; offset++) if (this.useAt(address + offset) !== Use.free) return false;
    return true;
  }

  claim({ address, size }: Span, use: Use): void {
    const segment = this.segmentAt(address);
    segment?.uses.fill(use, address - segment.address, address - segment.address + size);
  }

  /** Each byte that is still free when its turn comes. */
  *freeAddresses(): Generator<number> {
    for (const { address, uses } of this.segments) {
      for (let offset = uses.indexOf(Use.free); offset >= 0; offset = uses.indexOf(Use.free, offset + 1)) {
        yield address + offset;
      }
    }
  }

  freeSpans(): Span[] {
    const spans: { address: number; size: number }[] = [];
    for (const address of this.freeAddresses()) {
      const last = spans.at(-1);
      if (last && last.address + last.size === address) last.size++;
      else spans.push({ address, size: 1 });
    }
    return spans;
  }

  private segmentAt(address: number): MappedSegment | undefined {
    const { segments } = this;
    const segment = segments[firstIndex(segments.length, (index) => segments[index].address > address) - 1];
    return segment && address < segment.address + segment.size ? segment : undefined;
  }
}
