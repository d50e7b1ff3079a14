import type { Diagnostic } from '../../assembler/assembly';
import { MachineError } from '../../emulator/machine-error';
import { createMachine } from '../create-machine';
import type { Program } from '../program';
import { hasErrors, withoutRepeats } from '../report';
import { AnnotationError, attempt, type Annotation } from './annotation';
import { Checker } from './checker';
import { addressOf, applySet, inputOf, limitOf } from './clauses';
import { routineOf } from './prepare-test';
import { readSuite, type Suite } from './suite';

const READERS: Readonly<Record<string, (clause: Annotation, checker: Checker) => unknown>> = {
  set: applySet,
  input: inputOf,
  limit: limitOf,
  after: addressOf,
  expect: (clause, checker) => checker.compile(clause),
};

/** All that can be found wrong with a program's tests and assertions without running them. */
export function checkAnnotations(program: Program, suite: Suite = readSuite(program.assembly)): Diagnostic[] {
  const { tests, assertions } = suite;
  // In a source with errors, instructions and symbols may be missing.
  if (hasErrors(program.assembly?.diagnostics ?? [])) return [];
  const checker = tests.length + assertions.length > 0 ? checkerFor(program) : undefined;
  if (!checker) return [...suite.diagnostics];
  const outcomes = [
    ...assertions.map(({ annotation, before }) => attempt(() => checker.compile(annotation, before.processor))),
    ...tests.flatMap((test) => [
      attempt(() => routineOf(test)),
      ...test.clauses.map((clause) => attempt(() => READERS[clause.word](clause, checker))),
    ]),
  ];
  const errors = outcomes.filter((each) => each instanceof AnnotationError).map(({ diagnostic }) => diagnostic);
  return withoutRepeats([...suite.diagnostics, ...errors]);
}

/** A program that does not fit its board is told so when it runs. */
function checkerFor(program: Program): Checker | undefined {
  try {
    return new Checker(program, createMachine(program));
  } catch (error) {
    if (error instanceof MachineError) return undefined;
    throw error;
  }
}
