import type { Diagnostic } from '../../assembler/assembly';
import type { Machine } from '../../emulator/machine';
import { endsRun, type Stop } from '../../emulator/stops';
import { formatAddress } from '../../isa/numbers';
import { createMachine } from '../create-machine';
import { lineAt } from '../profiling/code-index';
import { Profiler } from '../profiling/profiler';
import type { Program } from '../program';
import { AnnotationError, attempt, problemAt } from './annotation';
import { Checker, type Check, type Failure } from './checker';
import type { Coverage } from './coverage';
import { prepareTest, programFor } from './prepare-test';
import { watchReturn } from './routine-call';
import type { Assertion, Suite, Test } from './suite';

export interface TestResult {
  readonly name: string;
  /** Of its `;@test` comment. Lines count from 0. */
  readonly file: string;
  readonly line: number;
  /** Absent if it passed. */
  readonly failure?: Failure;
  /** How many times an assertion was checked. */
  readonly checks: number;
  readonly cycles: number;
  readonly output: string;
  readonly milliseconds: number;
}

export interface TestOptions {
  /** For a test with no limit of its own. */
  readonly maxCycles?: number;
  /** Gets what the test ran. */
  readonly coverage?: Coverage;
}

type Outcome = Pick<TestResult, 'failure' | 'checks' | 'cycles' | 'output'>;

/** Runs one test on a fresh machine. Throws a `MachineError` if the program does not fit its board. */
export function runTest(program: Program, suite: Suite, test: Test, options: TestOptions = {}): TestResult {
  const began = performance.now();
  const ran = attempt(() => execute(programFor(program, test), suite, test, options));
  const outcome =
    ran instanceof AnnotationError
      ? { failure: { diagnostic: ran.diagnostic }, checks: 0, cycles: 0, output: '' }
      : ran;
  const { file, line } = test.annotation.line;
  return { name: test.name, file, line, ...outcome, milliseconds: performance.now() - began };
}

function execute(program: Program, suite: Suite, test: Test, { maxCycles, coverage }: TestOptions): Outcome {
  const machine = createMachine(program);
  machine.console.inputOpen = false;
  const checker = new Checker(program, machine);
  const { limit, expectations } = prepareTest(test, checker, maxCycles);
  machine.console.onOutput = (byte, cycle) => checker.output.add(byte, cycle);
  const assertions = new Assertions(checker, suite.assertions);
  const returning: Stop = { kind: 'requested', message: 'the routine may have returned' };
  const hasReturned = watchReturn(machine, () => machine.stops.request(returning));
  const profiler = coverage && new Profiler(program, machine);
  const start = machine.cycles;

  function judge(): Failure | undefined {
    const broken = (message: string, processor = 0): Failure => ({
      diagnostic: withPlace(problemAt(test.annotation, message), program, machine, processor),
    });
    for (let hasArrived = true; ;) {
      const failure = hasArrived ? assertions.checkArrivals() : undefined;
      if (failure) return failure;
      if (machine.cycles >= start + limit) return broken(`the test did not end within its limit of ${limit} cycles`);
      const stops = (profiler ?? machine).run(start + limit);
      if (stops.includes(returning) && hasReturned()) return assertions.firstFailure(expectations);
      const ending = stops.find(({ kind }) => kind === 'fault') ?? stops.find(endsRun);
      if (ending?.kind === 'fault') return broken(ending.message, ending.processor);
      if (ending) return assertions.firstFailure(expectations);
      hasArrived = stops.some(({ kind }) => kind === 'mark');
    }
  }

  let failure = judge();
  if (assertions.checks === 0) failure ??= { diagnostic: problemAt(test.annotation, 'the test reached no assertion') };
  if (profiler) coverage.add(profiler);
  return { failure, checks: assertions.checks, cycles: machine.cycles - start, output: checker.output.text() };
}

function withPlace(diagnostic: Diagnostic, { assembly }: Program, machine: Machine, processor: number): Diagnostic {
  const { nextAddress } = machine.processors[processor];
  const line = lineAt(assembly, nextAddress);
  const message = `${diagnostic.message} (at ${formatAddress(machine.part.family, nextAddress)})`;
  const here = line && { message: 'it stopped here', range: { file: line.file, line: line.line, start: 0, end: 0 } };
  return { ...diagnostic, message, related: [...(diagnostic.related ?? []), ...(here ? [here] : [])] };
}

/** A program's assertions on one machine. One that is wrongly written fails the tests that reach it. */
class Assertions {
  checks = 0;
  /** By processor and address. */
  private readonly before: Map<number, Check[]>[];

  constructor(
    private readonly checker: Checker,
    assertions: readonly Assertion[],
  ) {
    this.before = checker.machine.processors.map(() => new Map());
    for (const assertion of assertions) this.add(assertion);
  }

  checkArrivals(): Failure | undefined {
    return this.firstFailure(
      this.checker.machine.processors.flatMap(
        (each, index) => (each.startsInstruction && this.before[index].get(each.nextAddress)) || [],
      ),
    );
  }

  firstFailure(checks: readonly Check[]): Failure | undefined {
    for (const check of checks) {
      this.checks++;
      const failure = check();
      if (failure) return failure;
    }
    return undefined;
  }

  private add({ annotation, before: { processor, address } }: Assertion): void {
    const compiled = attempt(() => this.checker.compile(annotation, processor));
    const check = compiled instanceof AnnotationError ? (): Failure => ({ diagnostic: compiled.diagnostic }) : compiled;
    this.before[processor].set(address, [...(this.before[processor].get(address) ?? []), check]);
    this.checker.machine.mark(address);
  }
}
