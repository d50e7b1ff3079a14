// The extension-host suite. VS Code loads this module inside the extension host and calls `run`.
import * as vscode from 'vscode';
import { debuggingTests } from './debugging';
import { editingTests } from './editing';
import { eventually } from './support';

/** A dialog that nobody answers would otherwise hold the suite for ever. */
function timeLimit() {
  return new Promise((_, reject) => setTimeout(reject, 180_000, new Error('The test took too long.')).unref());
}

export async function run() {
  const failures: string[] = [];
  for (const [name, body] of Object.entries({ ...editingTests, ...debuggingTests })) {
    try {
      await Promise.race([body(), timeLimit()]);
      console.log(`ok: ${name}`);
    } catch (error) {
      console.log(`FAILED: ${name}\n${(error as Error).stack}`);
      failures.push(name);
    }
    await vscode.debug.stopDebugging();
    await eventually(() => !vscode.debug.activeDebugSession);
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    while (vscode.window.tabGroups.activeTabGroup.activeTab) {
      await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
  }
  if (failures.length > 0) throw new Error(`Failed: ${failures.join('; ')}`);
}
