import type { Assembly } from '../../assembler/assembly';
import { dialectsOf } from '../../assembler/dialects/registry';
import { parts } from '../../isa/registry';
import { BoardCatalog } from '../../project/boards/catalog';
import type { Program } from '../../project/program';
import { findProjectFile } from '../../project/project-file/project-file';
import { uniqueBy } from '../collections';
import type { ChoiceInfo, Chosen, FileInfo } from '../custom-requests';
import type { Workspace } from '../workspace/workspace';

function chosen(current: ChoiceInfo, reason: string, others: readonly ChoiceInfo[]): Chosen {
  const choices = uniqueBy([...others, current], ({ id }) => id).map(({ id, title }) => ({ id, title }));
  return { id: current.id, title: current.title, reason, choices };
}

/** What a file is assembled as, and why. */
export function fileInfo(workspace: Workspace, program: Program, assembly: Assembly): Omit<FileInfo, 'mainUri'> {
  const { part } = assembly;
  const { family } = part;
  // The project file's errors reach the editor as diagnostics.
  const ignore = (): void => undefined;
  const reader = workspace.createReader();
  const catalog = new BoardCatalog(findProjectFile(program.path, reader, ignore), reader, ignore);
  const fitting = catalog.names(part).flatMap((name) => catalog.describe(name, part, ignore) ?? []);
  const [board, ...boards] = [program.board.value, ...fitting].map(({ name, description }): ChoiceInfo => ({
    id: name,
    title: description ?? name,
  }));
  return {
    languageId: family.languageId,
    cpu: chosen(part, program.part.reason, parts),
    dialect: chosen(assembly.dialect, assembly.dialect.reason, dialectsOf(family)),
    board: chosen(board, program.board.reason, boards),
  };
}
