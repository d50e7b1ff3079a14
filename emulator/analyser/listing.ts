import { firstIndex } from '../../isa/search';
import { hex } from '../../isa/numbers';
import type { Capture } from './capture';
import type { BusCycle, CycleKind } from './cycle-buffer';
import { instructionSetOf, isCode, spellFetch } from './instructions';
import { nameCycle, noteOn } from './notes';

export type Display = 'absolute' | 'mnemonic';

export interface ListingRow {
  readonly cycle: number;
  readonly address: number;
  readonly addressText: string;
  readonly kind: CycleKind;
  /** For a fetch of one byte that could be seen. */
  readonly opcode?: number;
  /** `86/OP`, or an instruction. */
  readonly text: string;
  /** The label of its address. */
  readonly label?: string;
  readonly note?: string;
  readonly cycleName: string;
  readonly isTrigger: boolean;
}

export type LabelFinder = (address: number) => string | undefined;

export function formatCycleAddress({ scope }: Capture, { address, onPort }: BusCycle): string {
  return hex(address, (onPort ? (scope.portBits ?? 0) : scope.addressBits) / 4);
}

/** A capture as rows of text. A row is made only when it is asked for, so a long capture costs one pass. */
export class Listing {
  /** For the mnemonic display, the cycles that have a row: an instruction's other bytes are part of its row. */
  private readonly shown: Uint32Array | undefined;
  readonly length: number;

  constructor(
    private readonly capture: Capture,
    readonly display: Display,
    private readonly labelAt: LabelFinder = () => undefined,
  ) {
    this.shown = display === 'mnemonic' ? foldOperands(capture) : undefined;
    this.length = this.shown?.length ?? capture.rows.length;
  }

  /** The last row at or before a cycle, or else the first. */
  rowAtCycle(cycle: number): number {
    return Math.max(0, firstIndex(this.length, (row) => this.capture.rows.cycleAt(this.indexOf(row)) > cycle) - 1);
  }

  row(row: number): ListingRow {
    const { capture, labelAt } = this;
    const index = this.indexOf(row);
    const busCycle = capture.rows.at(index);
    const { cycle, address, data, size, kind, access, onPort } = busCycle;
    const isSpelt = this.display === 'mnemonic' && kind === 'OP' && data !== undefined;
    const { triggerIndex = -1 } = capture;
    return {
      ...{ cycle, address, kind },
      opcode: kind === 'OP' && size === 1 ? data : undefined,
      addressText: formatCycleAddress(capture, busCycle),
      text: isSpelt
        ? spellFetch(capture, index, labelAt)
        : `${data === undefined ? '??'.repeat(size) : hex(data, 2 * size)}/${kind}`,
      label: onPort || kind === '--' ? undefined : labelAt(address),
      note: noteOn(capture, index),
      cycleName: nameCycle(capture, access),
      isTrigger: index <= triggerIndex && (row + 1 === this.length || triggerIndex < this.indexOf(row + 1)),
    };
  }

  private indexOf(row: number): number {
    return this.shown ? this.shown[row] : row;
  }
}

function foldOperands(capture: Capture): Uint32Array {
  const { rows, machine } = capture;
  const sizes = new Map(machine.part.instructionSets[0].forms.map(({ opcode, size }) => [opcode, size]));
  const shown = new Uint32Array(rows.length);
  let count = 0;
  let [next, end] = [0, 0];
  for (let index = 0; index < rows.length; index++) {
    const row = rows.at(index);
    const { grouping } = instructionSetOf(capture, row);
    if (row.kind !== '--' && isCode(row) && row.address === next && next < end && (row.kind !== 'OP' || grouping)) {
      next += row.size;
      continue;
    }
    if (row.kind === 'OP') {
      next = row.address + row.size;
      end = row.data === undefined ? 0 : row.address + (grouping?.size ?? sizes.get(row.data) ?? 1);
    }
    shown[count++] = index;
  }
  return shown.subarray(0, count);
}
