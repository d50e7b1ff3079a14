import type { Diagnostic } from '../../../assembler/assembly';
import type { TextEdit } from '../../ranges';
import type { SourceView } from '../../workspace/source-view';

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  readonly isPreferred?: boolean;
}

/** `view` is the file that the diagnostic is in. */
export type Fixer = (view: SourceView, diagnostic: Diagnostic) => Fix[];

export function lineEnding({ text }: SourceView): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

/** Blanks as wide as the start of a line. */
export function indentLike(start: string): string {
  return start.replace(/[^\t]/g, ' ').replace(/^ {1,3}\t/, '\t') || '\t';
}
