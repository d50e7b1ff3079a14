import type { AssembledLine } from '../../assembler/assembly';
import type { Processor } from '../../emulator/core';
import type { Target } from '../target';
import type { Moves, Plan } from './forward';
import type { Halt } from './halt';
import { liveFrames } from './live-frames';
import { Stepper } from './stepper';

export type Granularity = 'line' | 'instruction';

/** Where a step starts from. `line` is the one shown, which may be a macro's call. */
export interface StepOrigin {
  readonly target: Target;
  readonly processor: number;
  readonly line: AssembledLine | undefined;
  readonly granularity: Granularity;
}

export function isStepBoundary({ sourceMap }: Target, processor: Processor, granularity: Granularity): boolean {
  return processor.startsInstruction && (granularity === 'instruction' || sourceMap.beginsLine(processor));
}

/** Into a macro's body, a routine or an interrupt handler. */
export function* stepIn(origin: StepOrigin): Plan {
  const step = new Step(origin);
  if (step.innerLine) return { reason: 'step', processor: origin.processor, line: step.innerLine };
  yield* step.advance({ entersFrames: true });
  return step.arrive();
}

/** Over a macro, a call or an interrupt. */
export function* stepOver(origin: StepOrigin): Plan {
  const step = new Step(origin);
  yield* step.advance({ outOf: step.innerLine && origin.line });
  return step.arrive();
}

/** Out of a macro's body, or else out of the routine. With no caller, the program runs on. */
export function* stepOut(origin: StepOrigin): Plan {
  const step = new Step(origin);
  yield* step.outerLine ? step.advance({ outOf: step.outerLine }) : step.leaveRoutine();
  return step.arrive();
}

class Step {
  /** The lines one level of macro inside and outside the one shown. */
  readonly innerLine: AssembledLine | undefined;
  readonly outerLine: AssembledLine | undefined;
  private readonly chain: readonly AssembledLine[];
  private readonly processor: Processor;
  private readonly stepper: Stepper;

  constructor(private readonly origin: StepOrigin) {
    const { target, line, granularity } = origin;
    this.processor = target.machine.processors[origin.processor];
    this.stepper = new Stepper(target, this.processor);
    this.chain = target.sourceMap.chainAt(this.processor.nextAddress);
    const depth = line && granularity === 'line' ? this.chain.indexOf(line) : -1;
    this.innerLine = depth < 0 ? undefined : this.chain[depth + 1];
    this.outerLine = depth < 1 ? undefined : this.chain[depth - 1];
  }

  /** To the next boundary after something has run, and that lies outside a macro's expansion if one is given. */
  *advance({ entersFrames, outOf }: { entersFrames?: boolean; outOf?: AssembledLine }): Moves {
    const { processor } = this;
    const { target, granularity } = this.origin;
    const start = processor.nextAddress;
    for (let hasMoved = false, hasWoken = false; ;) {
      const { instructions, waiting } = processor;
      const frame = yield* this.stepper.step();
      hasMoved ||= processor.instructions !== instructions || (frame !== undefined && entersFrames === true);
      hasWoken ||= waiting && !processor.waiting;
      if (frame && !entersFrames) yield* this.stepper.leave(frame);
      // The end of a wait is a step only if it was an instruction's wait, and not one for leave to start.
      hasMoved ||= hasWoken && processor.nextAddress !== start;
      if (!hasMoved || !isStepBoundary(target, processor, granularity)) continue;
      if (!outOf || !target.sourceMap.chainAt(processor.nextAddress).includes(outOf)) return;
    }
  }

  *leaveRoutine(): Moves {
    const { processor } = this;
    const { target, granularity } = this.origin;
    const frame = liveFrames(processor, target).at(-1);
    while (!frame) yield Infinity;
    yield* this.stepper.leave(frame);
    while (!isStepBoundary(target, processor, granularity)) {
      const interrupt = yield* this.stepper.step();
      if (interrupt) yield* this.stepper.leave(interrupt);
    }
  }

  /** A step that ends inside the expansion where it began stays in the macro's body. */
  arrive(): Halt {
    const { target, processor, granularity } = this.origin;
    const { nextAddress } = this.processor;
    const chain = target.sourceMap.chainAt(nextAddress);
    const shared = chain.filter((line, depth) => line === this.chain[depth]).length;
    const line = granularity === 'line' ? target.sourceMap.arrivalLine(nextAddress, shared) : chain.at(-1);
    return { reason: 'step', processor, line };
  }
}

export function* runOn(): Plan {
  for (;;) yield Infinity;
}

export function* runToCycle({ machine }: Target, cycle: number): Plan {
  const start = machine.cycles;
  while (machine.cycles < cycle) yield cycle;
  return { reason: 'step', processor: 0, detail: `Ran ${machine.cycles - start} ${machine.part.family.cycleName}.` };
}
