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

/** Which sources there are, and which of them seem to include a file. Only assembling one tells for sure. */
export class SourceIndex {
  private readonly listings = new Map<string, readonly string[]>();
  private readonly includedStems = new Map<string, ReadonlySet<string>>();

  constructor(private readonly createReader: () => FileReader) {}

  /** Forgets what it knew of a file's text. */
  textChanged(path: string): void {
    this.includedStems.delete(pathKey(path));
  }

  filesChanged(): void {
    this.listings.clear();
  }

  sourcesIn(folders: readonly string[]): string[] {
    return folders.flatMap((folder) => this.list(folder, Infinity));
  }

  /** Nearest first. Outside the workspace, only the file's folder and the one above are searched. */
  possibleIncluders(path: string, folders: readonly string[], openPaths: readonly string[]): string[] {
    const homes = folders.filter((folder) => isInside(path, folder));
    const nearby = [dirname(path), dirname(dirname(path))].filter((folder) => !this.createReader().refuse(folder));
    const listed = homes.length > 0 ? this.sourcesIn(homes) : nearby.flatMap((folder) => this.list(folder, 0));
    const [key, stem] = [pathKey(path), stemOf(path)];
    const distance = (other: string): number => Number(dirname(other) !== dirname(path));
    return [...new Set([...openPaths, ...listed])]
      .filter((other) => this.mayInclude(other, stem, key))
      .sort((first, second) => distance(first) - distance(second));
  }

  private mayInclude(path: string, stem: string, excludedKey: string): boolean {
    const key = pathKey(path);
    if (key === excludedKey) return false;
    let stems = this.includedStems.get(key);
    if (!stems) {
      const file = this.createReader().readText(path);
      const names = 'error' in file ? [] : [...file.text.matchAll(INCLUDE)].map((match) => match[1].trim());
      // Whether a blank ends the name or is part of it depends on the dialect.
      stems = new Set(names.flatMap((name) => [name, name.split(/\s/)[0]]).map(stemOf));
      this.includedStems.set(key, stems);
    }
    return stems.has(stem);
  }

  private list(root: string, depth: number): readonly string[] {
    const key = `${depth} ${root}`;
    if (!this.listings.has(key)) this.listings.set(key, listSources(root, depth));
    return this.listings.get(key) ?? [];
  }
}

function stemOf(name: string): string {
  const base = basename(name.replaceAll('\\', '/'));
  return basename(base, extname(base)).toLowerCase();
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
        if (sourceExtensions.includes(extname(entry.name).slice(1).toLowerCase())) sources.push(path);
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
