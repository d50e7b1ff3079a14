import type { AssembledLine } from '../../assembler/assembly';
import type { Processor } from '../../emulator/core';
import { hex } from '../../isa/numbers';
import { ownerOf } from '../breakpoints/code-breakpoints';
import type { Target } from '../target';

export interface Row {
  readonly address: number;
  readonly size: number;
  readonly bytes: string;
  readonly text: string;
  readonly label?: string;
  readonly line?: AssembledLine;
}

/** Code with no source is decoded from a fixed grid, so that overlapping requests agree. */
const BLOCK_SIZE = 256;
/** Decoding from this far back has almost always fallen into step by the time it reaches a block. */
const RUN_UP = 32;

/**
 * Exactly `count` rows, of which row `-firstRow` is at `reference`. A row outside memory is undefined. Known starts
 * anchor the decoding: the assembler's, the reference itself, and where each processor is.
 */
export function disassemble(target: Target, reference: number, firstRow: number, count: number): (Row | undefined)[] {
  const { size } = target.machine.memory;
  const lister = new Lister(target, reference);
  const before: Row[] = [];
  const after: Row[] = [];
  const home = Math.floor(Math.min(Math.max(reference, 0), size - 1) / BLOCK_SIZE) * BLOCK_SIZE;
  for (let block = home; block >= 0 && before.length < -firstRow; block -= BLOCK_SIZE) {
    before.push(
      ...lister
        .rowsIn(block)
        .filter(({ address }) => address < reference)
        .reverse(),
    );
  }
  for (let block = home; block < size && after.length < firstRow + count; block += BLOCK_SIZE) {
    after.push(...lister.rowsIn(block).filter(({ address }) => address >= reference));
  }
  return Array.from({ length: count }, (_, index) =>
    firstRow + index < 0 ? before[-firstRow - index - 1] : after[firstRow + index],
  );
}

class Lister {
  private readonly anchors: ReadonlyMap<number, Processor | undefined>;

  constructor(
    private readonly target: Target,
    reference: number,
  ) {
    const positions = target.machine.processors.map((each): [number, Processor] => [each.nextAddress, each]);
    this.anchors = new Map([[reference, undefined], ...positions]);
  }

  /** The rows that start in a block. */
  rowsIn(block: number): Row[] {
    const rows: Row[] = [];
    let address = Math.max(0, block - RUN_UP);
    address = this.instructionAround(address) ?? address;
    while (address < Math.min(block + BLOCK_SIZE, this.target.machine.memory.size)) {
      const row = this.rowAt(address);
      if (address >= block) rows.push(row);
      address += row.size;
    }
    return rows;
  }

  private instructionAround(address: number): number | undefined {
    const placed = this.target.sourceMap.emissionAt(address);
    return placed?.emission.kind === 'instruction' ? placed.address : undefined;
  }

  private isKnownStart(address: number): boolean {
    return this.anchors.has(address) || this.target.sourceMap.emissionAt(address)?.address === address;
  }

  private rowAt(address: number): Row {
    const { target } = this;
    const { machine, sourceMap, labels } = target;
    const kind = sourceMap.emissionAt(address)?.emission.kind;
    const processor = this.anchors.get(address) ?? machine.processors[ownerOf(address, target)];
    const instruction = target.decode(address, processor);
    const inner = Array.from({ length: instruction.size - 1 }, (_, index) => address + 1 + index);
    const isData = (kind === 'data' || kind === 'literal') && !this.anchors.get(address);
    const isCode = !isData && inner.every((at) => at < machine.memory.size && !this.isKnownStart(at));
    const addresses = isCode ? [address, ...inner] : [address];
    return {
      address,
      size: addresses.length,
      bytes: addresses.map((at) => hex(machine.memory.peek(at), 2)).join(' '),
      text: isCode
        ? target.instructionText(instruction)
        : `.byte ${machine.part.family.formatHex(machine.memory.peek(address), 2)}`,
      label: labels.at(address)?.name,
      line: sourceMap.lineAt(address),
    };
  }
}
