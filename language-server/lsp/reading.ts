import * as lsp from 'vscode-languageserver';
import { hover } from '../features/hover/hover';
import { definitions, highlights, includeLinks, references } from '../features/navigation';
import { toLocation, toMarkdown, toRange } from './convert';
import type { Provider } from './session';

/** Hover, and going from a name to its other places. */
export const provideReading: Provider = (session) => {
  const { connection, uris } = session;
  connection.onHover(
    session.withView((view, { position }) => {
      const found = hover(view, position);
      return found && { range: toRange(found.range), contents: toMarkdown(found.markdown) };
    }),
  );
  connection.onDefinition(
    session.withView((view, { position }) => definitions(view, position).map((range) => toLocation(uris, range))),
  );
  connection.onReferences(
    session.withView((view, { position, context }) =>
      references(view, position)
        .filter(({ isDefinition }) => context.includeDeclaration || !isDefinition)
        .map(({ range }) => toLocation(uris, range)),
    ),
  );
  connection.onDocumentHighlight(
    session.withView((view, { position }) =>
      highlights(view, position).map(({ range, isDefinition }) => ({
        range: toRange(range),
        kind: isDefinition ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onDocumentLinks(
    session.withView((view) =>
      includeLinks(view).map(({ range, path }) => ({ range: toRange(range), target: uris.toUri(path) })),
    ),
  );
  return {
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
  };
};
