import * as vscode from 'vscode';
import type { CustomRequestName } from '../../debug-adapter/custom-requests';
import type { CommandId } from '../command-list';
import { activeSession, onActiveMachineChanged, requireSession } from '../debug/sessions';
import type { MachineApi, MachineEvent } from '../webviews/machine-api';
import { WebviewHost } from './webview-host';

export interface PaneOptions {
  /** The page's folder in extension/webviews/. The view's id is `chipbench.<name>`. */
  readonly name: string;
  /** All that the page may ask of the adapter and of the editor. */
  readonly requests: readonly CustomRequestName[];
  readonly commands: readonly CommandId[];
}

/** A webview view of the active debug session, told of each change to the machine while it is visible. */
export class MachinePane implements vscode.Disposable {
  private readonly subscription: vscode.Disposable;
  private readonly resolved = new vscode.EventEmitter<void>();
  private open: { view: vscode.WebviewView; host: WebviewHost<MachineApi, MachineEvent> } | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly options: PaneOptions,
  ) {
    this.subscription = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(
        `chipbench.${options.name}`,
        { resolveWebviewView: (view) => this.resolve(view) },
        { webviewOptions: { retainContextWhenHidden: true } },
      ),
      onActiveMachineChanged(() => this.refresh()),
      this.resolved,
    );
  }

  /** Shows the pane, and hands it an event once its page is listening. */
  async show({ preserveFocus = false, event }: { preserveFocus?: boolean; event?: MachineEvent }): Promise<void> {
    await vscode.commands.executeCommand(`chipbench.${this.options.name}.focus`, { preserveFocus });
    if (!event) return;
    if (!this.open) await this.nextResolution();
    await this.open?.host.ready;
    this.open?.host.send(event);
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private nextResolution(): Promise<void> {
    return new Promise((resolve) => {
      const subscription = this.resolved.event(() => {
        subscription.dispose();
        resolve();
      });
    });
  }

  private resolve(view: vscode.WebviewView): void {
    const host = new WebviewHost<MachineApi, MachineEvent>(this.context, view.webview, this.options.name, this.api());
    this.open = { view, host };
    view.onDidChangeVisibility(() => this.refresh());
    view.onDidDispose(() => {
      host.dispose();
      if (this.open?.view === view) this.open = undefined;
    });
    this.resolved.fire();
  }

  private refresh(): void {
    if (this.open?.view.visible) this.open.host.send({ kind: 'changed' });
  }

  private api(): MachineApi {
    const { requests, commands } = this.options;
    return {
      sessionId: async () => activeSession()?.id,
      request: async (name, args) => requireSession().customRequest(allowed(name, requests), args),
      runCommand: async (id, args) => vscode.commands.executeCommand(allowed(id, commands), args),
    };
  }
}

function allowed<Name>(name: Name, names: readonly Name[]): Name {
  if (!names.includes(name)) throw new Error(`This pane may not use ${name}.`);
  return name;
}
