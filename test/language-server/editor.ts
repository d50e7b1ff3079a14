import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { serve } from '../../language-server/lsp/server';

/** Marks the cursor in a fixture. */
const CURSOR = '‸';

export interface EditorOptions {
  settings?: Record<string, unknown>;
  initializationOptions?: Record<string, unknown>;
  /** The workspace's folder, below that of the files. */
  folder?: string;
}

/** An LSP client with a server of its own, on files in a temporary folder. */
export class Editor {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'chipbench-lsp-')));
  readonly diagnostics = new Map<string, any[]>();
  /** Each notification and request from the server, in order. */
  readonly received: { method: string; params: any }[] = [];
  readonly texts = new Map<string, string>();
  cursor = { file: 'main.asm', position: { line: 0, character: 0 } };
  settings: Record<string, unknown> = {};
  private readonly opened = new Set<string>();
  private readonly client;
  private onAnalysed = () => {};
  private version = 0;

  constructor() {
    const [toServer, toClient] = [new PassThrough(), new PassThrough()];
    serve(createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(toClient)));
    this.client = createMessageConnection(new StreamMessageReader(toClient), new StreamMessageWriter(toServer));
    this.client.onRequest((method, params) => {
      this.received.push({ method, params });
      return method === 'workspace/configuration' ? [this.settings] : null;
    });
    this.client.onNotification((method, params: any) => {
      this.received.push({ method, params });
      if (method === 'textDocument/publishDiagnostics') this.diagnostics.set(this.name(params.uri), params.diagnostics);
      if (method === 'chipbench/analysed') this.onAnalysed();
      if (method === 'window/logMessage') throw new Error(params.message);
    });
    this.client.listen();
  }

  async start({ settings = {}, initializationOptions, folder = '.' }: EditorOptions) {
    this.settings = settings;
    const refresh = { refreshSupport: true };
    const workspace = { configuration: true, didChangeWatchedFiles: { dynamicRegistration: true } };
    const capabilities = { workspace: { ...workspace, inlayHint: refresh, codeLens: refresh } };
    const workspaceFolders = [{ name: 'test', uri: this.uri(folder) }];
    await this.send('initialize', { processId: null, capabilities, workspaceFolders, initializationOptions });
    // The server publishes anew only if the settings that it asks for are not the defaults.
    if (Object.keys(settings).length > 0) await this.notify('initialized', {});
    else await this.client.sendNotification('initialized', {});
  }

  async stop() {
    await this.client.sendRequest('shutdown');
    this.client.dispose();
    rmSync(this.root, { recursive: true });
  }

  uri = (file: string) => URI.file(join(this.root, file)).toString();
  name = (uri: string) => relative(this.root, URI.parse(uri).fsPath).replaceAll('\\', '/');

  write(file: string, content: string | Uint8Array) {
    mkdirSync(dirname(join(this.root, file)), { recursive: true });
    const text = typeof content === 'string' ? this.takeCursor(file, content) : undefined;
    writeFileSync(join(this.root, file), text ?? content);
    if (text !== undefined) this.texts.set(file, text);
  }

  /** Opens a file or replaces its text, without saving it. */
  async type(file: string, fixture = this.texts.get(file)!) {
    const text = this.takeCursor(file, fixture);
    const textDocument = { uri: this.uri(file), version: ++this.version };
    this.texts.set(file, text);
    if (this.opened.has(file))
      return this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    this.opened.add(file);
    return this.notify('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'chipbench-asm', text },
    });
  }

  async close(file: string) {
    this.opened.delete(file);
    await this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  /** Sends a notification, and waits until the server has published what follows from it. */
  async notify(method: string, params: object) {
    const analysed = new Promise<void>((resolve) => (this.onAnalysed = resolve));
    await this.client.sendNotification(method, params);
    await analysed;
  }

  async configure(settings: Record<string, unknown>) {
    this.settings = settings;
    await this.notify('workspace/didChangeConfiguration', { settings: null });
  }

  send = (method: string, params: object): Promise<any> => this.client.sendRequest(method, params);

  /** A `textDocument/` request at the cursor. */
  ask(method: string, more: object = {}) {
    const { file, position } = this.cursor;
    return this.send(`textDocument/${method}`, { textDocument: { uri: this.uri(file) }, position, ...more });
  }

  /** A range as "file:line:text", with lines from 1. */
  show({ uri, range }: { uri?: string; range: any }) {
    const file = uri ? this.name(uri) : this.cursor.file;
    return `${file}:${range.start.line + 1}:${this.document(file).getText(range)}`;
  }

  /** Each as "line:text code". */
  problems(file = this.cursor.file) {
    const text = this.document(file);
    return (this.diagnostics.get(file) ?? []).map(
      ({ range, code }) => `${range.start.line + 1}:${text.getText(range)} ${code}`,
    );
  }

  /** Makes the edits of a `WorkspaceEdit`, or some in the cursor's file. */
  async apply(edit: any) {
    const changes = Array.isArray(edit) ? { [this.uri(this.cursor.file)]: edit } : edit.changes;
    for (const [uri, edits] of Object.entries<any>(changes)) {
      await this.type(this.name(uri), TextDocument.applyEdits(this.document(this.name(uri)), edits));
    }
    return this.texts.get(this.cursor.file)!;
  }

  private document = (file: string) => TextDocument.create(file, '', 0, this.texts.get(file) ?? '');

  private takeCursor(file: string, fixture: string) {
    const at = fixture.indexOf(CURSOR);
    if (at >= 0) this.cursor = { file, position: TextDocument.create(file, '', 0, fixture).positionAt(at) };
    return fixture.replace(CURSOR, '');
  }
}

/** Saves the files and opens the one with the cursor, or else main.asm. A lone text is main.asm. */
export async function edit(fixture: string | Record<string, string | Uint8Array>, options: EditorOptions = {}) {
  const editor = new Editor();
  onTestFinished(() => editor.stop());
  const files = typeof fixture === 'string' ? { 'main.asm': fixture } : fixture;
  for (const [file, content] of Object.entries(files)) editor.write(file, content);
  await editor.start(options);
  if (editor.texts.has(editor.cursor.file)) await editor.type(editor.cursor.file);
  return editor;
}

export const lines = (...texts: string[]) => texts.join('\n') + '\n';
export const wholeFile = { start: { line: 0, character: 0 }, end: { line: 1_000_000, character: 0 } };
