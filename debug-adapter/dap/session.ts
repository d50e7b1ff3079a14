import type { DebugProtocol } from '@vscode/debugprotocol';
import { consoleText } from '../../project/console-text';
import type { CustomEvents } from '../custom-requests';
import { DebugError } from '../debug-error';
import { Debugger, type DebugListener } from '../debugger';
import type { Halt } from '../execution/halt';
import type { Frame } from '../inspection/frames';
import { machineInfo, machineStatus } from '../inspection/views';
import type { Site } from '../source-map';
import { MAIN_VIEWPOINT, type Viewpoint } from '../target';
import type { Children } from '../variables/variable';
import { toBreakpoint } from './breakpoint-requests';
import { Client } from './client';
import { Handles } from './handles';

export interface Connection {
  send(event: string, body?: object): void;
  isCongested(): boolean;
  /** Ends the session, once the answer to the present request has gone out. */
  close(): void;
}

/** `configuring` lasts from a launch to the client's `configurationDone`. */
export type Phase = 'new' | 'initialized' | 'configuring' | 'debugging' | 'ended';

/** What the requests of one client share, and the engine's events as DAP events. */
export class Session {
  readonly engine = new Debugger(this.listener());
  readonly frames = new Handles<Frame>('frame');
  readonly containers = new Handles<{ readonly children: Children; readonly viewpoint: Viewpoint }>('variable');
  readonly gotoTargets = new Handles<Site>('jump target');
  /** A client matches a memory event to its views by the exact text of the reference. */
  readonly memoryReferences = new Set<string>();
  client = new Client({});
  phase: Phase = 'new';
  /** Set once the client has sent `configurationDone`, which some do before they launch. */
  isConfigured = false;
  onConfigured: (() => void) | undefined;
  private expectsResume = false;
  private hasAskedForConfiguration = false;

  constructor(readonly connection: Connection) {}

  /** Once only, since a client answers each `initialized` with all its breakpoints and a `configurationDone`. */
  askForConfiguration(): void {
    if (this.hasAskedForConfiguration || this.phase === 'ended') return;
    this.hasAskedForConfiguration = true;
    this.connection.send('initialized');
  }

  /** For a request which tells the client by itself that the program runs, so that no `continued` event is due. */
  resumeQuietly(action: () => void): void {
    this.expectsResume = true;
    try {
      action();
    } finally {
      this.expectsResume = false;
    }
  }

  processorOf(threadId: number): number {
    if (threadId >= 1 && threadId <= this.engine.target.machine.processors.length) return threadId - 1;
    throw new DebugError(`there is no thread ${threadId}`);
  }

  /** With no frame, which some clients send as 0, that of the processor which stopped. */
  viewpointOf(frameId: number | undefined): Viewpoint {
    if (frameId) return this.frames.get(frameId);
    const { execution } = this.engine;
    const processor = execution.halt?.processor;
    return processor === undefined ? MAIN_VIEWPOINT : { processor, line: execution.lineOf(processor) };
  }

  memoryReference(address: number | undefined): string | undefined {
    const isWanted = address !== undefined && this.client.features.supportsMemoryReferences;
    return isWanted ? this.engine.target.hexAddress(address) : undefined;
  }

  sendCustom<Name extends keyof CustomEvents>(name: Name, body: CustomEvents[Name]): void {
    this.connection.send(name, body);
  }

  announceChange(): void {
    this.sendCustom('chipbench/changed', machineStatus(this.engine.execution));
  }

  refreshViews(): void {
    this.announceChange();
    if (!this.client.features.supportsInvalidatedEvent || this.engine.execution.isRunning) return;
    this.connection.send('invalidated', { areas: ['stacks', 'variables'] });
  }

  end(status?: number): void {
    if (this.phase === 'ended') return;
    this.phase = 'ended';
    this.onConfigured?.();
    this.engine.dispose();
    if (status !== undefined) this.connection.send('exited', { exitCode: status });
    this.connection.send('terminated');
  }

  private listener(): DebugListener {
    const print = (category: string, output: string): void => this.connection.send('output', { category, output });
    return {
      isCongested: () => this.connection.isCongested(),
      note: (text) => print('console', `${text}\n`),
      logOutput: (text) => print('console', text),
      programOutput: (bytes) => {
        if (this.engine.attributes.console !== 'terminal') return print('stdout', consoleText(bytes));
        this.sendCustom('chipbench/output', { data: Buffer.from(bytes).toString('base64') });
      },
      built: () => this.onBuilt(),
      resumed: () => this.onResumed(),
      stopped: (halt) => this.onStopped(halt),
      edited: () => this.onEdited(),
      progressed: () => this.announceChange(),
      ended: (status) => this.end(status),
    };
  }

  private onBuilt(): void {
    this.forgetHandles();
    this.sendCustom('chipbench/started', machineInfo(this.engine.target));
    for (const each of this.engine.breakpoints.all) {
      if (each.request.kind === 'exception') continue;
      this.connection.send('breakpoint', { reason: 'changed', breakpoint: toBreakpoint(each, this) });
    }
  }

  private onResumed(): void {
    this.forgetHandles();
    if (!this.expectsResume) this.connection.send('continued', { threadId: 1, allThreadsContinued: true });
  }

  private onStopped({ reason, processor, detail, breakpointIds }: Halt): void {
    this.forgetHandles();
    const body: DebugProtocol.StoppedEvent['body'] = {
      reason,
      threadId: processor + 1,
      allThreadsStopped: true,
      description: detail?.split('\n')[0],
      text: detail,
      hitBreakpointIds: breakpointIds && [...breakpointIds],
    };
    this.connection.send('stopped', body);
    this.announceChange();
  }

  private onEdited(): void {
    this.refreshViews();
    if (!this.client.features.supportsMemoryEvent || this.engine.execution.isRunning) return;
    const { size } = this.engine.target.machine.memory;
    for (const memoryReference of this.memoryReferences) {
      const offset = 0 - Number(memoryReference);
      this.connection.send('memory', { memoryReference, offset: Number.isInteger(offset) ? offset : 0, count: size });
    }
  }

  private forgetHandles(): void {
    for (const handles of [this.frames, this.containers, this.gotoTargets]) handles.clear();
  }
}
