import * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { settingsSection, type CustomNotifications } from '../custom-requests';
import { readSettings } from '../workspace/settings';
import type { FileChange } from '../workspace/source-index';
import type { Environment } from '../workspace/workspace';
import { Publisher } from './publisher';
import type { Provider, Session } from './session';

const CHANGES: Readonly<Record<lsp.FileChangeType, FileChange>> = {
  [lsp.FileChangeType.Created]: 'created',
  [lsp.FileChangeType.Changed]: 'changed',
  [lsp.FileChangeType.Deleted]: 'deleted',
};

/** Keeps the workspace in step with the client's documents, files, folders, settings and trust. */
export const provideSynchronization: Provider = (session) => {
  const publisher = new Publisher(session);
  followDocuments(session, publisher);
  followEnvironment(session, publisher);
  session.connection.onShutdown(() => publisher.stop());
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
};

function followDocuments({ connection, workspace, uris }: Session, publisher: Publisher): void {
  const documents = new lsp.TextDocuments(TextDocument);
  const setText = (uri: string, text: string | undefined): void => {
    workspace.setText(uris.toPath(uri), text);
    publisher.schedule();
  };
  const fileChanged = (uri: string, change: FileChange): void => {
    workspace.fileChanged(uris.toPath(uri), change);
    publisher.schedule();
  };
  documents.onDidOpen(({ document }) => uris.remember(document.uri));
  documents.onDidChangeContent(({ document }) => setText(document.uri, document.getText()));
  documents.onDidClose(({ document }) => setText(document.uri, undefined));
  // A first save makes the file, and not every client watches for that.
  documents.onDidSave(({ document }) => fileChanged(document.uri, 'created'));
  documents.listen(connection);
  connection.onDidChangeWatchedFiles(({ changes }) =>
    changes.forEach(({ uri, type }) => fileChanged(uri, CHANGES[type])),
  );
}

function followEnvironment({ connection, workspace, uris, client }: Session, publisher: Publisher): void {
  const configure = (changes: Partial<Environment>): void => {
    workspace.configure(changes);
    publisher.schedule({ refreshViews: true });
  };
  const updateSettings = async (pushed?: Record<string, unknown>): Promise<void> => {
    const sent: unknown = client.workspace?.configuration
      ? await connection.workspace.getConfiguration(settingsSection)
      : pushed?.[settingsSection];
    const settings = readSettings(sent);
    if (JSON.stringify(settings) !== JSON.stringify(workspace.environment.settings)) configure({ settings });
  };
  const logFailure = (error: unknown): void => connection.console.error(String(error));

  connection.onDidChangeConfiguration(({ settings }) => updateSettings(settings).catch(logFailure));
  connection.onNotification('chipbench/trustChanged', ({ trusted }: CustomNotifications['chipbench/trustChanged']) =>
    configure({ trusted }),
  );
  connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const [added, removed] = [event.added, event.removed].map((folders) => folders.map(({ uri }) => uris.toPath(uri)));
    configure({ folders: [...workspace.environment.folders.filter((folder) => !removed.includes(folder)), ...added] });
  });
  connection.onInitialized(() => {
    updateSettings().catch(logFailure);
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // An include or a ROM image may have any name.
    const watchers = [{ globPattern: '**/*' }];
    connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(logFailure);
  });
}
