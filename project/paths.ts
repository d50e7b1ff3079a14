import { realpathSync } from 'node:fs';
import { posix, win32 } from 'node:path';

/** How one operating system spells and compares paths. */
export interface PathRules {
  /**
   * Absolute, with no `.` or `..`. On Windows it has backslashes and a lower-case drive letter, as VS Code gives.
   * Symbolic links are kept, so that it stays the path that the user opened.
   */
  canonical(path: string, base?: string): string;
  /** Equal for any two spellings of one path: for maps and sets, never for display. */
  key(path: string): string;
  /** Whether a path is the folder or lies below it. */
  isInside(path: string, folder: string): boolean;
}

/** `spellingOnDisk` gives the real path of an existing file. */
export function pathRules(platform: NodeJS.Platform, spellingOnDisk: (path: string) => string | undefined): PathRules {
  const isWindows = platform === 'win32';
  const ignoresCase = isWindows || platform === 'darwin';
  const { resolve, sep } = isWindows ? win32 : posix;

  const absolute = (path: string, base = '.'): string =>
    isWindows
      ? resolve(withoutWindowsPrefix(base), withoutWindowsPrefix(path)).replace(/^[A-Z]:/, (drive) =>
          drive.toLowerCase(),
        )
      : resolve(base, path);
  const key = (path: string): string => (ignoresCase ? absolute(path).toLowerCase() : absolute(path));

  return {
    key,
    canonical(path, base) {
      const given = absolute(path, base);
      const real = ignoresCase ? spellingOnDisk(given) : undefined;
      return real !== undefined && key(real) === key(given) ? absolute(real) : given;
    },
    isInside(path, folder) {
      const [inner, outer] = [key(path), key(folder)];
      return inner === outer || inner.startsWith(outer.endsWith(sep) ? outer : outer + sep);
    },
  };
}

/** Drops the long-path prefix, and the slash that a URI puts before a drive letter. */
function withoutWindowsPrefix(path: string): string {
  return path
    .replaceAll('/', '\\')
    .replace(/^\\\\\?\\UNC\\/i, '\\\\')
    .replace(/^(?:\\\\\?)?\\(?=[a-z]:)/i, '');
}

/** With symbolic links followed; undefined if there is no such file. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

const host = pathRules(process.platform, realPath);

export const canonicalPath: PathRules['canonical'] = host.canonical;
export const pathKey: PathRules['key'] = host.key;
export const isInside: PathRules['isInside'] = host.isInside;

export function samePath(first: string, second: string): boolean {
  return pathKey(first) === pathKey(second);
}
