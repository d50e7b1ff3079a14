import type { Stateful } from './state';

export interface CallFrame {
  /** The instruction that made the call, or that an interrupt came before. */
  readonly site: number;
  readonly target: number;
  readonly returnAddress: number;
  /** The stack pointer just after the return address was pushed. */
  readonly stackPointer: number;
  /** Where the stack that holds it starts. This tells one stack from another. */
  readonly stackBase: number;
  /** For an interrupt or trap, an index into the part's vectors. */
  readonly vector?: number;
}

/** Frames below the pointer, on that stack, have ended. `transfer` is a return or a jump through a register; `load` sets the stack pointer outright. */
export type UnwindListener = (cause: 'transfer' | 'load', stackPointer: number, stackBase: number) => void;

const SITE = 0;
const TARGET = 1;
const RETURN_ADDRESS = 2;
const STACK_POINTER = 3;
const STACK_BASE = 4;
const VECTOR = 5;
const FIELDS = 6;
const MOST_FRAMES = 512;
/** A stack whose start was never seen is taken to start this far above its first frame. */
const FIRST_FRAME_BYTES = 8;
const HIGHEST_ADDRESS = 0xffffffff;

/**
 * Follows calls by stack position, since old code pops and forges return addresses. Stacks grow downwards. A frame
 * ends when the stack pointer is seen above it on the same stack, so it outlives a switch to another stack.
 */
export class CallStack implements Stateful {
  readonly state = { depth: 0, stackBase: 0, frames: new Uint32Array(MOST_FRAMES * FIELDS) };
  /** Hears of each `leave` and `stackLoaded`. It may request a stop. */
  onUnwind: UnwindListener | undefined;

  get depth(): number {
    return this.state.depth;
  }

  /** Innermost last. The last few may have had their return addresses popped. */
  get frames(): CallFrame[] {
    return Array.from({ length: this.depth }, (_, index) => this.frame(index));
  }

  frame(index: number): CallFrame {
    const { frames } = this.state;
    const at = index * FIELDS;
    return {
      site: frames[at + SITE],
      target: frames[at + TARGET],
      returnAddress: frames[at + RETURN_ADDRESS],
      stackPointer: frames[at + STACK_POINTER],
      stackBase: frames[at + STACK_BASE],
      vector: frames[at + VECTOR] === 0 ? undefined : frames[at + VECTOR] - 1,
    };
  }

  /** A core calls this after a call has pushed. For an interrupt or trap it adds the vector's index. */
  enter(site: number, target: number, returnAddress: number, stackPointer: number, vector = -1): void {
    const { state } = this;
    const { frames } = state;
    this.dropBelow(stackPointer + 1);
    if (state.depth === MOST_FRAMES || stackPointer > state.stackBase) this.makeRoom(stackPointer);
    const at = state.depth++ * FIELDS;
    frames[at + SITE] = site;
    frames[at + TARGET] = target;
    frames[at + RETURN_ADDRESS] = returnAddress;
    frames[at + STACK_POINTER] = stackPointer;
    frames[at + STACK_BASE] = state.stackBase;
    frames[at + VECTOR] = vector + 1;
  }

  /** A core calls this after a return, or a jump through a register, with the stack pointer that it leaves. */
  leave(target: number, stackPointer: number): void {
    const { state } = this;
    const { frames } = state;
    const at = (state.depth - 1) * FIELDS;
    // Going to its return address ends a frame even if the routine has left things on the stack, or changed stacks.
    if (at >= 0 && frames[at + RETURN_ADDRESS] === target) {
      state.depth--;
      this.onUnwind?.('transfer', frames[at + STACK_POINTER] + 1, frames[at + STACK_BASE]);
    }
    this.dropBelow(stackPointer);
    this.onUnwind?.('transfer', stackPointer, state.stackBase);
  }

  /**
   * A core calls this after an instruction has loaded the stack pointer outright. The value belongs to the stack in
   * use that starts nearest above it. If there is none, a new stack starts there.
   */
  stackLoaded(stackPointer: number): void {
    const { state } = this;
    let nearest = -1;
    for (let index = 0; index < state.depth; index++) {
      const base = this.baseOf(index);
      if (base >= stackPointer && (nearest < 0 || base <= this.baseOf(nearest))) nearest = index;
    }
    if (nearest >= 0) state.depth = nearest + 1;
    state.stackBase = nearest >= 0 ? this.baseOf(nearest) : stackPointer;
    this.dropBelow(stackPointer);
    this.onUnwind?.('load', stackPointer, state.stackBase);
  }

  clear(): void {
    this.state.depth = 0;
  }

  private baseOf(index: number): number {
    return this.state.frames[index * FIELDS + STACK_BASE];
  }

  private dropBelow(stackPointer: number): void {
    const { state } = this;
    const { frames } = state;
    for (let at = (state.depth - 1) * FIELDS; at >= 0 && frames[at + STACK_POINTER] < stackPointer; at -= FIELDS) {
      if (frames[at + STACK_BASE] !== state.stackBase) break;
      state.depth--;
    }
  }

  private makeRoom(stackPointer: number): void {
    const { state } = this;
    if (stackPointer > state.stackBase) state.stackBase = Math.min(stackPointer + FIRST_FRAME_BYTES, HIGHEST_ADDRESS);
    if (state.depth < MOST_FRAMES) return;
    // The outer half goes at once, so that runaway recursion does not pay for a copy on every call.
    state.depth = MOST_FRAMES / 2;
    state.frames.copyWithin(0, state.depth * FIELDS);
  }
}
