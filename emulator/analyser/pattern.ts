import { hex, parseNumber } from '../../isa/numbers';
import { MachineError } from '../machine-error';

/** A number in which only the bits of `mask` matter. */
export interface Pattern {
  readonly value: number;
  readonly mask: number;
}

export interface Trigger {
  readonly address: Pattern;
  readonly data: Pattern;
  /** Absent for both memory and ports. */
  readonly space?: 'memory' | 'port';
}

const ANY: Pattern = { value: 0, mask: 0 };
const ALL_BITS = -1;

export function matchesPattern({ value, mask }: Pattern, candidate: number): boolean {
  return ((candidate ^ value) & mask) === 0;
}

export interface TriggerScope {
  readonly addressBits: number;
  /** Absent if there is no I/O space. */
  readonly portBits?: number;
  readonly dataBits: number;
  valueOf(label: string): number | undefined;
}

/** Reads `ADDRESS`, `ADDRESS,DATA` or `,DATA`, with `port:` in front for the I/O space. Empty text matches anything. */
export function parseTrigger(text: string, scope: TriggerScope): Trigger {
  const [, port, rest] = /^\s*(port:)?(.*)$/is.exec(text) as string[];
  const [address, data = '', ...more] = rest.split(',').map((field) => field.trim());
  if (more.length > 0)
    throw new MachineError(`the trigger "${text}" has too many commas; write ADDRESS or ADDRESS,DATA`);
  const addressBits = port ? scope.portBits : scope.addressBits;
  if (addressBits === undefined) throw new MachineError(`the trigger "${text}" names a port, but this CPU has none`);
  const addressPattern = parsePattern(address, 'address', addressBits, scope);
  return {
    address: addressPattern,
    data: parsePattern(data, 'data', scope.dataBits, scope),
    space: port ? 'port' : addressPattern === ANY ? undefined : 'memory',
  };
}

/** As it was understood, in hex, with X for a digit that does not matter. */
export function describeTrigger({ address, data, space }: Trigger, scope: TriggerScope): string {
  const digits = ({ value, mask }: Pattern, bits: number): string =>
    hex(value >>> 0, bits / 4).replace(/./g, (digit, at: number) =>
      (mask >>> (bits - 4 - 4 * at)) & 15 ? digit : 'X',
    );
  const place =
    space === 'port' ? `port ${digits(address, scope.portBits ?? 0)}` : `address ${digits(address, scope.addressBits)}`;
  return `${place}, data ${digits(data, scope.dataBits)}`;
}

function parsePattern(text: string, what: string, bits: number, scope: TriggerScope): Pattern {
  const exact = scope.valueOf(text) ?? parseNumber(text);
  if (exact === undefined && /^(\*?|[x?]+)$/i.test(text)) return ANY;
  const digits = /^(?:0x(?=.)|\$)?([\da-fx?]+)h?$/i.exec(text)?.[1];
  if (exact === undefined && digits === undefined) {
    throw new MachineError(
      `the trigger's ${what} "${text}" is no label, number, or hex with X for any digit, as in $F0XX`,
    );
  }
  const value = exact ?? parseInt(digits?.replace(/[x?]/gi, '0') ?? '', 16);
  const ignored =
    exact === undefined ? parseInt(digits?.replace(/[\da-f]/gi, '0').replace(/[x?]/gi, 'F') ?? '', 16) : 0;
  if (value < 0 || Math.max(value, ignored) >= 2 ** bits) {
    throw new MachineError(`the trigger's ${what} "${text}" does not fit the ${bits} bits of the bus`);
  }
  return { value: value | 0, mask: ALL_BITS ^ ignored };
}
