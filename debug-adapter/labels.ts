import type { AssemblySymbol } from '../assembler/assembly';
import { lastAtOrBelow } from './sorted';
import type { SourceMap } from './source-map';

/** What a label's directive says of the bytes that follow it. */
export interface DataShape {
  readonly elementSize: number;
  readonly count: number;
  readonly isText: boolean;
}

export interface Label {
  readonly name: string;
  readonly address: number;
  readonly isLocal: boolean;
  /** Absent for code. */
  readonly data?: DataShape;
}

export function sizeOfData(data: DataShape | undefined): number {
  return data ? data.count * data.elementSize : 0;
}

/** The program's labels, by address. */
export class Labels {
  /** Ascending. Of several at one address, the one written nearest to its bytes is last. */
  readonly all: readonly Label[];
  private readonly global: readonly Label[];

  constructor(symbols: readonly AssemblySymbol[], sourceMap: SourceMap) {
    const labels = symbols.filter(({ kind }) => kind === 'label');
    const labelled = new Set(labels.map(({ value }) => value));
    this.all = labels
      .map(({ name, value, isLocal }) => ({ name, address: value, isLocal, data: shapeAt(value, sourceMap, labelled) }))
      .sort((a, b) => a.address - b.address);
    this.global = this.all.filter(({ isLocal }) => !isLocal);
  }

  at(address: number): Label | undefined {
    return [this.global, this.all]
      .map((labels) => labels[lastAtOrBelow(labels, address)])
      .find((label) => label?.address === address);
  }

  /** The nearest at or below an address that is fit to name a routine. */
  before(address: number): Label | undefined {
    return this.global[lastAtOrBelow(this.global, address)];
  }

  /** `end` is exclusive. */
  within(start: number, end: number): Label[] {
    return this.all.slice(lastAtOrBelow(this.all, start - 1) + 1, lastAtOrBelow(this.all, end - 1) + 1);
  }
}

/** Data runs on through directives of the same kind, up to the next label. */
function shapeAt(start: number, sourceMap: SourceMap, labelled: ReadonlySet<number>): DataShape | undefined {
  const first = sourceMap.emissionAt(start)?.emission;
  if (first?.kind !== 'data' && first?.kind !== 'reserved') return undefined;
  let [end, isText] = [start, false];
  for (
    let next: typeof first | undefined = first;
    next?.kind === first.kind && next.elementSize === first.elementSize;
  ) {
    isText ||= next.isText === true;
    end = next.address + next.size;
    next = labelled.has(end) ? undefined : sourceMap.emissionAt(end)?.emission;
  }
  // Two reserved bytes are nearly always one 16-bit variable.
  const written = first.kind === 'reserved' && end - start === 2 ? 2 : (first.elementSize ?? 1);
  const elementSize = [2, 4].includes(written) && (end - start) % written === 0 ? written : 1;
  return { elementSize, count: (end - start) / elementSize, isText: isText && elementSize === 1 };
}
