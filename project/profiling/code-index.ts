import type { AssembledLine, Assembly, AssemblySymbol, Emission } from '../../assembler/assembly';
import type { Part } from '../../isa/family';
import { imageByte } from '../../isa/image';
import type { DecodedInstruction } from '../../isa/instruction';
import { formatAddress } from '../../isa/numbers';
import type { Program } from '../program';

/** The index of the processor that runs an instruction. */
export function processorOf(part: Part, { instructionSet }: Emission): number {
  return Math.max(
    0,
    part.instructionSets.findIndex(({ id }) => id === instructionSet?.id),
  );
}

/** The line that made the byte at an address. */
export function lineAt(assembly: Assembly | undefined, at: number): AssembledLine | undefined {
  return assembly?.lines.find(({ emissions }) =>
    emissions.some(({ address, size }) => at >= address && at < address + size),
  );
}

/** An instruction as it was assembled. */
export function decodeEmission({ image }: Assembly, emission: Emission): DecodedInstruction | undefined {
  return emission.instructionSet?.decode((address) => imageByte(image, address) ?? 0, emission.address);
}

export interface RoutineName {
  readonly name: string;
  /** Absent for code with no source. Lines count from 0. */
  readonly file?: string;
  readonly line?: number;
}

const indexes = new WeakMap<object, CodeIndex>();

/** What a program's text says of where its routines start and what they are called. */
export class CodeIndex {
  /** The targets of its calls. */
  readonly called = new Set<number>();
  /** Ascending. Of several at one address, the one written nearest to the code is last. */
  private readonly labels: readonly AssemblySymbol[];
  private readonly labelled: ReadonlyMap<number, AssemblySymbol>;
  private readonly lines = new Map<number, AssembledLine>();

  /** Every test of a program shares one. */
  static of(program: Program): CodeIndex {
    const index = indexes.get(program.image) ?? new CodeIndex(program);
    indexes.set(program.image, index);
    return index;
  }

  private constructor(private readonly program: Program) {
    const { assembly, symbols } = program;
    this.labels = symbols.filter(({ kind, isLocal }) => kind === 'label' && !isLocal).sort((a, b) => a.value - b.value);
    this.labelled = new Map(this.labels.map((label) => [label.value, label]));
    for (const line of assembly?.lines ?? []) {
      for (const emission of line.emissions) {
        if (emission.kind === 'instruction') this.lines.set(emission.address, line);
        const target =
          assembly && emission.form?.flow === 'call' ? decodeEmission(assembly, emission)?.target : undefined;
        if (target !== undefined) this.called.add(target);
      }
    }
  }

  hasLabel(address: number): boolean {
    return this.labelled.has(address);
  }

  nameOf(address: number): RoutineName {
    const line = this.lines.get(address);
    const { part, mode } = this.program;
    const number = formatAddress(part.value.family, address);
    const vector = part.value.vectors(mode).find((each) => !each.pointer && each.address === address);
    const name = this.labelled.get(address)?.name ?? (line ? undefined : this.constantFor(address)) ?? vector?.name;
    if (name !== undefined || !line) return { name: name ?? number, file: line?.file, line: line?.line };
    const above = this.labels.findLast(({ value }) => value < address);
    return { name: above ? `${above.name}+${address - above.value}` : number, file: line.file, line: line.line };
  }

  /** An entry to a monitor or a system is named by the constant in the instruction that calls it. */
  private constantFor(address: number): string | undefined {
    const isCall = (place: { file: string; line: number }): boolean =>
      [...this.lines.values()].some(
        ({ file, line, emissions }) =>
          line === place.line &&
          file === place.file &&
          emissions.some(({ form }) => form?.flow === 'call' || form?.flow === 'jump'),
      );
    return this.program.symbols.find(({ value, references }) => value === address && references.some(isCall))?.name;
  }
}
