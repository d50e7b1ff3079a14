import { hex } from '../isa/numbers';
import { accessKind, DUMMY_READ, isDataRead } from './access';
import type { Clock } from './clock';
import { Page, PAGE_BITS, PAGE_SIZE, TRAP_EXECUTE, TRAP_READ, TRAP_WRITE, type PageCopy } from './page';
import type { NoticeKind, Stops } from './stops';

/** The registers of a device, by offset from where it is mapped. */
export interface BusTarget {
  read(offset: number, cycle: number): number;
  write(offset: number, value: number, cycle: number): void;
  /** What `read` would give, with no side effect. */
  peek(offset: number): number;
}

/** Both ends are included. */
export interface AddressRange {
  readonly start: number;
  readonly end: number;
}

export type Region = AddressRange & { readonly name: string; readonly onChip?: boolean } & (
    | { readonly type: 'ram' | 'rom' | 'unmapped' }
    | { readonly type: 'mirror'; readonly of: AddressRange }
    | { readonly type: 'device'; readonly target: BusTarget }
  );

export interface Watcher extends AddressRange {
  /** Every read in the range, fetches and dummy reads too: `access` tells them apart. */
  read?(address: number, value: number, access: number, cycle: number): void;
  write?(address: number, value: number, previous: number, access: number, cycle: number): void;
}

/** `size` is the bytes that the cycle carries, 1 if absent. */
export type BusObserver = (cycle: number, address: number, data: number, access: number, size?: number) => void;
export type MemoryCopy = ReadonlyMap<number, PageCopy>;

/** What an address that nothing answers reads as: the data lines float high. */
export const OPEN_BUS = 0xff;
const MOST_REGIONS = 256;
/** 64 MiB of touched memory, so that a runaway store cannot exhaust the host's. */
export const MOST_PAGES = 1024;

/**
 * One address space. A core reads and writes `page(address).bytes` itself unless the address's `traps` say otherwise,
 * and then calls `read` or `write`, which serve devices, ROM, mirrors, watchers and capture.
 */
export class Bus {
  readonly size: number;
  /** By page number. A page is made when first touched. */
  readonly pages: (Page | undefined)[];
  /** Set while every cycle is captured. A core then reports the cycles that select nothing, too. */
  observer: BusObserver | undefined;
  /** False if the observer has no use for idle cycles, so that a core may pass over a long wait. */
  observesIdle = true;
  private readonly livePages: Page[] = [];
  private readonly mapped: Region[];
  private readonly disabled = new Set<Region>();
  private watchers: readonly Watcher[] = [];
  private readonly marks = new Map<number, number>();

  constructor(
    readonly name: string,
    readonly addressBits: number,
    private readonly clock: Clock,
    private readonly stops: Stops,
  ) {
    this.size = 2 ** addressBits;
    this.pages = new Array<Page | undefined>(Math.ceil(this.size / PAGE_SIZE)).fill(undefined);
    this.mapped = [{ type: 'unmapped', name: 'unmapped', start: 0, end: this.size - 1 }];
  }

  /** Later regions cover earlier ones, which is how on-chip parts hide the board. */
  map(region: Region): Region {
    if (this.mapped.length === MOST_REGIONS) throw new RangeError(`more than ${MOST_REGIONS - 1} regions`);
    this.mapped.push(region);
    this.refresh(region);
    return region;
  }

  /** Uncovers or covers what lies beneath. RAM and ROM at one address share their bytes, so the owner swaps them. */
  setEnabled(region: Region, enabled: boolean): void {
    if (enabled !== this.disabled.has(region)) return;
    if (enabled) this.disabled.delete(region);
    else this.disabled.add(region);
    this.refresh(region);
  }

  get regions(): readonly Region[] {
    return this.mapped.slice(1).filter((region) => !this.disabled.has(region));
  }

  regionAt(address: number): Region {
    const page = this.pages[address >>> PAGE_BITS];
    if (page) return this.mapped[page.regions[address - page.base]];
    return this.mapped.findLast((region) => contains(region, address) && !this.disabled.has(region)) ?? this.mapped[0];
  }

  /** Undefined once `MOST_PAGES` are in use. */
  page(address: number): Page | undefined {
    const number = address >>> PAGE_BITS;
    if (!this.pages[number] && this.livePages.length < MOST_PAGES) {
      const page = (this.pages[number] = new Page(number * PAGE_SIZE));
      this.livePages.push(page);
      this.refreshPage(page, 0, PAGE_SIZE);
    }
    return this.pages[number];
  }

  read(address: number, cycle: number, access: number): number {
    const value = this.readThrough(address, cycle, access);
    this.observer?.(cycle, address, value, access);
    return value;
  }

  write(address: number, value: number, cycle: number, access: number): void {
    this.writeThrough(address, value, cycle, access);
    this.observer?.(cycle, address, value, access);
  }

  /** Looks with no side effect. */
  peek(address: number): number {
    const region = this.regionAt(address);
    if (region.type === 'device') return region.target.peek(address - region.start);
    if (region.type === 'mirror') return this.peek(mirrored(region, address));
    if (region.type === 'unmapped') return OPEN_BUS;
    const page = this.pages[address >>> PAGE_BITS];
    return page ? page.bytes[address - page.base] : 0;
  }

  /** Stores for a loader or a debugger: ROM takes it, a device gets a write, no watcher hears. False if nothing took it. */
  poke(address: number, value: number): boolean {
    const region = this.regionAt(address);
    if (region.type === 'mirror') return this.poke(mirrored(region, address), value);
    if (region.type === 'unmapped') return false;
    if (region.type === 'device') {
      region.target.write(address - region.start, value, this.clock.now);
      return true;
    }
    const page = this.page(address);
    page?.store(address - page.base, value);
    return page !== undefined;
  }

  /** Returns a function that removes the watcher. */
  watch(watcher: Watcher): () => void {
    this.watchers = [...this.watchers, watcher];
    this.refresh(watcher);
    return () => {
      this.watchers = this.watchers.filter((each) => each !== watcher);
      this.refresh(watcher);
    };
  }

  observe(observer: BusObserver | undefined, observesIdle = true): void {
    this.observesIdle = observesIdle;
    this.observer = observer;
    this.refresh(this.mapped[0]);
  }

  /** Makes a core return before it runs the instruction at this address. Returns a function that removes the mark. */
  mark(address: number): () => void {
    const count = (change: number): void => {
      const total = (this.marks.get(address) ?? 0) + change;
      if (total > 0) this.marks.set(address, total);
      else this.marks.delete(address);
      this.refresh({ start: address, end: address });
    };
    count(1);
    return () => count(-1);
  }

  copyMemory(): MemoryCopy {
    return new Map(this.livePages.map((page) => [page.base, page.copy()]));
  }

  restoreMemory(copy: MemoryCopy): void {
    for (const base of copy.keys()) this.page(base);
    for (const page of this.livePages) page.restore(copy.get(page.base));
  }

  /** A read that no observer hears of, for a core that reports several bytes as one cycle. */
  readThrough(address: number, cycle: number, access: number): number {
    const region = this.regionAt(address);
    let value = OPEN_BUS;
    if (region.type === 'device') {
      this.clock.catchUp(cycle);
      value = region.target.read(address - region.start, cycle);
    } else if (region.type === 'mirror') {
      value = this.readThrough(mirrored(region, address), cycle, access);
    } else if (region.type === 'unmapped') {
      if (accessKind(access) !== DUMMY_READ) this.notice('unmapped', 'read of unmapped', address);
    } else {
      const page = this.page(address);
      value = page ? page.bytes[address - page.base] : 0;
      if (region.type === 'ram' && isDataRead(access) && !page?.written[address - page.base]) {
        this.notice('unwritten-read', 'read of never-written', address);
      }
    }
    for (const watcher of this.watchers) if (contains(watcher, address)) watcher.read?.(address, value, access, cycle);
    return value;
  }

  /** The counterpart of `readThrough`. */
  writeThrough(address: number, value: number, cycle: number, access: number): void {
    for (const watcher of this.watchers) {
      if (contains(watcher, address)) watcher.write?.(address, value, this.peek(address), access, cycle);
    }
    const region = this.regionAt(address);
    if (region.type === 'device') {
      this.clock.catchUp(cycle);
      region.target.write(address - region.start, value, cycle);
    } else if (region.type === 'mirror') {
      this.writeThrough(mirrored(region, address), value, cycle, access);
    } else if (region.type === 'unmapped') {
      this.notice('unmapped', 'write to unmapped', address);
    } else if (region.type === 'rom') {
      this.notice('rom-write', 'write to read-only', address);
    } else if (!this.poke(address, value)) {
      const limit = `${(MOST_PAGES * PAGE_SIZE) / 2 ** 20} MiB`;
      this.stops.request({ kind: 'fault', message: `the program has touched more than ${limit} of memory` });
    }
  }

  private notice(kind: NoticeKind, what: string, address: number): void {
    if (!this.stops.wants(kind)) return;
    this.stops.request({ kind, message: `${what} ${this.name} at 0x${hex(address, this.addressBits / 4)}` });
  }

  private refresh(range: AddressRange): void {
    for (const page of this.livePages) this.refreshPage(page, ...clip(range, page.base, 0, PAGE_SIZE));
  }

  private refreshPage(page: Page, from: number, to: number): void {
    if (from >= to) return;
    const { traps, base } = page;
    this.mapped.forEach((region, index) => {
      if (this.disabled.has(region)) return;
      const span = clip(region, base, from, to);
      page.regions.fill(index, ...span);
      const plainRead = !this.observer && (region.type === 'ram' || region.type === 'rom');
      traps.fill(plainRead ? (region.type === 'ram' ? 0 : TRAP_WRITE) : TRAP_READ | TRAP_WRITE, ...span);
    });
    for (const watcher of this.watchers) {
      const bits = (watcher.read ? TRAP_READ : 0) | (watcher.write ? TRAP_WRITE : 0);
      const [start, end] = clip(watcher, base, from, to);
      for (let offset = start; offset < end; offset++) traps[offset] |= bits;
    }
    for (const address of this.marks.keys()) {
      if (address >= base + from && address < base + to) traps[address - base] |= TRAP_EXECUTE;
    }
    page.trapUnwritten(from, to);
  }
}

function contains(range: AddressRange, address: number): boolean {
  return address >= range.start && address <= range.end;
}

export function mirrored(region: AddressRange & { readonly of: AddressRange }, address: number): number {
  return region.of.start + ((address - region.start) % (region.of.end - region.of.start + 1));
}

/** The part of a range that lies within `from`..`to` of a page, as offsets with an exclusive end. */
function clip(range: AddressRange, base: number, from: number, to: number): [number, number] {
  const clamp = (offset: number): number => Math.min(Math.max(offset, from), to);
  return [clamp(range.start - base), clamp(range.end + 1 - base)];
}
