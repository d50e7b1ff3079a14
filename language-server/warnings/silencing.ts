import type { Diagnostic } from '../../assembler/assembly';
import type { Analysis } from '../workspace/analysis';

/** In a comment on the line or on the line above; with `-file` after it, anywhere in the file. */
export const IGNORE_MARK = 'chipbench-ignore';

const MARK = /\bchipbench-ignore(-file)?\b:?((?:[ \t,]+[a-z]+(?:-[a-z]+)*)*)/g;

interface Mark {
  readonly line: number;
  readonly isForFile: boolean;
  /** None stands for all. */
  readonly codes: readonly string[];
}

const marksByView = new WeakMap<object, readonly Mark[]>();

function marksIn(analysis: Analysis, file: string): readonly Mark[] {
  const view = analysis.view(file);
  if (!view.text.includes(IGNORE_MARK)) return [];
  const marks =
    marksByView.get(view) ??
    view.writtenLines().flatMap(({ line, syntax }) =>
      [...(syntax.comment?.text ?? '').matchAll(MARK)].map(([, forFile, codes]) => ({
        line: syntax.statements.length === 0 ? line + 1 : line,
        isForFile: forFile !== undefined,
        codes: codes.split(/[\s,]+/).filter(Boolean),
      })),
    );
  marksByView.set(view, marks);
  return marks;
}

export function isSilenced(analysis: Analysis, { code, range }: Diagnostic): boolean {
  return marksIn(analysis, range.file).some(
    ({ line, isForFile, codes }) => (isForFile || line === range.line) && (codes.length === 0 || codes.includes(code)),
  );
}
