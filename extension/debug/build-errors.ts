import fs from 'node:fs';
import * as vscode from 'vscode';
import { onAdapterEvent } from './sessions';

/** When a source does not launch, goes to its first error and lists the rest. */
export function registerBuildErrors(): vscode.Disposable {
  return onAdapterEvent('chipbench/buildFailed', async ({ errors: [first] }) => {
    if (!first || !fs.existsSync(first.file)) return;
    const selection = new vscode.Range(first.line, first.column, first.line, first.column);
    await vscode.commands.executeCommand('workbench.actions.view.problems');
    await vscode.commands.executeCommand('vscode.open', vscode.Uri.file(first.file), { selection });
  });
}
