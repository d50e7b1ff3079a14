import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough, type Readable, type Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { startDebugAdapter } from '../../../debug-adapter/dap/server';

export const VS_CODE = {
  adapterID: 'chipbench',
  linesStartAt1: true,
  columnsStartAt1: true,
  pathFormat: 'path',
  supportsVariableType: true,
  supportsMemoryReferences: true,
  supportsMemoryEvent: true,
  supportsInvalidatedEvent: true,
};

/** A DAP client that talks to the adapter over real streams, and keeps all that it is sent. */
export class Client extends ProtocolClient {
  readonly messages: any[] = [];
  private readonly waiters = new Set<(event: DebugProtocol.Event) => void>();

  constructor(
    readonly fromAdapter: Readable,
    readonly toAdapter: Writable,
  ) {
    super();
    this.connect(fromAdapter, toAdapter);
    const self = this as any;
    const dispatch = self.dispatch.bind(this);
    self.dispatch = (body: string) => {
      const message = JSON.parse(body);
      this.messages.push(message);
      if (message.type === 'response') dispatch(body);
      else for (const waiter of [...this.waiters]) waiter(message);
    };
  }

  async request(command: string, args: unknown = {}): Promise<any> {
    return (await this.send(command, args)).body;
  }

  /** The body of the next event that has one of these names, with `event` added. */
  next(...names: string[]): Promise<any> {
    return new Promise((resolve) => {
      const waiter = ({ event, body }: DebugProtocol.Event) => {
        if (!names.includes(event)) return;
        this.waiters.delete(waiter);
        resolve({ event, ...body });
      };
      this.waiters.add(waiter);
    });
  }

  events(name: string): any[] {
    return this.messages.filter(({ event }) => event === name).map(({ body }) => body);
  }

  output(category = 'stdout'): string {
    return this.events('output')
      .filter((body) => body.category === category)
      .map((body) => body.output)
      .join('');
  }

  async untilOutput(text: string, category = 'stdout'): Promise<void> {
    while (!this.output(category).includes(text)) await this.next('output');
  }

  async untilTrue(expression: string): Promise<void> {
    while (!(await this.value(expression))) await setTimeout(1);
  }

  /** Sends a request that moves the program, and gives the event that ends the move. */
  async move(command: string, args: object = {}): Promise<any> {
    const ended = this.next('stopped', 'terminated');
    await this.request(command, { threadId: 1, ...args });
    return ended;
  }

  async frames(threadId = 1): Promise<DebugProtocol.StackFrame[]> {
    return (await this.request('stackTrace', { threadId })).stackFrames;
  }

  async evaluate(expression: string, context = 'watch'): Promise<string> {
    return (await this.request('evaluate', { expression, context })).result;
  }

  async value(expression: string, frameId?: number): Promise<number> {
    const { result } = await this.request('evaluate', { expression, frameId, context: 'watch', format: { hex: true } });
    return parseInt(result, 16);
  }

  async scope(name: string, threadId = 1): Promise<number> {
    const [frame] = await this.frames(threadId);
    const { scopes } = await this.request('scopes', { frameId: frame.id });
    const scope = scopes.find((each: DebugProtocol.Scope) => each.name === name);
    if (!scope) throw new Error(`no scope ${name} among ${scopes.map((each: any) => each.name)}`);
    return scope.variablesReference;
  }

  /** A scope by its name, or any container by its reference. */
  async variables(container: string | number, threadId = 1): Promise<Record<string, DebugProtocol.Variable>> {
    const variablesReference = typeof container === 'string' ? await this.scope(container, threadId) : container;
    const { variables } = await this.request('variables', { variablesReference });
    return Object.fromEntries(variables.map((each: DebugProtocol.Variable) => [each.name, each]));
  }

  async watch(name: string, rest: object = {}, info: object = {}): Promise<DebugProtocol.Breakpoint> {
    const { dataId } = await this.request('dataBreakpointInfo', { name, ...info });
    return (await this.request('setDataBreakpoints', { breakpoints: [{ dataId, ...rest }] })).breakpoints[0];
  }
}

/** An adapter in this process, which ends with the test. */
export function connect(): Client {
  const [toAdapter, fromAdapter] = [new PassThrough(), new PassThrough()];
  startDebugAdapter(toAdapter, fromAdapter);
  onTestFinished(() => void toAdapter.end());
  return new Client(fromAdapter, toAdapter);
}

/** Writes files into a new folder that lasts for the test. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), 'chipbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
