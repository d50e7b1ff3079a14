import type { CellMemory } from '../bus/cell-memory';
import { followingAfter, jumpTarget, KINDS, opcodeAt } from './decode';

const MOST_GROUPS = 16;

/** Tells a VPU program that only keeps DRAM alive from one that may yet do something that can be seen. */
export class QuietScan {
  private readonly entries = new Int32Array(MOST_GROUPS);
  private count = 0;

  constructor(private readonly memory: CellMemory) {}

  /** Whether all the code that can be reached from the address only refreshes, waits and loops. */
  isQuietFrom(address: number): boolean {
    this.count = 0;
    this.add(address);
    for (let next = 0; next < this.count; next++) if (!this.scan(this.entries[next])) return false;
    return true;
  }

  private scan(entry: number): boolean {
    const group = this.memory.peek(entry);
    const following = followingAfter(group, entry);
    for (let slot = entry & 3; slot < 4; slot++) {
      switch (KINDS[opcodeAt(group, slot)]) {
        case 'jump':
          return this.add(jumpTarget(group, slot, following));
        case 'dskipz':
        case 'tskipz':
          if (!this.add(following)) return false;
          break;
        case 'mloop':
          if (!this.add(entry & ~3)) return false;
          break;
        case 'refresh':
        case 'delay':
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
