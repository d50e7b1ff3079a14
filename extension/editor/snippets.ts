import * as vscode from 'vscode';
import { families } from '../../isa/registry';
import { sourceLanguageIds } from '../names';
import type { LanguageServer } from './language-server';
import { snippetsOf } from './templates';

/**
 * Snippets in the manifest would go by language, not by the CPU that a file turns out to be for, and VS Code would
 * indent their labels.
 */
export function registerSnippets(context: vscode.ExtensionContext, server: LanguageServer): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider([...sourceLanguageIds], {
    async provideCompletionItems(document, position) {
      const range = new vscode.Range(position.with({ character: 0 }), position);
      // A word in the first column is a label being typed, and the Tab after it must not accept a snippet.
      const indent = /^(\s+|$)\w*$/.exec(document.getText(range))?.[1];
      if (indent === undefined) return [];
      const info = await server.request('chipbench/fileInfo', { uri: document.uri.toString() });
      const family = families.find(({ languageId }) => languageId === info?.languageId);
      if (!family) return [];
      return Object.entries(snippetsOf(context.extensionPath, family)).map(([description, { prefix, body }]) => ({
        label: { label: prefix, description },
        kind: vscode.CompletionItemKind.Snippet,
        range,
        filterText: indent + prefix,
        insertText: new vscode.SnippetString(body.join('\n')),
        keepWhitespace: true,
      }));
    },
  });
}
