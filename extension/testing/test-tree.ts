import path from 'node:path';
import * as vscode from 'vscode';
import { settingsSection } from '../../language-server/custom-requests';
import type { TestListing } from '../../project/editor-jobs';
import { isSourcePath, PROJECT_FILE_NAME, SOURCE_EXTENSIONS } from '../../project/files/file-kinds';
import { sourceLanguageIds } from '../names';
import { showFailure } from '../register-command';
import { runJob, sourceOf } from './job';

/** One save, or one checkout, brings many changes. */
const SETTLE_MS = 300;

/** Keeps a controller's items true to the saved sources: one for each program, and below it one for each test. */
export class TestTree implements vscode.Disposable {
  private readonly listeners: vscode.Disposable[];
  private timer: NodeJS.Timeout | undefined;
  private listing = new vscode.CancellationTokenSource();
  private latest: Promise<void> = Promise.resolve();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly controller: vscode.TestController,
  ) {
    const watcher = vscode.workspace.createFileSystemWatcher('**/*');
    const changed = ({ fsPath }: vscode.Uri): void => {
      if (isSourcePath(fsPath) || path.basename(fsPath) === PROJECT_FILE_NAME) this.schedule();
    };
    // A deleted folder is told as one change, under its own name.
    const deleted = (): unknown => controller.items.size > 0 && this.schedule();
    this.listeners = [
      watcher,
      watcher.onDidCreate(changed),
      watcher.onDidChange(changed),
      watcher.onDidDelete(deleted),
      vscode.workspace.onDidSaveTextDocument((document) => isSource(document) && this.schedule()),
      vscode.workspace.onDidOpenTextDocument((document) => isStray(document) && this.schedule()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.schedule()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.schedule()),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(settingsSection) && this.schedule(),
      ),
    ];
    controller.refreshHandler = () => this.refresh();
    this.schedule();
  }

  /** Resolves when the items have caught up with every change so far. */
  async settled(): Promise<void> {
    if (this.timer) void this.refresh();
    for (let awaited; awaited !== this.latest;) await (awaited = this.latest);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listing.cancel();
    for (const listener of this.listeners) listener.dispose();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), SETTLE_MS);
  }

  private refresh(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.listing.cancel();
    this.listing = new vscode.CancellationTokenSource();
    return (this.latest = this.list(this.listing.token).catch(showFailure));
  }

  private async list(token: vscode.CancellationToken): Promise<void> {
    const anyCase = (text: string): string => text.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
    const pattern = `**/*{${SOURCE_EXTENSIONS.map(anyCase).join(',')}}`;
    const files = await vscode.workspace.findFiles(pattern, '**/{node_modules,.*}/**', undefined, token);
    const strays = vscode.workspace.textDocuments.filter(isStray).map(({ uri }) => uri);
    const sources = [...files, ...strays].filter(({ scheme }) => scheme === 'file').map(sourceOf);
    sources.sort((a, b) => a.path.localeCompare(b.path));
    const items = [];
    if (sources.length > 0) {
      for await (const listing of runJob(this.context, 'list', { sources }, token)) {
        if (listing.tests.length > 0 || listing.error) items.push(this.itemFor(listing));
      }
    }
    if (!token.isCancellationRequested) this.controller.items.replace(items);
  }

  private itemFor({ path: file, error, tests }: TestListing): vscode.TestItem {
    const { controller } = this;
    const uri = vscode.Uri.file(file);
    const program =
      controller.items.get(file) ?? controller.createTestItem(file, vscode.workspace.asRelativePath(uri), uri);
    program.error = error;
    const children = tests.map(({ name, file, line }, index) => {
      const known = program.children.get(idOf(name));
      const own = vscode.Uri.file(file);
      // A label shows $(name) as an icon.
      const item =
        known?.uri?.fsPath === own.fsPath
          ? known
          : controller.createTestItem(idOf(name), name.replaceAll('$(', '\\$('), own);
      item.range = new vscode.Range(line, 0, line, 0);
      item.sortText = String(index).padStart(8, '0');
      return item;
    });
    program.children.replace(children);
    return program;
  }
}

/** An id may not hold every character that a name may. */
function idOf(name: string): string {
  return JSON.stringify(name);
}

export function nameOf(test: vscode.TestItem): string {
  return JSON.parse(test.id);
}

function isSource({ languageId, uri }: vscode.TextDocument): boolean {
  return uri.scheme === 'file' && sourceLanguageIds.includes(languageId);
}

/** An open source that a search of the workspace does not find. */
function isStray(document: vscode.TextDocument): boolean {
  return (
    isSource(document) && (!isSourcePath(document.uri.fsPath) || !vscode.workspace.getWorkspaceFolder(document.uri))
  );
}
