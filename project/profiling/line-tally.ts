import type { AssembledLine, Assembly } from '../../assembler/assembly';
import { decodeEmission, processorOf } from './code-index';
import type { Sites } from './sites';

export interface BranchTally {
  readonly taken: number;
  readonly notTaken: number;
}

export interface LineTally {
  /** From 0. */
  readonly line: number;
  count: number;
  cycles: number;
  readonly branches: BranchTally[];
}

export interface FileTally {
  readonly file: string;
  /** Every line that has code, in order. */
  readonly lines: readonly LineTally[];
}

/**
 * Brings the sites of each processor to their lines. A line in a macro's body sums all of its uses, and the line that
 * uses a macro also bears the cycles of that use.
 */
export function tallyLines(assembly: Assembly, sites: readonly Sites[]): FileTally[] {
  const files = new Map<string, Map<number, LineTally>>();
  const tallyOf = ({ file, line }: AssembledLine): LineTally => {
    const lines = files.get(file) ?? new Map<number, LineTally>();
    const tally = lines.get(line) ?? { line, count: 0, cycles: 0, branches: [] };
    files.set(file, lines.set(line, tally));
    return tally;
  };
  const counted = new Set<AssembledLine>();

  for (const line of assembly.lines) {
    for (const emission of line.emissions) {
      const isInstruction = emission.kind === 'instruction';
      const site = sites[processorOf(assembly.part, emission)].get(emission.address);
      // Padding may run, and so may data: old sources spell some instructions as bytes.
      if (!isInstruction && (!site?.count || emission.size === 0 || emission.kind === 'reserved')) continue;
      if (emission.kind === 'padding' && !files.get(line.file)?.has(line.line)) continue;
      const { count = 0, cycles = 0, taken = 0 } = site ?? {};
      const chain = macroChain(line);
      for (const tally of new Set(chain.map(tallyOf))) tally.cycles += cycles;
      for (const each of count > 0 && emission.kind !== 'padding' ? chain : []) {
        if (!counted.has(each)) tallyOf(each).count += count;
        counted.add(each);
      }
      const decoded = isInstruction && emission.form?.conditional ? decodeEmission(assembly, emission) : undefined;
      // The two ways of a branch to the next instruction cannot be told apart.
      if (decoded && decoded.target !== decoded.next) tallyOf(line).branches.push({ taken, notTaken: count - taken });
    }
  }
  return [...files].map(([file, lines]) => ({ file, lines: [...lines.values()].sort((a, b) => a.line - b.line) }));
}

function macroChain(line: AssembledLine): AssembledLine[] {
  const { expansion } = line;
  if (!expansion) return [line];
  return [line, ...macroChain(expansion.call).slice(expansion.kind === 'macro' ? 0 : 1)];
}
