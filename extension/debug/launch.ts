import path from 'node:path';
import * as vscode from 'vscode';
import { isImagePath } from '../../project/files/file-kinds';
import { activeFile } from '../active-file';
import { cliProcess } from '../cli-process';
import { offerToClaim } from '../editor/foreign-language';
import { loadImage } from '../editor/images';
import type { LanguageServer } from '../editor/language-server';
import { debugType, sourceLanguageIds, withEnding } from '../names';
import { registerCommand, showFailure } from '../register-command';
import { baseFolder, editorContext } from '../settings';

/** F5, with a launch.json or without, and the run buttons. */
export function registerLaunching(context: vscode.ExtensionContext, server: LanguageServer): vscode.Disposable[] {
  const provider: vscode.DebugConfigurationProvider = {
    resolveDebugConfiguration: (_folder, configuration) =>
      orCancel(async () =>
        configuration.program === undefined
          ? { ...configurationFor(await programAtHand()), ...configuration }
          : configuration,
      ),
    resolveDebugConfigurationWithSubstitutedVariables: (folder, configuration) =>
      orCancel(() => complete(configuration, folder, server)),
  };
  return [
    vscode.debug.registerDebugConfigurationProvider(debugType, provider),
    vscode.debug.registerDebugAdapterDescriptorFactory(debugType, {
      createDebugAdapterDescriptor() {
        const { command, args, env } = cliProcess(context, 'dap');
        return new vscode.DebugAdapterExecutable(command, args, { env });
      },
    }),
    registerCommand('chipbench.debugFile', (file?: unknown) => start(file, { noDebug: false })),
    registerCommand('chipbench.runFile', (file?: unknown) => start(file, { noDebug: true })),
  ];
}

/** VS Code abandons a launch in silence when it is given no configuration. */
function orCancel<T>(resolve: () => Promise<T>): Promise<T | undefined> {
  return resolve().catch((error) => void showFailure(error));
}

async function start(clicked: unknown, options: vscode.DebugSessionOptions): Promise<void> {
  const file = clicked instanceof vscode.Uri ? clicked : await programAtHand();
  await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(file), configurationFor(file), options);
}

function configurationFor(file: vscode.Uri): vscode.DebugConfiguration {
  return { type: debugType, request: 'launch', name: path.basename(file.fsPath), program: file.fsPath };
}

function isSource({ languageId }: vscode.TextDocument): boolean {
  return sourceLanguageIds.includes(languageId);
}

async function programAtHand(): Promise<vscode.Uri> {
  // From the walkthrough's button, the active tab is no file.
  const active = activeFile() ?? vscode.workspace.textDocuments.findLast(isSource)?.uri;
  // The source that the debugger makes for an image is named after it.
  if (active?.scheme === 'debug') return vscode.Uri.file(withEnding(active.fsPath, ''));
  const file = active?.scheme === 'untitled' ? await vscode.workspace.save(active) : active;
  if (active && !file) throw new vscode.CancellationError();
  if (file?.scheme !== 'file') throw new Error('Open the source or image that you want to run, then try again.');
  return file;
}

async function complete(
  configuration: vscode.DebugConfiguration,
  folder: vscode.WorkspaceFolder | undefined,
  server: LanguageServer,
): Promise<vscode.DebugConfiguration> {
  const { program, cwd } = configuration;
  if (typeof program !== 'string' || program === '') throw new Error('"program" must name a source or an image.');
  const base = path.resolve(folder?.uri.fsPath ?? '', typeof cwd === 'string' ? cwd : '');
  const named = vscode.Uri.file(path.resolve(base, program));
  const isImage = isImagePath(named.fsPath);
  if (isImage) await loadImage(named, { cpu: configuration.cpu, board: configuration.board });
  else if (!(await offerToClaim(named))) throw new vscode.CancellationError();
  const file = isImage ? named : await server.mainFile(named);
  return {
    console: 'terminal',
    // The Debug Console would cover the program's own.
    internalConsoleOptions: 'neverOpen',
    ...configuration,
    ...editorContext(file),
    program: file.fsPath,
    cwd: folder || cwd ? base : baseFolder(file),
  };
}
