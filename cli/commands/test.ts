import type { Command } from 'commander';
import type { Diagnostic } from '../../assembler/assembly';
import { canonicalPath } from '../../project/paths';
import { formatCount, formatShare } from '../../project/profiling/summary';
import { formatDiagnostic } from '../../project/report';
import { mergeCoverage, totalsOf, type FileCoverage } from '../../project/testing/coverage';
import { findTestPrograms, type FoundProgram } from '../../project/testing/find-programs';
import { writeJunit, type ProgramResults } from '../../project/testing/junit';
import { writeLcov } from '../../project/testing/lcov';
import { USUAL_CYCLE_LIMIT } from '../../project/testing/prepare-test';
import type { TestResult } from '../../project/testing/run-test';
import { testProgram } from '../../project/testing/test-program';
import { findSources } from '../find-sources';
import { CommandError, harmless, printMessage, printOutput, type Streams } from '../host';
import { loadWithFlags, printDiagnostics, showPath } from '../load';
import { addProgramOptions, numberArgument, programOptionsOf, type MachineFlags } from '../options';
import { STANDARD_OUTPUT, writeOutputs } from '../output-files';

interface TestFlags extends MachineFlags {
  readonly junit?: string;
  readonly lcov?: string;
  readonly filter?: string;
}

type Say = (line: string) => Promise<void> | void;

export function addTest(chipbench: Command, streams: Streams): void {
  const command = chipbench
    .command('test')
    .description('run the unit tests in the comments of sources')
    .argument('[paths...]', 'sources, or folders to search; the current folder by default')
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--lcov <file>', 'measure line and branch coverage, and write it as LCOV')
    .option('--filter <text>', 'run only the tests whose names hold this, in any letter case')
    .option(
      '--max-cycles <count>',
      `the limit of a test that sets none; ${USUAL_CYCLE_LIMIT} by default`,
      numberArgument,
    );
  addProgramOptions(command).action((paths: string[], flags: TestFlags) =>
    test(streams, paths.length > 0 ? paths : ['.'], flags),
  );
}

async function test(streams: Streams, paths: readonly string[], flags: TestFlags): Promise<void> {
  const { junit, lcov } = flags;
  const say: Say = [junit, lcov].includes(STANDARD_OUTPUT)
    ? (line) => printMessage(streams, line)
    : (line) => printOutput(streams, `${harmless(line)}\n`);
  const sources = [...new Set(paths.flatMap(findSources))];
  const named = paths.map((path) => canonicalPath(path));
  const found = findTestPrograms(sources, (path) => loadWithFlags(path, programOptionsOf(flags)), named);
  const programs = [];
  for (const each of found) programs.push(await testOne(streams, each, flags, say));

  const results = programs.flatMap((each) => each.results);
  const failed = results.filter(({ failure }) => failure).length;
  const broken = programs.filter(({ errors }) => errors.length > 0).length;
  const coverage = mergeCoverage(programs.flatMap((each) => each.coverage));
  const brokenNote = broken > 0 ? `, ${broken} ${broken === 1 ? 'program has' : 'programs have'} errors` : '';
  if (results.length + broken > 0) await say(`\n${results.length - failed} passed, ${failed} failed${brokenNote}`);
  if (coverage.length > 0) await say(describeCoverage(coverage));

  const outputs = [
    ...(junit === undefined ? [] : [{ path: junit, data: writeJunit(programs, showPath) }]),
    ...(lcov === undefined ? [] : [{ path: lcov, data: writeLcov(coverage) }]),
  ];
  await writeOutputs(streams, outputs, [...sources, ...found.flatMap(({ dependencies }) => dependencies)]);
  if (failed + broken > 0) throw new CommandError('');
  if (results.length > 0) return;
  const where = named.map(showPath).join(', ');
  const why =
    flags.filter === undefined ? 'a test is a routine after a ;@test comment' : `none is named like "${flags.filter}"`;
  throw new CommandError(`no tests were found in ${where}; ${why}`);
}

async function testOne(
  streams: Streams,
  found: FoundProgram,
  { filter = '', maxCycles, lcov }: TestFlags,
  say: Say,
): Promise<ProgramResults & { coverage: readonly FileCoverage[] }> {
  const errors: Diagnostic[] = [];
  const results: TestResult[] = [];
  let coverage: readonly FileCoverage[] = [];
  const isWanted = (name: string): boolean => name.toLowerCase().includes(filter.toLowerCase());
  for (const event of testProgram(found, { isWanted, maxCycles, withCoverage: lcov !== undefined })) {
    if (event.kind === 'diagnostics') {
      printDiagnostics(streams, event.diagnostics);
      errors.push(...event.diagnostics.filter(({ severity }) => severity === 'error'));
    } else if (event.kind === 'coverage') {
      coverage = event.files;
    } else {
      const { name, failure, cycles } = event.result;
      if (results.push(event.result) === 1) await say(showPath(found.path));
      await say(
        `  ${failure ? 'FAIL' : 'pass'}  ${name} (${formatCount(cycles)} ${found.program?.part.value.family.cycleName})`,
      );
      const isTold = failure && errors.some((each) => formatDiagnostic(each) === formatDiagnostic(failure.diagnostic));
      if (failure && !isTold) printDiagnostics(streams, [failure.diagnostic]);
    }
  }
  return { path: found.path, errors, results, coverage };
}

function describeCoverage(files: readonly FileCoverage[]): string {
  const { lines, linesRun, ways, waysGone } = totalsOf(files.flatMap((file) => file.lines));
  const part = (some: number, all: number, what: string): string =>
    `${some} of ${all} ${what}${all > 0 ? ` (${formatShare(some, all)})` : ''}`;
  return `covered ${part(linesRun, lines, 'lines')} and ${part(waysGone, ways, 'branches')}`;
}
