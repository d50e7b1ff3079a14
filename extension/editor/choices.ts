import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import type { ChoiceInfo, Chosen } from '../../language-server/custom-requests';
import { pick } from '../prompts';
import { registerCommand } from '../register-command';
import { baseFolder } from '../settings';
import type { LanguageServer } from './language-server';
import { projectFileFor, withProgramOption } from './program-options';

type Option = 'cpu' | 'dialect' | 'board';

const CPU_DIRECTIVE = /^([ \t]*\.?(?:CPU|PROCESSOR)[ \t]+["']?)(\w+)/im;

/** What the status bar's items do. A choice goes into the user's files, so that the command line makes it too. */
export function registerChoiceCommands(server: LanguageServer): vscode.Disposable[] {
  async function choose(option: Option, given: unknown): Promise<void> {
    const uri = vscode.window.activeTextEditor?.document.uri;
    const info = uri && (await server.request('chipbench/fileInfo', { uri: uri.toString() }));
    if (!info) throw new Error('Open an assembly source first.');
    const id = typeof given === 'string' ? given : await pickChoice(option, info[option]);
    const main = await vscode.workspace.openTextDocument(vscode.Uri.parse(info.mainUri));
    if (option === 'cpu' && id !== undefined && (await changeCpuDirective(main, id))) return;
    if (main.isUntitled) throw new Error('Save the file first: the choice is kept beside it, in chipbench.json.');
    await saveProgramOption(main.uri, option, id);
  }
  return [
    registerCommand('chipbench.selectCpu', (id?: unknown) => choose('cpu', id)),
    registerCommand('chipbench.selectDialect', (id?: unknown) => choose('dialect', id)),
    registerCommand('chipbench.selectBoard', (id?: unknown) => choose('board', id)),
  ];
}

/** Undefined to leave it to detection. */
async function pickChoice(option: Option, chosen: Chosen): Promise<string | undefined> {
  const others = chosen.choices.filter(({ id }) => id !== chosen.id);
  const choice = await pick<Partial<ChoiceInfo>>(
    `The ${option === 'cpu' ? 'processor' : option} for this program`,
    [chosen, ...others, {}],
    ({ id, title = 'Choose automatically' }) => ({
      label: title,
      description: id === chosen.id ? `now: ${chosen.reason}` : id && !title.toLowerCase().includes(id) ? id : '',
    }),
  );
  return choice.id;
}

/** A directive outranks chipbench.json, so where there is one, it is what must change. */
async function changeCpuDirective(document: vscode.TextDocument, cpu: string): Promise<boolean> {
  const match = CPU_DIRECTIVE.exec(document.getText());
  if (!match) return false;
  const start = document.positionAt(match.index + match[1].length);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(start, start.translate(0, match[2].length)), cpu.toUpperCase());
  return vscode.workspace.applyEdit(edit);
}

/** Edits through the editor, so that unsaved changes to the project file are kept. */
export async function saveProgramOption(program: vscode.Uri, option: Option, value: string | undefined): Promise<void> {
  const file = vscode.Uri.file(projectFileFor(program.fsPath, baseFolder(program)));
  if (!fs.existsSync(file.fsPath)) {
    const text = withProgramOption({ path: file.fsPath, text: '' }, program.fsPath, option, value);
    if (text) await vscode.workspace.fs.writeFile(file, Buffer.from(text));
  } else {
    const document = await vscode.workspace.openTextDocument(file);
    const text = withProgramOption({ path: file.fsPath, text: document.getText() }, program.fsPath, option, value);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(file, new vscode.Range(0, 0, document.lineCount, 0), text);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${file.fsPath} cannot be changed.`);
    await document.save();
  }
  vscode.window.setStatusBarMessage(`Kept in ${path.basename(file.fsPath)}`, 4000);
}
