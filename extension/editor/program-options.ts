import { applyEdits, modify, parse, type ParseError } from 'jsonc-parser';
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_FILE_NAME } from '../../project/files/file-kinds';
import { samePath } from '../../project/paths';
import { PROJECT_FILE_VERSION } from '../../project/project-file/schema';

/** The chipbench.json that governs a program, or else where to make one: in `folder`. */
export function projectFileFor(program: string, folder: string): string {
  for (let above = path.dirname(program); ; above = path.dirname(above)) {
    if (fs.existsSync(path.join(above, PROJECT_FILE_NAME))) return path.join(above, PROJECT_FILE_NAME);
    if (path.dirname(above) === above) return path.join(folder, PROJECT_FILE_NAME);
  }
}

/** The text of a project file with one option of one program set, or removed if undefined. Comments are kept. */
export function withProgramOption(
  project: { readonly path: string; readonly text: string },
  program: string,
  option: string,
  value: string | undefined,
): string {
  const text = project.text.trim() ? project.text : `{\n  "version": ${PROJECT_FILE_VERSION}\n}\n`;
  const errors: ParseError[] = [];
  const programs: unknown = parse(text, errors, { allowTrailingComma: true })?.programs;
  if (errors.length > 0) throw new Error(`${project.path} is not valid JSON. Mend it, then choose again.`);

  const folder = path.dirname(project.path);
  const listed = Object.keys(programs ?? {}).find((key) => samePath(path.resolve(folder, key), program));
  if (listed === undefined && value === undefined) return project.text;
  const key = listed ?? path.relative(folder, program).split(path.sep).join('/');
  const formattingOptions = { insertSpaces: !/^\t/m.test(text), tabSize: /^ +/m.exec(text)?.[0].length ?? 2 };
  return applyEdits(text, modify(text, ['programs', key, option], value, { formattingOptions }));
}
