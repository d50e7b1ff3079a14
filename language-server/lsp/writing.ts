import * as lsp from 'vscode-languageserver';
import { complete } from '../features/completion';
import { quickFixes } from '../features/fixes/quick-fixes';
import { format } from '../features/format/format';
import { prepareRename, rename } from '../features/rename';
import { signatureHelp, type Signature } from '../features/signature-help';
import type { LineSpan } from '../ranges';
import type { SourceView } from '../workspace/source-view';
import { toDiagnostic, toLineSpan, toMarkdown, toRange, toTextEdit, toWorkspaceEdit } from './convert';
import { completionKinds } from './kinds';
import type { Provider, Session } from './session';

/** What helps to write or change the text. */
export const provideWriting: Provider = (session) => {
  const { connection, workspace, uris } = session;
  connection.onCompletion(
    session.withView((view, { position }) => {
      const { range, items } = complete(workspace, view, position);
      return items.map(({ label, kind, detail, markdown, isLikely, start = range.start }) => ({
        label,
        detail,
        kind: completionKinds[kind],
        documentation: markdown ? toMarkdown(markdown) : undefined,
        sortText: `${isLikely ? 0 : 1}${label}`,
        textEdit: toTextEdit({ range: { ...range, start }, text: label }),
      }));
    }),
  );
  connection.onSignatureHelp(
    session.withView((view, { position }) => {
      const help = signatureHelp(view, position);
      return help && { ...help, signatures: help.signatures.map(toSignature) };
    }),
  );
  connection.onPrepareRename(session.withView((view, { position }) => toRange(prepareRename(view, position))));
  connection.onRenameRequest(
    session.withView((view, { position, newName }) =>
      toWorkspaceEdit(uris, rename(workspace, view, position, newName)),
    ),
  );
  connection.onCodeAction(
    session.withView((view, { range }) =>
      quickFixes(workspace, view, toLineSpan(range)).map(({ title, edits, isPreferred, diagnostic }) => ({
        title,
        isPreferred,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(uris, diagnostic)],
        edit: toWorkspaceEdit(uris, edits),
      })),
    ),
  );
  answerFormatting(session);
  return {
    completionProvider: { triggerCharacters: ['.', '/', '"', '#'] },
    signatureHelpProvider: { triggerCharacters: [' ', '\t', ','] },
    renameProvider: { prepareProvider: true },
    codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n' },
  };
};

/** Parameters go by offset, since two may have the same text. */
function toSignature({ name, parameters, description }: Signature): lsp.SignatureInformation {
  let label = name;
  const offsets = parameters.map((parameter, index): [number, number] => {
    label += (index === 0 ? ' ' : ', ') + parameter;
    return [label.length - parameter.length, label.length];
  });
  return { label, documentation: description, parameters: offsets.map((each) => ({ label: each })) };
}

function answerFormatting(session: Session): void {
  const { connection, workspace } = session;
  const edits = (view: SourceView, { tabSize }: lsp.FormattingOptions, span?: LineSpan): lsp.TextEdit[] =>
    format(workspace, view, Math.max(tabSize, 1), span).map(toTextEdit);
  connection.onDocumentFormatting(session.withView((view, { options }) => edits(view, options)));
  connection.onDocumentRangeFormatting(
    session.withView((view, { options, range }) => edits(view, options, toLineSpan(range))),
  );
  connection.onDocumentOnTypeFormatting(
    session.withView((view, { options, position: { line } }) =>
      edits(view, options, { first: line - 1, last: line - 1 }),
    ),
  );
}
