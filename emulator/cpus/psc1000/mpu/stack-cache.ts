import { STACK_READ, STACK_WRITE } from '../../../access';
import type { Stateful } from '../../../state';
import type { CellMemory } from '../bus/cell-memory';
import type { BusPort } from './bus-port';
import { exception, signal, type Exception } from './exceptions';
import { modeMask } from './mode';
import { SETTLE, type MpuState } from './state';

/** Between instructions the SRAM has at least one cell full and one empty. */
const LEAST = 1;
const MOST = 15;
/** Room for a full cache, the ALU's two cells and the largest frame. */
const RING_MASK = 31;
const RESET_POINTER = -4;
const REMEMBERED_STACKS = 32;

const PAGE_MASK = 0x3ff;
const OVERFLOW_BELOW = 0x80;
const UNDERFLOW_FROM = 0x380;

/** One of the two stacks: its top cells on the chip, and the rest in memory above `pointer`. */
export class StackCache implements Stateful {
  readonly state = {
    cells: new Uint32Array(RING_MASK + 1),
    top: 0,
    /** Cells in the SRAM, which leaves out s0 and s1. */
    depth: 0,
    /** sa or la. */
    pointer: RESET_POINTER,
    /** Only for showing the stack whole: the address of its deepest cell, and of the last stacks left for another. */
    bottom: RESET_POINTER,
    formerBottoms: new Uint32Array(REMEMBERED_STACKS),
    formerPointers: new Uint32Array(REMEMBERED_STACKS),
    /** The bounds that `balance` brings `depth` within. `most` is 0 from a reset until the stack is first used. */
    least: LEAST,
    most: 0,
  };
  private readonly cells = new Int32Array(this.state.cells.buffer);
  /** Cells held in front of the SRAM. */
  private readonly front: number;
  private readonly boundary: number;
  private readonly overflow: Exception;
  private readonly underflow: Exception;

  constructor(
    name: 'os' | 'ls',
    private readonly mpu: MpuState,
    private readonly port: BusPort,
    private readonly memory: CellMemory,
  ) {
    this.front = name === 'os' ? 2 : 0;
    this.boundary = modeMask(`${name}_boundary`);
    this.overflow = exception(`${name}_ovf`, `${name}_overflow`);
    this.underflow = exception(`${name}_unf`, `${name}_underflow`);
  }

  get onChip(): number {
    return this.state.depth + this.front;
  }

  /** Where the pointer would stand if every cell were spilled. */
  get position(): number {
    return (this.state.pointer - 4 * this.onChip) >>> 0;
  }

  /** How many cells can go without a refill: what `sdepth` and `ldepth` give. */
  get removable(): number {
    return Math.max(this.state.depth - LEAST, 0);
  }

  /** How many cells are in memory. */
  get spilled(): number {
    return Math.max((this.state.bottom - this.state.pointer) >> 2, 0);
  }

  reset(): void {
    const { state } = this;
    for (const array of [state.cells, state.formerBottoms, state.formerPointers]) array.fill(0);
    Object.assign(state, { top: 0, depth: 0, pointer: RESET_POINTER, bottom: RESET_POINTER, least: LEAST, most: 0 });
  }

  /** Leaves the stack as loading its pointer with `base - 8` would in cleared memory. */
  startAt(base: number): void {
    Object.assign(this.state, { depth: LEAST, pointer: (base - 4) | 0, bottom: (base - 4) | 0, most: MOST });
  }

  /** The cell must be on the chip. */
  get(index: number): number {
    return this.cells[(this.state.top - index) & RING_MASK];
  }

  set(index: number, value: number): void {
    this.cells[(this.state.top - index) & RING_MASK] = value;
  }

  push(value: number): void {
    const { state } = this;
    this.cells[(state.top = (state.top + 1) & RING_MASK)] = value;
    if (++state.depth > state.most) this.mpu.work |= SETTLE;
  }

  pop(): number {
    const { state } = this;
    const { top } = state;
    state.top = (top - 1) & RING_MASK;
    if (--state.depth < LEAST) this.mpu.work |= SETTLE;
    return this.cells[top];
  }

  /** Whether the SRAM's cell is on the chip. If not, refills are ordered. */
  reach(index: number): boolean {
    return index < this.state.depth || !this.order(index + 1, MOST);
  }

  /** Orders the refills that let `count` cells go, or the spills that let `-count` come. True if any are needed. */
  prepare(count: number): boolean {
    const cells = Math.min(Math.abs(count), MOST - LEAST);
    return count > 0 ? this.order(LEAST + cells, MOST) : this.order(LEAST, MOST - cells);
  }

  /** Adds cells at the top of the SRAM, or discards `-count`. Gives the clocks that it takes besides spills. */
  frame(count: number): number {
    const { state } = this;
    const change = Math.max(-MOST, Math.min(count, MOST));
    const first = this.get(0);
    const second = this.get(1);
    const missing = Math.max(-change - state.depth, 0);
    state.top = (state.top + change) & RING_MASK;
    state.depth += change + missing;
    state.pointer = (state.pointer + 4 * missing) | 0;
    if (this.front > 0) {
      this.set(0, first);
      this.set(1, second);
    }
    this.mpu.work |= SETTLE;
    return state.depth > MOST ? 0 : Math.max(missing, 1);
  }

  /** Discards the SRAM's cells, and orders a refill from above the address. */
  load(address: number): void {
    this.switchBottom(address & ~3);
    this.state.pointer = address & ~3;
    this.state.depth = 0;
    this.mpu.mode &= ~this.boundary;
    this.order(LEAST, MOST);
  }

  /** Tries one spill or refill. False if none is needed. */
  balance(): boolean {
    const { state } = this;
    if (state.most === 0) {
      if (state.depth === 0) return false;
      state.most = MOST;
    }
    if (state.depth > state.most) {
      this.spill();
    } else if (state.depth < state.least) {
      this.refill();
    } else {
      state.least = LEAST;
      state.most = MOST;
      return false;
    }
    return true;
  }

  /** Undefined for a cell that is on the chip. */
  addressOf(index: number): number | undefined {
    return index < this.onChip ? undefined : (this.state.pointer + 4 * (index - this.onChip + 1)) >>> 0;
  }

  /** Any cell, on the chip or not, with no side effect. */
  peek(index: number): number {
    const address = this.addressOf(index);
    return (address === undefined ? this.get(index) : this.memory.peek(address)) >>> 0;
  }

  poke(index: number, value: number): void {
    const address = this.addressOf(index);
    if (address === undefined) this.set(index, value);
    else this.memory.poke(address, value);
  }

  /** A pointer that lies within a stack seen before goes back to that stack, as after a context switch. */
  private switchBottom(pointer: number): void {
    const { state } = this;
    const { formerBottoms, formerPointers } = state;
    const known = formerBottoms.indexOf(state.bottom >>> 0);
    const end = known < 0 ? REMEMBERED_STACKS - 1 : known;
    formerBottoms.copyWithin(1, 0, end)[0] = state.bottom;
    formerPointers.copyWithin(1, 0, end)[0] = this.position;
    const unsigned = pointer >>> 0;
    let found = 0;
    while (found < REMEMBERED_STACKS && (unsigned < formerPointers[found] || unsigned > formerBottoms[found])) found++;
    state.bottom = found < REMEMBERED_STACKS ? formerBottoms[found] | 0 : (pointer + 4) | 0;
  }

  private order(least: number, most: number): boolean {
    const { state } = this;
    state.least = least;
    state.most = most;
    this.mpu.work |= SETTLE;
    return state.depth < least || state.depth > most;
  }

  private spill(): void {
    const { state } = this;
    const address = state.pointer;
    if (!this.port.write(address, this.get(this.onChip - 1), STACK_WRITE, 0)) return;
    state.depth--;
    state.pointer = (address - 4) | 0;
    this.checkPage((address & PAGE_MASK) < OVERFLOW_BELOW, this.overflow);
  }

  private refill(): void {
    const { state } = this;
    const address = (state.pointer + 4) | 0;
    if (!this.port.read(address, STACK_READ, 0)) return;
    this.set(this.onChip, this.port.data);
    state.depth++;
    state.pointer = address;
    if (((address - state.bottom) | 0) > 0) state.bottom = address;
    this.checkPage((address & PAGE_MASK) >= UNDERFLOW_FROM, this.underflow);
  }

  private checkPage(nearEdge: boolean, raised: Exception): void {
    const { mpu, boundary } = this;
    const offset = this.state.pointer & PAGE_MASK;
    if (nearEdge && !(mpu.mode & boundary)) {
      mpu.mode |= boundary;
      signal(mpu, raised);
    } else if (offset >= OVERFLOW_BELOW && offset < UNDERFLOW_FROM) {
      mpu.mode &= ~boundary;
    }
  }
}
