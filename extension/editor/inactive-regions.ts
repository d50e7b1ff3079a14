import * as vscode from 'vscode';
import type { LanguageServer } from './language-server';

/** Dims the lines that are not assembled. */
export function registerInactiveRegions(server: LanguageServer): vscode.Disposable[] {
  const dimmed = vscode.window.createTextEditorDecorationType({ opacity: '0.5', isWholeLine: true });
  const regions = new Map<string, vscode.Range[]>();
  const show = (): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(dimmed, regions.get(editor.document.uri.toString()) ?? []);
    }
  };
  return [
    dimmed,
    server.onNotification('chipbench/inactiveRegions', ({ uri, ranges }) => {
      const converted = ranges.map(
        ({ start, end }) => new vscode.Range(start.line, start.character, end.line, end.character),
      );
      regions.set(vscode.Uri.parse(uri).toString(), converted);
      show();
    }),
    vscode.window.onDidChangeVisibleTextEditors(show),
  ];
}
