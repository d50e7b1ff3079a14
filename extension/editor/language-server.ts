import * as vscode from 'vscode';
import { LanguageClient, State } from 'vscode-languageclient/node';
import {
  settingsSection,
  type CustomNotifications,
  type CustomRequests,
  type InitializationOptions,
} from '../../language-server/custom-requests';
import { PROJECT_FILE_NAME } from '../../project/files/file-kinds';
import { cliProcess } from '../cli-process';
import { HintAlignment } from './hint-alignment';
import { sourceLanguageIds } from '../names';

/** The connection to `chipbench lsp`. The client library starts the server again after a crash. */
export class LanguageServer {
  private readonly client: LanguageClient;
  private readonly changed = new vscode.EventEmitter<void>();
  private starting: Promise<void>;
  /** What the server would answer about a file may have changed. */
  readonly onDidChange = this.changed.event;

  constructor(context: vscode.ExtensionContext) {
    const { command, args, env } = cliProcess(context, 'lsp');
    const alignment = new HintAlignment();
    this.client = new LanguageClient(
      'chipbench',
      'Chipbench',
      { command, args, options: { env: { ...process.env, ...env } } },
      {
        documentSelector: [
          ...sourceLanguageIds.flatMap((language) =>
            ['file', 'untitled', 'debug'].map((scheme) => ({ language, scheme })),
          ),
          { scheme: 'file', pattern: `**/${PROJECT_FILE_NAME}` },
        ],
        middleware: {
          async provideInlayHints(document, range, token, next) {
            const hints = await next(document, range, token);
            if (hints) alignment.align(document, hints);
            return hints;
          },
        },
        synchronize: { configurationSection: settingsSection },
        initializationOptions: (): InitializationOptions => ({
          trusted: vscode.workspace.isTrusted,
          dimsInactiveRegions: true,
        }),
      },
    );
    context.subscriptions.push(
      alignment,
      this.changed,
      this.client.onDidChangeState(() => this.changed.fire()),
      this.onNotification('chipbench/analysed', () => this.changed.fire()),
      vscode.workspace.onDidGrantWorkspaceTrust(() =>
        this.client.sendNotification('chipbench/trustChanged', { trusted: true }),
      ),
    );
    this.starting = settled(this.client.start());
  }

  /** Undefined while the server is down, so that debugging and the status bar go on without it. */
  async request<Name extends keyof CustomRequests>(
    name: Name,
    params: CustomRequests[Name]['params'],
  ): Promise<CustomRequests[Name]['result'] | undefined> {
    await this.starting;
    if (this.client.state !== State.Running) return undefined;
    return this.client.sendRequest<CustomRequests[Name]['result']>(name, params).catch(() => undefined);
  }

  onNotification<Name extends keyof CustomNotifications>(
    name: Name,
    listener: (params: CustomNotifications[Name]) => void,
  ): vscode.Disposable {
    return this.client.onNotification(name, listener);
  }

  /** The file to assemble for this one: itself, unless it is an include. */
  async mainFile(file: vscode.Uri): Promise<vscode.Uri> {
    const main = await this.request('chipbench/mainFile', { uri: file.toString() });
    return main ? vscode.Uri.parse(main.uri) : file;
  }

  restart(): Promise<void> {
    this.starting = this.stop().then(() => settled(this.client.start()));
    return this.starting;
  }

  async stop(): Promise<void> {
    await this.starting;
    await settled(this.client.stop());
  }
}

/** The client has told the user of any failure already. */
function settled(promise: Promise<void>): Promise<void> {
  return promise.catch(() => undefined);
}
