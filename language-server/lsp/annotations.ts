import * as lsp from 'vscode-languageserver';
import { semanticTokenLegend } from '../custom-requests';
import { codeLenses } from '../features/code-lenses';
import { inlayHints } from '../features/inlay-hints';
import { semanticTokens } from '../features/semantic-tokens';
import type { LineSpan } from '../ranges';
import type { SourceView } from '../workspace/source-view';
import type { Provider } from './session';

const { tokenTypes, tokenModifiers } = semanticTokenLegend;

/** What is drawn in and over the text: colours, inlay hints and code lenses. */
export const provideAnnotations: Provider = (session) => {
  const { connection, workspace, options } = session;
  const linesOf = ({ start, end }: lsp.Range): LineSpan => ({ first: start.line, last: end.line });
  const encodeTokens = (view: SourceView, span: LineSpan): lsp.SemanticTokens => {
    const builder = new lsp.SemanticTokensBuilder();
    for (const { line, start, end, type, modifiers } of semanticTokens(view, span, !options.dimsInactiveRegions)) {
      const bits = modifiers.reduce((sum, modifier) => sum | (1 << tokenModifiers.indexOf(modifier)), 0);
      builder.push(line, start, end - start, tokenTypes.indexOf(type), bits);
    }
    return { data: builder.build().data };
  };
  const { languages } = connection;
  languages.semanticTokens.on(session.withView((view) => encodeTokens(view, { first: 0, last: Infinity })));
  languages.semanticTokens.onRange(session.withView((view, { range }) => encodeTokens(view, linesOf(range))));
  languages.inlayHint.on(
    session.withView((view, { range }) =>
      inlayHints(view, linesOf(range), workspace.environment.settings.inlayHints).map(({ line, label, tooltip }) => ({
        position: { line, character: view.lineText(line).length },
        label,
        tooltip,
        paddingLeft: true,
      })),
    ),
  );
  connection.onCodeLens(
    session.withView((view) =>
      codeLenses(view, workspace.environment.settings.codeLens).map(({ line, title }) => ({
        range: lsp.Range.create(line, 0, line, 0),
        command: { title, command: '' },
      })),
    ),
  );
  return {
    semanticTokensProvider: {
      legend: { tokenTypes: [...tokenTypes], tokenModifiers: [...tokenModifiers] },
      full: true,
      range: true,
    },
    inlayHintProvider: true,
    codeLensProvider: {},
  };
};
