export const PAGE_BITS = 16;
export const PAGE_SIZE = 1 << PAGE_BITS;

/** Bits of `Page.traps`. An access whose bits are clear is a plain array access. */
export const TRAP_READ = 1;
export const TRAP_WRITE = 2;
export const TRAP_EXECUTE = 4;
/** RAM that nothing has stored to. The first store clears it, so the bookkeeping costs nothing afterwards. */
export const TRAP_UNWRITTEN = 8;
export const SLOW_READ = TRAP_READ | TRAP_UNWRITTEN;
export const SLOW_WRITE = TRAP_WRITE | TRAP_UNWRITTEN;

const CHUNK_SIZE = 2048;

/** A page's contents in chunks, which are shared with the previous copy where nothing changed. Never modified. */
export type PageCopy = readonly Int32Array[];

/** 64 KiB of an address space. A core with 16-bit addresses holds its only page and indexes it directly. */
export class Page {
  private readonly storage = new Int32Array(PAGE_SIZE / 2);
  readonly bytes = new Uint8Array(this.storage.buffer, 0, PAGE_SIZE);
  /** 1 where something was stored or loaded. */
  readonly written = new Uint8Array(this.storage.buffer, PAGE_SIZE, PAGE_SIZE);
  readonly view = new DataView(this.storage.buffer, 0, PAGE_SIZE);
  readonly traps = new Uint8Array(PAGE_SIZE);
  /** An index into the bus's regions. */
  readonly regions = new Uint8Array(PAGE_SIZE);
  private lastCopy: PageCopy = [];

  constructor(readonly base: number) {}

  copy(): PageCopy {
    const chunks: Int32Array[] = [];
    for (let start = 0; start < this.storage.length; start += CHUNK_SIZE) {
      const last = this.lastCopy[chunks.length];
      chunks.push(last && this.matches(last, start) ? last : this.storage.slice(start, start + CHUNK_SIZE));
    }
    return (this.lastCopy = chunks);
  }

  /** With no copy, the page becomes blank. */
  restore(copy: PageCopy | undefined): void {
    if (copy) copy.forEach((chunk, index) => this.storage.set(chunk, index * CHUNK_SIZE));
    else this.storage.fill(0);
    this.lastCopy = copy ?? [];
    this.trapUnwritten(0, PAGE_SIZE);
  }

  trapUnwritten(from: number, to: number): void {
    const { traps, written } = this;
    for (let offset = from; offset < to; offset++) {
      traps[offset] = (traps[offset] & ~TRAP_UNWRITTEN) | (written[offset] ? 0 : TRAP_UNWRITTEN);
    }
  }

  store(offset: number, value: number): void {
    this.bytes[offset] = value;
    this.written[offset] = 1;
    this.traps[offset] &= ~TRAP_UNWRITTEN;
  }

  private matches(chunk: Int32Array, start: number): boolean {
    const { storage } = this;
    for (let index = 0; index < CHUNK_SIZE; index++) if (chunk[index] !== storage[start + index]) return false;
    return true;
  }
}
