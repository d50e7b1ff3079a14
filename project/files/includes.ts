import { dirname } from 'node:path';
import type { IncludeResolver, SourceFile } from '../../assembler/assembly';
import { locate, type Failure, type FileReader } from './file-reader';

/** Searches the folder of the including file, then `folders`. Each file is read once, however many passes ask. */
export function createIncludeResolver(reader: FileReader, folders: readonly string[]): IncludeResolver {
  const find = (name: string, from: SourceFile): string | Failure => {
    const searched = [...new Set([dirname(from.path), ...folders])];
    for (const folder of searched) {
      const path = reader.find(name, folder);
      if (path !== undefined) return path;
    }
    return reader.refuse(locate(name, searched[0])) ?? { error: `cannot find "${name}" in ${searched.join(' or ')}` };
  };
  const resolver = <T>(read: (path: string) => T | Failure): ((name: string, from: SourceFile) => T | Failure) => {
    const byName = new Map<string, T | Failure>();
    const byPath = new Map<string, T | Failure>();
    return (name, from) =>
      remember(byName, `${from.path}\n${name}`, () => {
        const path = find(name, from);
        return typeof path === 'string' ? remember(byPath, path, () => read(path)) : path;
      });
  };
  return {
    readText: resolver((path) => reader.readText(path)),
    readBinary: resolver((path) => {
      const bytes = reader.readBytes(path);
      return 'error' in bytes ? bytes : { path, bytes };
    }),
  };
}

function remember<T>(known: Map<string, T>, key: string, compute: () => T): T {
  const value = known.get(key) ?? compute();
  known.set(key, value);
  return value;
}
