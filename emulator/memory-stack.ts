import type { ByteOrder } from '../isa/family';
import { readUnsigned } from '../isa/numbers';
import type { Bus } from './bus';
import type { StackEntry, StackView } from './core';

export interface MemoryStack {
  /** The address of the byte pushed last. */
  readonly top: number;
  /** Addresses just past what is known to be on the stack, such as where it started. The farthest counts. */
  readonly bases: readonly number[];
  readonly entryBytes: number;
  readonly byteOrder: ByteOrder;
}

/** A base farther away than this belongs to another stack. */
const DEEPEST = 4096;

/** The view of a stack that lives in memory and grows downwards. */
export function viewMemoryStack(memory: Bus, stack: MemoryStack, limit: number): StackView {
  const { top, bases, entryBytes, byteOrder } = stack;
  const wrap = (address: number): number => (address + memory.size) % memory.size;
  const depth = Math.max(0, ...bases.map((base) => wrap(base - top)).filter((distance) => distance <= DEEPEST));
  const entries = Array.from({ length: Math.min(limit, Math.ceil(depth / entryBytes)) }, (_, index): StackEntry => {
    const address = wrap(top + index * entryBytes);
    return { address, value: readUnsigned((at) => memory.peek(wrap(at)), address, entryBytes, byteOrder) };
  });
  return { name: 'Stack', entryBytes, entries };
}
