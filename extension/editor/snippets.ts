import fs from 'node:fs/promises';
import * as vscode from 'vscode';
import { families } from '../../isa/registry';
import { plainLanguage } from '../names';
import type { LanguageServer } from './language-server';

interface Snippet {
  readonly prefix: string;
  readonly body: readonly string[];
}

/** The manifest ties snippets to a language, but a plain .asm file needs those of the CPU that it turns out to be for. */
export function registerPlainSnippets(context: vscode.ExtensionContext, server: LanguageServer): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider(plainLanguage.id, {
    async provideCompletionItems(document, position) {
      const isFirstWord = /^\s*\w*$/.test(document.lineAt(position).text.slice(0, position.character));
      const info = isFirstWord ? await server.request('chipbench/fileInfo', { uri: document.uri.toString() }) : null;
      const family = families.find(({ languageId }) => languageId === info?.languageId);
      if (!family) return [];
      const text = await fs.readFile(context.asAbsolutePath(`snippets/${family.id}/snippets.json`), 'utf8');
      return Object.entries<Snippet>(JSON.parse(text)).map(([description, { prefix, body }]) => ({
        label: { label: prefix, description },
        kind: vscode.CompletionItemKind.Snippet,
        insertText: new vscode.SnippetString(body.join('\n')),
      }));
    },
  });
}
