import type { Snapshot } from '../machine';
import type { StateValue } from '../state';

/** One moment of a run, before any input that came at that cycle. */
export interface Checkpoint extends Snapshot {
  /** Interrupt pins that are held until the processor answers. */
  readonly heldPins: readonly string[];
}

interface Entry {
  readonly checkpoint: Checkpoint;
  /** What it holds that the entry before it does not. */
  bytes: number;
}

/** No gap is opened that is wider than this share of its distance from where the user is. */
const WIDEST_GAP = 1 / 16;
const ADDITIONS_PER_THINNING = 32;
/** Rough costs in the host's heap. */
const SLOT_BYTES = 8;
const OBJECT_BYTES = 200;

/** The checkpoints of a run in order: dense near the user and ever sparser farther away, so their number levels off. */
export class Checkpoints {
  bytes = 0;
  private readonly entries: Entry[] = [];
  private additions = 0;

  get count(): number {
    return this.entries.length;
  }

  get first(): Checkpoint {
    return this.entries[0].checkpoint;
  }

  /** The latest at or before a cycle, or else the first. */
  before(cycle: number): Checkpoint {
    return this.entries[this.indexBefore(cycle)].checkpoint;
  }

  /** The machine stands at the new checkpoint, and the run has got as far as `present`. */
  add(checkpoint: Checkpoint, present: number): void {
    const index = this.count === 0 ? 0 : this.indexBefore(checkpoint.cycle) + 1;
    this.entries.splice(index, 0, { checkpoint, bytes: 0 });
    this.weigh(index);
    this.weigh(index + 1);
    if (++this.additions % ADDITIONS_PER_THINNING === 0) this.thin(checkpoint.cycle, present);
  }

  dropAfter(cycle: number): void {
    while (this.count > 0 && this.cycleAt(this.count - 1) > cycle) this.remove(this.count - 1);
  }

  dropFirst(): void {
    this.remove(0);
  }

  /** Frees space without shortening the history, since a replay can make any but the first again. */
  dropFarthestFrom(cycle: number): void {
    const last = this.count - 1;
    this.remove(cycle - this.cycleAt(1) > this.cycleAt(last) - cycle ? 1 : last);
  }

  private thin(focus: number, present: number): void {
    for (let index = this.count - 2; index > 0; index--) {
      const cycle = this.cycleAt(index);
      const distance = Math.min(Math.abs(cycle - focus), present - cycle);
      if (this.cycleAt(index + 1) - this.cycleAt(index - 1) <= distance * WIDEST_GAP) this.remove(index);
    }
  }

  private cycleAt(index: number): number {
    return this.entries[index].checkpoint.cycle;
  }

  private indexBefore(cycle: number): number {
    return Math.max(
      0,
      this.entries.findLastIndex(({ checkpoint }) => checkpoint.cycle <= cycle),
    );
  }

  private remove(index: number): void {
    this.bytes -= this.entries.splice(index, 1)[0].bytes;
    this.weigh(index);
  }

  private weigh(index: number): void {
    if (index >= this.count) return;
    const entry = this.entries[index];
    const earlier = index > 0 ? this.entries[index - 1].checkpoint.memory : undefined;
    let bytes = sizeOf(entry.checkpoint.components);
    for (const [base, chunks] of entry.checkpoint.memory) {
      const shared = earlier?.get(base);
      bytes += OBJECT_BYTES;
      chunks.forEach((chunk, at) => (bytes += chunk === shared?.[at] ? SLOT_BYTES : chunk.byteLength + OBJECT_BYTES));
    }
    this.bytes += bytes - entry.bytes;
    entry.bytes = bytes;
  }
}

export function sizeOfList(list: readonly number[]): number {
  return OBJECT_BYTES + list.length * SLOT_BYTES;
}

function sizeOf(value: StateValue): number {
  if (typeof value !== 'object') return 2 * SLOT_BYTES;
  if (Array.isArray(value)) return sizeOfList(value);
  if (ArrayBuffer.isView(value)) return OBJECT_BYTES + value.byteLength;
  return Object.values(value).reduce<number>((sum, each) => sum + sizeOf(each), 4 * SLOT_BYTES);
}
