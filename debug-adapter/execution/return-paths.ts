import type { CallFrame } from '../../emulator/call-stack';
import type { Processor } from '../../emulator/core';
import type { Target } from '../target';

/** A stack pointer farther above a frame than this was put there, rather than popped there. */
const MOST_POPPED_BYTES = 4096;
const MOST_INSTRUCTIONS = 256;

/** How far a stack pointer has risen above a frame's return address: negative if it is below. */
export function heightAbove(frame: CallFrame, stackPointer: number, { machine }: Target): number {
  const { size } = machine.memory;
  // A stack at the very top of memory wraps to 0 when it is empty.
  const wrapped = stackPointer + size - frame.stackPointer;
  return wrapped <= MOST_POPPED_BYTES ? wrapped : stackPointer - frame.stackPointer;
}

export function isPopped(frame: CallFrame, processor: Processor, target: Target): boolean {
  return processor.calls.state.stackBase === frame.stackBase && heightAbove(frame, processor.stackPointer, target) > 0;
}

/**
 * Whether a routine that has taken its return address off the stack can still go back to its caller. One that reads
 * data after its call does so, by pushing an address and returning or by a jump through a register; one that has given
 * up on its caller does not. This follows every path from an address, with the stack pointer it would have.
 */
export function canStillReturn(
  frame: CallFrame,
  from: { readonly address: number; readonly stackPointer: number },
  processor: Processor,
  target: Target,
): boolean {
  const seen = new Set<number>();
  const pending = [{ address: from.address, height: heightAbove(frame, from.stackPointer, target) }];
  for (const { address, height } of pending) {
    if (address === frame.returnAddress) return true;
    if (seen.has(address) || seen.size === MOST_INSTRUCTIONS || address === frame.site) continue;
    seen.add(address);
    const { form, next, target: destination } = target.decode(address, processor);
    if (!form) continue;
    const { flow, conditional, stackBytes = 0 } = form;
    if (flow === 'return' ? height <= 0 : flow === 'jump' && destination === undefined) return true;
    const branches = flow === 'jump' || flow === 'skip';
    if (branches && destination !== undefined) pending.push({ address: destination, height });
    const pushed = flow === 'next' && stackBytes !== 'unknown' ? stackBytes : 0;
    if (conditional || flow === 'next' || flow === 'call' || flow === 'trap')
      pending.push({ address: next, height: height - pushed });
  }
  return false;
}
