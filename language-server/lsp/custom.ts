import type { GenericRequestHandler } from 'vscode-languageserver';
import type { CustomRequests } from '../custom-requests';
import { fileInfo } from '../features/file-info';
import { selectionTiming } from '../features/selection-timing';
import { toLineSpan } from './convert';
import type { Provider } from './session';

type Handlers = {
  readonly [Name in keyof CustomRequests]: (params: CustomRequests[Name]['params']) => CustomRequests[Name]['result'];
};

export const provideCustomRequests: Provider = (session) => {
  const { connection, workspace, uris } = session;
  const handlers: Handlers = {
    'chipbench/fileInfo': ({ uri }) => {
      const { program } = workspace.unitOf(uris.toPath(uri));
      return program?.assembly
        ? { mainUri: uris.toUri(program.path), ...fileInfo(workspace, program, program.assembly) }
        : null;
    },
    'chipbench/mainFile': ({ uri }) => ({ uri: uris.toUri(workspace.mainFile(uris.toPath(uri))) }),
    'chipbench/selectionTiming': ({ uri, ranges }) => {
      const view = session.view(uri);
      return (view && selectionTiming(view, ranges.map(toLineSpan))) ?? null;
    },
  };
  for (const [method, handler] of Object.entries<(params: never) => unknown>(handlers))
    connection.onRequest(method, handler as GenericRequestHandler<unknown, unknown>);
  return {};
};
