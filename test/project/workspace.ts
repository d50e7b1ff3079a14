import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { loadProgram } from '../../project/load-program';
import { canonicalPath } from '../../project/paths';
import type { LoadRequest, LoadResult, ProgramOptions } from '../../project/program';
import { formatDiagnostic } from '../../project/report';

export type Files = Record<string, string | Uint8Array | object>;

/** A folder of files that lasts as long as the test. An object is written as JSON. */
export function workspace(files: Files = {}) {
  const root = canonicalPath(realpathSync(mkdtempSync(join(tmpdir(), 'chipbench-'))));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name: string) => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isData = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(path(name), isData ? content : JSON.stringify(content, null, 1));
  }
  const messagesOf = ({ diagnostics }: Pick<LoadResult, 'diagnostics'>) =>
    diagnostics.map((each) => formatDiagnostic(each, (file) => file.slice(root.length + 1).replaceAll('\\', '/')));
  const load = (name: string, options?: ProgramOptions, rest?: Partial<LoadRequest>) => {
    const result = loadProgram({ path: path(name), options, ...rest });
    return { ...result, messages: messagesOf(result) };
  };
  /** Of a file that must load with nothing to report. */
  const program = (...args: Parameters<typeof load>) => {
    const result = load(...args);
    expect(result.messages).toEqual([]);
    return result.program!;
  };
  const bytes = (...args: Parameters<typeof load>) =>
    program(...args).image.segments.flatMap((each) => [...each.bytes]);
  return { root, path, load, program, bytes, messagesOf };
}
