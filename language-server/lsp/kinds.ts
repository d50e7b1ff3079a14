import { CompletionItemKind, SymbolKind } from 'vscode-languageserver';
import type { Completion } from '../features/completion';
import type { SymbolKind as OwnSymbolKind } from '../features/symbol-kind';

export const symbolKinds: Readonly<Record<OwnSymbolKind, SymbolKind>> = {
  code: SymbolKind.Function,
  data: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  macro: SymbolKind.Operator,
};

export const completionKinds: Readonly<Record<Completion['kind'], CompletionItemKind>> = {
  code: CompletionItemKind.Function,
  data: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  macro: CompletionItemKind.Operator,
  mnemonic: CompletionItemKind.Keyword,
  directive: CompletionItemKind.Property,
  operand: CompletionItemKind.Value,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};
