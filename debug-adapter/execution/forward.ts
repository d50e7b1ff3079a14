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
  let move = plan.next();

  function runSlice(end: number): Halt | undefined {
    const deadline = performance.now() + LONGEST_SLICE_MS;
    for (let legs = 1; !move.done; legs++) {
      if (machine.cycles >= end || link.isFull) return undefined;
      if (legs % LEGS_PER_TIME_CHECK === 0 && performance.now() > deadline) return undefined;
      const stops = timeline.run(triggers.needsEveryStep ? machine.cycles + 1 : Math.min(move.value, end));
      const halt = resolveHits(triggers.collect(stops), 'forward') ?? endOfRun(stops);
      if (halt) return halt;
      move = plan.next();
    }
    return move.value;
  }

  try {
    for (;;) {
      if (link.feed()) pacer.wake();
      triggers.begin();
      pacer.idlesOnInput = mayIdle && !timeline.isInPast && !link.hasPendingInput;
      const halt = runSlice(pacer.beginSlice());
      if (halt) return halt;
      yield pacer.rest();
      yield* link.waitForRoom();
    }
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
