import type { Machine } from '../../emulator/machine';

export interface Bounds {
  least: number;
  most: number;
  stack: number;
}

/** Reads a routine's lens as a user would. What it does not bound is Infinity. */
export function boundsIn(title: string): Bounds {
  const [, time, stack] = title.split(' · ');
  const figures = time.replace(/\(.*/, '').match(/\d+/g)?.map(Number) ?? [Infinity];
  const isOpen = /unknown|plus memory time/.test(time);
  const depth = /^stack (\d+)/.exec(stack)?.[1];
  return { least: figures[0], most: isOpen ? Infinity : figures.at(-1)!, stack: Number(depth ?? Infinity) };
}

export interface Run {
  entry: number;
  cycles: number;
  stack: number;
}

/** Each call or interrupt that returns within the steps, from its first instruction to the end of its return. */
export function measureCalls(machine: Machine, steps: number): Run[] {
  const [processor] = machine.processors;
  const runs: Run[] = [];
  const open: { entry: number; start: number; top: number; lowest: number; isDisturbed: boolean }[] = [];
  for (let step = 0; step < steps && !machine.stops.ended; step++) {
    machine.step();
    const { frames } = processor.calls;
    while (open.length > frames.length) {
      const { entry, start, top, lowest, isDisturbed } = open.pop()!;
      if (!isDisturbed) runs.push({ entry, cycles: machine.cycles - start, stack: top - lowest });
    }
    for (const { target, vector, stackPointer } of frames.slice(open.length)) {
      // A lens leaves out interrupts.
      if (vector !== undefined) for (const call of open) call.isDisturbed = true;
      open.push({ entry: target, start: machine.cycles, top: stackPointer, lowest: stackPointer, isDisturbed: false });
    }
    for (const call of open) call.lowest = Math.min(call.lowest, processor.stackPointer);
  }
  return runs;
}
