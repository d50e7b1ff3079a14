import type { CallFrame } from '../../emulator/call-stack';
import type { Processor } from '../../emulator/core';
import type { Target } from '../target';

/** The innermost frame, if the processor stands at its first instruction with nothing more pushed. */
export function freshFrame({ calls, nextAddress, stackPointer }: Processor): CallFrame | undefined {
  const frame = calls.depth > 0 ? calls.frame(calls.depth - 1) : undefined;
  return frame?.target === nextAddress && frame.stackPointer === stackPointer ? frame : undefined;
}

export function vectorName({ machine }: Target, frame: CallFrame): string | undefined {
  return frame.vector === undefined
    ? undefined
    : (machine.part.vectors(machine.mode)[frame.vector]?.name ?? 'interrupt');
}

/** Names whoever made a bus access in the step that just ran, or else what that step of a processor was. */
export function describeLastStep(target: Target, access?: number, fallback = 0): { processor: number; text: string } {
  const { core, processors } = target.machine;
  const index = access !== undefined && core.processorOf ? core.processorOf(access) : fallback;
  if (index === undefined) return { processor: fallback, text: 'another master of the bus' };
  const processor = processors[index];
  const frame = freshFrame(processor);
  const wasInterrupted = frame?.vector !== undefined && frame.site === frame.returnAddress;
  const text = wasInterrupted
    ? `the entry to ${vectorName(target, frame)}`
    : target.describeInstruction(processor.lastAddress, processor);
  return { processor: index, text };
}
