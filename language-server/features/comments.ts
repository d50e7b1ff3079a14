import type { SourceRange } from '../../assembler/assembly';
import type { Analysis } from '../workspace/analysis';
import type { SourceView } from '../workspace/source-view';

const MOST_LINES = 30;

export function isCommentLine(view: SourceView, line: number): boolean {
  const syntax = view.written(line)?.syntax;
  return syntax?.comment !== undefined && syntax.statements.length === 0;
}

/** A line's comment without its marks. Rules made of dashes or stars come out empty. */
export function commentText(view: SourceView, line: number): string {
  const text = view.written(line)?.syntax.comment?.text ?? '';
  return /^[\s;*=#/_~+-]*$/.test(text) ? '' : text.replace(/^(?:[;*]+|\/\/) ?/, '').replace(/\s+\*+$/, '');
}

/** The comment lines just above a definition, and then the one beside it. */
export function commentsOn(analysis: Analysis, { file, line }: SourceRange): string[] {
  const view = analysis.view(file);
  // A comment that starts right of the one above it finishes that line's comment.
  const continues = (at: number): boolean => {
    const [own, above] = [at, at - 1].map((each) => view.written(each)?.syntax);
    return Boolean(above?.statements.length && above.comment?.start && above.comment.start === own?.comment?.start);
  };
  let first = line;
  while (line - first < MOST_LINES && isCommentLine(view, first - 1) && !continues(first - 1)) first--;
  const comments = Array.from({ length: line - first + 1 }, (_, index) => commentText(view, first + index));
  return comments.filter((text) => text.trim() !== '' && !/^(?:@|chipbench-)/.test(text));
}
