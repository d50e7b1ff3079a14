import * as vscode from 'vscode';
import { sourceLanguageIds } from '../names';
import { namesOnLine } from './line-names';

/**
 * Shows the operands of the line that is about to run, and labelled data where it is defined. VS Code looks each name
 * up among the variables. Earlier lines get nothing, since registers have changed since they ran.
 */
export function registerInlineValues(): vscode.Disposable {
  return vscode.languages.registerInlineValuesProvider([...sourceLanguageIds], {
    provideInlineValues(document, { start, end }, { stoppedLocation }) {
      const lines = Array.from({ length: end.line - start.line + 1 }, (_, index) =>
        document.lineAt(start.line + index),
      );
      return lines.flatMap(({ text, range, lineNumber }) => {
        const { label, operands } = namesOnLine(text);
        const names = lineNumber === stoppedLocation.start.line ? operands : label ? [label] : [];
        return names.map((name) => new vscode.InlineValueVariableLookup(range, name, false));
      });
    },
  });
}
