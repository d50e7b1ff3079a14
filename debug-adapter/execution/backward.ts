import type { AssembledLine } from '../../assembler/assembly';
import { findBoundaryBefore, findInstructionBefore, searchBack, type Search } from '../../emulator/history/search';
import { describeAccess, type ByteAccess } from '../breakpoints/data-breakpoints';
import { resolveHits, type Hit } from '../breakpoints/triggers';
import type { ConsoleLink } from '../console-link';
import type { Target } from '../target';
import type { Task } from './forward';
import type { Halt } from './halt';
import type { Footstep } from './step-trail';
import { isStepBoundary, type StepOrigin } from './steps';

/** The hits of one moment that share a place to stop: on that moment, or before the step that led to it. */
interface Moment {
  readonly cycle: number;
  readonly isByLastStep: boolean;
  readonly hits: readonly Hit[];
}

/**
 * Undoes the step that was `taken`, or else a step in: to the line or instruction that ran last, wherever it was. A
 * breakpoint on the way comes first.
 */
export function* stepBack(from: StepOrigin, link: ConsoleLink, taken?: Footstep): Task {
  const { target, processor: index, granularity } = from;
  const { machine, timeline, sourceMap } = target;
  const origin = machine.cycles;
  const processor = machine.processors[index];
  const accepts = (): boolean => isStepBoundary(target, processor, granularity);
  const known = taken && taken.from >= timeline.first ? taken : undefined;
  const macroCall = known ? undefined : macroCallJustEntered(from);
  if (macroCall) return { reason: 'step', processor: index, line: macroCall };
  const cycle = known?.from ?? (yield* findInstructionBefore(timeline, origin, processor, accepts));
  const halt = yield* goToLastHit(target, link, origin, cycle ?? timeline.first);
  if (halt) return halt;
  if (cycle === undefined) return yield* goToStart(target, index);
  yield* timeline.travel(cycle);
  return { reason: 'step', processor: index, line: known?.line ?? sourceMap.lineAt(processor.nextAddress) };
}

/** The use of a macro whose first instruction is shown, since stepping into it ran nothing. */
function macroCallJustEntered({ target, processor, granularity, line }: StepOrigin): AssembledLine | undefined {
  const { nextAddress } = target.machine.processors[processor];
  const chain = target.sourceMap.chainAt(nextAddress);
  const depth = line && granularity === 'line' ? chain.indexOf(line) - 1 : -1;
  return depth >= 0 && target.sourceMap.arrivalLine(nextAddress, depth) === chain[depth] ? chain[depth] : undefined;
}

export function* reverseContinue(target: Target, link: ConsoleLink): Task {
  const { machine, timeline } = target;
  return (yield* goToLastHit(target, link, machine.cycles, timeline.first)) ?? (yield* goToStart(target, 0));
}

/** To the last hit of any breakpoint in a span. For an access or a change, that is on the instruction that made it. */
function* goToLastHit(target: Target, link: ConsoleLink, origin: number, earliest: number): Task<Halt | undefined> {
  const { timeline } = target;
  for (let end = origin; ;) {
    const window = yield* searchBack(timeline, end, (until) => scanForHits(target, until, origin, earliest), {
      earliest,
    });
    if (!window) return undefined;
    for (const { cycle, isByLastStep, hits } of window.moments.reverse()) {
      const halt = resolveHits(hits, 'backward');
      if (link.isFull) yield* link.waitForRoom();
      if (!halt) continue;
      yield* isByLastStep ? goToStepBefore(target, cycle) : timeline.travel(cycle);
      return halt;
    }
    end = window.start;
    yield;
  }
}

function scanForHits(
  target: Target,
  end: number,
  origin: number,
  earliest: number,
): { start: number; moments: Moment[] } {
  const { machine, timeline, triggers } = target;
  const start = machine.cycles;
  const moments: Moment[] =
    start === earliest ? [{ cycle: start, isByLastStep: false, hits: triggers.collectAtStart() }] : [];
  while (machine.cycles < end) {
    timeline.settle();
    triggers.begin();
    const hits = triggers.collect(timeline.replay(triggers.needsEveryStep ? machine.cycles + 1 : end));
    if (hits.length === 0) continue;
    // What the user is standing on is not a hit, but the step that led there may be.
    for (const isByLastStep of machine.cycles < origin ? [true, false] : [true]) {
      const own = hits.filter((hit) => Boolean(hit.isByLastStep) === isByLastStep);
      if (own.length > 0) moments.push({ cycle: machine.cycles, isByLastStep, hits: own });
    }
  }
  return { start, moments };
}

/** To the instruction that last wrote a byte, passing every breakpoint. If none did, nothing moves. */
export function* goToLastWrite(target: Target, address: number): Task {
  const { machine, timeline } = target;
  const origin = machine.cycles;
  const range = { bus: machine.memory, start: address, size: 1 };
  let writes: ByteAccess[] = [];
  const unwatch = machine.memory.watch({
    start: address,
    end: address,
    write(_, value, previous, access) {
      writes.push({ address, value, previous, access });
      machine.stops.request({ kind: 'requested', message: 'the byte was written' });
    },
  });
  const scan = (end: number): number | undefined => {
    let last: number | undefined;
    while (machine.cycles < end) {
      writes = [];
      timeline.replay(end);
      if (writes.length > 0) last = machine.cycles;
    }
    return last;
  };
  try {
    const cycle = yield* searchBack(timeline, origin, scan);
    if (cycle === undefined) {
      yield* timeline.travel(origin);
      const since = timeline.isTruncated ? `since cycle ${timeline.first}, where history runs out` : 'since the start';
      return {
        reason: 'pause',
        processor: 0,
        detail: `No instruction has written ${target.nameAddress(address)} ${since}.`,
      };
    }
    yield* goToStepBefore(target, cycle);
    const before = machine.cycles;
    scan(cycle);
    const halt = describeAccess(range, writes, target);
    yield* timeline.travel(before);
    return halt;
  } finally {
    unwatch();
  }
}

/** To a recorded cycle, or to the start of the instruction that it falls in. */
export function* goToCycle(target: Target, cycle: number): Task {
  yield* target.timeline.travel(cycle);
  if (target.machine.cycles > cycle) yield* goToStepBefore(target, target.machine.cycles);
  return { reason: 'goto', processor: 0 };
}

function* goToStepBefore({ timeline }: Target, cycle: number): Search<void> {
  yield* timeline.travel((yield* findBoundaryBefore(timeline, cycle)) ?? timeline.first);
}

function* goToStart({ timeline }: Target, processor: number): Search<Halt> {
  yield* timeline.travel(timeline.first);
  const detail = timeline.isTruncated
    ? `History runs out here, at cycle ${timeline.first}. A higher "historyLimit" keeps more.`
    : 'This is the start of the recorded history.';
  return { reason: 'entry', processor, detail };
}
