import { hex } from '../isa/numbers';

/** `natural` leads with hexadecimal for a register or cell, and with decimal for a count. */
export type Radix = 'hex' | 'decimal' | 'natural';

const PRINTABLE = /[ -~]/;
const NAMED_ESCAPES: Readonly<Record<number, string>> = { 0: '0', 9: 't', 10: 'n', 13: 'r', 34: '"', 92: '\\' };
const TIME_UNITS: readonly (readonly [string, number])[] = [
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
  ['ns', 1e-9],
];

export function formatHex(value: number, bits = 4): string {
  return `${value < 0 ? '-' : ''}0x${hex(Math.abs(value), Math.ceil(bits / 4))}`;
}

/** The value alone, in one notation. */
export function formatBrief(value: number, bits: number | undefined, radix: Radix): string {
  const isHex = radix === 'natural' ? bits !== undefined && bits >= 8 : radix === 'hex';
  return isHex ? formatHex(value, bits) : String(value);
}

/** The value, and then its other readings in brackets: `0x41 (65, 'A')`. */
export function formatNumber(value: number, bits: number | undefined, radix: Radix, isUnsigned = false): string {
  const first = formatBrief(value, bits, radix);
  if (first === String(value) && value >= 0 && value < 10) return first;
  const others = [first === String(value) ? formatHex(value, bits) : String(value)];
  if (!isUnsigned && bits !== undefined && bits >= 8 && value >= 2 ** (bits - 1))
    others.push(String(value - 2 ** bits));
  if (bits === 8 && PRINTABLE.test(String.fromCharCode(value))) others.push(`'${String.fromCharCode(value)}'`);
  return `${first} (${others.join(', ')})`;
}

/** Takes off what `formatNumber` and pointers add, since an editor offers the whole text for editing. */
export function withoutReadings(text: string): string {
  return /^\s*(-?(?:0x[\da-f]+|\d+))\s+(?:[([→].*)/is.exec(text)?.[1] ?? text;
}

export function formatText(bytes: readonly number[]): string {
  const spell = (byte: number): string => {
    if (byte in NAMED_ESCAPES) return `\\${NAMED_ESCAPES[byte]}`;
    return PRINTABLE.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : `\\x${hex(byte, 2)}`;
  };
  return `"${bytes.map(spell).join('')}"`;
}

/** Reads what `formatText` writes, in either kind of quotes. Undefined if the text is not in quotes. */
export function parseText(text: string): number[] | undefined {
  const body = /^\s*(["'])((?:\\.|(?!\1)[^\\])*)\1\s*$/s.exec(text)?.[2];
  if (body === undefined) return undefined;
  return [...body.matchAll(/\\x([\da-f]{2})|\\(.)|./gisu)].flatMap(([whole, digits, escaped]) => {
    if (digits !== undefined) return parseInt(digits, 16);
    const named = Object.entries(NAMED_ESCAPES).find(([, letter]) => letter === escaped);
    return named ? Number(named[0]) : [...new TextEncoder().encode(escaped ?? whole)];
  });
}

export function formatTime(cycles: number, clockHz: number): string {
  const seconds = cycles / clockHz;
  const [unit, size] = TIME_UNITS.find(([, least]) => Math.abs(seconds) >= least) ?? TIME_UNITS[0];
  return `${Number((seconds / size).toPrecision(6))} ${unit}`;
}
