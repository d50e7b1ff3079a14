import * as vscode from 'vscode';
import { hintGaps } from './hint-gaps';

/** Moves the inlay hints at the ends of lines into a column, where they do not read as part of the last operand. */
export class HintAlignment implements vscode.Disposable {
  private readonly spacer = vscode.window.createTextEditorDecorationType({
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedOpen,
  });
  /** Hints are asked for a range at a time, so the lines of one version of the text add up. */
  private readonly hinted = new WeakMap<vscode.TextDocument, { version: number; lines: Set<number> }>();

  align(document: vscode.TextDocument, hints: readonly vscode.InlayHint[]): void {
    const known = this.hinted.get(document);
    const lines = known?.version === document.version ? known.lines : new Set<number>();
    this.hinted.set(document, { version: document.version, lines });
    for (const { position } of hints) if (position.line < document.lineCount) lines.add(position.line);

    const textOf = (line: number): string => (line >= 0 && line < document.lineCount ? document.lineAt(line).text : '');
    for (const editor of vscode.window.visibleTextEditors.filter((each) => each.document === document)) {
      const spacers = [...hintGaps(lines, textOf, Number(editor.options.tabSize))].map(([line, gap]) => ({
        range: document.lineAt(line).range,
        renderOptions: { after: { contentText: '', margin: `0 0 0 ${gap}ch` } },
      }));
      editor.setDecorations(this.spacer, spacers);
    }
  }

  dispose(): void {
    this.spacer.dispose();
  }
}
