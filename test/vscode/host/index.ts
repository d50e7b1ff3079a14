// The extension-host suite. VS Code loads this module inside the extension host and calls `run`.
import * as vscode from 'vscode';
import { debuggingTests } from './debugging';
import { editingTests } from './editing';

export async function run() {
  const failures: string[] = [];
  for (const [name, body] of Object.entries({ ...editingTests, ...debuggingTests })) {
    try {
      await body();
      console.log(`ok: ${name}`);
    } catch (error) {
      console.log(`FAILED: ${name}\n${(error as Error).stack}`);
      failures.push(name);
    }
    await vscode.debug.stopDebugging();
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    while (vscode.window.tabGroups.activeTabGroup.activeTab) {
      await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
  }
  if (failures.length > 0) throw new Error(`Failed: ${failures.join('; ')}`);
}
