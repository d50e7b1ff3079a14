import { FileReader } from '../files/file-reader';
import { pathKey } from '../paths';
import type { LoadResult } from '../program';
import { mayHold } from './annotation';

export interface FoundProgram extends LoadResult {
  readonly path: string;
}

const MAY_INCLUDE = /\b(?:include|maclib)\b/i;

/**
 * Of some sources, the programs that may have tests, in themselves or in what they include. A source that another
 * includes is no program of its own. Only those that are `named` or look promising are assembled.
 */
export function findTestPrograms(
  sources: readonly string[],
  load: (path: string) => LoadResult,
  named: readonly string[] = [],
): FoundProgram[] {
  const reader = new FileReader();
  const found = sources.flatMap((path): FoundProgram[] => {
    const file = reader.readText(path);
    // Loading a file that cannot be read tells why.
    const isWanted = 'error' in file || named.includes(path) || mayHold([file], 'test');
    if (!isWanted && !MAY_INCLUDE.test(file.text)) return [];
    const loaded = load(path);
    return isWanted || mayHold(loaded.program?.assembly?.files ?? [], 'test') ? [{ path, ...loaded }] : [];
  });
  const includes = (outer: FoundProgram, inner: FoundProgram): boolean =>
    outer.program?.assembly?.files.some(({ path }) => pathKey(path) === pathKey(inner.path)) ?? false;
  // Two files that include each other are both kept, so that the error is told.
  return found.filter((each) => !found.some((other) => includes(other, each) && !includes(each, other)));
}
