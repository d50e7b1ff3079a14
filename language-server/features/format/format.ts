import { append } from '../../collections';
import type { LineSpan, TextEdit } from '../../ranges';
import type { SourceView } from '../../workspace/source-view';
import type { Workspace } from '../../workspace/workspace';
import { isCommentLine } from '../comments';
import { harmOf, Refusal } from '../trial';
import { blanksFor, columnAfter, commonAlignment, type Alignment, type Sample } from './columns';
import { gapsOf, type Gap } from './gaps';

interface Row {
  readonly line: number;
  readonly text: string;
  /** Each with the name of the set of gaps that it lines up with. */
  readonly gaps: readonly (Gap & { readonly peers: string })[];
}

/** Throws a `Refusal` in the unforeseen case that the program would come out differently. */
export function format(workspace: Workspace, view: SourceView, tabSize: number, span?: LineSpan): TextEdit[] {
  const edits = alignColumns(view, tabSize).filter(
    ({ range }) => !span || (range.line >= span.first && range.line <= span.last),
  );
  const harm = edits.length > 0 && harmOf(workspace, view.analysis, edits);
  if (harm) throw new Refusal(`The file was left as it is, since formatting ${harm}.`);
  return edits;
}

/** Lines up operations, operands and comments as most of the file has them. Only the blanks between fields change. */
export function alignColumns(view: SourceView, tabSize: number): TextEdit[] {
  const rows = rowsOf(view);
  const alignments = alignmentsOf(rows, tabSize);
  return rows.flatMap((row) => alignRow(view, row, alignments, tabSize));
}

/** Code lines up throughout the file. Each paragraph of assignments lines up by itself, since its names may be long. */
function rowsOf(view: SourceView): Row[] {
  let paragraph = 0;
  return view.writtenLines().map((written) => {
    const { line, syntax } = written;
    const text = view.lineText(line);
    const isAssignment = syntax.statements[0]?.role === 'assignment';
    if (!isAssignment && !isCommentLine(view, line)) paragraph++;
    const gaps = gapsOf(written, text).map((gap) => ({
      ...gap,
      peers: `${gap.field} ${isAssignment ? paragraph : ''}`,
    }));
    return { line, text, gaps };
  });
}

function alignmentsOf(rows: readonly Row[], tabSize: number): Map<string, Alignment> {
  const samples = new Map<string, Sample[]>();
  for (const { text, gaps } of rows) {
    for (const { peers, start, end } of gaps) {
      append(samples, peers, { from: columnAfter(text.slice(0, start), tabSize), blanks: text.slice(start, end) });
    }
  }
  return new Map(
    [...samples].map(([peers, own]) => [peers, commonAlignment(own, tabSize, peers.startsWith('comment'))]),
  );
}

function alignRow(
  view: SourceView,
  { line, text, gaps }: Row,
  alignments: Map<string, Alignment>,
  tabSize: number,
): TextEdit[] {
  const edits: TextEdit[] = [];
  let [column, offset] = [0, 0];
  for (const { field, peers, start, end } of gaps) {
    const alignment = alignments.get(peers) as Alignment;
    const from = columnAfter(text.slice(offset, start), tabSize, column);
    const blanks = blanksFor(alignment, from, tabSize);
    if (blanks !== text.slice(start, end)) edits.push({ range: { file: view.path, line, start, end }, text: blanks });
    [column, offset] = [columnAfter(blanks, tabSize, from), end];
    const oldColumn = columnAfter(text.slice(0, end), tabSize);
    if (field === 'comment' && column !== oldColumn) {
      edits.push(...moveContinuation(view, line + 1, oldColumn, { ...alignment, column }, tabSize));
    }
  }
  return edits;
}

/** Comment lines that stand under a comment move with it. */
function moveContinuation(
  view: SourceView,
  first: number,
  oldColumn: number,
  to: Alignment,
  tabSize: number,
): TextEdit[] {
  const edits: TextEdit[] = [];
  for (let line = first; isCommentLine(view, line); line++) {
    const indent = /^[ \t]*/.exec(view.lineText(line))?.[0] ?? '';
    if (columnAfter(indent, tabSize) !== oldColumn) break;
    edits.push({ range: { file: view.path, line, start: 0, end: indent.length }, text: blanksFor(to, 0, tabSize) });
  }
  return edits;
}
