import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { DebugError } from '../debug-error';
import type { Radix } from '../format';
import { runCommand } from '../repl/commands';
import { complete } from '../repl/completions';
import type { Viewpoint } from '../target';
import { assign, evaluate, execute } from '../variables/evaluate';
import { scopesOf } from '../variables/scopes';
import type { Variable } from '../variables/variable';
import { flag, handle, optional, text, whole, type Handlers } from './request';
import type { Session } from './session';

const format = optional(v.object({ hex: optional(flag) }));
const frameId = optional(whole);
const COMPLETION_TYPES = { command: 'keyword', machine: 'variable', symbol: 'reference' } as const;

type Format = v.InferOutput<typeof format>;

export const variableRequests: Handlers = {
  scopes: handle({ frameId: whole }, (session, args) => {
    const viewpoint = session.frames.get(args.frameId);
    const scopes = scopesOf(session.engine, viewpoint.processor).map(
      ({ name, children }, index): DebugProtocol.Scope => ({
        name,
        presentationHint: index === 0 ? 'registers' : undefined,
        variablesReference: session.containers.add({ children, viewpoint }),
        expensive: false,
      }),
    );
    return { scopes };
  }),

  variables: handle(
    {
      variablesReference: whole,
      filter: optional(v.picklist(['indexed', 'named'])),
      start: optional(whole),
      count: optional(whole),
      format,
    },
    (session, args) => {
      const { children, viewpoint } = session.containers.get(args.variablesReference);
      const isFilteredOut = args.filter === (children.length === undefined ? 'indexed' : 'named');
      const listed = isFilteredOut ? [] : children.list(args.start ?? 0, args.count || Infinity);
      const variables = listed.map((each): DebugProtocol.Variable => ({
        name: each.name,
        evaluateName: each.expression,
        ...present(each, session, viewpoint, args.format),
      }));
      return { variables };
    },
  ),

  setVariable: handle({ variablesReference: whole, name: text, value: text, format }, (session, args) => {
    const { children, viewpoint } = session.containers.get(args.variablesReference);
    const variable = children.find(args.name);
    if (!variable) throw new DebugError(`there is no "${args.name}" here`);
    if (!variable.isWritable || !variable.expression) throw new DebugError(`${args.name} cannot be changed`);
    assign(variable.expression, args.value, session.engine.execution, viewpoint);
    return present(children.find(args.name) ?? variable, session, viewpoint, args.format);
  }),

  setExpression: handle({ expression: text, value: text, frameId, format }, (session, args) => {
    const { execution, target } = session.engine;
    const viewpoint = session.viewpointOf(args.frameId);
    assign(args.expression, args.value, execution, viewpoint);
    return present(evaluate(args.expression, target, viewpoint), session, viewpoint, args.format);
  }),

  /** Only the Debug Console can change anything: a watch or hover is evaluated again and again. */
  evaluate: handle({ expression: text, frameId, context: optional(text), format }, (session, args) => {
    const { engine } = session;
    const viewpoint = session.viewpointOf(args.frameId);
    const isConsole = (args.context ?? 'repl') === 'repl';
    const answer = isConsole ? runCommand(args.expression, engine) : undefined;
    if (answer !== undefined) return { result: answer, variablesReference: 0 };
    const variable = isConsole
      ? execute(args.expression, engine.execution, viewpoint)
      : evaluate(args.expression, engine.target, viewpoint);
    const { value, ...rest } = present(variable, session, viewpoint, args.format);
    return { result: value, ...rest };
  }),

  completions: handle({ text, column: whole, line: optional(whole), frameId }, (session, args) => {
    const { firstLine, firstColumn } = session.client;
    const line = args.text.split('\n')[(args.line ?? firstLine) - firstLine] ?? '';
    const before = line.slice(0, Math.max(0, args.column - firstColumn));
    const { length, items } = complete(before, session.engine.target, session.viewpointOf(args.frameId).processor);
    const targets = items.map((item): DebugProtocol.CompletionItem => ({
      label: item.text,
      detail: item.description,
      type: COMPLETION_TYPES[item.kind],
      length,
    }));
    return { targets };
  }),
};

function present(
  variable: Variable,
  session: Session,
  viewpoint: Viewpoint,
  style: Format,
): Omit<DebugProtocol.Variable, 'name'> {
  const { children, description, isWritable, address } = variable;
  const radix: Radix = style?.hex === undefined ? 'natural' : style.hex ? 'hex' : 'decimal';
  return {
    value: variable.text(radix),
    type: session.client.features.supportsVariableType ? description : undefined,
    variablesReference: children ? session.containers.add({ children, viewpoint }) : 0,
    indexedVariables: children?.length,
    memoryReference: session.memoryReference(address),
    presentationHint: isWritable ? undefined : { attributes: ['readOnly'] },
  };
}
