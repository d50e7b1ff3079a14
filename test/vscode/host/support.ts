import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';

export type Suite = Record<string, () => Promise<void>>;

export const command = vscode.commands.executeCommand;

/** Waits until `probe` gives something truthy. */
export async function eventually<T>(probe: () => T | PromiseLike<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline;) {
    const result = await probe();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Gave up waiting for ${probe}`);
}

export function workspacePath(name: string) {
  return path.join(vscode.workspace.workspaceFolders![0].uri.fsPath, name);
}

export function writeFile(name: string, contents: string | Uint8Array) {
  fs.mkdirSync(path.dirname(workspacePath(name)), { recursive: true });
  fs.writeFileSync(workspacePath(name), contents);
  return vscode.Uri.file(workspacePath(name));
}

export async function openSource(name: string, ...lines: string[]) {
  return (await vscode.window.showTextDocument(writeFile(name, `${lines.join('\n')}\n`))).document;
}

export function errorsOf(uri: vscode.Uri) {
  const errors = vscode.languages
    .getDiagnostics(uri)
    .filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
  return errors.map(({ message }) => message).join('\n');
}

/** A debug session, with the events that its adapter has sent. */
export class Run {
  /** VS Code asks before it starts a second session of one name. */
  private static count = 0;
  readonly events: { event: string; body?: any }[] = [];
  private stopsSeen = 0;

  constructor(readonly session: vscode.DebugSession) {}

  static async start(launch: () => PromiseLike<unknown>) {
    let run: Run | undefined;
    const tracking = vscode.debug.registerDebugAdapterTrackerFactory('chipbench', {
      createDebugAdapterTracker(session) {
        const { events } = (run = new Run(session));
        return { onDidSendMessage: (message) => message.type === 'event' && events.push(message) };
      },
    });
    await launch().then(() => tracking.dispose());
    return eventually(() => run);
  }

  static of(file: vscode.Uri, attributes: object = {}) {
    const configuration = {
      type: 'chipbench',
      request: 'launch',
      name: `run ${++Run.count}`,
      program: file.fsPath,
      ...attributes,
    };
    return Run.start(() => vscode.debug.startDebugging(vscode.workspace.workspaceFolders![0], configuration));
  }

  bodies(name: string) {
    return this.events.filter(({ event }) => event === name).map(({ body }) => body ?? {});
  }

  /** Waits for the next stop, and for VS Code to show it. Returns the top frame. */
  async stop() {
    const { threadId } = await eventually(() => this.bodies('stopped')[this.stopsSeen]);
    this.stopsSeen++;
    await eventually(() => vscode.debug.activeStackItem?.session.id === this.session.id);
    return (await this.session.customRequest('stackTrace', { threadId })).stackFrames[0];
  }

  async value(expression: string) {
    const { result } = await this.session.customRequest('evaluate', { expression, format: { hex: true } });
    return parseInt(result, 16);
  }

  get printed() {
    return this.bodies('chipbench/output')
      .map(({ data }) => Buffer.from(data, 'base64').toString('latin1'))
      .join('');
  }
}

export function breakAt(uri: vscode.Uri, line: number) {
  vscode.debug.addBreakpoints([
    new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(line - 1, 0))),
  ]);
}
