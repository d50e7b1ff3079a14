import * as vscode from 'vscode';
import { registerBuildErrors } from './debug/build-errors';
import { registerConsoleTerminals } from './debug/console-terminal';
import { registerDebugHover } from './debug/hover';
import { registerInlineValues } from './debug/inline-values';
import { registerLaunching } from './debug/launch';
import { registerMachineCommands } from './debug/machine-commands';
import { registerBuildTasks } from './editor/build-task';
import { registerChoiceCommands } from './editor/choices';
import { registerClaimExtension } from './editor/foreign-language';
import { registerDisassemble } from './editor/images';
import { registerInactiveRegions } from './editor/inactive-regions';
import { LanguageServer } from './editor/language-server';
import { registerNewProgram } from './editor/new-program';
import { registerSnippets } from './editor/snippets';
import { registerStatusBar } from './editor/status-bar';
import { walkthroughId } from './names';
import { registerProfiling } from './profiling/profile-commands';
import { registerCommand } from './register-command';
import { registerTests } from './testing/test-explorer';
import { registerAnalyser } from './views/analyser-pane';
import { registerDebugPanes } from './views/debug-panes';
import { registerReference } from './views/reference-panel';

let runningServer: LanguageServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (runningServer = new LanguageServer(context));
  context.subscriptions.push(
    ...registerStatusBar(server),
    ...registerChoiceCommands(server),
    ...registerInactiveRegions(server),
    registerSnippets(context, server),
    registerBuildTasks(context, server),
    registerReference(context, server),
    registerNewProgram(context),
    registerDisassemble(),
    registerClaimExtension(),
    registerCommand('chipbench.restartLanguageServer', () => server.restart()),
    registerCommand('chipbench.openWalkthrough', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#${walkthroughId}`),
    ),

    ...registerLaunching(context, server),
    ...registerConsoleTerminals(),
    ...registerMachineCommands(),
    ...registerDebugPanes(context),
    ...registerAnalyser(context),
    registerBuildErrors(),
    registerDebugHover(),
    registerInlineValues(),

    ...registerTests(context),
    ...registerProfiling(context, server),
  );
}

export function deactivate(): Promise<void> | undefined {
  return runningServer?.stop();
}
