import type { AssembledLine, MacroInfo } from '../../../assembler/assembly';
import { codeBlock, paragraphs, plain } from '../../markdown';
import { count } from '../../wording';
import type { Analysis } from '../../workspace/analysis';
import { commentsOn } from '../comments';

const MOST_LINES = 40;

export function macroSignature({ name, parameters }: MacroInfo): string {
  return `${name} ${parameters.join(', ')}`.trimEnd();
}

/** `produced` is all that a call assembled, the call first. */
export function describeMacro(analysis: Analysis, macro: MacroInfo, produced: readonly AssembledLine[] = []): string {
  const comments = commentsOn(analysis, macro.definition);
  const expanded = produced.filter(
    ({ expansion, syntax, emissions }) =>
      expansion && (emissions.length > 0 || syntax.statements.some(({ label, role }) => label && role !== 'block')),
  );
  const size = expanded.flatMap(({ emissions }) => emissions).reduce((sum, emission) => sum + emission.size, 0);
  const rest = expanded.length - MOST_LINES;
  return paragraphs(
    `**${plain(macroSignature(macro))}** — macro`,
    comments.length > 0 && codeBlock(comments, 'text'),
    expanded.length > 0 && `Expands to ${count(size, 'bytes')}:`,
    expanded.length > 0 &&
      codeBlock(
        expanded.slice(0, MOST_LINES).map(({ text }) => text.trimEnd()),
        analysis.family.languageId,
      ),
    rest > 0 && `… and ${count(rest, 'more lines')}`,
  );
}
