import type { Diagnostic } from '../../assembler/assembly';
import type { Machine } from '../../emulator/machine';
import type { Scope } from '../expressions/compile';
import { MachineNames } from '../expressions/machine-scope';
import { findSymbol } from '../find-symbol';
import type { Program } from '../program';
import { AnnotationError, attempt, problemAt, within, type Annotation } from './annotation';
import { compileCondition, type Mismatch } from './condition';
import { ConsoleRecord } from './console-record';

export interface Failure extends Pick<Mismatch, 'difference'> {
  readonly diagnostic: Diagnostic;
}

/** Undefined if the condition holds now. */
export type Check = () => Failure | undefined;

/** Binds annotations to one machine. */
export class Checker {
  readonly output: ConsoleRecord;
  /** Whether any condition that was bound looks at `output`. */
  readsOutput = false;
  private readonly names: readonly MachineNames[];
  private readonly origin = new Map<string, number>();

  constructor(
    readonly program: Program,
    readonly machine: Machine,
  ) {
    this.output = new ConsoleRecord(machine);
    this.names = machine.processors.map((_, index) => new MachineNames(machine, index));
  }

  /** From now on the main processor's `cycles` and `instructions` count from this moment. */
  startCounting(): void {
    this.origin.set('cycles', this.machine.cycles).set('instructions', this.machine.processors[0].instructions);
  }

  scopeOf({ line }: Annotation, processor = 0): Scope {
    const scope = this.names[processor].scope((name) => findSymbol(this.program, name, line));
    const resolve: Scope['resolve'] = (name) => {
      const operand = scope.resolve(name);
      const origin = processor === 0 ? this.origin.get(name.toLowerCase()) : undefined;
      return origin && typeof operand !== 'string' ? { read: () => operand.read() - origin } : operand;
    };
    return { ...scope, resolve };
  }

  /** Throws an `AnnotationError` if it does not parse, or names what is not there. */
  compile(annotation: Annotation, processor = 0): Check {
    const scope = this.scopeOf(annotation, processor);
    const condition = within(annotation, () =>
      compileCondition(annotation.text, scope, (span) => this.output.wholeText(span)),
    );
    this.readsOutput ||= condition.readsOutput;
    return () => {
      const outcome = attempt(() => within(annotation, condition.check));
      if (outcome instanceof AnnotationError) return { diagnostic: outcome.diagnostic };
      if (!outcome) return undefined;
      const message = `assertion failed: ${annotation.text}: ${outcome.values}`;
      return { diagnostic: problemAt(annotation, message), difference: outcome.difference };
    };
  }
}
