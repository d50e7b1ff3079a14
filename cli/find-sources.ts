import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isSourcePath } from '../project/files/file-kinds';
import { describeSystemError } from '../project/files/file-reader';
import { canonicalPath } from '../project/paths';
import { CommandError } from './host';
import { showPath } from './load';

/** A file itself, or the sources below a folder. Hidden folders, node_modules and links to folders are passed over. */
export function findSources(path: string): string[] {
  try {
    const start = canonicalPath(path);
    return statSync(start).isDirectory() ? sourcesBelow(start) : [start];
  } catch (error) {
    throw new CommandError(
      `cannot read ${showPath((error as NodeJS.ErrnoException).path ?? path)}: ${describeSystemError(error)}`,
    );
  }
}

function sourcesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return sourcesBelow(path);
      return isSourcePath(path) ? [canonicalPath(path)] : [];
    });
}
