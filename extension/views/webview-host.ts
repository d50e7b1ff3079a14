import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type * as vscode from 'vscode';
import { messageOf } from '../plain-text';
import type { HostApi, HostMessage, ViewMessage } from '../webviews/protocol';

/**
 * Loads `extension/webviews/<name>/main.tsx` into a webview under a strict content policy, answers its calls from
 * `api`, and sends it events. The page's side is webviews/connect.ts.
 */
export class WebviewHost<Api extends HostApi<Api>, Event> implements vscode.Disposable {
  private readonly subscription: vscode.Disposable;
  private announceReady = (): void => {};
  /** Resolves when the page first listens; an event sent before that is lost. */
  readonly ready = new Promise<void>((resolve) => (this.announceReady = resolve));

  constructor(
    context: vscode.ExtensionContext,
    private readonly webview: vscode.Webview,
    name: string,
    private readonly api: Api,
  ) {
    this.subscription = webview.onDidReceiveMessage((message: ViewMessage) => this.receive(message));
    webview.options = { enableScripts: true, localResourceRoots: [] };
    webview.html = pageOf(context, name);
  }

  send(event: Event): void {
    this.post({ kind: 'event', event });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private async receive(message: ViewMessage): Promise<void> {
    if (message.kind === 'ready') return this.announceReady();
    const { id, name, args } = message;
    try {
      if (!Object.hasOwn(this.api, name)) throw new Error(`This view has no function "${name}".`);
      this.post({ kind: 'result', id, result: await this.api[name as keyof Api](...(args as never[])) });
    } catch (error) {
      this.post({ kind: 'failure', id, message: messageOf(error) });
    }
  }

  private post(message: HostMessage<Event>): void {
    void this.webview.postMessage(message);
  }
}

/**
 * The script and styles are in the page, so that it may load nothing at all. Linked files pass through a service worker,
 * which can miss them when two views open at once.
 */
function pageOf(context: vscode.ExtensionContext, name: string): string {
  const built = (ending: string): string =>
    fs.readFileSync(context.asAbsolutePath(`dist/webviews/${name}${ending}`), 'utf8');
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <style nonce="${nonce}">${built('.css')}</style>
      </head>
      <body><div id="root" class="${name}"></div><script nonce="${nonce}">${built('.js')}</script></body>
    </html>`;
}
