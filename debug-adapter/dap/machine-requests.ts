import * as v from 'valibot';
import type { AnalyserRequests } from '../analyser/requests';
import type { CustomRequestName, CustomResult } from '../custom-requests';
import { inlineValues } from '../inspection/inline-values';
import { saveMemory, viewMemory } from '../inspection/memory';
import { parsePattern, searchMemory } from '../inspection/memory-search';
import { machineInfo, machineStatus, pinViews, registerViews } from '../inspection/views';
import { raiseInterrupt, reset, setPin } from '../signals';
import { profileHistory } from '../testing/history-profile';
import { assign } from '../variables/evaluate';
import { flag, handle, integer, optional, text, upTo, whole } from './request';
import type { Session } from './session';

type Answer<Name extends CustomRequestName> =
  CustomResult<Name> extends Record<string, never> ? void : CustomResult<Name>;

const numeric = v.union([integer, text]);
const MOST_VIEW_BYTES = 65536;

/** The requests of custom-requests.ts. */
export const machineRequests: {
  readonly [Name in Exclude<CustomRequestName, keyof AnalyserRequests>]: (
    session: Session,
    args: unknown,
  ) => Answer<Name>;
} = {
  'chipbench/info': ({ engine }) => machineInfo(engine.target),
  'chipbench/status': ({ engine }) => machineStatus(engine.execution),
  'chipbench/input': handle({ text }, ({ engine }, args) => engine.execution.type(args.text)),

  'chipbench/memory': handle(
    { address: numeric, count: upTo(MOST_VIEW_BYTES), align: optional(whole) },
    ({ engine }, args) => {
      const address = engine.target.addressOf(args.address);
      return viewMemory(engine.execution, address - (address % (args.align || 1)), args.count);
    },
  ),
  'chipbench/searchMemory': handle(
    { pattern: text, from: optional(integer), backwards: optional(flag) },
    ({ engine }, args) => {
      const { memory } = engine.target.machine;
      const pattern = parsePattern(args.pattern);
      const { backwards = false, from = backwards ? memory.size : 0 } = args;
      return { address: searchMemory(memory, pattern, from, backwards), length: pattern.length };
    },
  ),
  'chipbench/saveMemory': handle({ address: numeric, count: numeric, path: text }, ({ engine }, args) => {
    const { target } = engine;
    saveMemory(target, target.addressOf(args.address), target.valueOf(args.count), engine.resolve(args.path));
  }),
  'chipbench/lastWrite': handle({ address: numeric }, ({ engine }, args) =>
    engine.execution.goToLastWrite(engine.target.addressOf(args.address)),
  ),

  'chipbench/registers': ({ engine: { execution, target } }) => ({
    status: machineStatus(execution),
    threads: target.machine.processors.map(({ instructionSet }, index) => ({
      id: index + 1,
      name: instructionSet.title,
      registers: registerViews(execution, index),
    })),
  }),
  'chipbench/assign': handle({ target: text, value: numeric, threadId: optional(whole) }, (session, args) => {
    const { execution, target } = session.engine;
    const viewpoint = { processor: session.processorOf(args.threadId ?? 1) };
    const { read } = target.compile(args.target, viewpoint);
    assign(args.target, args.value, execution, viewpoint);
    return { value: read() };
  }),
  'chipbench/inlineValues': handle(
    { path: text, firstLine: whole, lastLine: whole, frameId: optional(whole) },
    (session, { path, firstLine, lastLine, frameId }) => ({
      values: inlineValues(session.engine.target, session.viewpointOf(frameId).line, path, firstLine, lastLine),
    }),
  ),

  'chipbench/pins': ({ engine }) => ({ pins: pinViews(engine.target.machine) }),
  'chipbench/setPin': handle({ name: text, level: v.picklist([0, 1]) }, ({ engine }, args) =>
    setPin(engine.execution, args.name, args.level),
  ),
  'chipbench/interrupt': handle(
    { pin: optional(text) },
    ({ engine }, args) => void raiseInterrupt(engine.execution, args.pin),
  ),
  'chipbench/reset': ({ engine }) => reset(engine.execution, 'reset'),
  'chipbench/powerCycle': ({ engine }) => reset(engine.execution, 'power-cycle'),

  'chipbench/runCycles': handle({ cycles: numeric }, ({ engine }, args) =>
    engine.execution.runCycles(engine.target.valueOf(args.cycles)),
  ),
  'chipbench/goToCycle': handle({ cycle: numeric }, ({ engine }, args) =>
    engine.execution.goToCycle(engine.target.valueOf(args.cycle)),
  ),
  'chipbench/setSpeed': handle({ speed: v.picklist(['max', 'real']) }, (session, args) => {
    session.engine.execution.speed = args.speed;
    session.announceChange();
  }),

  'chipbench/addStopwatch': handle({ from: text, to: text }, (session, { from, to }) => {
    const view = session.engine.stopwatches.add(from, to, session.engine.target);
    session.refreshViews();
    return view;
  }),
  'chipbench/removeStopwatch': handle({ id: whole }, (session, args) => {
    session.engine.stopwatches.remove(args.id);
    session.refreshViews();
  }),
  'chipbench/stopwatches': ({ engine }) => ({ stopwatches: engine.stopwatches.views }),

  'chipbench/profile': handle({ cycles: whole }, ({ engine }, { cycles }) => profileHistory(engine.execution, cycles)),

  'chipbench/saveState': handle({ path: text }, ({ engine }, args) => engine.saveState(args.path)),
  'chipbench/loadState': handle({ path: text }, ({ engine }, args) => engine.loadState(args.path)),
};
