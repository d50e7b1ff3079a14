import type { Machine } from '../../emulator/machine';
import type { Stop, StopKind } from '../../emulator/stops';
import { Pacer, type Speed } from '../../project/pacing';
import { ExitStatus } from '../host';
import type { ConsoleInput } from './console-input';
import { EndOfInputWatch } from './end-of-input';

/** Why a run ended: the machine's own reason, or the command's. */
export interface Ending extends Omit<Stop, 'kind'> {
  readonly kind: StopKind | 'cycle-limit' | 'end-of-input' | 'interrupted';
}

type Runner = Pick<Machine, 'run'>;

export interface RunOptions {
  readonly input: ConsoleInput;
  readonly speed: Speed;
  readonly maxCycles?: number;
  /** Runs the machine in its place, as a profiler does. */
  readonly runner?: Runner;
  /** Takes what the program has sent to its console. The machine waits for it. */
  readonly print: (bytes: readonly number[]) => Promise<void> | void;
}

/** Runs a machine with its console connected, until it or the command has a reason to stop. */
export async function runMachine(
  machine: Machine,
  { input, speed, maxCycles = Infinity, runner = machine, print }: RunOptions,
): Promise<Ending> {
  const pacer = new Pacer(machine, speed);
  const watch = new EndOfInputWatch(machine);
  let output: number[] = [];
  machine.console.onOutput = (byte) => {
    output.push(byte);
    watch.noteOutput();
  };
  try {
    await input.settle();
    input.onChange = () => pacer.wake();
    for (;;) {
      if (input.wantsToQuit) return { kind: 'interrupted', message: 'Ctrl-C was pressed twice' };
      input.deliverTo(machine);
      pacer.idlesOnInput = machine.console.inputOpen && (input.isKeyboard || maxCycles === Infinity);
      const ending = runSlice(machine, runner, Math.min(pacer.beginSlice(), maxCycles), watch);
      const rest = ending ? undefined : pacer.rest();
      if (output.length > 0) await print(output);
      output = [];
      if (ending) return ending;
      if (machine.cycles >= maxCycles)
        return { kind: 'cycle-limit', message: `the limit of ${maxCycles} cycles was reached` };
      await rest;
    }
  } finally {
    input.close();
  }
}

export function exitStatusOf({ kind }: Ending): number {
  if (kind === 'cycle-limit') return ExitStatus.cycleLimit;
  if (kind === 'interrupted') return ExitStatus.interrupted;
  return kind === 'fault' ? ExitStatus.failure : ExitStatus.success;
}

function runSlice(machine: Machine, runner: Runner, untilCycle: number, watch: EndOfInputWatch): Ending | undefined {
  while (machine.cycles < untilCycle) {
    const stops = runner.run(Math.min(untilCycle, watch.nextLook));
    if (stops.length > 0) return stops.find(({ kind }) => kind === 'fault') ?? stops[0];
    if (machine.cycles >= watch.nextLook && watch.look()) {
      return { kind: 'end-of-input', message: 'the program waits for a key, and the input has ended' };
    }
  }
  return undefined;
}
