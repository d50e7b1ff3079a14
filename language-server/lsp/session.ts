import * as lsp from 'vscode-languageserver';
import type { CustomNotifications, InitializationOptions } from '../custom-requests';
import { Refusal } from '../features/trial';
import type { SourceView } from '../workspace/source-view';
import { Workspace } from '../workspace/workspace';
import { Uris } from './uris';

/** Registers the handlers of some features, and returns the capabilities that they add. */
export type Provider = (session: Session) => lsp.ServerCapabilities;

/** What all handlers of one connection share. */
export class Session {
  readonly workspace = new Workspace();
  readonly uris = new Uris();
  client: lsp.ClientCapabilities = {};
  options: InitializationOptions = {};

  constructor(readonly connection: lsp.Connection) {}

  view(uri: string): SourceView | undefined {
    return this.workspace.view(this.uris.toPath(uri));
  }

  /** Makes a handler for a request about one document. It answers null for one that cannot be loaded. */
  withView<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    answer: (view: SourceView, params: Params) => Result | undefined,
  ): (params: Params) => Result | null {
    return (params) => {
      const view = this.view(params.textDocument.uri);
      try {
        return (view && answer(view, params)) ?? null;
      } catch (error) {
        throw error instanceof Refusal ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message) : error;
      }
    };
  }

  notify<Name extends keyof CustomNotifications>(name: Name, params: CustomNotifications[Name]): void {
    void this.connection.sendNotification(name, params);
  }
}
