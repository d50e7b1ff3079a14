import type { Machine } from '../../emulator/machine';
import type { Stop } from '../../emulator/stops';
import type { Program } from '../program';
import { CodeIndex } from './code-index';
import { ProcessorProfiler } from './processor-profiler';

/** Runs a machine one step at a time and accounts for each. The cores know nothing of it, so other runs pay nothing. */
export class Profiler {
  readonly processors: readonly ProcessorProfiler[];
  readonly firstCycle: number;
  private readonly disposers: readonly (() => void)[];

  constructor(
    readonly program: Program,
    readonly machine: Machine,
    private readonly advance = (untilCycle: number): readonly Stop[] => machine.run(untilCycle),
  ) {
    this.firstCycle = machine.cycles;
    this.processors = machine.processors.map((each) => new ProcessorProfiler(machine, each, CodeIndex.of(program)));
    this.disposers = machine.processors.map(({ calls }, index) => {
      const outer = calls.onUnwind;
      calls.onUnwind = (cause, ...rest) => {
        if (cause === 'load') this.processors[index].stackLoaded();
        outer?.(cause, ...rest);
      };
      return () => (calls.onUnwind = outer);
    });
  }

  /** As `Machine.run`. */
  run(untilCycle: number): readonly Stop[] {
    const { machine, processors } = this;
    const { clock } = machine;
    const [main] = machine.processors;
    for (let isAsleep = false; clock.now < untilCycle;) {
      const { now, nextDue } = clock;
      const wasWaiting = processors.length === 1 && main.waiting;
      const end = isAsleep ? Math.max(Math.min(nextDue, untilCycle), now + 1) : now + 1;
      for (const each of processors) each.beforeStep();
      const stops = this.advance(end);
      for (const each of processors) each.afterStep(now, nextDue);
      // A wait that has outlasted a step goes on until a device acts.
      isAsleep = wasWaiting && main.waiting && clock.now < nextDue;
      if (stops.length > 0) return stops;
    }
    return [];
  }

  /** Takes its listeners off the machine. */
  dispose(): void {
    for (const dispose of this.disposers) dispose();
    for (const { interrupts } of this.processors) interrupts.dispose();
  }
}
