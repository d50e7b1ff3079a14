import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { SourceFile } from '../../assembler/assembly';
import { canonicalPath, isInside, realPath } from '../paths';
import type { LoadRequest } from '../program';
import { decodeText, toSourceFile } from './decode';
import { decodeOpenText } from './open-text';

export interface Failure {
  readonly error: string;
}

export const MOST_FILE_BYTES = 32 * 2 ** 20;

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

export function describeSystemError(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return SYSTEM_ERRORS[code] ?? message;
}

/** Reads the files of one load, by canonical path, and notes each one that it reads or looks for. */
export class FileReader {
  readonly dependencies = new Set<string>();

  /** `trusted` is the file that the user opened, which may lie outside the folders of `confineTo`. */
  constructor(
    private readonly access: Pick<LoadRequest, 'openText' | 'confineTo'> = {},
    private readonly trusted?: string,
  ) {}

  readText(path: string): SourceFile | Failure {
    const openText = this.access.openText?.(path);
    if (openText === undefined) {
      const bytes = this.readBytes(path);
      return 'error' in bytes ? bytes : toSourceFile(path, decodeText(bytes));
    }
    this.dependencies.add(path);
    const refusal = this.refuse(path) ?? checkSize(path, openText.length);
    const readSaved = (): Buffer | undefined => {
      const bytes = this.readBytes(path);
      return 'error' in bytes ? undefined : bytes;
    };
    return refusal ?? toSourceFile(path, decodeOpenText(openText, readSaved));
  }

  readBytes(path: string): Buffer | Failure {
    this.dependencies.add(path);
    const refusal = this.refuse(path);
    if (refusal) return refusal;
    try {
      const stats = statSync(path);
      // A pipe or a device might never end.
      if (!stats.isFile()) return cannotRead(path, stats.isDirectory() ? 'it is a folder' : 'it is not a plain file');
      return checkSize(path, stats.size) ?? readFileSync(path);
    } catch (error) {
      return cannotRead(path, describeSystemError(error));
    }
  }

  /** A file that may not be read does not exist, so that nothing is learnt of what lies outside. */
  exists(path: string): boolean {
    this.dependencies.add(path);
    return !this.refuse(path) && (this.access.openText?.(path) !== undefined || isPresent(path));
  }

  /** Looks for a name as an old source writes it: in any letter case, and with backslashes. */
  find(name: string, folder: string): string | undefined {
    const path = locate(name, folder);
    if (this.exists(path)) return path;
    const respelt = this.refuse(path) ? undefined : spellAsOnDisk(path);
    return respelt !== undefined && this.exists(respelt) ? respelt : undefined;
  }

  /** Why a file may not be read, if so. */
  refuse(path: string): Failure | undefined {
    const { confineTo } = this.access;
    if (!confineTo || path === this.trusted) return undefined;
    const folders = confineTo.flatMap((folder) => [folder, realPath(folder) ?? folder]);
    const isWithin = (each: string): boolean => folders.some((folder) => isInside(each, folder));
    // The spelling comes first, since merely looking at a network path makes Windows log in to its host.
    if (isWithin(path) && isWithin(realPath(path) ?? path)) return undefined;
    return { error: `cannot read ${path}: it is outside this workspace, which is not trusted` };
  }
}

/** Where a name leads from a folder, without touching the disk. */
export function locate(name: string, folder: string): string {
  return canonicalPath(name.replaceAll('\\', '/'), folder);
}

function isPresent(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
  } catch {
    return false;
  }
}

function spellAsOnDisk(path: string): string | undefined {
  if (existsSync(path)) return path;
  const missing: string[] = [];
  let found = path;
  for (; !existsSync(found); found = dirname(found)) {
    if (dirname(found) === found) return undefined;
    missing.unshift(basename(found).toLowerCase());
  }
  for (const name of missing) {
    const entry = entriesOf(found).find((each) => each.toLowerCase() === name);
    if (entry === undefined) return undefined;
    found = join(found, entry);
  }
  return found;
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function checkSize(path: string, size: number): Failure | undefined {
  return size > MOST_FILE_BYTES
    ? cannotRead(path, `it is over the limit of ${MOST_FILE_BYTES / 2 ** 20} MiB`)
    : undefined;
}

function cannotRead(path: string, cause: string): Failure {
  return { error: `cannot read ${basename(path)}: ${cause}` };
}
