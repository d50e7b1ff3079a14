import path from 'node:path';
import * as vscode from 'vscode';
import { activeFile } from '../active-file';
import { plainLanguage, sourceLanguageIds } from '../names';
import { plainNotice } from '../plain-text';
import { registerCommand } from '../register-command';

export function registerClaimExtension(): vscode.Disposable {
  return registerCommand('chipbench.claimExtension', async (file = activeFile()) => {
    if (!(file instanceof vscode.Uri)) throw new Error('Open a source first.');
    await claim(await vscode.workspace.openTextDocument(file));
  });
}

/**
 * A file has one language, and ours alone gets our diagnostics, hovers and breakpoints. If another extension has it,
 * this explains and offers to switch. Returns false if the user backs out.
 */
export async function offerToClaim(file: vscode.Uri): Promise<boolean> {
  const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
  if (!document || sourceLanguageIds.includes(document.languageId)) return true;

  const [all, once, leave] = [`Switch ${patternOf(file)}`, 'Switch This File', 'Run Anyway'];
  const answer = await vscode.window.showInformationMessage(
    plainNotice(`${path.basename(file.fsPath)} is open as ${describeLanguage(document.languageId)}.`),
    {
      modal: true,
      detail: `Chipbench's errors, hovers and breakpoints need it to be in a Chipbench language. "${all}" adds a line to the files.associations setting.`,
    },
    ...[all, once, leave],
  );
  if (answer === all) await claim(document);
  if (answer === once) await vscode.languages.setTextDocumentLanguage(document, plainLanguage.id);
  return answer !== undefined;
}

function patternOf({ fsPath }: vscode.Uri): string {
  return path.extname(fsPath) ? `*${path.extname(fsPath)}` : path.basename(fsPath);
}

function describeLanguage(languageId: string): string {
  if (languageId === 'plaintext') return 'plain text';
  const owner = vscode.extensions.all.find(({ packageJSON }) =>
    packageJSON.contributes?.languages?.some(({ id }: { id: string }) => id === languageId),
  );
  return `"${languageId}"${owner ? `, a language of ${owner.packageJSON.displayName ?? owner.id}` : ''}`;
}

/** For the workspace if there is one, so that other projects keep their own tools. */
async function claim(document: vscode.TextDocument): Promise<void> {
  const files = vscode.workspace.getConfiguration('files');
  const inWorkspace = vscode.workspace.workspaceFolders !== undefined;
  const current = files.inspect<Record<string, string>>('associations');
  const associations = inWorkspace ? current?.workspaceValue : current?.globalValue;
  await files.update('associations', { ...associations, [patternOf(document.uri)]: plainLanguage.id }, !inWorkspace);
  await vscode.languages.setTextDocumentLanguage(document, plainLanguage.id);
}
