import type { CallFrame } from '../../emulator/call-stack';
import type { Processor } from '../../emulator/core';
import { readUnsigned } from '../../isa/numbers';
import type { Target } from '../target';
import { canStillReturn, heightAbove } from './return-paths';

/** A return address lies within this many bytes of its frame's stack pointer, after any registers stacked with it. */
const FRAME_BYTES = 8;
const MOST_STACK_ENTRIES = 1024;

/**
 * The calls in progress, outermost first. The call stack cannot see a return address being popped, so a frame that no
 * longer has its own is shown only while the code can still return from it.
 */
export function liveFrames(processor: Processor, target: Target): CallFrame[] {
  const inRegisters = processor
    .stacks(MOST_STACK_ENTRIES)
    .flatMap(({ entries }) => entries.filter(({ register }) => register !== undefined))
    .map(({ value }) => value);
  const live: CallFrame[] = [];
  let here = { address: processor.nextAddress, stackPointer: processor.stackPointer };
  let { stackBase } = processor.calls.state;
  for (const frame of processor.calls.frames.reverse()) {
    const isOnStack = heightAbove(frame, here.stackPointer, target) <= 0;
    const isIntact = isOnStack && (returnSlot(frame, target) !== undefined || holdsAny(inRegisters, frame));
    const mayReturn = (): boolean =>
      here.address !== frame.returnAddress && canStillReturn(frame, here, processor, target);
    if (frame.stackBase === stackBase && !isIntact && !mayReturn()) continue;
    live.unshift(frame);
    here = { address: frame.returnAddress, stackPointer: frame.stackPointer + pushedBytes(frame, target) };
    stackBase = frame.stackBase;
  }
  return live;
}

/** Where in memory a frame's return address is, if it is still as it was pushed. */
export function returnSlot(frame: CallFrame, { machine }: Target): number | undefined {
  const { memory, part } = machine;
  const peek = (address: number): number => memory.peek(address % memory.size);
  for (let slot = frame.stackPointer; slot < frame.stackPointer + FRAME_BYTES; slot++) {
    const value = readUnsigned(peek, slot, memory.addressBits / 8, part.family.byteOrder);
    if (isReturnAddress(value, frame)) return slot % memory.size;
  }
  return undefined;
}

/** A processor that counts up before it fetches pushes the address before. */
export function isReturnAddress(value: number, { returnAddress }: CallFrame): boolean {
  return value === returnAddress || value === returnAddress - 1;
}

function holdsAny(values: readonly number[], frame: CallFrame): boolean {
  return values.some((value) => isReturnAddress(value, frame));
}

/** What the call or interrupt pushed: up to the end of its return address, less the pointer's own offset. */
function pushedBytes(frame: CallFrame, target: Target): number {
  const addressBytes = target.machine.memory.addressBits / 8;
  const slot = frame.vector === undefined ? undefined : returnSlot(frame, target);
  return slot === undefined ? addressBytes : Math.max(addressBytes, slot - frame.stackPointer + addressBytes - 1);
}
