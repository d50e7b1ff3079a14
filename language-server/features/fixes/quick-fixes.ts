import type { Diagnostic } from '../../../assembler/assembly';
import { startOf } from '../../../project/report';
import type { LineSpan } from '../../ranges';
import { IGNORE_MARK } from '../../warnings/silencing';
import type { SourceView } from '../../workspace/source-view';
import type { Workspace } from '../../workspace/workspace';
import { diagnosticsOf } from '../diagnostics';
import { fixFarBranch } from './far-branch';
import { indentLike, lineEnding, type Fix, type Fixer } from './fix';
import { fixOtherPart } from './other-part';

const useSuggestion: Fixer = (_, { range, suggestions = [] }) =>
  suggestions.map((text, index) => ({
    title: `Change to ${text}`,
    edits: [{ range, text }],
    isPreferred: index === 0,
  }));

const nameTheDialect: Fixer = (view, { code, message }) => {
  const main = view.analysis.view(view.analysis.program.path);
  const marks = code === 'dialect-unsure' ? (message.match(/;@dialect \w+/g) ?? []) : [];
  return marks.map((mark) => ({
    title: `Add ${mark}`,
    edits: [{ range: startOf(main.path), text: mark + lineEnding(main) }],
  }));
};

const silence: Fixer = (view, { severity, code, range }) => {
  if (severity === 'error') return [];
  const { analysis, path } = view;
  const commentAbove = (line: number, start: string, mark: string): Fix['edits'] => [
    { range: { file: path, line, start: 0, end: 0 }, text: `${start} ${mark} ${code}${lineEnding(view)}` },
  ];
  const indent = indentLike(
    view.lineText(range.line).slice(0, view.statementAt(range.line, range.start)?.operation?.start),
  );
  const [onLine, inFile] = analysis.dialect.unmarkedComments ? ['*', '*'] : [`${indent};`, ';'];
  return [
    { title: `Ignore ${code} on this line`, edits: commentAbove(range.line, onLine, IGNORE_MARK) },
    { title: `Ignore ${code} in this file`, edits: commentAbove(0, inFile, `${IGNORE_MARK}-file`) },
  ];
};

const fixers: readonly Fixer[] = [useSuggestion, fixFarBranch, fixOtherPart, nameTheDialect, silence];

export function quickFixes(
  workspace: Workspace,
  view: SourceView,
  { first, last }: LineSpan,
): (Fix & { readonly diagnostic: Diagnostic })[] {
  return diagnosticsOf(workspace.unitOf(view.path), workspace.environment.settings.warnings.ignore)
    .filter(({ range }) => range.file === view.path && range.line >= first && range.line <= last)
    .flatMap((diagnostic) => fixers.flatMap((fixer) => fixer(view, diagnostic)).map((fix) => ({ ...fix, diagnostic })));
}
