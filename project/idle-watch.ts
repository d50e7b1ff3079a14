import type { MemoryCopy } from '../emulator/bus';
import type { Processor } from '../emulator/core';
import type { Machine } from '../emulator/machine';

/** Longer than a 16-bit timer's lap, so that a program which one of them drives is seen to be at work. */
const SETTLED_CYCLES = 2 ** 18;
const MOST_STATES = 256;

/** Whether the program has nothing to do until the user types or drives a pin. */
export function isWaitingForInput(machine: Machine): boolean {
  if (machine.console.isAwaitingKey(machine.cycles)) return true;
  if (machine.clock.nextDue !== Infinity) return false;
  return machine.processors.every((processor) => processor.waiting || branchesToItself(machine, processor));
}

function branchesToItself({ memory }: Machine, processor: Processor): boolean {
  const { nextAddress, instructionSet } = processor;
  if (!processor.startsInstruction || processor.lastAddress !== nextAddress) return false;
  const { form } = instructionSet.decode((address) => memory.peek(address % memory.size), nextAddress);
  return form?.flow === 'jump' && !form.conditional;
}

/**
 * Also finds the program whose interrupt handler takes the keys. That one polls no device: it sleeps, or spins on a
 * flag in memory. Either way its memory stays as it is, and its registers come round to values that they had before.
 */
export class IdleWatch {
  private memory: MemoryCopy | undefined;
  private since = 0;
  private readonly states = new Set<string>();
  private repeats = false;

  constructor(private readonly machine: Machine) {}

  get isIdle(): boolean {
    const { machine } = this;
    if (this.repeats && machine.cycles - this.since >= SETTLED_CYCLES && !machine.console.hasInput) return true;
    return isWaitingForInput(machine);
  }

  /** Call between slices. */
  look(): void {
    const { console, memory, processors, cycles } = this.machine;
    const earlier = this.memory;
    this.memory = console.interruptsOnKey && !console.hasInput ? memory.copyMemory() : undefined;
    if (!this.memory || !earlier || !isSame(this.memory, earlier) || this.states.size === MOST_STATES) {
      this.states.clear();
      this.since = cycles;
      this.repeats = false;
    } else {
      const state = processors.flatMap(({ registers }) => Array.from(registers.values(), (each) => each.get())).join();
      this.repeats ||= this.states.has(state);
      this.states.add(state);
    }
  }
}

/** A copy shares every chunk that has not changed with the copy before it. */
function isSame(copy: MemoryCopy, earlier: MemoryCopy): boolean {
  return [...copy].every(([base, chunks]) => chunks.every((chunk, index) => chunk === earlier.get(base)?.[index]));
}
