import { readdirSync, type Dirent } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { families } from '../../isa/registry';
import type { FileReader } from '../../project/files/file-reader';
import { isInside, pathKey } from '../../project/paths';

const COMMON_EXTENSIONS = ['asm', 's', 'a', 'inc', 'mac', 'lib', 'src', 'def', 'equ', 'z80'];

const sourceExtensions: readonly string[] = [
  ...COMMON_EXTENSIONS,
  ...families.flatMap(({ fileExtensions }) => fileExtensions.map((extension) => extension.slice(1))),
];

/** A home folder may be opened as a workspace, so a search stops after this many entries. */
const MOST_ENTRIES = 20_000;
const INCLUDE = /\b(?:include|maclib)\b[ \t("'<]*([^\r\n"'>);]+)/gi;

export type FileChange = 'created' | 'changed' | 'deleted';

/** Which sources there are, and which of them seem to include a file. Only assembling one tells for sure. */
export class SourceIndex {
  private readonly listings = new Map<string, readonly string[]>();
  private readonly includedNames = new Map<string, ReadonlySet<string>>();

  constructor(private readonly createReader: () => FileReader) {}

  /** `path` may be a folder. */
  fileChanged(path: string, change: FileChange): void {
    this.includedNames.delete(pathKey(path));
    if (change === 'changed' || (extname(path) !== '' && !isSourceName(path))) return;
    const isListed = [...this.listings.values()].some((sources) => sources.includes(path));
    if (change === 'deleted' || !isListed) this.listings.clear();
  }

  sourcesIn(folders: readonly string[]): string[] {
    return folders.flatMap((folder) => this.list(folder, Infinity));
  }

  /** Nearest first. Outside the workspace, only the file's folder and the one above are searched. */
  possibleIncluders(path: string, folders: readonly string[], openPaths: readonly string[]): string[] {
    const homes = folders.filter((folder) => isInside(path, folder));
    const nearby = [dirname(path), dirname(dirname(path))].filter((folder) => !this.createReader().refuse(folder));
    const listed = homes.length > 0 ? this.sourcesIn(homes) : nearby.flatMap((folder) => this.list(folder, 0));
    const key = pathKey(path);
    // A library is included without its extension.
    const names = [basename(path), basename(path, extname(path))].map(fileNameOf);
    const distance = (other: string): number => Number(dirname(other) !== dirname(path));
    return [...new Set([...openPaths, ...listed])]
      .filter((other) => pathKey(other) !== key && names.some((name) => this.namesIncludedBy(other).has(name)))
      .sort((first, second) => distance(first) - distance(second));
  }

  private namesIncludedBy(path: string): ReadonlySet<string> {
    let included = this.includedNames.get(pathKey(path));
    if (!included) {
      const file = this.createReader().readText(path);
      const names = 'error' in file ? [] : [...file.text.matchAll(INCLUDE)].map((match) => match[1].trim());
      // Whether a blank ends the name or is part of it depends on the dialect.
      included = new Set(names.flatMap((name) => [name, name.split(/\s/)[0]]).map(fileNameOf));
      this.includedNames.set(pathKey(path), included);
    }
    return included;
  }

  private list(root: string, depth: number): readonly string[] {
    const key = `${depth} ${root}`;
    if (!this.listings.has(key)) this.listings.set(key, listSources(root, depth));
    return this.listings.get(key) ?? [];
  }
}

function fileNameOf(name: string): string {
  return basename(name.replaceAll('\\', '/')).toLowerCase();
}

function isSourceName(name: string): boolean {
  return sourceExtensions.includes(extname(name).slice(1).toLowerCase());
}

function listSources(root: string, deepest: number): string[] {
  const sources: string[] = [];
  const folders = [{ folder: root, depth: 0 }];
  let seen = 0;
  for (const { folder, depth } of folders) {
    for (const entry of entriesOf(folder)) {
      if (++seen > MOST_ENTRIES) return sources;
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) {
        if (isSourceName(entry.name)) sources.push(path);
      } else if (depth < deepest && !/^(?:\.|node_modules$)/.test(entry.name)) {
        folders.push({ folder: path, depth: depth + 1 });
      }
    }
  }
  return sources;
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
