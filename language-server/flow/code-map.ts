import { firstIndex } from '../../isa/search';
import type { AssembledLine, Assembly, AssemblySymbol, Emission } from '../../assembler/assembly';
import type { DecodedInstruction, InstructionSet } from '../../isa/instruction';

export interface Placement {
  readonly emission: Emission;
  readonly line: AssembledLine;
}

/** What the source put at each address. */
export class CodeMap {
  /** In ascending order of address. */
  readonly placements: readonly Placement[];
  private readonly labels = new Map<number, AssemblySymbol[]>();
  private lastFound: Placement | undefined;

  constructor(assembly: Pick<Assembly, 'lines' | 'symbols'>) {
    const placements: Placement[] = [];
    for (const line of assembly.lines) {
      for (const emission of line.emissions) if (emission.size > 0) placements.push({ emission, line });
    }
    this.placements = placements.sort((first, second) => first.emission.address - second.emission.address);
    for (const symbol of assembly.symbols) {
      if (symbol.kind === 'label') this.labels.set(symbol.value, [...this.labelsAt(symbol.value), symbol]);
    }
  }

  labelsAt(address: number): readonly AssemblySymbol[] {
    return this.labels.get(address) ?? [];
  }

  at(address: number): Placement | undefined {
    if (this.lastFound && holds(this.lastFound, address)) return this.lastFound;
    const { placements } = this;
    const next = firstIndex(placements.length, (index) => placements[index].emission.address > address);
    this.lastFound = placements[next - 1];
    return this.lastFound && holds(this.lastFound, address) ? this.lastFound : undefined;
  }

  byte(address: number): number | undefined {
    const emission = this.at(address)?.emission;
    return emission?.bytes[address - emission.address];
  }

  /** A target that depends on bytes outside the program, such as a vector in ROM, is dropped. */
  decode(set: InstructionSet, address: number): DecodedInstruction {
    let isComplete = true;
    const decoded = set.decode((at) => {
      const byte = this.byte(at);
      if (byte === undefined) isComplete = false;
      return byte ?? 0;
    }, address);
    return isComplete ? decoded : { ...decoded, target: undefined };
  }
}

function holds({ emission }: Placement, address: number): boolean {
  return address >= emission.address && address < emission.address + emission.size;
}
