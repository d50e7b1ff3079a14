import type { ByteOrder, Family } from './family';
import type { ByteReader } from './instruction';

/** Upper-case hexadecimal digits with no prefix. */
export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** An address in the maker's notation. */
export function formatAddress(family: Family, address: number): string {
  return family.formatHex(address, family.addressBits / 4);
}

/** Reads a number as users type it outside a source: decimal, `0x..`, `$..` or `..h`. */
export function parseNumber(text: string): number | undefined {
  const match = /^(?:(\d+)|(?:0x|\$)([\da-f]+)|([\da-f]+)h)$/i.exec(text.trim());
  if (!match) return undefined;
  const value = match[1] === undefined ? parseInt(match[2] ?? match[3], 16) : Number(match[1]);
  return Number.isSafeInteger(value) ? value : undefined;
}

export function signedByte(byte: number): number {
  return (byte << 24) >> 24;
}

export function readUnsigned(read: ByteReader, address: number, size: number, order: ByteOrder): number {
  let value = 0;
  for (let index = 0; index < size; index++) {
    value = value * 256 + read(address + (order === 'big' ? index : size - 1 - index));
  }
  return value;
}

/** The low `size` bytes of a value, at most four. */
export function toBytes(value: number, size: number, order: ByteOrder): number[] {
  const bytes: number[] = [];
  for (let index = 0; index < size; index++) bytes.push((value >>> (8 * index)) & 0xff);
  return order === 'big' ? bytes.reverse() : bytes;
}
