import { isDeepStrictEqual } from 'node:util';
import type { MemoryCopy } from '../../emulator/bus';
import type { Machine } from '../../emulator/machine';
import { isWaitingForInput } from '../../project/idle-watch';

/** The machine is looked at on multiples of this, so that where a run ends does not depend on the host's speed. */
const LOOK_CYCLES = 50_000;
/** A program may poll for a key while it counts out a delay, so a wait must last this long to be the end. */
const PATIENCE_CYCLES = 4_000_000;
/** An interrupt may break into a wait now and then; a look that finds the program at work outweighs this many. */
const WORK_WEIGHT = 4;
/** Copying memory is dear, so it waits until the output has paused for this long. */
const QUIET_CYCLES = 500_000;

/** Tells when a program does nothing but wait for a key that can no longer come. */
export class EndOfInputWatch {
  /** The cycle at which to call `look`. */
  nextLook: number;
  private readonly patience: number;
  private polledCycles = 0;
  private quietCycles = 0;
  private hadInput = false;
  private earlier: { readonly cycle: number; readonly registers: string; readonly memory: MemoryCopy } | undefined;

  constructor(private readonly machine: Machine) {
    const stimulus = machine.options.stimulus ?? [];
    this.nextLook = stimulus.reduce((last, { at = 0 }) => Math.max(last, at), 0) + LOOK_CYCLES;
    this.patience = stimulus.reduce((longest, { period = 0 }) => Math.max(longest, 2 * period), PATIENCE_CYCLES);
    machine.console.onInput(() => (this.hadInput = true));
  }

  noteOutput(): void {
    this.polledCycles = this.quietCycles = 0;
    this.earlier = undefined;
  }

  /** True if the run should end. */
  look(): boolean {
    this.nextLook += LOOK_CYCLES;
    if (this.machine.console.expectsInput) return false;
    this.quietCycles += LOOK_CYCLES;
    const weight = isWaitingForInput(this.machine) ? 1 : -WORK_WEIGHT;
    this.polledCycles = Math.max(0, this.polledCycles + weight * LOOK_CYCLES);
    return (
      this.polledCycles >= this.patience || (this.quietCycles >= QUIET_CYCLES && this.usesKeys() && this.repeats())
    );
  }

  /** An endless loop in a program that has no use for keys is not a wait for one. */
  private usesKeys(): boolean {
    if (this.hadInput) return true;
    const { console, pins } = this.machine;
    const still = pins.filter((pin) => pin.info.role === 'interrupt' && !pin.mayChange());
    console.inputOpen = true;
    const keyWouldInterrupt = still.some((pin) => pin.mayChange());
    console.inputOpen = false;
    return keyWouldInterrupt;
  }

  /** A program whose interrupt handler takes the keys polls no device, but it comes round to the same state. */
  private repeats(): boolean {
    const { cycles, processors, memory } = this.machine;
    const registers = processors.flatMap((each) => Array.from(each.registers.values(), (one) => one.get())).join();
    if (!this.earlier || cycles - this.earlier.cycle > 16 * this.patience) {
      this.earlier = { cycle: cycles, registers, memory: memory.copyMemory() };
    }
    if (cycles - this.earlier.cycle < this.patience || registers !== this.earlier.registers) return false;
    const isSame = isDeepStrictEqual(memory.copyMemory(), this.earlier.memory);
    if (!isSame) this.earlier = undefined;
    return isSame;
  }
}
