import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { pickPart } from '../pick-part';
import { askSavePath } from '../prompts';
import { registerCommand } from '../register-command';
import { programTemplate } from './templates';

export function registerNewProgram(context: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand('chipbench.newProgram', async (args?: { cpu?: string }) => {
    const part = await pickPart('The processor to write for', args?.cpu);
    const text = programTemplate(context.extensionPath, part);
    const file = vscode.Uri.file(await askSavePath(unusedPath(part.family.fileExtensions[0])));
    await vscode.workspace.fs.writeFile(file, Buffer.from(text));
    await vscode.window.showTextDocument(file, { preview: false });
  });
}

function unusedPath(extension: string): string {
  const folder = vscode.workspace.workspaceFolders?.[0].uri.fsPath ?? os.homedir();
  for (let number = 1; ; number++) {
    const file = path.join(folder, `hello${number > 1 ? number : ''}${extension}`);
    if (!fs.existsSync(file)) return file;
  }
}
