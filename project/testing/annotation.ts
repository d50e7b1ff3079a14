import type { AssembledLine, Diagnostic, SourceFile, SourceRange } from '../../assembler/assembly';
import { ExpressionError, type Span } from '../expressions/expression-error';
import { errorAt } from '../report';
import { splitOutside } from './quoted-text';

export const TEST_CODE = 'test';

/** A comment such as `;@assert A == 3`. */
export interface Annotation {
  /** After the `@`, in lower case. */
  readonly word: string;
  /** No blank stands between the comment's mark and the `@`, as one does in prose and in documentation tags. */
  readonly isTight: boolean;
  /** What follows the word. */
  readonly text: string;
  /** The column of `text` in the line. */
  readonly column: number;
  readonly line: AssembledLine;
}

const LEADING = /^(?:\*\s*;|[;*]|\/\/|\\)(\s*)@([a-z]+)(?![\w.])\s*/i;
/** Beside an instruction it may follow a remark. */
const TRAILING = /;()@([a-z]+)(?![\w.])\s*/i;

/** A cheap first look, which spares most programs a walk over their lines. */
export function mayHold(files: readonly Pick<SourceFile, 'text'>[], word = '[a-z]'): boolean {
  const pattern = new RegExp(String.raw`[;*/\\][ \t]*@${word}`, 'i');
  return files.some(({ text }) => pattern.test(text));
}

export function annotationOf(line: AssembledLine): Annotation | undefined {
  const { comment, statements } = line.syntax;
  if (line.state !== 'assembled' || !comment?.text.includes('@')) return undefined;
  const found = LEADING.exec(comment.text) ?? (statements.length > 0 ? TRAILING.exec(comment.text) : null);
  if (!found) return undefined;
  const offset = found.index + found[0].length;
  const word = found[2].toLowerCase();
  // Some dialects end a comment at a "!", which an expression may hold.
  const rest = line.text.slice(comment.start + offset);
  const text = (word === 'test' ? rest : rest.slice(0, splitOutside(rest, ';')[0].end)).trimEnd();
  return { word, isTight: found[1] === '', text, column: comment.start + offset, line };
}

/** Of a part of its text. Columns in a macro's expansion are not the file's, so there it is the line's start. */
export function rangeOf({ line, column, text }: Annotation, span: Span = { start: 0, end: text.length }): SourceRange {
  const [start, end] = line.expansion ? [0, 0] : [column + span.start, column + span.end];
  return { file: line.file, line: line.line, start, end };
}

export function problemAt(annotation: Annotation, message: string, span?: Span): Diagnostic {
  const related = [];
  for (let { expansion } = annotation.line; expansion; expansion = expansion.call.expansion) {
    const { file, line } = expansion.call;
    related.push({ message: `in this use of ${expansion.name}`, range: { file, line, start: 0, end: 0 } });
  }
  return { ...errorAt(rangeOf(annotation, span), TEST_CODE, message), related };
}

/** A test cannot be set up, or an assertion cannot be worked out. */
export class AnnotationError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Places a fault in an expression at the annotation that holds it. */
export function within<Result>(annotation: Annotation, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new AnnotationError(problemAt(annotation, error.message, error.span));
  }
}

/** Gives an `AnnotationError` as a value. */
export function attempt<Result>(action: () => Result): Result | AnnotationError {
  try {
    return action();
  } catch (error) {
    if (error instanceof AnnotationError) return error;
    throw error;
  }
}
