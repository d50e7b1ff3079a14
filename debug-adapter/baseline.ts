import type { MemoryCopy } from '../emulator/bus';
import type { Machine } from '../emulator/machine';
import { PAGE_SIZE } from '../emulator/page';

/** The machine as it was when it last left a stop, for showing what has changed since. */
export class Baseline {
  readonly cycles: number;
  private readonly registers: readonly ReadonlyMap<string, number>[];
  private readonly memory: MemoryCopy;

  constructor(private readonly machine: Machine) {
    this.cycles = machine.cycles;
    this.memory = machine.memory.copyMemory();
    this.registers = machine.processors.map(
      ({ registers }) => new Map([...registers].map(([name, access]) => [name, access.get()])),
    );
  }

  register(processor: number, name: string): number | undefined {
    return this.registers[processor].get(name);
  }

  /** Only RAM and ROM are remembered; anything else reads as it does now. */
  byte(address: number): number {
    const { memory } = this.machine;
    const { type } = memory.regionAt(address);
    if (type !== 'ram' && type !== 'rom') return memory.peek(address);
    const offset = address % PAGE_SIZE;
    const chunks = this.memory.get(address - offset);
    if (!chunks) return 0;
    const { byteLength } = chunks[0];
    return new Uint8Array(chunks[Math.floor(offset / byteLength)].buffer)[offset % byteLength];
  }
}
