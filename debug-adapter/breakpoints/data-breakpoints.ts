import { isDataRead, isWrite } from '../../emulator/access';
import { readUnsigned } from '../../isa/numbers';
import { DebugError } from '../debug-error';
import type { Halt } from '../execution/halt';
import { describeLastStep } from '../execution/last-step';
import { formatBrief, formatHex } from '../format';
import { MAIN_VIEWPOINT, type Target } from '../target';
import type { Binding } from './breakpoints';
import { locateData, placeName, type RangeLocation, type ValueLocation } from './data-location';
import type { Gate, Pass } from './gate';
import type { Dispose } from './triggers';

export type AccessType = 'read' | 'write' | 'readWrite';

export interface ByteAccess {
  readonly address: number;
  readonly value: number;
  readonly previous: number;
  readonly access: number;
}

/** A location up to this size is reported whole; of a longer one, only the bytes that were touched. */
const WHOLE_BYTES = 4;

export function bindData(expression: string, accessType: AccessType, target: Target, gate: Gate): Binding {
  const location = locateData(expression, target, MAIN_VIEWPOINT);
  if ('bus' in location) return { dispose: watchRange(location, accessType, target, gate.at(MAIN_VIEWPOINT)) };
  if (accessType === 'read') throw new DebugError(`${location.title} can be watched only for a change`);
  return { dispose: watchValue(location, location.title, target, gate) };
}

function watchRange(range: RangeLocation, accessType: AccessType, target: Target, pass: Pass): Dispose {
  const raise = target.triggers.raiser<ByteAccess>((all) => pass(() => describeAccess(range, all, target), true));
  const read = (address: number, value: number, access: number): void => {
    if (isDataRead(access)) raise({ address, value, previous: value, access });
  };
  const write = (address: number, value: number, previous: number, access: number): void =>
    raise({ address, value, previous, access });
  return range.bus.watch({
    start: range.start,
    end: range.start + range.size - 1,
    read: accessType === 'write' ? undefined : read,
    write: accessType === 'read' ? undefined : write,
  });
}

/** Says what the step that just ran did to a range. */
export function describeAccess(range: RangeLocation, all: readonly ByteAccess[], target: Target): Halt {
  const writes = all.filter(({ access }) => isWrite(access));
  const accesses = writes.length > 0 ? writes : all;
  const lowest = accesses.reduce((least, { address }) => Math.min(least, address), Infinity);
  const highest = accesses.reduce((most, { address }) => Math.max(most, address), 0);
  const start = range.size <= WHOLE_BYTES ? range.start : lowest;
  const size = range.size <= WHOLE_BYTES ? range.size : Math.min(highest - lowest + 1, WHOLE_BYTES);
  const show = (byteAt: (address: number) => number | undefined): string => {
    const read = (address: number): number => byteAt(address) ?? range.bus.peek(address);
    return formatHex(readUnsigned(read, start, size, target.machine.part.family.byteOrder), 8 * size);
  };
  const before = show((at) => accesses.find(({ address }) => address === at)?.previous);
  const after = show((at) => accesses.findLast(({ address }) => address === at)?.value);
  const { processor, text } = describeLastStep(target, accesses[0].access);
  const place = placeName(target, range.bus, start);
  const what = writes.length > 0 ? `Write to ${place}: ${before} → ${after}` : `Read of ${place}: ${after}`;
  return { reason: 'data breakpoint', processor, detail: `${what}, by ${text}.` };
}

function watchValue({ operand }: ValueLocation, title: string, target: Target, gate: Gate): Dispose {
  const { read, bits, processor = 0 } = operand;
  const pass = gate.at({ processor });
  let last = read();
  const describe = (before: number): Halt => {
    const change = [before, last].map((value) => formatBrief(value, bits, 'natural')).join(' → ');
    const { text } = describeLastStep(target, undefined, processor);
    return { reason: 'data breakpoint', processor, detail: `${title} changed: ${change}, by ${text}.` };
  };
  return target.triggers.afterEveryStep({
    begin: () => (last = read()),
    check() {
      const before = last;
      last = read();
      return last === before ? undefined : pass(() => describe(before), true);
    },
  });
}
