import * as vscode from 'vscode';
import { sourceLanguageIds } from '../names';
import { activeSession, request } from './sessions';

/** Shows, at the ends of lines, the values that the adapter picks for them. */
export function registerInlineValues(): vscode.Disposable {
  return vscode.languages.registerInlineValuesProvider([...sourceLanguageIds], {
    async provideInlineValues(document, { start, end }, { frameId }) {
      const session = activeSession();
      if (!session) return [];
      const lines = { path: document.uri.fsPath, firstLine: start.line, lastLine: end.line, frameId };
      // The frame is stale if the program has been resumed meanwhile.
      const answer = await request(session, 'chipbench/inlineValues', lines).catch(() => undefined);
      return answer?.values.map(({ line, text }) => new vscode.InlineValueText(document.lineAt(line).range, text));
    },
  });
}
