import type { SourceFile } from '../assembly';
import type { Gist } from '../detection/survey';
import type { Shortcut } from '../pass/shortcuts';
import type { ParsedLine } from './line-parser';

/** One line's text, with what earlier assemblies worked out from it. */
export interface CachedLine {
  readonly text: string;
  parsed: ParsedLine | undefined;
  /** Identifies the dialect and processor for which `parsed` holds. */
  parsedBy: object | undefined;
  /** The number of its set of dialect clues, and whose numbering that is. */
  clues: number;
  cluesFor: object | undefined;
  gist: Gist | undefined;
  shortcut: Shortcut | undefined;
}

const mostFiles = 64;
const mostLines = 400_000;
const recentFiles = new Map<string, { text: string; lines: readonly CachedLine[] }>();

function cachedLine(text: string): CachedLine {
  return {
    text,
    parsed: undefined,
    parsedBy: undefined,
    clues: 0,
    cluesFor: undefined,
    gist: undefined,
    shortcut: undefined,
  };
}

function split(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
}

const block = 2048;

/** How many characters two texts share at the start, or at the end. Whole blocks are compared at native speed. */
function sharedLength(a: string, b: string, most: number, atEnd: boolean): number {
  const part = (text: string, from: number, size: number): string =>
    atEnd ? text.slice(text.length - from - size, text.length - from) : text.slice(from, from + size);
  let length = 0;
  for (let size = block; size >= 1; size >>= 1) {
    while (length + size <= most && part(a, length, size) === part(b, length, size)) length += size;
  }
  return length;
}

function countLineFeeds(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = text.indexOf('\n', from); at >= 0 && at < to; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Splits only the stretch that differs from the old text, and there keeps the lines that are the same. */
function update(text: string, old: { text: string; lines: readonly CachedLine[] }): CachedLine[] {
  const most = /\r(?!\n)/.test(text) || /\r(?!\n)/.test(old.text) ? 0 : Math.min(text.length, old.text.length);
  const shared = sharedLength(text, old.text, most, false);
  const start = shared === 0 ? 0 : text.lastIndexOf('\n', shared - 1) + 1;
  const feed = text.indexOf('\n', text.length - sharedLength(text, old.text, most - shared, true));
  const before = countLineFeeds(text, 0, start);
  const oldEnd =
    feed < 0 ? old.lines.length : before + countLineFeeds(old.text, start, feed + old.text.length - text.length) + 1;
  const texts = feed < 0 ? split(text.slice(start)) : split(text.slice(start, feed + 1)).slice(0, -1);
  const spare = new Map(old.lines.slice(before, oldEnd).map((line) => [line.text, line]));
  const changed = texts.map((each) => {
    const line = spare.get(each);
    spare.delete(each);
    // A slice keeps its whole parent alive, which would be one copy of the file for each line ever edited.
    return line ?? cachedLine(` ${each}`.slice(1));
  });
  return old.lines.slice(0, before).concat(changed, old.lines.slice(oldEnd));
}

/** The file's lines. Those that an edit left alone are the same objects as last time. */
export function sourceLines({ path, text }: SourceFile): readonly CachedLine[] {
  const recent = recentFiles.get(path);
  const lines = !recent ? split(text).map(cachedLine) : recent.text === text ? recent.lines : update(text, recent);
  recentFiles.delete(path);
  recentFiles.set(path, { text, lines });
  let total = 0;
  for (const file of recentFiles.values()) total += file.lines.length;
  for (const [oldest, file] of recentFiles) {
    if (recentFiles.size <= mostFiles && total <= mostLines) break;
    recentFiles.delete(oldest);
    total -= file.lines.length;
  }
  return lines;
}
