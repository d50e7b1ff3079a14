import type { Segment } from '../../isa/image';

const pageBits = 10;
const pageSize = 1 << pageBits;

interface Page {
  readonly bytes: Uint8Array;
  /** For each byte, 0 or the number that its writer gave. */
  readonly writers: Int32Array;
}

export interface Overlap {
  readonly address: number;
  readonly writer: number;
}

/** The bytes stored so far, sparse over 32 bits. */
export class Memory {
  private readonly pages = new Map<number, Page>();
  private page: Page | undefined;
  private pageNumber = -1;

  get size(): number {
    return this.pages.size * pageSize;
  }

  /** Gives the first byte that was already written. */
  write(address: number, bytes: ArrayLike<number>, writer: number): Overlap | undefined {
    let overlap: Overlap | undefined;
    for (let index = 0; index < bytes.length; index++) {
      const at = address + index;
      if (at >>> pageBits !== this.pageNumber) this.turnTo(at >>> pageBits);
      const page = this.page!;
      const offset = at & (pageSize - 1);
      if (page.writers[offset] !== 0) overlap ??= { address: at, writer: page.writers[offset] };
      page.bytes[offset] = bytes[index];
      page.writers[offset] = writer;
    }
    return overlap;
  }

  segments(): Segment[] {
    const runs: { address: number; size: number; pieces: Uint8Array[] }[] = [];
    for (const [number, { bytes, writers }] of [...this.pages].sort(([a], [b]) => a - b)) {
      for (let start = 0; start < pageSize; start++) {
        if (writers[start] === 0) continue;
        const gap = writers.indexOf(0, start);
        const end = gap < 0 ? pageSize : gap;
        const address = number * pageSize + start;
        let run = runs.at(-1);
        if (!run || run.address + run.size !== address) runs.push((run = { address, size: 0, pieces: [] }));
        run.pieces.push(bytes.subarray(start, end));
        run.size += end - start;
        start = end;
      }
    }
    return runs.map(({ address, size, pieces }) => {
      const bytes = new Uint8Array(size);
      pieces.reduce((offset, piece) => (bytes.set(piece, offset), offset + piece.length), 0);
      return { address, bytes };
    });
  }

  private turnTo(number: number): void {
    this.pageNumber = number;
    this.page = this.pages.get(number);
    if (!this.page)
      this.pages.set(number, (this.page = { bytes: new Uint8Array(pageSize), writers: new Int32Array(pageSize) }));
  }
}
