import { accessKind, isWrite, OPCODE } from '../access';

export type CycleKind = 'OP' | 'RD' | 'WR' | '--';

/** Bits of a row's flags, above its access. */
export const ON_PORT = 1 << 8;
export const UNSAMPLED = 1 << 9;
export const DATA_HIDDEN = 1 << 10;
export const SIZE_SHIFT = 11;
const ACCESS_BITS = 0xff;
const FIRST_CAPACITY = 1024;

export interface BusCycle {
  readonly cycle: number;
  readonly address: number;
  /** Absent where a probe could not see it. */
  readonly data: number | undefined;
  /** The bytes in `data`. */
  readonly size: number;
  readonly access: number;
  readonly kind: CycleKind;
  readonly onPort: boolean;
}

export function kindOf(flags: number): CycleKind {
  if (flags & UNSAMPLED) return '--';
  return accessKind(flags) === OPCODE ? 'OP' : isWrite(flags) ? 'WR' : 'RD';
}

/** Bus cycles in order, as columns of a ring that grows as it is used. */
export class CycleBuffer {
  length = 0;
  private first = 0;
  private cycles = new Float64Array(FIRST_CAPACITY);
  /** Address, data and flags of each row. */
  private fields = new Uint32Array(3 * FIRST_CAPACITY);

  push(cycle: number, address: number, data: number, flags: number): void {
    if (this.length === this.cycles.length) this.grow();
    const slot = this.slotOf(this.length++);
    this.cycles[slot] = cycle;
    this.fields[3 * slot] = address;
    this.fields[3 * slot + 1] = data;
    this.fields[3 * slot + 2] = flags;
  }

  dropFirst(): void {
    this.first = this.slotOf(1);
    this.length--;
  }

  cycleAt(index: number): number {
    return this.cycles[this.slotOf(index)];
  }

  at(index: number): BusCycle {
    const slot = this.slotOf(index);
    const flags = this.fields[3 * slot + 2];
    return {
      cycle: this.cycles[slot],
      address: this.fields[3 * slot],
      data: flags & DATA_HIDDEN ? undefined : this.fields[3 * slot + 1],
      size: flags >> SIZE_SHIFT,
      access: flags & ACCESS_BITS,
      kind: kindOf(flags),
      onPort: (flags & ON_PORT) !== 0,
    };
  }

  private slotOf(index: number): number {
    return (this.first + index) & (this.cycles.length - 1);
  }

  /** The full ring is laid out twice, which keeps every row's slot valid wherever the ring starts. */
  private grow(): void {
    const { cycles, fields } = this;
    this.cycles = new Float64Array(2 * cycles.length);
    this.fields = new Uint32Array(2 * fields.length);
    for (const copy of [0, 1]) {
      this.cycles.set(cycles, copy * cycles.length);
      this.fields.set(fields, copy * fields.length);
    }
  }
}
