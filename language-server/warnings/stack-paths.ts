import { stepsFrom, type Exit, type Step } from '../flow/graph';
import type { StackUse } from '../flow/stack';

/** Past this many states of one routine, its paths are too tangled to judge. */
const MOST_STATES = 1000;

export interface State {
  readonly step: Step;
  /** For each byte on the stack, what pushed it. */
  readonly pushed: readonly Step[];
  /** The first pop on this path that went below the routine's own pushes, and how many bytes all of them took. */
  readonly underflow?: Step;
  readonly bytesTaken: number;
}

export interface Paths {
  /** The states in which a return is reached. */
  readonly returns: State[];
  /** The pushes and pops that meet on some path. */
  readonly paired: Set<Step>;
  /** Some path ends otherwise than in a return. */
  hasOtherEnds: boolean;
}

/** What is on the stack along each path through a routine; undefined if that cannot be told. */
export function explore(entry: Step, uses: readonly StackUse[]): Paths | undefined {
  const paths: Paths = { returns: [], paired: new Set(), hasOtherEnds: false };
  const seen = new Set<string>();
  let pushesInLoop = false;
  const mayReturnEven = ({ low, high }: StackUse): boolean => low <= 0 && high >= 0;
  const canFollow = ({ callee, doubt }: Exit): boolean =>
    (!callee || mayReturnEven(uses[callee.index])) && doubt?.kind !== 'error';
  for (const pending: State[] = [{ step: entry, pushed: [], bytesTaken: 0 }]; pending.length > 0;) {
    const state = pending.pop() as State;
    const { step } = state;
    const key = [state.bytesTaken, ...[step, state.underflow, ...state.pushed].map((each) => each?.index)].join();
    if (seen.has(key)) continue;
    // Code that reaches into the stack may keep a list there, or put a return address there.
    if (seen.add(key).size > MOST_STATES || step.form.reachesIntoStack) return undefined;
    // Two passes of a loop that keeps pushing show all that more would.
    if (state.pushed.filter((push) => push === step).length > Math.max(bytesOf(step), 0)) {
      pushesInLoop = true;
      continue;
    }
    const after = applyStep(state, paths.paired);
    for (const exit of step.exits) {
      const isKnown = step.form.stackBytes !== 'unknown' && canFollow(exit);
      if (isKnown && exit.ends === 'return') paths.returns.push(state);
      else if (isKnown && exit.to) pending.push({ ...after, step: exit.to });
      else paths.hasOtherEnds = true;
    }
  }
  // What one loop pushes, another may pop.
  return pushesInLoop && [...paths.paired].some((step) => bytesOf(step) < 0 && isInLoop(step)) ? undefined : paths;
}

export function bytesOf({ form }: Step): number {
  return form.flow === 'next' && typeof form.stackBytes === 'number' ? form.stackBytes : 0;
}

function isInLoop(step: Step): boolean {
  return step.exits.some(({ to }) => to && stepsFrom(to).has(step));
}

function applyStep(state: State, paired: Set<Step>): State {
  const { step, pushed, underflow = step, bytesTaken } = state;
  const bytes = bytesOf(step);
  if (bytes >= 0) return { ...state, pushed: [...pushed, ...new Array<Step>(bytes).fill(step)] };
  if (pushed.length < -bytes) return { step, pushed: [], underflow, bytesTaken: bytesTaken - bytes - pushed.length };
  for (const partner of [step, ...pushed.slice(bytes)]) paired.add(partner);
  return { ...state, pushed: pushed.slice(0, bytes) };
}
