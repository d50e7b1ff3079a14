import type { Inclusion, SourceRange } from '../../assembler/assembly';
import { startOf } from '../../project/report';
import { uniqueBy } from '../collections';
import type { Position } from '../custom-requests';
import { rangeKey } from '../ranges';
import type { Occurrence } from '../workspace/names';
import { occurrencesAt, occurrencesOf } from '../workspace/occurrences';
import type { SourceView } from '../workspace/source-view';

export function includeLinks({ analysis, path }: SourceView): Inclusion[] {
  const own = analysis.assembly.inclusions.filter(({ range }) => range.file === path);
  return uniqueBy(own, ({ range }) => rangeKey(range));
}

export function definitions(view: SourceView, position: Position): SourceRange[] {
  const { line, character } = position;
  const link = includeLinks(view).find(
    ({ range }) => range.line === line && range.start <= character && character <= range.end,
  );
  if (link) return [startOf(link.path)];
  const ranges = occurrencesAt(view, position).flatMap(({ named }) => named.definition ?? []);
  return uniqueBy(ranges, rangeKey);
}

/** Throughout the program, the definition included. */
export function references(view: SourceView, position: Position): Occurrence[] {
  return occurrencesOf(view.analysis, new Set(occurrencesAt(view, position).map(({ named }) => named)));
}

export function highlights(view: SourceView, position: Position): Occurrence[] {
  return references(view, position).filter(({ range }) => range.file === view.path);
}
