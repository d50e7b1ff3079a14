import type { AssembledLine } from '../../assembler/assembly';
import type { Task } from './forward';
import type { StepOrigin } from './steps';

/** One forward step by line: the cycles at its two ends, and the line that was shown at the first. */
export interface Footstep {
  readonly processor: number;
  readonly from: number;
  readonly to: number;
  readonly line: AssembledLine | undefined;
}

/** The unbroken row of steps that the user last took, so that Step Back can retrace them, whatever each passed over. */
export class StepTrail {
  private steps: Footstep[] = [];

  /** Runs a step. One that is cut short is not kept, since the user then wants to see what led up to the stop. */
  *record(step: Task, { target, processor, line }: StepOrigin): Task {
    const { machine } = target;
    const from = machine.cycles;
    const stepped = machine.processors[processor];
    const { depth } = stepped.calls;
    const after = stepped.nextAddress + target.decode(stepped.nextAddress, stepped).size;
    const hasArrived = (): boolean => stepped.nextAddress === after && stepped.calls.depth === depth;
    this.keepIfAt(from);
    const halt = yield* step;
    const isWhole = halt.reason === 'step' || (halt.reason === 'breakpoint' && hasArrived());
    if (isWhole) this.steps.push({ processor, from, to: machine.cycles, line });
    return halt;
  }

  /** Removes and gives the step that led a processor to this cycle. */
  retrace(processor: number, cycle: number): Footstep | undefined {
    this.keepIfAt(cycle);
    const step = this.steps.pop();
    return step?.processor === processor ? step : undefined;
  }

  keepIfAt(cycle: number): void {
    if (this.steps.at(-1)?.to !== cycle) this.clear();
  }

  clear(): void {
    this.steps = [];
  }
}
