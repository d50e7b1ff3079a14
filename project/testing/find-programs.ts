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
 * includes is no program of its own. Only sources that look promising are assembled.
 */
export function findTestPrograms(sources: readonly string[], load: (path: string) => LoadResult): FoundProgram[] {
  const reader = new FileReader();
  const looks = sources.map((path) => {
    const file = reader.readText(path);
    // The reason why it cannot be read is found by loading it.
    if ('error' in file) return { path, hasTest: false, isUnreadable: true, includes: false };
    return { path, hasTest: mayHold([file], 'test'), isUnreadable: false, includes: MAY_INCLUDE.test(file.text) };
  });
  const found = looks.flatMap(({ path, hasTest, isUnreadable, includes }): FoundProgram[] => {
    if (!hasTest && !includes && !isUnreadable) return [];
    const loaded = load(path);
    const isWanted = hasTest || isUnreadable || mayHold(loaded.program?.assembly?.files ?? [], 'test');
    return isWanted ? [{ path, ...loaded }] : [];
  });
  const includes = (outer: FoundProgram, inner: FoundProgram): boolean =>
    outer.program?.assembly?.files.some(({ path }) => pathKey(path) === pathKey(inner.path)) ?? false;
  // Two files that include each other are both kept, so that the error is told.
  return found.filter((each) => !found.some((other) => includes(other, each) && !includes(each, other)));
}
