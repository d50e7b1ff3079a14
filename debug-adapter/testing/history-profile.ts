import type { Timeline } from '../../emulator/history/timeline';
import { profileOf, type Profile } from '../../project/profiling/profile';
import { Profiler } from '../../project/profiling/profiler';
import { DebugError } from '../debug-error';
import type { Execution } from '../execution/execution';

/** Profiles the last cycles before the present moment by a replay, so that a run pays nothing until it is asked. */
export function profileHistory(execution: Execution, mostCycles: number): Profile {
  const { program, machine, timeline } = execution.target;
  execution.requireSteady();
  if (!timeline.isRecording) throw new DebugError('a run is profiled from its history, and this one keeps none');
  const end = machine.cycles;
  return timeline.visit(() => {
    goBack(timeline, mostCycles);
    const profiler = new Profiler(program, machine, (untilCycle) => timeline.replay(untilCycle));
    try {
      while (machine.cycles < end) profiler.run(end);
      return profileOf(profiler);
    } finally {
      profiler.dispose();
    }
  });
}

/** Long sleeps do not count: they replay at no cost, and a user takes seconds to ask for the profile of what went before. */
function goBack(timeline: Timeline, cycles: number): void {
  const { machine } = timeline;
  const [main] = machine.processors;
  for (let [end, left] = [machine.cycles, cycles]; left > 0 && end > timeline.first;) {
    const { instructions } = main;
    const start = Math.max(timeline.checkpointBefore(end - 1), end - left);
    timeline.goTo(start);
    if (main.instructions !== instructions) left -= end - start;
    end = start;
  }
}
