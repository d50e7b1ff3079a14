import type { CellMemory } from '../bus/cell-memory';
import { followingAfter, jumpTarget, KINDS, opcodeAt } from './decode';

const MOST_GROUPS = 16;
export const NO_DELAY = -1;

/** Tells a VPU program that only keeps DRAM alive from one that may yet do something that can be seen. */
export class QuietScan {
  private readonly entries = new Int32Array(MOST_GROUPS);
  private count = 0;
  /** A bit for each global register that the code last scanned delays by, and for each that it counts down. */
  private delays = 0;
  private counters = 0;

  constructor(
    private readonly memory: CellMemory,
    private readonly globals: Int32Array,
  ) {}

  /** Of the code last found quiet. */
  get longestDelay(): number {
    if (this.delays & this.counters) return Infinity;
    const longer = (most: number, value: number, index: number): number =>
      this.delays & (1 << index) ? Math.max(most, value >>> 0) : most;
    return this.globals.reduce(longer, NO_DELAY);
  }

  /** Whether all the code that can be reached from the address only refreshes, waits, loops and reloads what is loaded. */
  isQuietFrom(address: number): boolean {
    this.count = this.delays = this.counters = 0;
    this.add(address);
    for (let next = 0; next < this.count; next++) if (!this.scan(this.entries[next])) return false;
    return true;
  }

  private scan(entry: number): boolean {
    const group = this.memory.peek(entry);
    let following = followingAfter(group, entry);
    for (let slot = entry & 3; slot < 4; slot++) {
      const opcode = opcodeAt(group, slot);
      const register = opcode & 15;
      switch (KINDS[opcode]) {
        case 'jump':
          return this.add(jumpTarget(group, slot, following));
        case 'dskipz':
          this.counters |= 1 << register;
          if (!this.add(following)) return false;
          break;
        case 'tskipz':
          if (!this.add(following)) return false;
          break;
        case 'mloop':
          this.counters |= 1 << register;
          if (!this.add(entry & ~3)) return false;
          break;
        case 'ld':
          if (this.memory.peek(following) !== this.globals[register]) return false;
          following = (following + 4) | 0;
          break;
        case 'delay':
          this.delays |= 1 << register;
          break;
        case 'refresh':
        case 'nop':
          break;
        default:
          return false;
      }
    }
    return this.add(following);
  }

  /** False if there is too much code to follow. */
  private add(entry: number): boolean {
    for (let index = 0; index < this.count; index++) if (this.entries[index] === entry) return true;
    if (this.count === MOST_GROUPS) return false;
    this.entries[this.count++] = entry;
    return true;
  }
}
