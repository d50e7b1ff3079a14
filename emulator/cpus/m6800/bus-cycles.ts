import { DUMMY_READ, IDLE } from '../../access';
import { OPEN_BUS, type Bus } from '../../bus';
import type { Clock } from '../../clock';
import { SLOW_READ, SLOW_WRITE, type Page } from '../../page';
import { NOT_SAMPLED } from './cycle-details';
import type { MemoryReady } from './memory-ready';

/**
 * The processor's side of the bus. The executor does plain array accesses itself. Time is `t`, counted from the
 * start of the step, so that it stays a small integer however long the run.
 *
 * Where a 6800 lowers VMA, a 6801 has no such line and must read something: $FFFF, or else the stack.
 */
export class BusCycles {
  /** The cycle at which `t` is 0. Stretched cycles move it on. */
  start = 0;
  /** The value of `t` at which to stop starting instructions. */
  length = 0;
  private readonly unsampled: number;
  private readonly page: Page;

  constructor(
    private readonly memory: Bus,
    private readonly clock: Clock,
    readonly is6801: boolean,
    private readonly ready: MemoryReady | undefined,
  ) {
    this.page = memory.page(0) as Page;
    this.unsampled = is6801 ? NOT_SAMPLED : 0;
  }

  begin(): void {
    this.start = this.clock.now;
    this.ready?.begin();
    this.followDeadline();
  }

  end(t: number): void {
    this.clock.state.now = t === 0 ? this.start : this.cycleAt(t - 1) + 1;
  }

  /** Called after anything that may have brought the deadline forward. */
  followDeadline(): void {
    this.length = this.clock.cyclesLeftFrom(this.start);
  }

  cycleAt(t: number): number {
    if (this.ready) this.start += this.ready.delayOf(this.start + t);
    return this.start + t;
  }

  read(address: number, t: number, access: number): number {
    if (!(this.page.traps[address] & SLOW_READ)) return this.page.bytes[address];
    const value = this.memory.read(address, this.cycleAt(t), access);
    this.followDeadline();
    return value;
  }

  write(address: number, value: number, t: number, access: number): void {
    if (this.page.traps[address] & SLOW_WRITE) {
      this.memory.write(address, value, this.cycleAt(t), access);
      this.followDeadline();
    } else {
      this.page.bytes[address] = value;
    }
  }

  /** A read whose data goes unused. */
  discard(address: number, t: number): void {
    this.read(address, t, DUMMY_READ | this.unsampled);
  }

  /** A cycle of internal work, with the address that a 6800 shows. */
  idle(address: number, t: number, detail = 0): void {
    const { memory } = this;
    if (!memory.observer) return;
    if (this.is6801) memory.observer(this.cycleAt(t), 0xffff, memory.peek(0xffff), IDLE | NOT_SAMPLED);
    else memory.observer(this.cycleAt(t), address & 0xffff, OPEN_BUS, IDLE | detail);
    this.followDeadline();
  }

  /** A cycle of internal work in which both generations show the stack pointer. */
  idleAtStack(sp: number, t: number): void {
    if (this.is6801) this.discard(sp, t);
    else this.idle(sp, t);
  }

  /** The cycles that change a register or form an address: two on a 6800, which shows each value, one on a 6801. */
  idleAtEach(before: number, after: number, t: number): void {
    this.idle(before, t);
    if (!this.is6801) this.idle(after, t + 1);
  }
}

/** A 6800 shows an address before the carry has reached its high byte. */
export function withoutCarry(base: number, sum: number): number {
  return (base & 0xff00) | (sum & 0xff);
}
