import type { Machine } from '../../emulator/machine';
import { endsRun } from '../../emulator/stops';
import type { Program } from '../program';
import { AnnotationError, problemAt, type Annotation } from './annotation';
import type { Check, Checker } from './checker';
import { addressOf, applySet, inputOf, limitOf } from './clauses';
import { provideStack } from './routine-call';
import type { Test } from './suite';

export const USUAL_CYCLE_LIMIT = 10_000_000;

export interface PreparedTest {
  readonly limit: number;
  /** Checked when the routine has returned. */
  readonly expectations: readonly Check[];
}

function clausesOf({ clauses }: Test, word: string): Annotation[] {
  return clauses.filter((clause) => clause.word === word);
}

/** Throws an `AnnotationError` if there is no routine to call. */
export function routineOf({ start, annotation }: Test): number {
  if (start?.processor === 0) return start.address;
  const problem = start ? "a test must start in the main processor's code" : 'no instruction follows this test';
  throw new AnnotationError(problemAt(annotation, problem));
}

/** The program as it is to be loaded for a test. */
export function programFor(program: Program, test: Test): Program {
  const value = routineOf(test);
  if (clausesOf(test, 'after').length > 0) return program;
  return { ...program, entry: { value, reason: `the test "${test.name}"` } };
}

/** Brings a fresh machine of `programFor` to the routine's first instruction. Throws an `AnnotationError`. */
export function prepareTest(test: Test, checker: Checker, usualLimit = USUAL_CYCLE_LIMIT): PreparedTest {
  const { machine, program } = checker;
  const limit = clausesOf(test, 'limit').reduce((_, clause) => limitOf(clause, checker), usualLimit);
  const starts = clausesOf(test, 'after');
  for (const clause of starts) runTo(machine, addressOf(clause, checker), Math.max(limit, usualLimit), clause);
  if (starts.length > 0) machine.apply({ kind: 'jump', processor: 0, address: routineOf(test) });
  provideStack(machine, starts.length > 0 ? undefined : program.assembly);
  checker.startCounting();
  for (const clause of clausesOf(test, 'set')) applySet(clause, checker);

  const inputs = clausesOf(test, 'input');
  if (inputs.length > 0 && !machine.hasConsole) {
    throw new AnnotationError(problemAt(inputs[0], `the board ${program.board.value.name} has no console`));
  }
  const bytes = inputs.flatMap(inputOf);
  if (bytes.length > 0) machine.apply({ kind: 'console', bytes, isKeystroke: bytes.length === 1 });
  return { limit, expectations: clausesOf(test, 'expect').map((clause) => checker.compile(clause)) };
}

function runTo(machine: Machine, address: number, limit: number, clause: Annotation): void {
  const [main] = machine.processors;
  const unmark = machine.mark(address);
  const end = machine.cycles + limit;
  while (!main.startsInstruction || main.nextAddress !== address) {
    const ending = machine.run(end).find(endsRun);
    if (!ending && machine.cycles < end) continue;
    const why = ending?.message ?? `${limit} cycles went by`;
    throw new AnnotationError(problemAt(clause, `the program did not reach ${clause.text}: ${why}`));
  }
  unmark();
}
