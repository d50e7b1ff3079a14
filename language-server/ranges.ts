import type { SourceRange } from '../assembler/assembly';
import type { Fragment } from '../isa/encoder';

export interface TextEdit {
  readonly range: SourceRange;
  readonly text: string;
}

/** Whole lines; `last` is one of them. */
export interface LineSpan {
  readonly first: number;
  readonly last: number;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

export function endOf(fragment: Fragment): number {
  return fragment.start + fragment.text.length;
}

/** A cursor just after a word still touches it. */
export function touches(fragment: Fragment, column: number): boolean {
  return column >= fragment.start && column <= endOf(fragment);
}

export function rangeOf(place: Pick<SourceRange, 'file' | 'line'>, fragment: Fragment): SourceRange {
  return { file: place.file, line: place.line, start: fragment.start, end: endOf(fragment) };
}

export function rangeKey({ file, line, start, end }: SourceRange): string {
  return `${line}:${start}:${end}:${file}`;
}

/** The edits must not overlap. Line ends stay as they are. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces = text.split(/(\r\n|\r|\n)/);
  for (const { range, text: inserted } of edits.toSorted((first, second) => second.range.start - first.range.start)) {
    const line = pieces[2 * range.line];
    pieces[2 * range.line] = line.slice(0, range.start) + inserted + line.slice(range.end);
  }
  return pieces.join('');
}
