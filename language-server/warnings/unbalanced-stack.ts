import type { Diagnostic } from '../../assembler/assembly';
import { uniqueBy } from '../collections';
import type { Exit, FlowGraph, Step } from '../flow/graph';
import { returnsPlainly, type StackUse } from '../flow/stack';
import { rangeKey } from '../ranges';
import type { Analysis } from '../workspace/analysis';
import { warningAt } from './warning';

/** Past this many states of one routine, its paths are too tangled to judge. */
const MOST_STATES = 1000;
const MOST_BYTES = 32;

interface State {
  readonly step: Step;
  /** For each byte on the stack, what pushed it. */
  readonly pushed: readonly Step[];
  /** The pop that took the return address on this path. */
  readonly underflow?: Step;
}

interface Paths {
  /** The states in which a return is reached. */
  readonly returns: State[];
  /** The pushes and pops that meet on some path. */
  readonly paired: Set<Step>;
}

/** Old code pushes an address to return to it, and pops its own to skip its caller. Neither is reported. */
export function unbalancedStack({ flow }: Analysis): Diagnostic[] {
  const { graph, routines, callStack } = flow();
  const warnings = routines().all.flatMap(({ entry }) => {
    const paths = returnsPlainly(callStack()[entry.index]) ? undefined : explore(entry, callStack());
    return paths ? paths.returns.flatMap((state) => judge(graph, state, paths) ?? []) : [];
  });
  return uniqueBy(warnings, ({ range }) => rangeKey(range));
}

function judge(
  graph: FlowGraph,
  { step, pushed, underflow }: State,
  { paired, returns }: Paths,
): Diagnostic | undefined {
  const hasSoundReturn = returns.some((each) => each.pushed.length === 0 && !each.underflow);
  if (underflow) {
    if (!hasSoundReturn || !paired.has(underflow) || pushed.length > 0) return undefined;
    const message = 'on one path to this return, more is popped than was pushed, so it misses its caller';
    return warningAt(step, 'unbalanced-stack', message, [underflow, 'on that path this takes the return address']);
  }
  const top = pushed.at(-1);
  if (!top || leadsStraightTo(top, step) || pushesCodeAddress(graph, top)) return undefined;
  const where = hasSoundReturn ? 'on one path to this return, ' : '';
  const message = `${where}more is pushed than popped, so it returns to what was pushed instead of to its caller`;
  return warningAt(step, 'unbalanced-stack', message, [top, 'pushed here']);
}

/** Whether the instruction before a push loads the address of some code. */
function pushesCodeAddress(graph: FlowGraph, { predecessors }: Step): boolean {
  return predecessors.some(
    ({ form, decoded }) =>
      form.mode === 'immediate' &&
      decoded.operands.some((piece) => typeof piece !== 'string' && graph.at(piece.address)),
  );
}

/** Whether nothing but pushes lies between two steps. */
function leadsStraightTo(from: Step, to: Step): boolean {
  let step: Step | undefined = from;
  while (step && step !== to) step = step.form.flow === 'next' && bytesOf(step) > 0 ? step.exits[0].to : undefined;
  return step === to;
}

function bytesOf({ form }: Step): number {
  return form.flow === 'next' && typeof form.stackBytes === 'number' ? form.stackBytes : 0;
}

function explore(entry: Step, uses: readonly StackUse[]): Paths | undefined {
  const paths: Paths = { returns: [], paired: new Set() };
  const seen = new Set<string>();
  const mayReturnEven = ({ low, high }: StackUse): boolean => low <= 0 && high >= 0;
  const canFollow = ({ callee, doubt }: Exit): boolean =>
    (!callee || mayReturnEven(uses[callee.index])) && doubt?.kind !== 'error';
  for (const pending: State[] = [{ step: entry, pushed: [] }]; pending.length > 0;) {
    const state = pending.pop() as State;
    const { step } = state;
    const key = [step, state.underflow, ...state.pushed].map((each) => each?.index).join();
    if (seen.has(key)) continue;
    if (seen.add(key).size > MOST_STATES || state.pushed.length > MOST_BYTES) return undefined;
    // Code that reaches into the stack may keep a list there, or put a return address there.
    if (step.form.reachesIntoStack) return undefined;
    if (step.form.stackBytes === 'unknown') continue;
    const after = applyStep(state, paths.paired);
    for (const exit of step.exits.filter(canFollow)) {
      if (exit.ends === 'return') paths.returns.push(state);
      else if (exit.to) pending.push({ ...after, step: exit.to });
    }
  }
  return paths;
}

function applyStep(state: State, paired: Set<Step>): State {
  const { step, pushed } = state;
  const bytes = bytesOf(step);
  if (bytes >= 0) return { ...state, pushed: [...pushed, ...new Array<Step>(bytes).fill(step)] };
  if (pushed.length < -bytes) return { step, pushed: [], underflow: state.underflow ?? step };
  for (const partner of [step, ...pushed.slice(bytes)]) paired.add(partner);
  return { ...state, pushed: pushed.slice(0, bytes) };
}
