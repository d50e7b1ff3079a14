import type { Processor } from '../core';
import type { Timeline } from './timeline';

/** Yields between short pieces of work. It leaves the machine anywhere in the past. */
export type Search<Result> = Generator<void, Result, void>;

/** Few enough cycles to take one step at a time, and more than most instructions need. */
const STRIDE = 256;

/**
 * Hands `scan` one window of the past after another, latest first, until it finds something. The machine stands at the
 * window's start, and `scan` runs it to `end`. Each window ends where the one before it started. `earliest` is a boundary.
 */
export function* searchBack<Found>(
  timeline: Timeline,
  from: number,
  scan: (end: number) => Found | undefined,
  { firstSpan = timeline.interval, earliest = 0 } = {},
): Search<Found | undefined> {
  let span = firstSpan;
  for (let end = from; end > Math.max(earliest, timeline.first); span = Math.min(span * 16, timeline.interval)) {
    const checkpoint = timeline.checkpointBefore(end - 1);
    yield* timeline.travel(Math.max(earliest, end - checkpoint <= 2 * span ? checkpoint : end - span));
    // One long instruction can cover the whole span.
    if (timeline.machine.cycles >= end) yield* timeline.travel(Math.max(earliest, checkpoint));
    const start = timeline.machine.cycles;
    const found = scan(end);
    if (found !== undefined) return found;
    end = start;
    yield;
  }
  return undefined;
}

/** The last moment before a cycle at which the machine was between steps. */
export function findBoundaryBefore(timeline: Timeline, cycle: number): Search<number | undefined> {
  return searchBack(timeline, cycle, (end) => lastMoment(timeline, end, () => true), { firstSpan: STRIDE });
}

/** The last moment before a cycle at which a processor began an instruction and `accepts` held. */
export function* findInstructionBefore(
  timeline: Timeline,
  cycle: number,
  processor: Processor,
  accepts: () => boolean,
): Search<number | undefined> {
  const { machine } = timeline;
  const isWanted = (): boolean => processor.startsInstruction && accepts();
  // A processor may sleep for millions of cycles, so strides first find where it last did anything.
  const lastBusyStride = (end: number): [number, number] | undefined => {
    let found: [number, number] | undefined;
    while (machine.cycles < end) {
      const [start, { instructions }] = [machine.cycles, processor];
      timeline.replay(Math.min(start + STRIDE, end));
      if (processor.instructions !== instructions) found = [start, machine.cycles];
    }
    return found;
  };
  let stride: [number, number] | undefined = [Math.max(cycle - STRIDE, timeline.first), cycle];
  while (stride) {
    yield* timeline.travel(stride[0]);
    const start: number = Math.min(machine.cycles, stride[1]);
    const found = lastMoment(timeline, stride[1], isWanted);
    if (found !== undefined) return found;
    stride = yield* searchBack(timeline, start, lastBusyStride);
  }
  return undefined;
}

function lastMoment(timeline: Timeline, end: number, accepts: () => boolean): number | undefined {
  const { machine } = timeline;
  let found: number | undefined;
  while (machine.cycles < end) {
    if (accepts()) found = machine.cycles;
    timeline.replay(machine.cycles + 1);
  }
  return found;
}
