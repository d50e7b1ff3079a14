import * as lsp from 'vscode-languageserver';
import { callableAt, incomingCalls, outgoingCalls, type Callable, type Calls } from '../features/call-hierarchy';
import { folds } from '../features/folding';
import { outline, type OutlineEntry } from '../features/outline';
import { workspaceSymbols } from '../features/workspace-symbols';
import type { Analysis } from '../workspace/analysis';
import type { SourceView } from '../workspace/source-view';
import { spanToRange, toLocation, toRange } from './convert';
import { symbolKinds } from './kinds';
import type { Provider, Session } from './session';

/** The outline, folding, the search for symbols, and the call hierarchy. */
export const provideStructure: Provider = (session) => {
  const { connection, workspace, uris } = session;
  connection.onDocumentSymbol(session.withView((view) => outline(view).map((entry) => toDocumentSymbol(view, entry))));
  connection.onFoldingRanges(
    session.withView((view) =>
      folds(view).map(({ first, last, isComment }) => ({
        startLine: first,
        endLine: last,
        kind: isComment ? lsp.FoldingRangeKind.Comment : undefined,
      })),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    workspaceSymbols(workspace, query).map(({ name, kind, definition }) => ({
      name,
      kind: symbolKinds[kind],
      location: toLocation(uris, definition),
    })),
  );
  answerCallHierarchy(session);
  return {
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    workspaceSymbolProvider: true,
    callHierarchyProvider: true,
  };
};

function toDocumentSymbol(
  view: SourceView,
  { name, detail, kind, definition, lines, children }: OutlineEntry,
): lsp.DocumentSymbol {
  const range = spanToRange(view, lines);
  // A client rejects the whole outline if one name reaches beyond its entry.
  const end = Math.min(definition.end, view.lineText(definition.line).length);
  return {
    name,
    detail,
    kind: symbolKinds[kind],
    range,
    selectionRange: toRange({ ...definition, start: Math.min(definition.start, end), end }),
    children: children.map((child) => toDocumentSymbol(view, child)),
  };
}

interface ItemData {
  readonly main: string;
  readonly address: number;
}

function answerCallHierarchy(session: Session): void {
  const { connection, workspace, uris } = session;
  const toItem = (main: string, { name, detail, address, range }: Callable): lsp.CallHierarchyItem => ({
    ...toLocation(uris, range),
    name,
    detail,
    kind: lsp.SymbolKind.Function,
    selectionRange: toRange(range),
    data: { main, address } satisfies ItemData,
  });
  const callsOf = (
    item: lsp.CallHierarchyItem,
    find: (analysis: Analysis, address: number) => Calls[],
  ): { other: lsp.CallHierarchyItem; fromRanges: lsp.Range[] }[] => {
    const { main, address } = item.data as ItemData;
    const { analysis } = workspace.unitOf(main);
    const calls = analysis ? find(analysis, address) : [];
    return calls.map(({ other, sites }) => ({ other: toItem(main, other), fromRanges: sites.map(toRange) }));
  };
  const { callHierarchy } = connection.languages;
  callHierarchy.onPrepare(
    session.withView((view, { position }) => {
      const callable = callableAt(view, position);
      return callable && [toItem(view.analysis.program.path, callable)];
    }),
  );
  callHierarchy.onIncomingCalls(({ item }) =>
    callsOf(item, incomingCalls).map(({ other, fromRanges }) => ({ from: other, fromRanges })),
  );
  callHierarchy.onOutgoingCalls(({ item }) =>
    callsOf(item, outgoingCalls).map(({ other, fromRanges }) => ({ to: other, fromRanges })),
  );
}
