import fs from 'node:fs';
import path from 'node:path';
import type { Family, Part } from '../../isa/family';

/**
 * A new program for a part. `snippets/<family>/<part>.asm` serves that part and those after it in the family, up to
 * the next that has a file. `{cpu}` in it stands for the part's name.
 */
export function programTemplate(extensionRoot: string, part: Part): string {
  const { id, parts } = part.family;
  const file = parts
    .slice(0, parts.indexOf(part) + 1)
    .map((each) => path.join(extensionRoot, 'snippets', id, `${each.id}.asm`))
    .findLast((each) => fs.existsSync(each));
  if (!file) throw new Error(`There is no template for the ${part.title}.`);
  return fs.readFileSync(file, 'utf8').replaceAll('{cpu}', part.id.toUpperCase());
}

export interface Snippet {
  readonly prefix: string;
  /** Lines, in VS Code's snippet syntax. */
  readonly body: readonly string[];
}

/** By description. */
export function snippetsOf(extensionRoot: string, family: Family): Record<string, Snippet> {
  return JSON.parse(fs.readFileSync(path.join(extensionRoot, 'snippets', family.id, 'snippets.json'), 'utf8'));
}
