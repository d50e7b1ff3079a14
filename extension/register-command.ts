import * as vscode from 'vscode';
import type { CommandId } from './command-list';
import { messageOf, plainNotice } from './plain-text';

/** Registers a command whose failure is shown as its own message, without VS Code's "contributed by" wrapping. */
export function registerCommand<Args extends unknown[]>(
  id: CommandId,
  run: (...args: Args) => unknown,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: Args) => {
    try {
      await run(...args);
    } catch (error) {
      showFailure(error);
    }
  });
}

export function showFailure(error: unknown): void {
  if (!(error instanceof vscode.CancellationError)) void vscode.window.showErrorMessage(plainNotice(messageOf(error)));
}
