import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { findSites } from '../breakpoints/code-breakpoints';
import { exceptionFilters } from '../breakpoints/exception-filters';
import { DebugError } from '../debug-error';
import type { Execution } from '../execution/execution';
import { framesOf } from '../inspection/frames';
import { ASSERTION_ID } from '../testing/assertions';
import { source } from './breakpoint-requests';
import { handle, optional, whole, type Handler, type Handlers } from './request';
import type { Session } from './session';

const threadId = whole;

export const executionRequests: Handlers = {
  threads: ({ engine }) => ({
    threads: (engine.isLoaded ? engine.target.machine.processors : []).map(({ instructionSet }, index) => ({
      id: index + 1,
      name: instructionSet.title,
    })),
  }),

  continue: handle({ threadId: optional(threadId) }, (session, { threadId = 1 }) => {
    move(session, threadId, (execution) => execution.resume());
    return { allThreadsContinued: true };
  }),
  reverseContinue: handle({ threadId }, (session, args) =>
    move(session, args.threadId, (execution) => execution.reverseContinue()),
  ),
  next: step('over'),
  stepIn: step('in'),
  stepOut: step('out'),
  stepBack: step('back'),
  pause: handle({ threadId: optional(threadId) }, (session, { threadId = 1 }) =>
    move(session, threadId, (execution, processor) => execution.pause(processor)),
  ),

  gotoTargets: handle({ source, line: whole }, ({ client, engine, gotoTargets }, args) => {
    const { target } = engine;
    const sites = findSites(client.pathOf(args.source, target), args.line - client.firstLine, target);
    const targets = sites.map(({ address, line }): DebugProtocol.GotoTarget => {
      const id = gotoTargets.add({ address, line });
      return {
        id,
        label: target.nameAddress(address),
        line: line.line + client.firstLine,
        instructionPointerReference: target.hexAddress(address),
      };
    });
    return { targets };
  }),

  goto: handle({ threadId, targetId: whole }, (session, args) => {
    const { address, line } = session.gotoTargets.get(args.targetId);
    move(session, args.threadId, (execution, processor) => execution.jump(processor, address, line));
  }),

  stackTrace: handle({ threadId, startFrame: optional(whole), levels: optional(whole) }, (session, args) => {
    const { client, engine } = session;
    const { execution, target } = engine;
    execution.requireStopped();
    const frames = framesOf(execution, session.processorOf(args.threadId));
    const { startFrame = 0, levels } = args;
    const stackFrames = frames
      .slice(startFrame, levels ? startFrame + levels : undefined)
      .map((frame): DebugProtocol.StackFrame => ({
        id: session.frames.add(frame),
        name: frame.name,
        instructionPointerReference: target.hexAddress(frame.address),
        ...(frame.line
          ? { ...client.placeOf(frame.line, target), column: client.firstColumn }
          : { line: 0, column: 0 }),
      }));
    return { stackFrames, totalFrames: frames.length };
  }),

  exceptionInfo: handle({ threadId }, (session, args): DebugProtocol.ExceptionInfoResponse['body'] => {
    session.processorOf(args.threadId);
    const { exceptionId, detail } = session.engine.execution.halt ?? {};
    if (exceptionId === undefined) throw new DebugError('the program is not stopped on an exception');
    const filter = exceptionFilters.find(({ id }) => id === exceptionId);
    return {
      exceptionId: filter?.label ?? (exceptionId === ASSERTION_ID ? 'Assertion' : 'Fault'),
      description: detail,
      breakMode: filter ? 'always' : 'unhandled',
    };
  }),

  source: handle({ sourceReference: whole }, ({ client, engine }, args) => ({
    content: client.sourceText(args.sourceReference, engine.target),
  })),
};

function step(kind: Parameters<Execution['step']>[0]): Handler {
  return handle(
    { threadId, granularity: optional(v.picklist(['statement', 'line', 'instruction'])) },
    (session, args) =>
      move(session, args.threadId, (execution, processor) =>
        execution.step(kind, processor, args.granularity === 'instruction' ? 'instruction' : 'line'),
      ),
  );
}

function move(session: Session, thread: number, action: (execution: Execution, processor: number) => void): void {
  session.resumeQuietly(() => action(session.engine.execution, session.processorOf(thread)));
}
