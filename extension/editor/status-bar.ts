import * as vscode from 'vscode';
import type { Chosen, FileInfo, SelectionTiming } from '../../language-server/custom-requests';
import type { CommandId } from '../command-list';
import { sourceLanguageIds } from '../names';
import type { LanguageServer } from './language-server';

/** Long enough to skip the positions that a dragged selection passes through. */
const SETTLE_MILLISECONDS = 80;

function createItem(id: string, name: string, priority: number, command?: CommandId): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, priority);
  item.name = `Chipbench ${name}`;
  item.command = command;
  return item;
}

function present(item: vscode.StatusBarItem, content: { text: string; tooltip: string } | null | undefined): void {
  if (!content) return item.hide();
  item.text = content.text;
  item.tooltip = content.tooltip;
  item.show();
}

function describe(what: string, chosen: Chosen, text: string): { text: string; tooltip: string } {
  return { text, tooltip: `${what}: ${chosen.title} (${chosen.reason}). Click to change it.` };
}

/** The active source's CPU, dialect and board, and the size and time of its selection. */
export function registerStatusBar(server: LanguageServer): vscode.Disposable[] {
  const timingItem = createItem('timing', 'Selection Timing', 104);
  const cpuItem = createItem('cpu', 'CPU', 103, 'chipbench.selectCpu');
  const dialectItem = createItem('dialect', 'Dialect', 102, 'chipbench.selectDialect');
  const boardItem = createItem('board', 'Board', 101, 'chipbench.selectBoard');
  let timer: NodeJS.Timeout | undefined;

  async function ask(): Promise<[info?: FileInfo | null, timing?: SelectionTiming | null]> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !sourceLanguageIds.includes(editor.document.languageId)) return [];
    const uri = editor.document.uri.toString();
    const ranges = editor.selections.filter(({ isEmpty }) => !isEmpty).map(({ start, end }) => ({ start, end }));
    return Promise.all([
      server.request('chipbench/fileInfo', { uri }),
      ranges.length > 0 ? server.request('chipbench/selectionTiming', { uri, ranges }) : undefined,
    ]);
  }

  async function update(): Promise<void> {
    const askedAt = timer;
    const [info, timing] = await ask();
    if (timer !== askedAt) return;
    present(timingItem, timing);
    present(cpuItem, info && describe('CPU', info.cpu, `$(chip) ${info.cpu.title}`));
    present(dialectItem, info && describe('Dialect', info.dialect, info.dialect.title));
    present(boardItem, info && describe('Board', info.board, `$(circuit-board) ${info.board.id}`));
  }

  function updateSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(update, SETTLE_MILLISECONDS);
  }

  updateSoon();
  return [
    ...[timingItem, cpuItem, dialectItem, boardItem],
    server.onDidChange(updateSoon),
    vscode.window.onDidChangeActiveTextEditor(updateSoon),
    vscode.window.onDidChangeTextEditorSelection(updateSoon),
    // A change of language closes the document and opens it again.
    vscode.workspace.onDidOpenTextDocument(updateSoon),
    new vscode.Disposable(() => clearTimeout(timer)),
  ];
}
