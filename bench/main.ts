// `npm run bench`. The method and the last figures are in docs/performance.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { coreRows } from './cores';
import { debuggerRows } from './debugger';
import { editorRows } from './editor';
import { median, type BenchOptions, type Figures } from './rows';
import { workbenchRow } from './workbench';

const rows = [...coreRows, ...editorRows, ...debuggerRows, workbenchRow];
const names = rows.map(({ name }) => name);

function byRow(text: string, earlier: Record<string, string>): Record<string, string> {
  const [, name, value] = /^(\w+)=(.+)$/s.exec(text) ?? [];
  if (!names.includes(name)) throw new InvalidArgumentError(`Write ROW=VALUE, with a row of ${names.join(', ')}.`);
  return { ...earlier, [name]: value };
}

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Write a number above 0.');
}

function print(name: string, rounds: readonly Figures[]): void {
  const show = (value: number): string => String(Number(value.toPrecision(3)));
  console.log(name);
  for (const label of Object.keys(rounds[0])) {
    const values = rounds.map((figures) => figures[label]);
    const spread = values.length > 1 ? `  (${show(Math.min(...values))} to ${show(Math.max(...values))})` : '';
    console.log(`${show(median(values)).padStart(9)}  ${label}${spread}`);
  }
}

async function bench(chosen: string[], flags: Omit<BenchOptions, 'scratch'> & { rounds: number }): Promise<void> {
  const scratch = mkdtempSync(path.join(tmpdir(), 'chipbench-bench-'));
  try {
    for (const row of rows.filter(({ name, onRequest }) => (chosen.length > 0 ? chosen.includes(name) : !onRequest))) {
      const rounds: Figures[] = [];
      while (rounds.length < (row.onRequest ? 1 : flags.rounds)) rounds.push(await row.measure({ ...flags, scratch }));
      print(row.name, rounds);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

void new Command('npm run bench --')
  .description('Measures the built product. Each figure is the median of the rounds.')
  .addArgument(new Argument('[rows...]', 'all but the slow ones by default').choices(names))
  .option('--peer <row=command>', 'a shell command that does the same work; may be repeated', byRow, {})
  .option('--workload <row=file>', 'a source or image to use in place of ours; may be repeated', byRow, {})
  .option('--rounds <count>', 'how often to measure each row', positive, 3)
  .option('--minutes <count>', 'how long the memory row runs', positive, 10)
  .action(bench)
  .parseAsync();
