import { dirname, join } from 'node:path';
import type { StatementSyntax } from '../../assembler/assembly';
import { locate } from '../../project/files/file-reader';
import { samePath } from '../../project/paths';
import { findProjectFile } from '../../project/project-file/project-file';
import { gatherSettings } from '../../project/settings';
import { uniqueBy } from '../collections';
import type { Position } from '../custom-requests';
import { entriesOf } from '../workspace/source-index';
import type { SourceView } from '../workspace/source-view';
import type { Workspace } from '../workspace/workspace';
import type { Completion } from './completion';

/** The files and folders that could go on from what is typed of an include's name. */
export function includePathsAt(
  workspace: Workspace,
  view: SourceView,
  { line, character }: Position,
  { operands }: StatementSyntax,
): Completion[] {
  const written = view.lineText(line).slice(operands[0]?.start ?? character, character);
  const [, typedFolder = '', typedName = ''] = /^["'<(]?(.*[/\\])?(.*)$/.exec(written) ?? [];
  const reader = workspace.createReader();
  const main = view.analysis.program.path;
  const ignore = (): void => undefined;
  const { includePaths } = gatherSettings(
    main,
    workspace.requestFor(main),
    findProjectFile(main, reader, ignore),
    ignore,
  );
  const items = [dirname(view.path), ...includePaths]
    .map((base) => locate(typedFolder, base))
    .filter((folder) => !reader.refuse(folder))
    .flatMap((folder) =>
      entriesOf(folder).filter(({ name }) => !name.startsWith('.') && !samePath(join(folder, name), view.path)),
    )
    .map((entry): Completion => {
      const kind = entry.isDirectory() ? 'folder' : 'file';
      return { label: kind === 'folder' ? `${entry.name}/` : entry.name, kind, start: character - typedName.length };
    });
  return uniqueBy(items, ({ label }) => label);
}
