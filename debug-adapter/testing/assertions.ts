import { basename } from 'node:path';
import type { Diagnostic } from '../../assembler/assembly';
import { findInstructionBefore } from '../../emulator/history/search';
import type { Program } from '../../project/program';
import { formatDiagnostic } from '../../project/report';
import { suggest } from '../../project/suggest';
import { AnnotationError, attempt } from '../../project/testing/annotation';
import { checkAnnotations } from '../../project/testing/check-annotations';
import { Checker, type Check, type Failure } from '../../project/testing/checker';
import { prepareTest, programFor } from '../../project/testing/prepare-test';
import { watchReturn } from '../../project/testing/routine-call';
import { readSuite, type Test } from '../../project/testing/suite';
import type { Hit } from '../breakpoints/triggers';
import type { LaunchAttributes } from '../custom-requests';
import { DebugError } from '../debug-error';
import { sentence, type Halt } from '../execution/halt';
import type { Target } from '../target';

export const ASSERTION_ID = 'assertion';

/** The program as a launch loads it: for a test, it starts at that test's routine. */
export function programToLaunch(program: Program, { test }: LaunchAttributes): Program {
  return test === undefined ? program : orRefuse(() => programFor(program, findTest(program, test)));
}

/** Makes a new target's assertions stop it, and sets up the test that the launch names. It must not have run yet. */
export function armAssertions(target: Target, attributes: LaunchAttributes, note: (text: string) => void): void {
  const { program, machine, timeline, triggers } = target;
  if (attributes.noDebug && attributes.test === undefined) return;
  const suite = readSuite(program.assembly);
  for (const diagnostic of checkAnnotations(program, suite)) note(formatDiagnostic(diagnostic));
  if (suite.assertions.length === 0 && attributes.test === undefined) return;

  const checker = new Checker(program, machine);
  if (attributes.test !== undefined) startTest(target, findTest(program, attributes.test), checker);
  for (const { annotation, before } of suite.assertions) {
    const check = attempt(() => checker.compile(annotation, before.processor));
    if (check instanceof AnnotationError) continue;
    triggers.atAddress(before.address, (processor) => {
      const failure = processor === before.processor ? check() : undefined;
      return failure && { resolve: () => haltFor(failure, processor) };
    });
  }
  if (!checker.readsOutput) return;
  timeline.onFork((cycle) => checker.output.dropAfter(cycle));
  // A replay sends its bytes again.
  const forward = machine.console.onOutput;
  machine.console.onOutput = (byte, cycle) => {
    if (!timeline.isReplaying) checker.output.add(byte, cycle);
    forward?.(byte, cycle);
  };
}

function findTest({ assembly, path }: Program, name: string): Test {
  const { tests } = readSuite(assembly);
  const test = tests.find((each) => each.name === name);
  if (test) return test;
  throw new DebugError(
    `${basename(path)} has no test "${name}"; ${suggest(
      name,
      tests.map((each) => each.name),
    )}`,
  );
}

function startTest(target: Target, test: Test, checker: Checker): void {
  const { machine, timeline, triggers } = target;
  const { expectations } = orRefuse(() => prepareTest(test, checker));
  let hasFailed = false;
  const onReturn = (): Hit | undefined => {
    if (!hasReturned()) return undefined;
    const failure = expectations.reduce<ReturnType<Check>>((first, check) => first ?? check(), undefined);
    const resolve: Hit['resolve'] = (direction) => {
      if (direction === 'backward') return undefined;
      if (!failure || hasFailed)
        return { reason: 'exit', processor: 0, detail: `The test "${test.name}" has returned.` };
      hasFailed = true;
      goBackToReturn(target);
      return haltFor(failure, 0);
    };
    return { resolve };
  };
  const hasReturned = watchReturn(machine, triggers.raiser<void>(onReturn));
  timeline.startFrom(timeline.capture());
}

/** Nothing called the routine, so there is no code to show where it has returned to. */
function goBackToReturn({ machine, timeline }: Target): void {
  if (!timeline.isRecording) return;
  const end = machine.cycles;
  const search = findInstructionBefore(timeline, end, machine.processors[0], () => true);
  let turn = search.next();
  while (!turn.done) turn = search.next();
  timeline.goTo(turn.value ?? end);
}

function haltFor({ diagnostic }: Failure, processor: number): Halt {
  return { reason: 'exception', exceptionId: ASSERTION_ID, processor, detail: sentence(placed(diagnostic)) };
}

function placed({ message, range }: Diagnostic): string {
  return `${message} (${basename(range.file)}:${range.line + 1})`;
}

function orRefuse<Result>(action: () => Result): Result {
  const outcome = attempt(action);
  if (outcome instanceof AnnotationError) throw new DebugError(placed(outcome.diagnostic));
  return outcome;
}
