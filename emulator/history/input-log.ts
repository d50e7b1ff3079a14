import type { MachineInput } from '../machine';
import { sizeOfList } from './checkpoints';

/** `interrupt` asserts a pin until the processor takes an interrupt. */
export type Input = MachineInput | { readonly kind: 'interrupt'; readonly pin: string };

interface Entry {
  readonly cycle: number;
  readonly input: Input;
}

/** Every input of a run with its cycle, and a cursor at the first that the machine has yet to get. */
export class InputLog {
  bytes = 0;
  private readonly entries: Entry[] = [];
  private cursor = 0;

  /** Infinity if the machine has had them all. */
  get nextCycle(): number {
    return this.cursor < this.entries.length ? this.entries[this.cursor].cycle : Infinity;
  }

  append(cycle: number, input: Input): void {
    this.entries.push({ cycle, input });
    this.bytes += sizeOf(input);
  }

  take(): Input {
    return this.entries[this.cursor++].input;
  }

  /** Puts the cursor at the first input at or after a cycle. */
  rewind(cycle: number): void {
    this.cursor = this.entries.findLastIndex((entry) => entry.cycle < cycle) + 1;
  }

  /** Returns a function that puts the cursor back where it is now. */
  bookmark(): () => void {
    const { cursor } = this;
    return () => (this.cursor = cursor);
  }

  dropUntaken(): void {
    this.remove(this.cursor, this.entries.length);
  }

  /** Only inputs that have been taken are dropped. */
  dropBefore(cycle: number): void {
    let count = 0;
    while (count < this.cursor && this.entries[count].cycle < cycle) count++;
    this.remove(0, count);
    this.cursor -= count;
  }

  private remove(start: number, count: number): void {
    for (const { input } of this.entries.splice(start, count)) this.bytes -= sizeOf(input);
  }
}

function sizeOf(input: Input): number {
  return sizeOfList('bytes' in input ? input.bytes : []);
}
