import type { Stateful } from './state';

export interface CallFrame {
  /** The instruction that made the call, or that an interrupt came before. */
  readonly site: number;
  readonly target: number;
  readonly returnAddress: number;
  /** The stack pointer just after the return address was pushed. */
  readonly stackPointer: number;
  /** For an interrupt or trap, an index into the part's vectors. */
  readonly vector?: number;
}

const SITE = 0;
const TARGET = 1;
const RETURN_ADDRESS = 2;
const STACK_POINTER = 3;
const VECTOR = 4;
const FIELDS = 5;
const MOST_FRAMES = 512;

/** Follows calls by stack position, since old code pops and forges return addresses. Stacks grow downwards. */
export class CallStack implements Stateful {
  readonly state = { depth: 0, frames: new Uint32Array(MOST_FRAMES * FIELDS) };

  /** Innermost last. */
  get frames(): CallFrame[] {
    const { depth, frames } = this.state;
    return Array.from({ length: depth }, (_, index) => {
      const at = index * FIELDS;
      return {
        site: frames[at + SITE],
        target: frames[at + TARGET],
        returnAddress: frames[at + RETURN_ADDRESS],
        stackPointer: frames[at + STACK_POINTER],
        vector: frames[at + VECTOR] === 0 ? undefined : frames[at + VECTOR] - 1,
      };
    });
  }

  /** A core calls this after a call has pushed. For an interrupt or trap it adds the vector's index. */
  enter(site: number, target: number, returnAddress: number, stackPointer: number, vector = -1): void {
    const { state } = this;
    const { frames } = state;
    if (state.depth === MOST_FRAMES) {
      frames.copyWithin(0, FIELDS);
      state.depth--;
    }
    const at = state.depth++ * FIELDS;
    frames[at + SITE] = site;
    frames[at + TARGET] = target;
    frames[at + RETURN_ADDRESS] = returnAddress;
    frames[at + STACK_POINTER] = stackPointer;
    frames[at + VECTOR] = vector + 1;
  }

  /** A core calls this after a return, or a jump through a register, with the stack pointer that it leaves. */
  leave(_target: number, stackPointer: number): void {
    const { state } = this;
    while (state.depth > 0 && state.frames[(state.depth - 1) * FIELDS + STACK_POINTER] < stackPointer) state.depth--;
  }

  /** A core calls this after an instruction has loaded the stack pointer outright. */
  stackLoaded(stackPointer: number): void {
    this.leave(0, stackPointer);
  }

  clear(): void {
    this.state.depth = 0;
  }
}
