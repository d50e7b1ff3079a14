import type { CallFrame } from '../../emulator/call-stack';
import type { StackEntry, StackView } from '../../emulator/core';
import { vectorName } from '../execution/last-step';
import { isReturnAddress, liveFrames, returnSlot } from '../execution/live-frames';
import { formatBrief } from '../format';
import type { Target } from '../target';
import { cellVariable } from './data';
import { findPushers } from './pushers';
import type { Variable } from './variable';

const MOST_ENTRIES = 1024;

/** One of a processor's stacks, top first, with its return addresses marked and who pushed each entry. */
export function stackVariables(target: Target, index: number, stackName: string): Variable[] {
  const processor = target.machine.processors[index];
  const stack = processor.stacks(MOST_ENTRIES).find(({ name }) => name === stackName);
  if (!stack) return [];
  const frames = liveFrames(processor, target);
  const slots = new Map(frames.map((frame) => [frame, returnSlot(frame, target)]));
  const addressBytes = target.machine.memory.addressBits / 8;

  const frameHolding = ({ address, value }: StackEntry, depth: number): CallFrame | undefined =>
    frames.find((frame) => {
      const position = processor.stackPointer + depth * stack.entryBytes;
      if (address === undefined) return position === frame.stackPointer && isReturnAddress(value, frame);
      const slot = slots.get(frame);
      return slot !== undefined && address < slot + addressBytes && address + stack.entryBytes > slot;
    });

  // An entry with a note of the core's was stored by the stack's own hardware, and not by its pusher.
  const plain = stack.entries.filter((entry, depth) => !entry.note && !frameHolding(entry, depth));
  const pushers = findPushers(
    target,
    plain.flatMap(({ address }) => address ?? []),
  );
  const describePush = ({ address, note }: StackEntry): string | undefined => {
    if (address === undefined || note) return undefined;
    const pusher = pushers.get(address);
    const routine =
      frames.findLast(({ stackPointer }) => stackPointer >= address)?.target ?? target.startAddresses[index];
    return pusher ? `pushed by ${pusher}` : `pushed in ${target.nameAddress(routine)}`;
  };

  return stack.entries.map((entry, depth): Variable => {
    const frame = frameHolding(entry, depth);
    const origin = frame ? describeReturn(frame, index, target) : describePush(entry);
    const notes = [origin, entry.note].filter(Boolean).join('; ');
    const text: Variable['text'] = (radix) =>
      formatBrief(entry.value, 8 * stack.entryBytes, radix) + (notes && ` (${notes})`);
    return { ...entryVariable(entry, depth, stack, index, target), text };
  });
}

function describeReturn(frame: CallFrame, index: number, target: Target): string {
  const vector = vectorName(target, frame);
  const pusher = vector
    ? `the entry to ${vector}`
    : target.describeInstruction(frame.site, target.machine.processors[index]);
  return `return to ${target.nameAddress(frame.returnAddress)}, pushed by ${pusher}`;
}

function entryVariable(
  entry: StackEntry,
  depth: number,
  stack: StackView,
  index: number,
  target: Target,
): Omit<Variable, 'text'> {
  const { address, register } = entry;
  if (register !== undefined) {
    const operand = target.names[index].find(register)?.operand;
    return { name: register, expression: operand && register, isWritable: operand?.write !== undefined };
  }
  if (address === undefined || !target.isAddress(address + stack.entryBytes - 1)) return { name: `[${depth}]` };
  const name = target.hexAddress(address);
  return cellVariable(name, { bus: target.machine.memory, address, expression: name }, stack.entryBytes, target);
}
