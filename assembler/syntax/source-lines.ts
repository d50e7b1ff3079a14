import type { SourceFile } from '../assembly';
import type { Gist } from '../detection/survey';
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
}

const mostFiles = 64;
const mostLines = 400_000;
const recentFiles = new Map<string, { text: string; lines: readonly CachedLine[] }>();

export function cachedLine(text: string): CachedLine {
  return { text, parsed: undefined, parsedBy: undefined, clues: 0, cluesFor: undefined, gist: undefined };
}

function split(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
}

function reuse(texts: readonly string[], old: readonly CachedLine[]): CachedLine[] {
  const shift = old.length - texts.length;
  return texts.map((text, index) => {
    if (index < old.length && old[index].text === text) return old[index];
    if (index + shift >= 0 && old[index + shift].text === text) return old[index + shift];
    // A slice keeps its whole parent alive, which would be one copy of the file for each line ever edited.
    return cachedLine(old.length > 0 ? ` ${text}`.slice(1) : text);
  });
}

/** The file's lines. Those that an edit left alone are the same objects as last time. */
export function sourceLines({ path, text }: SourceFile): readonly CachedLine[] {
  const recent = recentFiles.get(path);
  const lines = recent?.text === text ? recent.lines : reuse(split(text), recent?.lines ?? []);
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
