import type { Family } from '../isa/family';
import type { InstructionForm, InstructionSet } from '../isa/instruction';
import { hex } from '../isa/numbers';
import { formCycles, type CycleBounds } from './flow/cycles';

/** `plural` ends in s. */
export function count(amount: number, plural: string): string {
  return `${amount} ${amount === 1 ? plural.slice(0, -1) : plural}`;
}

/** "7", "7–11", or "7+" where there is no upper bound. */
export function span({ least, most }: Pick<CycleBounds, 'least' | 'most'>): string {
  return most === least ? `${least}` : most === Infinity ? `${least}+` : `${least}–${most}`;
}

/** "11/17" for a branch whose time differs when it is not taken and taken. */
export function cyclesOfForm(form: InstructionForm, set: InstructionSet, slowAccesses = false): string {
  const suffix = hasUnknownAccessTime(form, set) ? `+${form.accesses === 1 ? '' : form.accesses}M` : '';
  const times = [false, true].map((taken) => span(formCycles(form, set, { taken, slowAccesses })) + suffix);
  return [...new Set(times)].join('/').replace(/^0\+(?=\d*M)/, '');
}

export function hasUnknownAccessTime(form: InstructionForm, { accessTiming }: InstructionSet): boolean {
  return Boolean(form.accesses) && accessTiming !== undefined && accessTiming.cycles === undefined;
}

export function accessTimeNote({ accessTiming }: InstructionSet): string {
  return `M is the time of one memory access, ${accessTiming?.label}.`;
}

export function byteList(bytes: ArrayLike<number>, most: number): string {
  const shown = Array.from({ length: Math.min(bytes.length, most) }, (_, index) => hex(bytes[index], 2));
  return shown.join(' ') + (bytes.length > most ? '…' : '');
}

/** In the maker's notation, as a byte, a word or a cell. A negative value shows in two's complement. */
export function hexValue(family: Family, value: number): string {
  const bits = bitsOf(value);
  return family.formatHex(unsigned(value, bits), bits / 4);
}

export function bitsOf(value: number): number {
  return [8, 16].find((bits) => value < 2 ** bits && value >= -(2 ** (bits - 1))) ?? 32;
}

export function unsigned(value: number, bits: number): number {
  return ((value % 2 ** bits) + 2 ** bits) % 2 ** bits;
}
