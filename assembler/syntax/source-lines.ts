import type { SourceFile } from '../assembly';
import type { PartClue } from '../detect-part';
import type { ParsedLine } from './line-parser';

/** One line's text, with what earlier assemblies worked out from it. */
export interface CachedLine {
  readonly text: string;
  parsed: ParsedLine | undefined;
  /** Identifies the dialect and processor for which `parsed` holds. */
  parsedBy: object | undefined;
  /** Bit sets for dialect detection, and the family for which they hold. */
  clues: number;
  cluesFor: object | undefined;
  partClue: PartClue | undefined;
}

const mostFiles = 64;
const mostLines = 400_000;
const recentFiles = new Map<string, { text: string; lines: readonly CachedLine[] }>();

export function cachedLine(text: string): CachedLine {
  return { text, parsed: undefined, parsedBy: undefined, clues: 0, cluesFor: undefined, partClue: undefined };
}

function split(text: string): string[] {
  const endOfFile = text.indexOf('\x1a');
  const body = endOfFile < 0 ? text : text.slice(0, endOfFile);
  return body.includes('\r') ? body.split(/\r\n?|\n/) : body.split('\n');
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

/** The lines up to any Ctrl-Z. Those that an edit left alone are the same objects as last time. */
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
