import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import * as vscode from 'vscode';
import type { Jobs, Source } from '../../project/editor-jobs';
import { canonicalPath } from '../../project/paths';
import { cliProcess } from '../cli-process';
import { editorContext } from '../settings';

export function sourceOf(file: vscode.Uri): Source {
  return { path: canonicalPath(file.fsPath), ...editorContext(file) };
}

/** Gives a job's answers as they come from a process of its own. Cancelling ends that, and throws a `CancellationError`. */
export async function* runJob<Kind extends keyof Jobs>(
  context: vscode.ExtensionContext,
  kind: Kind,
  request: Jobs[Kind]['request'],
  token?: vscode.CancellationToken,
): AsyncGenerator<Jobs[Kind]['answer']> {
  if (token?.isCancellationRequested) throw new vscode.CancellationError();
  const { command, args, env } = cliProcess(context, 'job', kind);
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  const listener = token?.onCancellationRequested(() => child.kill());
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]);
  // Both kinds of failure are told once the answers have been read.
  ended.catch(() => undefined);
  child.stdin.on('error', () => undefined).end(JSON.stringify(request));
  try {
    for await (const line of createInterface({ input: child.stdout })) {
      if (!token?.isCancellationRequested) yield JSON.parse(line);
    }
    const [[status, signal], complaint] = await ended;
    if (token?.isCancellationRequested) throw new vscode.CancellationError();
    if (status !== 0)
      throw new Error(complaint.replace('chipbench: error: ', '').trim() || `chipbench ended with ${status ?? signal}`);
  } finally {
    listener?.dispose();
    child.kill();
  }
}
