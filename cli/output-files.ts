import { randomUUID } from 'node:crypto';
import { appendFileSync, chmodSync, renameSync, rmSync, statSync, writeFileSync, type BigIntStats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describeSystemError } from '../project/files/file-reader';
import { canonicalPath, pathKey, realPath } from '../project/paths';
import { CommandError, ExitStatus, printOutput, type Streams } from './host';

export interface OutputFile {
  /** As the user gave it. */
  readonly path: string;
  readonly data: string | Uint8Array;
}

interface Target extends OutputFile {
  /** With links followed, so that a link stays one. */
  readonly real: string;
  readonly stats?: BigIntStats;
}

export const STANDARD_OUTPUT = '-';

/** Writes every file beside its place before it moves any there, so that a failure leaves earlier output whole. */
export async function writeOutputs(
  streams: Streams,
  outputs: readonly OutputFile[],
  inputs: readonly string[],
): Promise<void> {
  const targets = outputs.filter((output) => !isStandardOutput(output)).map(findTarget);
  const devices = targets.filter(isStream);
  const files = targets.filter((target) => !devices.includes(target));
  checkFiles(files, inputs);
  const drafts = files.map(({ real }) => join(dirname(real), `.chipbench-${randomUUID()}.tmp`));
  try {
    files.forEach((file, index) => attempt(file, () => writeDraft(drafts[index], file)));
    devices.forEach((device) => attempt(device, () => appendFileSync(device.path, device.data)));
    files.forEach((file, index) => attempt(file, () => renameSync(drafts[index], file.real)));
  } finally {
    for (const draft of drafts) if (statsOf(draft)) rmSync(draft);
  }
  for (const { data } of outputs.filter(isStandardOutput)) await printOutput(streams, data);
}

function isStandardOutput({ path }: OutputFile): boolean {
  return path === STANDARD_OUTPUT || path === '/dev/stdout';
}

/** A device, a pipe or an open descriptor is written to and never replaced, even if a plain file stands behind it. */
function isStream({ path, stats }: Target): boolean {
  return stats !== undefined && !stats.isDirectory() && (!stats.isFile() || /^\/dev\/stderr$|\/fd\/\d+$/.test(path));
}

function findTarget(output: OutputFile): Target {
  const path = canonicalPath(output.path);
  const real = realPath(path) ?? join(realPath(dirname(path)) ?? dirname(path), basename(path));
  return { ...output, real, stats: statsOf(path) };
}

function checkFiles(files: readonly Target[], inputs: readonly string[]): void {
  const inputStats = inputs.flatMap((input) => statsOf(input) ?? []);
  files.forEach(({ path, real, stats }, index) => {
    if (stats?.isDirectory()) throw new CommandError(`cannot write ${path}: it is a folder`);
    if (stats && inputStats.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) {
      throw new CommandError(`${path} is an input, so it is not overwritten; name another file`, ExitStatus.usage);
    }
    if (files.findIndex((other) => pathKey(other.real) === pathKey(real)) < index) {
      throw new CommandError(`${path} is named for two outputs`, ExitStatus.usage);
    }
  });
}

function writeDraft(draft: string, { data, stats }: Target): void {
  writeFileSync(draft, data, { flag: 'wx' });
  if (stats) chmodSync(draft, Number(stats.mode));
}

function attempt({ path }: OutputFile, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new CommandError(`cannot write ${path}: ${describeSystemError(error)}`);
  }
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}
