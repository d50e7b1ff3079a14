import { basename } from 'node:path';
import type { SourceRange } from '../../assembler/assembly';
import { isName } from '../../assembler/syntax/characters';
import type { Position } from '../custom-requests';
import { rangeKey, type TextEdit } from '../ranges';
import type { Analysis } from '../workspace/analysis';
import { isMacro, type Named } from '../workspace/names';
import { occurrencesAt, occurrencesOf } from '../workspace/occurrences';
import type { SourceView } from '../workspace/source-view';
import type { Workspace } from '../workspace/workspace';
import { harmOf, Refusal } from './trial';

/** The name under the cursor. Throws a `Refusal` if it cannot be renamed. */
export function prepareRename(view: SourceView, position: Position): SourceRange {
  const occurrences = occurrencesAt(view, position);
  if (occurrences.length === 0) throw new Refusal('Only a symbol or a macro can be renamed.');
  for (const { named } of occurrences) {
    const obstacle = named.definition ? !isMacro(named) && named.renameObstacle : 'no source defines it';
    if (obstacle) throw new Refusal(`${named.name} cannot be renamed: ${obstacle}.`);
  }
  return occurrences[0].range;
}

/** Renames in every program that shares the name's files, and only if each still assembles to the same bytes. */
export function rename(workspace: Workspace, view: SourceView, position: Position, newName: string): TextEdit[] {
  const start = prepareRename(view, position);
  if (!isName(newName)) throw new Refusal(`"${newName}" is not a name.`);
  const programs = new Map<Analysis, Set<Named>>();
  const ranges = new Map([[rangeKey(start), start]]);
  const viewsByFile = new Map<string, SourceView[]>();
  // Each place found may stand for further symbols: in another expansion of a macro, or in another program.
  for (const { file, line, start: character } of ranges.values()) {
    if (!viewsByFile.has(file)) viewsByFile.set(file, workspace.viewsInAllPrograms(file));
    for (const other of viewsByFile.get(file) ?? []) {
      const known = programs.get(other.analysis) ?? new Set();
      const found = occurrencesAt(other, { line, character }).filter(({ named }) => !known.has(named));
      programs.set(other.analysis, known);
      if (found.length === 0) continue;
      for (const { named } of found) known.add(named);
      for (const { range } of occurrencesOf(other.analysis, known)) ranges.set(rangeKey(range), range);
    }
  }

  const edits = [...ranges.values()].map((range) => ({ range, text: newName }));
  for (const [analysis, renamed] of programs) {
    const where = analysis === view.analysis ? '' : ` in ${basename(analysis.program.path)}`;
    if (isTaken(analysis, renamed, newName)) throw new Refusal(`${newName} is already defined${where}.`);
    const own = edits.filter(({ range }) => analysis.assembly.files.some(({ path }) => path === range.file));
    const harm = harmOf(workspace, analysis, own);
    if (harm) throw new Refusal(`Renaming to ${newName}${where} ${harm}.`);
  }
  return edits;
}

function isTaken({ assembly, names }: Analysis, renamed: ReadonlySet<Named>, name: string): boolean {
  return [...renamed].some((named) => {
    const holder = isMacro(named) ? names().findMacro(name) : assembly.findSymbol(name, named.definedBy);
    return holder?.definition !== undefined && !renamed.has(holder);
  });
}
