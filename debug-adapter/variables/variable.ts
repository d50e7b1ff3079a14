import type { Operand } from '../../project/expressions/compile';
import { formatBrief, formatNumber, type Radix } from '../format';
import type { Target } from '../target';

/** A lower value in a pointer is often a count, so it keeps its decimal form. */
const LEAST_SURE_ADDRESS = 0x100;

/** A row of the Variables or Watch view. It reads the machine only when asked. */
export interface Variable {
  readonly name: string;
  text(radix: Radix): string;
  /** Shown as its tooltip. */
  readonly description?: string;
  /** Names it in a watch, an assignment and a data breakpoint. */
  readonly expression?: string;
  readonly isWritable?: boolean;
  /** What "view memory" opens. */
  readonly address?: number;
  readonly children?: Children;
}

export interface Children {
  /** Set for an array, which a client may fetch by pages. */
  readonly length?: number;
  list(start: number, count: number): Variable[];
  find(name: string): Variable | undefined;
}

export function named(list: () => Variable[]): Children {
  return {
    list: (start, count) => list().slice(start, start + count),
    find: (name) => list().find((each) => each.name === name),
  };
}

export function group(name: string, list: () => Variable[]): Variable {
  return { name, text: () => '', children: named(list) };
}

/**
 * A number. One that may be an address is followed by the label there, though for a word in memory, which is as
 * likely to be a count, only by one that it equals.
 */
export function scalar(name: string, expression: string, operand: Operand, target: Target): Variable {
  const value = operand.read();
  const address = operand.isPointer && target.isAddress(value) ? value : undefined;
  const isInMemory = expression.endsWith(']');
  const near = address === undefined || operand.symbol ? undefined : target.symbolicAddress(address);
  const label = isInMemory && (value === 0 || !target.labels.at(value)) ? undefined : near;
  const bits = operand.bits ?? (address === undefined ? undefined : target.machine.memory.addressBits);
  const number = (radix: Radix): string =>
    label && !isInMemory && value >= LEAST_SURE_ADDRESS
      ? formatBrief(value, bits, radix)
      : formatNumber(value, bits, radix, operand.isPointer && !isInMemory);
  return {
    name,
    expression,
    address,
    isWritable: operand.write !== undefined,
    text: (radix) => number(radix) + (label ? ` → ${label}` : ''),
  };
}
