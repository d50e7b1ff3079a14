import type { Machine } from '../../emulator/machine';
import type { Stop, StopKind } from '../../emulator/stops';
import { isWaitingForInput, Pacer, type Speed } from '../../project/pacing';
import { ExitStatus } from '../host';
import type { ConsoleInput } from './console-input';

/** Why a run ended: the machine's own reason, or the command's. */
export interface Ending extends Omit<Stop, 'kind'> {
  readonly kind: StopKind | 'cycle-limit' | 'end-of-input' | 'interrupted';
}

export interface RunOptions {
  readonly input: ConsoleInput;
  readonly speed: Speed;
  readonly maxCycles?: number;
  /** Takes what the program has sent to its console. The machine waits for it. */
  readonly print: (bytes: readonly number[]) => Promise<void> | void;
}

/** The machine is looked at on multiples of this, so that where a run ends does not depend on the host's speed. */
const LOOK_CYCLES = 50_000;
/** A program may poll for a key while it counts out a delay, so a wait must last this long to be the end. */
const PATIENCE_CYCLES = 4_000_000;
/** An interrupt may break into a wait now and then; a look that finds the program at work outweighs this many. */
const WORK_WEIGHT = 4;

/** Runs a machine with its console connected, until it or the command has a reason to stop. */
export async function runMachine(
  machine: Machine,
  { input, speed, maxCycles = Infinity, print }: RunOptions,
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
      const ending = watch.run(Math.min(pacer.beginSlice(), maxCycles));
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

/** Ends a run in which the program only waits for a key that can no longer come. */
class EndOfInputWatch {
  private waitedCycles = 0;
  private nextLook: number;

  constructor(private readonly machine: Machine) {
    const lastStimulus = (machine.options.stimulus ?? []).reduce((last, { at = 0 }) => Math.max(last, at), 0);
    this.nextLook = lastStimulus + LOOK_CYCLES;
  }

  noteOutput(): void {
    this.waitedCycles = 0;
  }

  run(untilCycle: number): Ending | undefined {
    const { machine } = this;
    while (machine.cycles < untilCycle) {
      const stops = machine.run(Math.min(untilCycle, this.nextLook));
      if (stops.length > 0) return stops.find(({ kind }) => kind === 'fault') ?? stops[0];
      if (machine.cycles < this.nextLook) continue;
      this.nextLook += LOOK_CYCLES;
      const isWaiting = !machine.console.expectsInput && isWaitingForInput(machine);
      this.waitedCycles = Math.max(0, this.waitedCycles + LOOK_CYCLES * (isWaiting ? 1 : -WORK_WEIGHT));
      if (this.waitedCycles >= PATIENCE_CYCLES) {
        return { kind: 'end-of-input', message: 'the program waits for a key, and the input has ended' };
      }
    }
    return undefined;
  }
}
