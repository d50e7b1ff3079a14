import { setFlagsFromString } from 'node:v8';
import { createConnection, type Connection } from 'vscode-languageserver/node';
import type { InitializationOptions } from '../custom-requests';
import { provideAnnotations } from './annotations';
import { provideCustomRequests } from './custom';
import { provideReading } from './reading';
import { Session, type Provider } from './session';
import { provideStructure } from './structure';
import { provideSynchronization } from './synchronization';
import { provideWriting } from './writing';

const providers: readonly Provider[] = [
  provideSynchronization,
  provideReading,
  provideStructure,
  provideWriting,
  provideAnnotations,
  provideCustomRequests,
];

export function serve(connection: Connection): void {
  const session = new Session(connection);
  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    session.client = capabilities;
    session.options = (initializationOptions ?? {}) as InitializationOptions;
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    session.workspace.configure({
      folders: folders.map((uri) => session.uris.toPath(uri)),
      trusted: session.options.trusted !== false,
    });
    return {
      serverInfo: { name: 'chipbench' },
      capabilities: Object.assign({}, ...providers.map((provide) => provide(session))),
    };
  });
  connection.listen();
}

export function startLanguageServer(): void {
  // Each edit drops a whole assembly, and V8 would let the heap grow fourfold before it collects them.
  setFlagsFromString('--heap-growing-percent=50');
  serve(createConnection(process.stdin, process.stdout));
}
