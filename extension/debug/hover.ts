import * as vscode from 'vscode';
import { sourceLanguageIds } from '../names';

/** Tells the debugger what to evaluate under the mouse: the selection if it is over one, or else the name there. */
export function registerDebugHover(): vscode.Disposable {
  return vscode.languages.registerEvaluatableExpressionProvider([...sourceLanguageIds], {
    provideEvaluatableExpression(document, position) {
      const selection = vscode.window.visibleTextEditors
        .find((editor) => editor.document === document)
        ?.selections.find((each) => !each.isEmpty && each.isSingleLine && each.contains(position));
      const range = selection ?? document.getWordRangeAtPosition(position);
      return range && new vscode.EvaluatableExpression(range);
    },
  });
}
