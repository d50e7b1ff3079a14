import type { Bus } from '../../emulator/bus';
import { compile, locateCell, type Operand } from '../../project/expressions/compile';
import { parseExpression, type Expression } from '../../project/expressions/parse';
import { DebugError } from '../debug-error';
import { formatHex } from '../format';
import { sizeOfData } from '../labels';
import type { Target, Viewpoint } from '../target';

export interface RangeLocation {
  readonly bus: Bus;
  readonly start: number;
  readonly size: number;
}

/** A register, flag or pin, which is watched for a change. */
export interface ValueLocation {
  readonly operand: Operand;
}

/** `expression` names the same place later, and after reassembly if a label is there. */
export type DataLocation = (RangeLocation | ValueLocation) & { readonly expression: string; readonly title: string };

/**
 * What a data breakpoint on an expression watches: a cell or array, a register, or else the memory that its value
 * points to, which for a label is all of its data. With `size`, even a register is taken as an address.
 */
export function locateData(text: string, target: Target, viewpoint: Viewpoint, size?: number): DataLocation {
  const expression = parseExpression(text);
  const scope = target.scope(viewpoint);
  if (expression.kind === 'cell') {
    const { bus, address } = locateCell(expression, scope);
    const count = expression.count ? compile(expression.count, scope).read() : 1;
    return rangeLocation(target, bus, address(), size ?? count * expression.size);
  }
  const operand = compile(expression, scope);
  if (size === undefined && operand.bits !== undefined) return valueLocation(expression, operand, target);
  const isCounter = expression.kind === 'name' && !operand.symbol && operand.bits === undefined;
  if (isCounter)
    throw new DebugError(`${expression.name} changes at every step; put a condition on a breakpoint instead`);
  const start = target.addressOf(operand.read());
  const labelled = operand.symbol ? sizeOfData(target.labels.at(start)?.data) : 0;
  return rangeLocation(target, target.machine.memory, start, size ?? Math.max(labelled, 1));
}

function valueLocation(expression: Expression, operand: Operand, { machine }: Target): DataLocation {
  const title = expression.kind === 'name' ? expression.name : '';
  const owner = operand.processor ? `${machine.processors[operand.processor].instructionSet.id}.` : '';
  return { operand, title, expression: title.toLowerCase().startsWith(owner) ? title : owner + title };
}

function rangeLocation(target: Target, bus: Bus, start: number, size: number): DataLocation {
  if (size < 1 || start + size > bus.size) {
    throw new DebugError(`${size} bytes from ${formatHex(start, bus.addressBits)} do not fit the ${bus.name} space`);
  }
  const isMemory = bus === target.machine.memory;
  const place = isMemory ? target.addressExpression(start) : formatHex(start, bus.addressBits);
  const title = `${placeName(target, bus, start)}${size > 1 ? ` (${size} bytes)` : ''}`;
  return { bus, start, size, title, expression: `${isMemory ? '' : 'port'}[${place}, ${size}]` };
}

export function placeName(target: Target, bus: Bus, address: number): string {
  return bus === target.machine.memory ? target.nameAddress(address) : `port ${formatHex(address, bus.addressBits)}`;
}
