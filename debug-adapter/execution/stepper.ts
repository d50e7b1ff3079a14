import type { CallFrame, UnwindListener } from '../../emulator/call-stack';
import type { Processor } from '../../emulator/core';
import type { Stop } from '../../emulator/stops';
import type { Target } from '../target';
import type { Moves } from './forward';
import { freshFrame } from './last-step';
import { canStillReturn, heightAbove, isPopped } from './return-paths';

const LOOK_AGAIN: Stop = { kind: 'requested', message: 'a step may have ended' };
/** A routine is followed step by step for this long before it is let run. */
const CLOSE_STEPS = 200;
const MOST_DATA_AFTER_CALL = 256;

/** Moves one processor by running it and watching its frames, never by guessing where it will come to. */
export class Stepper {
  constructor(
    private readonly target: Target,
    private readonly processor: Processor,
  ) {}

  /** Takes one step of the machine. Gives the frame that it opened, if it was a call or an interrupt. */
  *step(): Moves<CallFrame | undefined> {
    const { processor } = this;
    const { stackPointer, calls } = processor;
    const { depth } = calls;
    yield this.target.machine.cycles + 1;
    return calls.depth > depth || processor.stackPointer !== stackPointer
      ? this.openedFrame(stackPointer, depth)
      : undefined;
  }

  /** Runs until control has left a frame, wherever it lands. */
  *leave(frame: CallFrame): Moves {
    const { processor, target } = this;
    const { calls } = processor;
    const { memory, stops } = target.machine;
    const outerListener = calls.onUnwind;
    /** Once the routine has touched its return address, anything may end it, so every step is looked at. */
    let isTouched = isPopped(frame, processor, target);
    let wasRead = isTouched;
    let unwoundBy: Parameters<UnwindListener>[0] | undefined;
    const lookAgain = (): void => {
      if (!isTouched) stops.request(LOOK_AGAIN);
      isTouched = true;
    };
    calls.onUnwind = (cause, stackPointer, stackBase) => {
      outerListener?.(cause, stackPointer, stackBase);
      if (stackBase !== frame.stackBase || stackPointer <= frame.stackPointer) return;
      unwoundBy = cause;
      lookAgain();
    };
    // This byte is the frame's own, whether the stack pointer rests on the last byte pushed or below it.
    const slot = (frame.stackPointer + 1) % memory.size;
    const unwatch = memory.watch({ start: slot, end: slot, read: lookAgain });
    try {
      for (let steps = 0; ; steps++) {
        unwoundBy = undefined;
        if (!isTouched && steps >= CLOSE_STEPS) {
          yield Infinity;
        } else {
          const floor = processor.stackPointer;
          const inner = yield* this.step();
          if (inner) {
            yield* this.leave(inner);
            if (this.hasComeBack(inner, floor)) continue;
            if (isPopped(frame, processor, target)) return;
          }
        }
        if (unwoundBy === 'transfer' || (unwoundBy === 'load' && !wasRead)) return;
        const isOff = isPopped(frame, processor, target);
        if (isOff) isTouched = wasRead = true;
        if (wasRead && processor.nextAddress === frame.returnAddress) return;
        if (isOff && this.hasJumpedAway(frame)) return;
      }
    } finally {
      unwatch();
      calls.onUnwind = outerListener;
    }
  }

  /** A routine that pops its way back to its first instruction has not been called again. */
  private openedFrame(stackPointerBefore: number, depthBefore: number): CallFrame | undefined {
    const frame = freshFrame(this.processor);
    if (!frame) return undefined;
    return this.processor.calls.depth > depthBefore || heightAbove(frame, stackPointerBefore, this.target) > 0
      ? frame
      : undefined;
  }

  /** Whether a frame that has ended gave control back to its caller, whose stack pointer was `floor`. */
  private hasComeBack(frame: CallFrame, floor: number): boolean {
    const { nextAddress, stackPointer } = this.processor;
    const skipped = nextAddress - frame.returnAddress;
    const hasRisen = heightAbove({ ...frame, stackPointer: floor }, stackPointer, this.target) > 0;
    return skipped === 0 || (skipped > 0 && skipped <= MOST_DATA_AFTER_CALL && !hasRisen);
  }

  private hasJumpedAway(frame: CallFrame): boolean {
    const { processor, target } = this;
    const { nextAddress, lastAddress, stackPointer } = processor;

    const { form, target: destination } = target.decode(lastAddress, processor);
    if (form?.flow !== 'jump' || destination !== nextAddress) return false;
    return !canStillReturn(frame, { address: nextAddress, stackPointer }, processor, target);
  }
}
