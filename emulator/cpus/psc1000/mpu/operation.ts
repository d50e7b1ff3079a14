import type { Hardware } from '../../../core';
import type { BitInputs } from '../bit-inputs';
import type { OnChipRegisters } from '../on-chip-registers';
import type { Timeline } from '../timeline';
import type { BusPort } from './bus-port';
import type { Sequencer } from './sequencer';
import type { StackCache } from './stack-cache';
import type { MpuState } from './state';

/**
 * Runs one instruction, with `pc` already past it. Gives the clocks that it takes besides bus time, or `UNFINISHED` if
 * it has changed nothing and must run again.
 */
export type Operation = (opcode: number) => number;
export type Operations = Readonly<Record<string, Operation>>;
export const UNFINISHED = -1;

/** What instructions act on. */
export interface MpuParts {
  readonly hardware: Hardware;
  readonly time: Timeline;
  readonly state: MpuState;
  readonly operands: StackCache;
  readonly locals: StackCache;
  readonly globals: Int32Array;
  readonly port: BusPort;
  readonly sequencer: Sequencer;
  readonly inputs: BitInputs;
  readonly onChip: OnChipRegisters;
  /** Told of each `br` to itself. */
  readonly idle: { check(): void };
}
