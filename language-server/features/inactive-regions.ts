import type { LineSpan } from '../ranges';
import type { SourceView } from '../workspace/source-view';

/** The stretches that a false condition or END keeps from being assembled. */
export function inactiveRegions(view: SourceView): LineSpan[] {
  const regions: { first: number; last: number }[] = [];
  for (const { line, state } of view.writtenLines()) {
    if (state !== 'skipped') continue;
    const open = regions.at(-1);
    if (open?.last === line - 1) open.last = line;
    else regions.push({ first: line, last: line });
  }
  const lines = view.textLines();
  return regions.filter(({ first, last }) => lines.slice(first, last + 1).some((text) => text.trim() !== ''));
}
