import * as v from 'valibot';
import { BuildError } from '../build';
import type { LaunchAttributes } from '../custom-requests';
import { DebugError } from '../debug-error';
import { capabilities } from './capabilities';
import { Client, nativePath } from './client';
import { flag, handle, optional, text, type Handlers } from './request';
import type { Session } from './session';

/**
 * Some clients launch only after `initialized`, and some configure only after the launch is answered. Either would wait
 * for ever, so after this long the adapter goes first. The program still starts only when both are done.
 */
const PATIENCE_MS = 500;

/** The rest are the program's options, which are checked as it is loaded. */
const readAttributes = handle(
  {
    program: v.pipe(text, v.minLength(1)),
    cwd: optional(text),
    noDebug: optional(flag),
    console: optional(v.picklist(['terminal', 'output'])),
    historyLimit: optional(v.pipe(v.number(), v.minValue(0))),
    state: optional(text),
    input: optional(text),
    test: optional(text),
    confineTo: optional(v.array(text)),
  },
  (_, args): LaunchAttributes => ({ ...args, program: nativePath(args.program) }),
);

export const lifecycleRequests: Handlers = {
  initialize: handle({}, (session, features) => {
    if (session.phase !== 'new') throw new DebugError('the session is already initialized');
    session.phase = 'initialized';
    session.client = new Client(features);
    setTimeout(() => session.askForConfiguration(), PATIENCE_MS).unref();
    return capabilities;
  }),

  /** Breakpoints need the assembled program, so the client is asked for them only now, and answered when it is done. */
  launch(session, args) {
    if (session.phase !== 'initialized')
      throw new DebugError('a program has already been launched; restart it instead');
    load(session, readAttributes(session, args));
    session.phase = 'configuring';
    session.askForConfiguration();
    if (session.isConfigured) return begin(session);
    return new Promise<void>((resolve) => {
      session.onConfigured = resolve;
      setTimeout(resolve, PATIENCE_MS).unref();
    });
  },

  configurationDone(session) {
    if (session.isConfigured) throw new DebugError('the configuration is already done');
    session.isConfigured = true;
    if (session.phase !== 'configuring') return;
    session.onConfigured?.();
    // The answers to this request and to the launch go out first.
    setImmediate(() => session.phase === 'configuring' && begin(session));
  },

  restart: handle({ arguments: optional(v.looseObject({})) }, (session, args) => {
    const { engine } = session;
    if (session.phase === 'configuring') throw new DebugError('the program has not started yet');
    // A whole new configuration replaces the old, but for what the editor itself had set.
    const { console, confineTo } = engine.attributes;
    const kept = args.arguments?.program === undefined ? engine.attributes : { console, confineTo };
    load(session, readAttributes(session, { ...kept, ...args.arguments }));
    session.phase = 'debugging';
    engine.begin();
  }),

  terminate: (session) => session.end(),

  disconnect(session) {
    session.engine.dispose();
    session.phase = 'ended';
    session.connection.close();
  },
};

function load(session: Session, attributes: LaunchAttributes): void {
  try {
    session.engine.load(attributes);
  } catch (error) {
    if (error instanceof BuildError) {
      const errors = error.errors.map(({ range, message }) => ({
        file: range.file,
        line: range.line,
        column: range.start,
        message,
      }));
      session.sendCustom('chipbench/buildFailed', { errors });
    }
    throw error;
  }
}

function begin(session: Session): void {
  session.phase = 'debugging';
  session.resumeQuietly(() => session.engine.begin());
}
