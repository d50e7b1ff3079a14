import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { pathKey } from '../../project/paths';
import type { Breakpoint, BreakpointRequest } from '../breakpoints/breakpoints';
import { locateData } from '../breakpoints/data-location';
import type { GateOptions } from '../breakpoints/gate';
import { DebugError, messageOf } from '../debug-error';
import { flag, handle, integer, optional, text, whole, type Handlers } from './request';
import type { Session } from './session';

export const source = v.object({ path: optional(text), sourceReference: optional(whole) });
const gate = { condition: optional(text), hitCondition: optional(text), logMessage: optional(text) };

export const breakpointRequests: Handlers = {
  setBreakpoints: handle(
    { source, breakpoints: optional(v.array(v.object({ line: whole, ...gate }))), lines: optional(v.array(whole)) },
    (session, args) => {
      const { client, engine } = session;
      const path = client.pathOf(args.source, engine.isLoaded ? engine.target : undefined);
      const wanted: (GateOptions & { line: number })[] =
        args.breakpoints ?? args.lines?.map((line) => ({ line })) ?? [];
      const requests = wanted.map((each): BreakpointRequest => ({
        ...each,
        kind: 'line',
        path,
        line: each.line - client.firstLine,
      }));
      return replace(session, `source ${pathKey(path)}`, requests);
    },
  ),

  setFunctionBreakpoints: handle({ breakpoints: v.array(v.object({ name: text, ...gate })) }, (session, args) =>
    replace(
      session,
      'functions',
      args.breakpoints.map((each) => ({ ...each, kind: 'function' })),
    ),
  ),

  setInstructionBreakpoints: handle(
    { breakpoints: v.array(v.object({ instructionReference: text, offset: optional(integer), ...gate })) },
    (session, args) => {
      const requests = args.breakpoints.map(
        ({ instructionReference: reference, offset = 0, ...rest }): BreakpointRequest => ({
          ...rest,
          kind: 'instruction',
          reference,
          offset,
        }),
      );
      return replace(session, 'instructions', requests);
    },
  ),

  setDataBreakpoints: handle(
    {
      breakpoints: v.array(
        v.object({ dataId: text, accessType: optional(v.picklist(['read', 'write', 'readWrite'])), ...gate }),
      ),
    },
    (session, args) => {
      const requests = args.breakpoints.map(
        ({ dataId: expression, accessType = 'write', ...rest }): BreakpointRequest => ({
          ...rest,
          kind: 'data',
          expression,
          accessType,
        }),
      );
      return replace(session, 'data', requests);
    },
  ),

  setExceptionBreakpoints: handle(
    {
      filters: v.array(text),
      filterOptions: optional(v.array(v.object({ filterId: text, condition: optional(text) }))),
    },
    (session, { filters, filterOptions = [] }) => {
      const wanted = [...filters.map((filterId) => ({ filterId, condition: undefined })), ...filterOptions];
      const requests = wanted.map(({ filterId: filter, condition }): BreakpointRequest => ({
        kind: 'exception',
        filter,
        condition,
      }));
      return replace(session, 'exceptions', requests);
    },
  ),

  /** The id is an expression for the place, so a client may keep it from one session to the next. */
  dataBreakpointInfo: handle(
    {
      name: text,
      variablesReference: optional(whole),
      frameId: optional(whole),
      bytes: optional(whole),
      asAddress: optional(flag),
    },
    (
      session,
      { name, variablesReference, frameId, bytes, asAddress },
    ): DebugProtocol.DataBreakpointInfoResponse['body'] => {
      const container = variablesReference ? session.containers.get(variablesReference) : undefined;
      const viewpoint = container?.viewpoint ?? session.viewpointOf(frameId);
      const { target } = session.engine;
      try {
        const expression = container ? container.children.find(name)?.expression : name;
        if (expression === undefined) throw new DebugError(`${name} cannot be watched`);
        const location = locateData(
          expression,
          target,
          viewpoint,
          bytes ?? (asAddress && !expression.includes('[') ? 1 : undefined),
        );
        const accessTypes: DebugProtocol.DataBreakpointAccessType[] =
          'bus' in location ? ['write', 'read', 'readWrite'] : ['write'];
        return { dataId: location.expression, description: location.title, accessTypes, canPersist: true };
      } catch (error) {
        return { dataId: null, description: messageOf(error) };
      }
    },
  ),

  breakpointLocations: handle({ source, line: whole, endLine: optional(whole) }, ({ client, engine }, args) => {
    const sites = engine.target.sourceMap.sitesIn(client.pathOf(args.source, engine.target));
    const lines = new Set(sites.map(({ line }) => line.line + client.firstLine));
    const within = [...lines].filter((line) => line >= args.line && line <= (args.endLine ?? args.line));
    return { breakpoints: within.map((line) => ({ line })) };
  }),
};

function replace(session: Session, group: string, requests: readonly BreakpointRequest[]): object {
  return {
    breakpoints: session.engine.breakpoints.replace(group, requests).map((each) => toBreakpoint(each, session)),
  };
}

export function toBreakpoint(
  { id, binding, problem }: Breakpoint,
  { client, engine }: Session,
): DebugProtocol.Breakpoint {
  if (!binding)
    return {
      id,
      verified: false,
      reason: problem ? 'failed' : 'pending',
      message: problem ?? 'no program is being debugged yet',
    };
  const { target } = engine;
  const instructionReference = binding.address === undefined ? undefined : target.hexAddress(binding.address);
  return { id, verified: true, instructionReference, ...(binding.line && client.placeOf(binding.line, target)) };
}
