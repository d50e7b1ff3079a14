import { deflateSync, inflateSync } from 'node:zlib';
import { MOST_PAGES, type MemoryCopy } from '../../emulator/bus';
import { PAGE_SIZE, type PageCopy } from '../../emulator/page';
import type { StateRecord, StateValue } from '../../emulator/state';
import { DebugError } from '../debug-error';

/** A machine's state as JSON values. Decoding checks each against the shape of the machine that will take it. */

export function encodeState(value: StateValue): unknown {
  // JSON has no infinity, which is when an idle timer is due.
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'boolean') return value;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, encodeState);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, encodeState(each)]));
}

export function decodeState(saved: unknown, model: StateValue, path: string): StateValue {
  if (typeof model === 'number') return decodeNumber(saved, path);
  if (typeof model === 'boolean') return typeof saved === 'boolean' ? saved : misfit(path);
  if (Array.isArray(model) || ArrayBuffer.isView(model)) {
    const numbers = Array.isArray(saved) ? saved.map((each) => decodeNumber(each, path)) : misfit(path);
    if (Array.isArray(model)) return numbers;
    if (numbers.length !== model.length) misfit(path);
    const copy = model.slice();
    copy.set(numbers);
    return copy.every((value, index) => value === numbers[index]) ? copy : misfit(path);
  }
  const fields = asRecord(saved, path);
  const stray = Object.keys(fields).find((key) => !Object.hasOwn(model, key));
  if (stray !== undefined) misfit(`${path}/${stray}`);
  const decoded: StateRecord = {};
  for (const [key, each] of Object.entries(model)) decoded[key] = decodeState(fields[key], each, `${path}/${key}`);
  return decoded;
}

/** By each page's address: its bytes and then a flag for each that was written, deflated, in base64. */
export function encodeMemory(memory: MemoryCopy): Record<string, string> {
  const encode = (page: PageCopy): string =>
    deflateSync(Buffer.concat(page.map((chunk) => new Uint8Array(chunk.buffer)))).toString('base64');
  return Object.fromEntries([...memory].map(([base, page]) => [base, encode(page)]));
}

export function decodeMemory(saved: unknown, model: MemoryCopy, size: number): MemoryCopy {
  const pages = Object.entries(asRecord(saved, 'memory'));
  if (new Set([...pages.map(([key]) => Number(key)), ...model.keys()]).size > MOST_PAGES) misfit('memory');
  const [chunks] = model.values();
  const { byteLength } = chunks[0];
  return new Map(
    pages.map(([key, text]): [number, PageCopy] => {
      const base = Number(key);
      const bytes = inflate(text, chunks.length * byteLength);
      if (!bytes || !/^\d+$/.test(key) || base % PAGE_SIZE !== 0 || base >= size) misfit(`memory/${key}`);
      return [
        base,
        chunks.map((_, index) => new Int32Array(bytes.slice(index * byteLength, (index + 1) * byteLength).buffer)),
      ];
    }),
  );
}

function inflate(text: unknown, length: number): Uint8Array | undefined {
  try {
    const bytes = inflateSync(Buffer.from(String(text), 'base64'), { maxOutputLength: length });
    return bytes.length === length ? new Uint8Array(bytes) : undefined;
  } catch {
    return undefined;
  }
}

function decodeNumber(saved: unknown, path: string): number {
  return typeof saved === 'number' || saved === 'Infinity' || saved === '-Infinity' ? Number(saved) : misfit(path);
}

export function asRecord(saved: unknown, path: string): Record<string, unknown> {
  const isRecord = typeof saved === 'object' && saved !== null && !Array.isArray(saved);
  return isRecord ? (saved as Record<string, unknown>) : misfit(path);
}

export function misfit(path: string): never {
  throw new DebugError(`its "${path}" does not fit this machine`);
}
