import type { Bus } from '../../emulator/bus';
import { readUnsigned } from '../../isa/numbers';
import { cellKinds } from '../../project/expressions/parse';
import { formatBrief, formatHex, formatText, type Radix } from '../format';
import { peekRange } from '../inspection/memory';
import type { DataShape, Label } from '../labels';
import type { Target } from '../target';
import { scalar, type Variable } from './variable';

const PREVIEW_ELEMENTS = 16;
const PREVIEW_CHARACTERS = 256;
const ELEMENT_NAMES: Readonly<Record<number, string>> = { 1: 'byte', 2: 'word', 4: 'cell' };

export function labelledData(target: Target): Variable[] {
  return target.labels.all.flatMap((label) => labelVariable(label, target) ?? []);
}

export function labelVariable({ name, address, data }: Label, target: Target): Variable | undefined {
  if (!data || !target.isAddress(address)) return undefined;
  const place = { bus: target.machine.memory, address, expression: target.addressExpression(address, name) };
  return data.count === 1
    ? cellVariable(name, place, data.elementSize, target)
    : arrayVariable(name, place, data, target);
}

/** An address, with an expression for it. */
export interface Place {
  readonly bus: Bus;
  readonly address: number;
  readonly expression: string;
}

export function cellVariable(name: string, place: Place, size: number, target: Target): Variable {
  const expression = `${prefixFor(place.bus, size, target)}[${place.expression}]`;
  const variable = scalar(name, expression, target.compile(expression), target);
  const description = `${ELEMENT_NAMES[size]} at ${formatHex(place.address, place.bus.addressBits)}`;
  return { ...variable, description, address: place.bus === target.machine.memory ? place.address : undefined };
}

export function arrayVariable(
  name: string,
  place: Place,
  { elementSize, count, isText }: DataShape,
  target: Target,
): Variable {
  const { bus, address } = place;
  const isMemory = bus === target.machine.memory;
  const element = (index: number): Variable => {
    const offset = index * elementSize;
    const at = {
      bus,
      address: address + offset,
      expression: offset ? `${place.expression}+${offset}` : place.expression,
    };
    return cellVariable(`[${index}]`, at, elementSize, target);
  };
  const numbers = (radix: Radix): string[] =>
    Array.from({ length: Math.min(count, PREVIEW_ELEMENTS) }, (_, index) => {
      const value = readUnsigned(
        (at) => bus.peek(at),
        address + index * elementSize,
        elementSize,
        target.machine.part.family.byteOrder,
      );
      return formatBrief(value, 8 * elementSize, radix);
    });
  const text = (radix: Radix): string => {
    const shown = isText
      ? formatText([...peekRange(bus, address, Math.min(count, PREVIEW_CHARACTERS))])
      : numbers(radix).join(', ');
    return count > (isText ? PREVIEW_CHARACTERS : PREVIEW_ELEMENTS) ? `${shown} …` : shown;
  };
  return {
    name,
    text,
    description: `${isText ? 'string' : ELEMENT_NAMES[elementSize]}[${count}] at ${formatHex(address, bus.addressBits)}`,
    expression: `${prefixFor(bus, elementSize, target)}[${place.expression}, ${count}]`,
    isWritable: isMemory,
    address: isMemory ? address : undefined,
    children: {
      length: count,
      list: (start, wanted) =>
        Array.from({ length: Math.min(wanted, count - start) }, (_, index) => element(start + index)),
      find(wanted) {
        const index = Number(/^\[(\d+)\]$/.exec(wanted)?.[1]);
        return index < count ? element(index) : undefined;
      },
    },
  };
}

export function prefixFor(bus: Bus, size: number, { machine }: Target): string {
  const space = bus === machine.memory ? 'memory' : 'port';
  return [...cellKinds].find(([, kind]) => kind.space === space && kind.size === size)?.[0] ?? '';
}
