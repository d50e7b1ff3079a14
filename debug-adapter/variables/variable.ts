import type { Operand } from '../../project/expressions/compile';
import { formatBrief, formatNumber, type Radix } from '../format';
import type { Target } from '../target';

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

/** A number. One that holds an address is followed by the label there. */
export function scalar(name: string, expression: string, operand: Operand, target: Target): Variable {
  const value = operand.read();
  const address = operand.isPointer && target.isAddress(value) ? value : undefined;
  const label = address === undefined || operand.symbol ? undefined : target.symbolicAddress(address);
  const isInMemory = expression.endsWith(']');
  const bits = operand.bits ?? (address === undefined ? undefined : target.machine.memory.addressBits);
  return {
    name,
    expression,
    address,
    isWritable: operand.write !== undefined,
    text: (radix) =>
      label
        ? `${formatBrief(value, bits, radix)} → ${label}`
        : formatNumber(value, bits, radix, operand.isPointer && !isInMemory),
  };
}
