import { totalsOf, type FileCoverage, type LineCoverage } from './coverage';

/** The tracefile format of LCOV's geninfo. Branch 0 of a block is "taken", and branch 1 "not taken". */
export function writeLcov(files: readonly FileCoverage[]): string {
  return files.flatMap(recordOf).join('');
}

function recordOf({ file, lines }: FileCoverage): string[] {
  const totals = totalsOf(lines);
  return [
    'TN:',
    `SF:${file}`,
    ...lines.flatMap(branchesOf),
    `BRF:${totals.ways}`,
    `BRH:${totals.waysGone}`,
    ...lines.map(({ line, count }) => `DA:${line + 1},${count}`),
    `LF:${totals.lines}`,
    `LH:${totals.linesRun}`,
    'end_of_record',
  ].map((text) => `${text}\n`);
}

function branchesOf({ line, branches }: LineCoverage): string[] {
  return branches.flatMap(({ taken, notTaken }, block) =>
    [taken, notTaken].map((count, way) => `BRDA:${line + 1},${block},${way},${taken + notTaken > 0 ? count : '-'}`),
  );
}
