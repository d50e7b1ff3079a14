import * as vscode from 'vscode';
import { parts } from '../../isa/registry';
import type { LanguageServer } from '../editor/language-server';
import { pickPart } from '../pick-part';
import { registerCommand } from '../register-command';
import { referenceOf, type ReferenceApi, type ReferenceEvent } from '../webviews/reference/entries';
import { WebviewHost } from './webview-host';

const api: ReferenceApi = {
  parts: async () => parts.map(({ id, title }) => ({ id, title })),
  reference: async (cpu) => referenceOf(await pickPart('CPU', cpu)),
};

/** One panel, which opens on the active file's CPU and on the word at the cursor. */
export function registerReference(context: vscode.ExtensionContext, server: LanguageServer): vscode.Disposable {
  let open: { panel: vscode.WebviewPanel; host: WebviewHost<ReferenceApi, ReferenceEvent> } | undefined;

  function create(): NonNullable<typeof open> {
    const panel = vscode.window.createWebviewPanel(
      'chipbench.reference',
      'Instruction Reference',
      vscode.ViewColumn.Beside,
      { retainContextWhenHidden: true },
    );
    const host = new WebviewHost<ReferenceApi, ReferenceEvent>(context, panel.webview, 'reference', api);
    panel.onDidDispose(() => {
      host.dispose();
      open = undefined;
    });
    return { panel, host };
  }

  return registerCommand('chipbench.showReference', async () => {
    const topic = await topicOf(vscode.window.activeTextEditor, server);
    const { panel, host } = (open ??= create());
    panel.reveal();
    await host.ready;
    host.send(topic);
  });
}

async function topicOf(editor: vscode.TextEditor | undefined, server: LanguageServer): Promise<ReferenceEvent> {
  const info = editor && (await server.request('chipbench/fileInfo', { uri: editor.document.uri.toString() }));
  const part = parts.find(({ id }) => id === info?.cpu.id) ?? parts[0];
  const range = editor?.document.getWordRangeAtPosition(editor.selection.active);
  const word = (range && editor?.document.getText(range)) ?? '';
  return { cpu: part.id, query: part.family.createEncoder(part).knows(word.toUpperCase()) ? word : '' };
}
