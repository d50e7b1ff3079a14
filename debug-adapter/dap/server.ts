import { Event, Response } from '@vscode/debugadapter/lib/messages';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Readable, Writable } from 'node:stream';
import { BuildError } from '../build';
import { DebugError, messageOf } from '../debug-error';
import { analyserRequests } from './analyser-requests';
import { breakpointRequests } from './breakpoint-requests';
import { executionRequests } from './execution-requests';
import { lifecycleRequests } from './lifecycle-requests';
import { machineRequests } from './machine-requests';
import { memoryRequests } from './memory-requests';
import type { Handler } from './request';
import { Session } from './session';
import { variableRequests } from './variable-requests';

const handlers = new Map<string, Handler>(
  Object.entries({
    ...lifecycleRequests,
    ...breakpointRequests,
    ...executionRequests,
    ...variableRequests,
    ...memoryRequests,
    ...machineRequests,
    ...analyserRequests,
  }),
);

/** The client puts an error in these where it belongs, as beside a watch. Any other would go unseen without a pop-up. */
const ERRORS_TO_SHOW = new Set(['launch', 'restart']);

/** Serves one client, on standard input and output unless told otherwise. When the client goes, nothing is left running. */
export function startDebugAdapter(input: Readable = process.stdin, output: Writable = process.stdout): void {
  new Server(input, output).start(input, output);
}

class Server extends ProtocolServer {
  private readonly session: Session;
  /** Events that a request has caused, which must follow its response. */
  private heldEvents: Event[] | undefined;

  constructor(input: Readable, output: Writable) {
    super();
    const close = (): void => {
      this.session.engine.dispose();
      input.destroy();
    };
    this.session = new Session({
      send: (name, body) => this.send(new Event(name, body)),
      isCongested: () => output.writableNeedDrain,
      close: () => setImmediate(close),
    });
    for (const event of ['end', 'close', 'error']) input.on(event, close);
    output.on('error', close);
    // A message that is not JSON has no number to answer to.
    this.on('error', ({ body }: Event & { body: string }) => {
      if (!input.destroyed) this.send(new Event('output', { category: 'console', output: `${body}\n` }));
    });
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const held: Event[] = (this.heldEvents = []);
    try {
      const body = this.handlerFor(request.command)(this.session, request.arguments);
      if (body instanceof Promise)
        body.then(
          (late) => this.answer(request, late),
          (error) => this.refuse(request, error),
        );
      else this.answer(request, body);
    } catch (error) {
      // What explains a failure comes before it, since a client may leave as soon as it hears of it.
      for (const event of held.splice(0)) this.sendEvent(event);
      this.refuse(request, error);
    }
    this.heldEvents = undefined;
    for (const event of held) this.sendEvent(event);
  }

  private handlerFor(command: string): Handler {
    const { phase } = this.session;
    const handler = handlers.get(command);
    if (!handler) throw new DebugError(`"${command}" is not a request that this adapter takes`);
    if (phase === 'new' && command !== 'initialize' && command !== 'disconnect') {
      throw new DebugError('the first request must be "initialize"');
    }
    return handler;
  }

  private send(event: Event): void {
    if (this.heldEvents) this.heldEvents.push(event);
    else this.sendEvent(event);
  }

  private answer(request: DebugProtocol.Request, body: unknown): void {
    this.sendResponse(Object.assign(new Response(request), { body: body ?? {} }));
  }

  private refuse(request: DebugProtocol.Request, error: unknown): void {
    const message = messageOf(error);
    // Build errors have an event and output of their own.
    const showUser = ERRORS_TO_SHOW.has(request.command) && !(error instanceof BuildError);
    // The text goes in a variable, since a client would take braces in the format for placeholders.
    const details: DebugProtocol.Message = {
      id: 1,
      format: '{_text}',
      variables: { _text: showUser ? withoutLinks(message) : message },
      showUser,
    };
    this.sendResponse(Object.assign(new Response(request, message), { body: { error: details } }));
  }
}

/** VS Code makes a link of `[text](command:...)` in a pop-up, and a message may quote a user's file. */
function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
