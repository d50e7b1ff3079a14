import type { Diagnostic } from '../../assembler/assembly';
import { MachineError } from '../../emulator/machine-error';
import { errorAt, hasErrors, startOf } from '../report';
import { TEST_CODE } from './annotation';
import { checkAnnotations } from './check-annotations';
import { Coverage, type FileCoverage } from './coverage';
import type { FoundProgram } from './find-programs';
import { runTest, type TestResult } from './run-test';
import { readSuite } from './suite';

export type TestEvent =
  | { readonly kind: 'diagnostics'; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: 'result'; readonly result: TestResult }
  | { readonly kind: 'coverage'; readonly files: readonly FileCoverage[] };

export interface ProgramTestOptions {
  readonly isWanted: (name: string) => boolean;
  readonly maxCycles?: number;
  readonly withCoverage: boolean;
}

/** Runs a program's tests, each when the last has been taken. A wrongly written annotation holds no other test back. */
export function* testProgram(
  { path, program, diagnostics }: FoundProgram,
  { isWanted, maxCycles, withCoverage }: ProgramTestOptions,
): Generator<TestEvent, void> {
  if (!program?.assembly || hasErrors(diagnostics)) return yield { kind: 'diagnostics', diagnostics };
  const suite = readSuite(program.assembly);
  yield { kind: 'diagnostics', diagnostics: [...diagnostics, ...checkAnnotations(program, suite)] };
  const coverage = withCoverage ? new Coverage(program.assembly) : undefined;
  try {
    for (const test of suite.tests.filter(({ name }) => isWanted(name))) {
      yield { kind: 'result', result: runTest(program, suite, test, { maxCycles, coverage }) };
    }
  } catch (error) {
    if (!(error instanceof MachineError)) throw error;
    yield { kind: 'diagnostics', diagnostics: [errorAt(startOf(path), TEST_CODE, error.message)] };
  }
  if (coverage) yield { kind: 'coverage', files: coverage.files() };
}
