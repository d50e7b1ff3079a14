import type { Bus } from '../../emulator/bus';
import { PAGE_SIZE } from '../../emulator/page';
import { DebugError } from '../debug-error';
import { parseText } from '../format';
import { peekRange } from './memory';

/** Undefined stands for any byte. */
export type Pattern = readonly (number | undefined)[];

const LONGEST_PATTERN = 256;
const BYTES = /^(?:0x|\$)?((?:[\da-f]{2}|\?\?)+|[\da-f])h?$/i;

/** Hex bytes with `??` for any, or text in quotes. */
export function parsePattern(text: string): Pattern {
  const pattern =
    parseText(text) ??
    text
      .split(/[\s,]+/)
      .filter(Boolean)
      .flatMap(parseBytes);
  if (pattern.length >= 1 && pattern.length <= LONGEST_PATTERN) return pattern;
  throw new DebugError(`a search needs from 1 to ${LONGEST_PATTERN} bytes, such as 3E ?? D3, or text in quotes`);
}

function parseBytes(word: string): Pattern {
  const digits = BYTES.exec(word)?.[1];
  if (digits === undefined) throw new DebugError(`"${word}" is not hex bytes; put text in quotes`);
  return (digits.match(/..?/g) ?? []).map((pair) => (pair === '??' ? undefined : parseInt(pair, 16)));
}

/** The nearest match, wrapping round. Only pages that were ever touched are searched, so 4 GiB take no longer. */
export function searchMemory(bus: Bus, pattern: Pattern, from: number, backwards: boolean): number | undefined {
  const touched = bus.pages.filter((page) => page !== undefined);
  const home = touched.filter(({ base }) => (backwards ? base <= from : base + PAGE_SIZE > from));
  const inOrder = <Item>(items: Item[]): Item[] => (backwards ? items.toReversed() : items);
  const find = (pages: typeof touched, accepts: (address: number) => boolean): number | undefined => {
    for (const { base } of inOrder(pages)) {
      const match = inOrder(matchesInPage(bus, base, pattern)).find(accepts);
      if (match !== undefined) return match;
    }
    return undefined;
  };
  return find(home, (address) => (backwards ? address <= from : address >= from)) ?? find(touched, () => true);
}

function matchesInPage(bus: Bus, base: number, pattern: Pattern): number[] {
  const bytes = peekRange(bus, base, PAGE_SIZE + pattern.length - 1);
  const matches: number[] = [];
  for (let start = 0; start + pattern.length <= bytes.length; start++) {
    let length = 0;
    while (length < pattern.length && (pattern[length] ?? bytes[start + length]) === bytes[start + length]) length++;
    if (length === pattern.length) matches.push(base + start);
  }
  return matches;
}
