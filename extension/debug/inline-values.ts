import * as vscode from 'vscode';
import { sourceLanguageIds } from '../names';

export function registerInlineValues(): vscode.Disposable {
  return vscode.languages.registerInlineValuesProvider([...sourceLanguageIds], {
    provideInlineValues(document, _viewPort, { stoppedLocation }) {
      const { text, range } = document.lineAt(stoppedLocation.start.line);
      const names = text.replace(/;.*/, '').match(/\b[a-z_]\w*/gi) ?? [];
      return names.map((name) => new vscode.InlineValueVariableLookup(range, name, false));
    },
  });
}
