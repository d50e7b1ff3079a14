import * as vscode from 'vscode';
import { samePath } from '../../project/paths';
import type { FileProfile, Profile } from '../../project/profiling/profile';
import { formatCount, formatShare } from '../../project/profiling/summary';

/** How strongly the hottest line is tinted, in percent. */
const FULL_TINT = 60;
const NO_BREAK_SPACE = '\u00a0';

/** A column before each line of a profiled source, with its cycles and how often it ran. */
export class Heat implements vscode.Disposable {
  private readonly column = vscode.window.createTextEditorDecorationType({
    before: { margin: '0 1.5ch 0 0', color: new vscode.ThemeColor('editor.foreground') },
  });
  private readonly hottest = vscode.window.createTextEditorDecorationType({
    overviewRulerColor: new vscode.ThemeColor('charts.red'),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });
  private readonly listeners = [
    vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
    // The figures belong to the text that ran.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.fileOf(document)) this.show(undefined);
    }),
  ];
  private profile: Profile | undefined;

  show(profile: Profile | undefined): void {
    this.profile = profile;
    this.draw();
  }

  dispose(): void {
    for (const each of [this.column, this.hottest, ...this.listeners]) each.dispose();
  }

  private fileOf({ uri }: vscode.TextDocument): FileProfile | undefined {
    return uri.scheme === 'file' ? this.profile?.files.find(({ file }) => samePath(file, uri.fsPath)) : undefined;
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const file = this.fileOf(editor.document);
      const cells = this.profile && file?.lines.length ? cellsOf(this.profile, file, editor.document.lineCount) : [];
      editor.setDecorations(this.column, cells);
      editor.setDecorations(
        this.hottest,
        cells.filter(({ heat }) => heat > 0.5).map(({ range }) => range),
      );
    }
  }
}

function cellsOf(
  profile: Profile,
  { lines }: FileProfile,
  lineCount: number,
): (vscode.DecorationOptions & { heat: number })[] {
  const all = profile.files.flatMap((file) => file.lines);
  const [mostCycles, mostCount] = (['cycles', 'count'] as const).map((key) =>
    all.reduce((most, each) => Math.max(most, each[key]), 1),
  );
  const figure = (value: number, most: number): string => formatCount(value).padStart(formatCount(most).length);
  const textOf = (cycles: number, count: number): string =>
    ` ${formatShare(cycles, profile.cycles).padStart(6)} ${figure(cycles, mostCycles)}  ${figure(count, mostCount)}× `;
  const byLine = new Map(lines.map((each) => [each.line, each]));
  return Array.from({ length: lineCount }, (_, line) => {
    const ran = byLine.get(line);
    // The root keeps warm lines apart from cold ones when one line has most of the cycles.
    const heat = Math.sqrt((ran?.cycles ?? 0) / mostCycles);
    const text = ran ? textOf(ran.cycles, ran.count) : ' '.repeat(textOf(0, 0).length);
    const backgroundColor = `color-mix(in srgb, var(--vscode-charts-red) ${Math.round(heat * FULL_TINT)}%, transparent)`;
    return {
      heat,
      range: new vscode.Range(line, 0, line, 0),
      renderOptions: { before: { contentText: text.replaceAll(' ', NO_BREAK_SPACE), backgroundColor } },
    };
  });
}
