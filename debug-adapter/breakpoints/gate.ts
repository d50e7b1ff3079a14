import { DebugError, messageOf } from '../debug-error';
import type { Halt } from '../execution/halt';
import type { Target, Viewpoint } from '../target';
import { HitCounter } from './hit-counter';
import { compileLogMessage } from './log-message';
import type { Dispose, Hit } from './triggers';

/** What any breakpoint may carry. Blank text is the same as none. */
export interface GateOptions {
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

/** Called when a breakpoint's place is reached. `describe` is called at once, and only if the condition holds. */
export type Pass = (describe: () => Halt, isByLastStep?: boolean) => Hit | undefined;

/** Decides which of a breakpoint's arrivals stop the program: its condition first, then its hit count. */
export class Gate {
  readonly dispose: Dispose;
  private readonly counter: HitCounter | undefined;

  constructor(
    private readonly id: number,
    private readonly options: GateOptions,
    private readonly target: Target,
    private readonly log: (text: string) => void,
  ) {
    const { machine, timeline } = target;
    const setAt = timeline.present === timeline.first ? machine.cycles - 1 : machine.cycles;
    this.counter = options.hitCondition?.trim() ? new HitCounter(options.hitCondition, setAt) : undefined;
    this.dispose = timeline.onFork((cycle) => this.counter?.forgetAfter(cycle));
  }

  /** Binds the breakpoint's expressions for one of its places. */
  at(viewpoint: Viewpoint): Pass {
    const { target } = this;
    const { condition, logMessage } = this.options;
    const holds = explained('condition', condition, (text) => target.compile(text, viewpoint).read);
    const message = explained('message', logMessage, (text) => compileLogMessage(text, target, viewpoint));
    return (describe, isByLastStep) => {
      try {
        if (holds?.() === 0) return undefined;
      } catch (error) {
        return this.failure(describe(), error, isByLastStep);
      }
      return this.hit(message ? message() : describe(), isByLastStep);
    };
  }

  /** `outcome` is a line to log, or a reason to stop. */
  private hit(outcome: string | Halt, isByLastStep?: boolean): Hit {
    const { cycles } = this.target.machine;
    const resolve = (): Halt | undefined => {
      if (this.counter && !this.counter.passes(cycles)) return undefined;
      if (typeof outcome !== 'string') return { ...outcome, breakpointIds: [this.id] };
      this.log(outcome);
      return undefined;
    };
    return { isByLastStep, resolve };
  }

  private failure(halt: Halt, error: unknown, isByLastStep?: boolean): Hit {
    const detail = `The condition ${this.options.condition} failed: ${messageOf(error)}.`;
    return { isByLastStep, resolve: () => ({ ...halt, detail, breakpointIds: [this.id] }) };
  }
}

function explained<Result>(what: string, text: string | undefined, bind: (text: string) => Result): Result | undefined {
  try {
    return text?.trim() ? bind(text) : undefined;
  } catch (error) {
    throw new DebugError(`in the ${what}: ${messageOf(error)}`);
  }
}
