import type { BusTarget } from '../../../bus';

/** A group of on-chip registers. Offsets count from the start of the chip's register area. */
export interface OnChipUnit extends BusTarget {
  reset(cycle: number): void;
  /** For a write-only register, which reads as $FF on the bus: the value last written. */
  written?(offset: number): number;
}
