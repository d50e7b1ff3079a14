import type { InstructionForm } from '../../isa/instruction';
import { settle, type Component } from './components';
import { isCall, type Doubt, type Exit, type Step } from './graph';

/** What happens to a stack from one step onwards, relative to its depth there. */
export interface StackUse {
  /** Some path returns, or goes where the analysis cannot follow. The next four are about those paths. */
  returns: boolean;
  /** The least and most that is left on it. */
  low: number;
  high: number;
  /** How far below the start it is used, as a negative number. */
  floor: number;
  /** Set if the three above cannot be trusted. */
  isOpaque: boolean;
  /** The deepest that any path goes; Infinity if a loop or recursion keeps pushing. */
  peak: number;
  /** Set if it may go deeper than `peak`. */
  doubt?: Doubt;
}

interface Effect {
  readonly change: number;
  /** How far down it reaches on the way, as a negative number. */
  readonly floor: number;
  readonly peak: number;
}

export interface StackModel {
  /** Undefined if the instruction's effect is not fixed. A callee's effect is not included. */
  effect(form: InstructionForm, exit: Exit): Effect | undefined;
  /** A callee that changes this stack does not come back to its caller in the usual way. */
  readonly holdsReturnAddresses: boolean;
}

const NO_EFFECT: Effect = { change: 0, floor: 0, peak: 0 };

export const callStack: StackModel = {
  holdsReturnAddresses: true,
  effect(form, exit) {
    const bytes = form.stackBytes ?? 0;
    if (bytes === 'unknown') return undefined;
    if (form.flow === 'next') {
      return { change: bytes, floor: Math.min(bytes, form.reachesIntoStack ? -1 : 0), peak: Math.max(bytes, 0) };
    }
    // A call, a trap or a wait takes back what it pushed before the next instruction runs.
    return exit.taken && bytes > 0 ? { ...NO_EFFECT, peak: bytes } : NO_EFFECT;
  },
};

export const operandStack: StackModel = {
  holdsReturnAddresses: false,
  effect({ operandStack: cells }) {
    if (cells === undefined) return NO_EFFECT;
    if (cells === 'unknown') return undefined;
    const change = cells.leaves - cells.takes;
    return { change, floor: -cells.takes, peak: Math.max(change, 0) };
  },
};

/** A figure that still moves after this many sweeps of a cycle has no bound. */
const MOST_SWEEPS = 24;
const AT_THE_END: StackUse = { returns: true, low: 0, high: 0, floor: 0, isOpaque: false, peak: 0 };
const UNSOLVED: StackUse = { returns: false, low: Infinity, high: -Infinity, floor: 0, isOpaque: false, peak: 0 };

/** Whether a routine that starts here comes back to the instruction after its call. */
export function returnsPlainly(use: StackUse): boolean {
  return use.low === 0 && use.high === 0 && use.floor === 0 && !use.isOpaque;
}

export function startsNewStack({ form }: Step): boolean {
  return form.stackBytes === 'unknown' && form.mode === 'immediate';
}

/** By step index. */
export function solveStack(components: readonly Component<Step>[], model: StackModel): readonly StackUse[] {
  const uses = new Array<StackUse>(components.reduce((sum, { nodes }) => sum + nodes.length, 0)).fill(UNSOLVED);
  const update = (step: Step, sweep: number): boolean => {
    const before = uses[step.index];
    const use = { ...before };
    for (const exit of step.exits) addExit(use, step, exit, model, uses);
    if (sweep > MOST_SWEEPS) widen(use, before, step);
    uses[step.index] = use;
    return (
      use.returns !== before.returns ||
      use.isOpaque !== before.isOpaque ||
      use.peak !== before.peak ||
      use.doubt !== before.doubt ||
      (!use.isOpaque && differsInNet(use, before))
    );
  };
  for (const component of components) settle(component, update);
  return uses;
}

function addExit(use: StackUse, step: Step, exit: Exit, model: StackModel, uses: readonly StackUse[]): void {
  const rest = exit.to ? uses[exit.to.index] : exit.ends === 'stop' ? UNSOLVED : AT_THE_END;
  const effect = model.effect(step.form, exit);
  if (!effect) {
    // Code that starts a new stack has left this one for good, unless it may put the old pointer back.
    if (model.holdsReturnAddresses && startsNewStack(step) && !rest.isOpaque) return;
    use.doubt ??= { kind: 'stack-pointer', step };
    if (rest.returns) use.returns = use.isOpaque = true;
    return;
  }
  use.peak = Math.max(use.peak, effect.peak);
  if (exit.doubt?.kind !== 'wait') use.doubt ??= exit.doubt;

  let before = AT_THE_END;
  if (exit.callee) {
    before = uses[exit.callee.index];
    use.peak = Math.max(use.peak, effect.peak + before.peak);
    use.doubt ??= before.doubt;
    if (!before.returns) return;
    if (model.holdsReturnAddresses && !returnsPlainly(before)) {
      use.doubt ??= { kind: 'return-address', step: exit.callee };
      use.returns = use.isOpaque = true;
      return;
    }
  }
  use.peak = Math.max(use.peak, effect.change + (before.isOpaque ? 0 : before.high) + rest.peak);
  use.doubt ??= rest.doubt;
  if (!rest.returns) return;
  use.returns = true;
  use.isOpaque ||= before.isOpaque || rest.isOpaque || hidesEffect(step, exit, model);
  use.low = Math.min(use.low, effect.change + before.low + rest.low);
  use.high = Math.max(use.high, effect.change + before.high + rest.high);
  use.floor = Math.min(use.floor, effect.floor, effect.change + Math.min(before.floor, before.low + rest.floor));
}

/** Code that the analysis cannot see is taken to leave return addresses alone, but may do anything with operands. */
function hidesEffect(step: Step, exit: Exit, model: StackModel): boolean {
  if (!exit.doubt || exit.doubt.kind === 'wait') return false;
  const isTransfer = exit.taken && (exit.to !== undefined || !isCall(step.form));
  return !model.holdsReturnAddresses || !isTransfer;
}

function differsInNet(first: StackUse, second: StackUse): boolean {
  return first.low !== second.low || first.high !== second.high || first.floor !== second.floor;
}

function widen(use: StackUse, before: StackUse, step: Step): void {
  if (differsInNet(use, before)) use.isOpaque = true;
  if (use.peak === before.peak) return;
  use.peak = Infinity;
  use.doubt ??= { kind: 'stack-growth', step };
}
