import * as vscode from 'vscode';
import path from 'node:path';
import { settingsSection } from '../language-server/custom-requests';
import type { LoadRequest } from '../project/program';

/** The folder that relative paths in a file's settings start from. */
export function baseFolder(file: vscode.Uri): string {
  return vscode.workspace.getWorkspaceFolder(file)?.uri.fsPath ?? path.dirname(file.fsPath);
}

/** What the editor's settings and workspace trust add to the loading of a file. */
export function editorContext(file: vscode.Uri): Pick<LoadRequest, 'settings' | 'confineTo'> {
  const section = vscode.workspace.getConfiguration(settingsSection, file);
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  return {
    settings: {
      cpu: section.get<string>('cpu') || undefined,
      dialect: section.get<string>('dialect') || undefined,
      includePaths: section.get<string[]>('includePaths', []).map((each) => path.resolve(baseFolder(file), each)),
    },
    confineTo: vscode.workspace.isTrusted ? undefined : [...folders, path.dirname(file.fsPath)],
  };
}
