import { endsRun, type Stop } from '../../emulator/stops';
import type { Pacer } from '../../project/pacing';
import { resolveHits } from '../breakpoints/triggers';
import type { ConsoleLink } from '../console-link';
import type { Target } from '../target';
import { sentence, type Halt } from './halt';

/** Yields the cycle that it wants the machine run to. It is resumed whenever the machine returns, even early. */
export type Moves<Result = void> = Generator<number, Result, void>;
export type Plan = Moves<Halt>;

/** Yields whenever the host needs a turn, with a promise if it wants to rest for longer. */
export type Task<Result = Halt> = Generator<Promise<void> | void, Result, void>;

/** Stops and single steps make cycles dearer than the pacer expects, so the time is checked as well. */
const LEGS_PER_TIME_CHECK = 512;
const LONGEST_SLICE_MS = 12;

/** Carries out a plan in short slices, until it is done or something stops the program. */
export function* runForward(plan: Plan, target: Target, pacer: Pacer, link: ConsoleLink): Task {
  const { machine, timeline, triggers } = target;
  const mayIdle = pacer.idlesOnInput;
  try {
    let move = plan.next();
    while (!move.done) {
      if (link.feed()) pacer.wake();
      triggers.begin();
      pacer.idlesOnInput = mayIdle && !timeline.isInPast && !link.hasPendingInput;
      const sliceEnd = pacer.beginSlice();
      const deadline = performance.now() + LONGEST_SLICE_MS;
      for (let legs = 1; machine.cycles < sliceEnd && !link.isFull; legs++) {
        const stops = timeline.run(triggers.needsEveryStep ? machine.cycles + 1 : Math.min(move.value, sliceEnd));
        const halt = resolveHits(triggers.collect(stops), 'forward') ?? endOfRun(stops);
        if (halt) return halt;
        move = plan.next();
        if (move.done) return move.value;
        if (legs % LEGS_PER_TIME_CHECK === 0 && performance.now() > deadline) break;
      }
      yield pacer.rest();
      yield* link.waitForRoom();
    }
    return move.value;
  } finally {
    plan.return(undefined as never);
  }
}

function endOfRun(stops: readonly Stop[]): Halt | undefined {
  const stop = stops.find(endsRun);
  if (!stop) return undefined;
  const { kind, message, processor = 0 } = stop;
  if (kind === 'fault') return { reason: 'exception', exceptionId: kind, processor, detail: sentence(message) };
  if (kind === 'exit') return { reason: 'exit', processor, detail: sentence(message) };
  return { reason: 'halt', processor, detail: `The program has halted: ${message}.` };
}
