import { DUMMY_READ, accessKind } from '../../../access';
import type { Bus } from '../../../bus';
import { PAGE_BITS, PAGE_SIZE, SLOW_READ, SLOW_WRITE, TRAP_UNWRITTEN, type Page } from '../../../page';
import type { Stops } from '../../../stops';
import type { Timeline } from '../timeline';
import type { BootRom } from './boot-rom';

export const ALL_LANES = -1;

/**
 * The board as the chip sees it: 32-bit cells, high byte first. Addresses and data are signed 32-bit integers, the two
 * low address bits are ignored, and every access is stamped with the start of the current transaction.
 */
export class CellMemory {
  constructor(
    private readonly bus: Bus,
    private readonly stops: Stops,
    private readonly time: Timeline,
    private readonly bootRom: BootRom,
  ) {}

  /** The program uses only the byte in `lane`, if one is given, so data breakpoints on the others stay quiet. */
  read(address: number, access: number, lane = ALL_LANES): number {
    const page = this.bus.pages[address >>> PAGE_BITS];
    const offset = address & (PAGE_SIZE - 4);
    if (page !== undefined && (address >= 0 || !this.bootRom.narrows(address))) {
      const traps = cellTraps(page, offset) & SLOW_READ;
      const isPlain = traps === 0 || (traps === TRAP_UNWRITTEN && !this.stops.wants('unwritten-read'));
      if (isPlain) return page.view.getInt32(offset);
    }
    const value = this.readUnobserved(address, access, lane);
    this.report(address & ~3, value, access, 4);
    return value;
  }

  write(address: number, value: number, access: number): void {
    const page = this.bus.pages[address >>> PAGE_BITS];
    const offset = address & (PAGE_SIZE - 4);
    if (page !== undefined) {
      const traps = cellTraps(page, offset) & SLOW_WRITE;
      if (traps === TRAP_UNWRITTEN) for (let index = 0; index < 4; index++) page.store(offset + index, 0);
      if (traps === 0 || traps === TRAP_UNWRITTEN) return page.view.setInt32(offset, value);
    }
    this.writeUnobserved(address, value, access);
    this.report(address & ~3, value, access, 4);
  }

  readUnobserved(address: number, access: number, lane = ALL_LANES): number {
    const dropped = access - accessKind(access) + DUMMY_READ;
    let value = 0;
    for (let index = 0; index < 4; index++) {
      const used = lane === ALL_LANES || lane === index;
      value = (value << 8) | this.readByte(this.bootRom.locate((address & ~3) | index), used ? access : dropped);
    }
    return value;
  }

  writeUnobserved(address: number, value: number, access: number): void {
    for (let index = 0; index < 4; index++) this.writeByte((address & ~3) | index, value >> (24 - 8 * index), access);
  }

  readByte(address: number, access: number): number {
    return this.bus.readThrough(address >>> 0, this.time.startAt, access);
  }

  writeByte(address: number, value: number, access: number): void {
    this.bus.writeThrough(address >>> 0, value & 0xff, this.time.startAt, access);
  }

  /** Tells the observer, if there is one, of a whole transaction. */
  report(address: number, data: number, access: number, size: number): void {
    this.bus.observer?.(this.time.startAt, address >>> 0, data >>> 0, access, size);
  }

  peek(address: number): number {
    let value = 0;
    for (let index = 0; index < 4; index++)
      value = (value << 8) | this.bus.peek(this.bootRom.locate((address & ~3) | index));
    return value;
  }

  poke(address: number, value: number): void {
    for (let index = 0; index < 4; index++) this.bus.poke((address + index) >>> 0, (value >> (24 - 8 * index)) & 0xff);
  }
}

function cellTraps({ traps }: Page, offset: number): number {
  return traps[offset] | traps[offset + 1] | traps[offset + 2] | traps[offset + 3];
}
