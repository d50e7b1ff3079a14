import * as lsp from 'vscode-languageserver';
import type { Diagnostic, SourceRange } from '../../assembler/assembly';
import { groupBy } from '../collections';
import type { LineSpan, TextEdit } from '../ranges';
import type { SourceView } from '../workspace/source-view';
import type { Uris } from './uris';

export function toRange({ line, start, end }: SourceRange): lsp.Range {
  return lsp.Range.create(line, start, line, end);
}

export function spanToRange(view: SourceView, { first, last }: LineSpan): lsp.Range {
  return lsp.Range.create(first, 0, last, view.lineText(last).length);
}

/** A range that ends at the start of a line does not hold that line. */
export function toLineSpan({ start, end }: lsp.Range): LineSpan {
  return { first: start.line, last: end.character === 0 && end.line > start.line ? end.line - 1 : end.line };
}

export function toLocation(uris: Uris, range: SourceRange): lsp.Location {
  return { uri: uris.toUri(range.file), range: toRange(range) };
}

export function toMarkdown(value: string): lsp.MarkupContent {
  return { kind: lsp.MarkupKind.Markdown, value };
}

export function toTextEdit({ range, text }: TextEdit): lsp.TextEdit {
  return { range: toRange(range), newText: text };
}

export function toWorkspaceEdit(uris: Uris, edits: readonly TextEdit[]): lsp.WorkspaceEdit {
  const byFile = [...groupBy(edits, ({ range }) => range.file)];
  return { changes: Object.fromEntries(byFile.map(([file, own]) => [uris.toUri(file), own.map(toTextEdit)])) };
}

export function toDiagnostic(uris: Uris, { severity, code, message, range, related }: Diagnostic): lsp.Diagnostic {
  return {
    source: 'chipbench',
    severity: severity === 'error' ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code,
    message,
    range: toRange(range),
    relatedInformation: related?.map((each) => ({ message: each.message, location: toLocation(uris, each.range) })),
  };
}
