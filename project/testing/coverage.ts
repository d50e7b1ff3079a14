import type { Assembly } from '../../assembler/assembly';
import { tallyLines, type BranchTally } from '../profiling/line-tally';
import type { Profiler } from '../profiling/profiler';
import { addSite, type Sites } from '../profiling/sites';

export interface LineCoverage {
  /** From 0. */
  readonly line: number;
  readonly count: number;
  /** One for each conditional instruction that the line made: in a macro's body, one for each use. */
  readonly branches: readonly BranchTally[];
}

export interface FileCoverage {
  readonly file: string;
  /** Every line that has code, in order. */
  readonly lines: readonly LineCoverage[];
}

/** What the tests of one program have run. */
export class Coverage {
  private readonly sites: readonly Sites[];

  constructor(private readonly assembly: Assembly) {
    this.sites = assembly.part.instructionSets.map(() => new Map());
  }

  add({ processors }: Profiler): void {
    processors.forEach(({ sites }, index) =>
      sites.forEach((site, address) => addSite(this.sites[index], address, site)),
    );
  }

  files(): FileCoverage[] {
    return tallyLines(this.assembly, this.sites);
  }
}

/** One entry for each file, since several programs may include the same one. */
export function mergeCoverage(all: readonly FileCoverage[]): FileCoverage[] {
  const files = new Map<string, Map<number, LineCoverage>>();
  for (const { file, lines } of all) {
    const merged = files.get(file) ?? new Map<number, LineCoverage>();
    files.set(file, merged);
    for (const each of lines) merged.set(each.line, sum(each, merged.get(each.line)));
  }
  return [...files].map(([file, lines]) => ({ file, lines: [...lines.values()].sort((a, b) => a.line - b.line) }));
}

function sum(first: LineCoverage, second: LineCoverage | undefined): LineCoverage {
  const lists = [first.branches, second?.branches ?? []];
  const total = (index: number, key: keyof BranchTally): number =>
    (lists[0][index]?.[key] ?? 0) + (lists[1][index]?.[key] ?? 0);
  return {
    line: first.line,
    count: first.count + (second?.count ?? 0),
    branches: Array.from({ length: Math.max(lists[0].length, lists[1].length) }, (_, index) => ({
      taken: total(index, 'taken'),
      notTaken: total(index, 'notTaken'),
    })),
  };
}

export interface CoverageTotals {
  readonly lines: number;
  readonly linesRun: number;
  /** Each conditional instruction has two. */
  readonly ways: number;
  readonly waysGone: number;
}

export function totalsOf(lines: readonly LineCoverage[]): CoverageTotals {
  const ways = lines.flatMap(({ branches }) => branches.flatMap(({ taken, notTaken }) => [taken, notTaken]));
  return {
    lines: lines.length,
    linesRun: lines.filter(({ count }) => count > 0).length,
    ways: ways.length,
    waysGone: ways.filter((count) => count > 0).length,
  };
}
