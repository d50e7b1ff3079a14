import type { LineSpan } from '../ranges';
import type { SourceView } from '../workspace/source-view';
import { isCommentLine } from './comments';
import { outline } from './outline';

export interface Fold extends LineSpan {
  readonly isComment?: boolean;
}

export function folds(view: SourceView): Fold[] {
  const blocks = blockFolds(view);
  // Editors drop a fold that crosses another, and a block's bounds are the surer ones.
  const crosses = (span: LineSpan, block: LineSpan): boolean =>
    (span.first < block.first && block.first <= span.last && span.last < block.last) ||
    (block.first < span.first && span.first <= block.last && block.last < span.last);
  const labels = outline(view)
    .filter(({ kind, lines }) => kind !== 'macro' && !blocks.some((block) => crosses(lines, block)))
    .map(({ lines }) => lines);
  return [...blocks, ...labels, ...commentFolds(view)]
    .filter(({ first, last }) => last > first)
    .sort((first, second) => first.first - second.first);
}

/** The line that ends a block stays in sight. */
function blockFolds(view: SourceView): Fold[] {
  const found: Fold[] = [];
  const open: number[] = [];
  for (const { line, syntax } of view.writtenLines()) {
    for (const { role } of syntax.statements) {
      const first = role === 'else' || role === 'endif' || role === 'end-block' ? open.pop() : undefined;
      if (first !== undefined) found.push({ first, last: line - 1 });
      if (role === 'if' || role === 'else' || role === 'block') open.push(line);
    }
  }
  return found;
}

function commentFolds(view: SourceView): Fold[] {
  const found: Fold[] = [];
  for (let first = 0; first < view.textLines().length; first++) {
    if (!isCommentLine(view, first)) continue;
    let last = first;
    while (isCommentLine(view, last + 1)) last++;
    found.push({ first, last, isComment: true });
    first = last;
  }
  return found;
}
