import type { InstructionForm, InstructionSet } from '../../isa/instruction';
import { findComponents, settle, type Component } from './components';
import type { Doubt, Exit, Step } from './graph';
import type { Loop } from './loops';
import { returnsPlainly, type StackUse } from './stack';

export interface CycleBounds {
  /** Infinity if no path comes to an end. */
  readonly least: number;
  /** Infinity, with a `doubt`, if there is no known bound. */
  readonly most: number;
  readonly doubt?: Doubt;
}

/** A way on from a step: a fixed cost, and then all of `through`. */
interface Path extends CycleBounds {
  readonly through: readonly Step[];
}

/** What one run of an instruction costs. `slowAccesses` adds the instruction set's fixed charge for each access. */
export function formCycles(
  form: InstructionForm,
  set: InstructionSet,
  options: { readonly taken: boolean; readonly slowAccesses: boolean },
): CycleBounds {
  const base = (options.taken ? form.takenCycles : undefined) ?? form.cycles;
  const extra = options.slowAccesses ? (form.accesses ?? 0) * (set.accessTiming?.cycles ?? 0) : 0;
  return { least: base + extra, most: Math.max(base, form.maxCycles ?? 0) + extra };
}

/** The cycles from each step until its routine returns, or if it never does, until the program stops. */
export class Timer {
  private readonly toEnd: ReadonlyMap<Step, CycleBounds>;

  constructor(
    components: readonly Component<Step>[],
    private readonly stack: readonly StackUse[],
    private readonly slowAccesses: boolean,
  ) {
    this.toEnd = solve(components, (step) => this.pathsToEnd(step));
  }

  from(step: Step): CycleBounds {
    return this.toEnd.get(step) ?? NO_END;
  }

  /** From the loop's head round to its head again. */
  onePass({ head, body }: Loop): CycleBounds {
    const pathsOf = (step: Step): Path[] =>
      step.exits.flatMap((exit): Path[] => {
        const { callee, to } = exit;
        if (!to || !body.has(to) || (callee && !this.stack[callee.index].returns)) return [];
        let cost = this.cost(step, exit);
        if (callee) cost = sum(this.afterOddCallee(cost, callee) ?? cost, this.from(callee));
        return [{ ...cost, through: to === head ? [] : [to] }];
      });
    const components = findComponents([head], (step) => pathsOf(step).flatMap((path) => path.through));
    return solve(components, pathsOf).get(head) ?? NO_END;
  }

  private pathsToEnd(step: Step): Path[] {
    const paths: Path[] = [];
    for (const exit of step.exits) {
      const { callee, to, ends } = exit;
      const cost = this.cost(step, exit);
      let path: Path = { ...cost, through: to ? [to] : [] };
      let returns = to ? this.stack[to.index].returns : ends !== 'stop';
      if (callee) {
        const odd = this.afterOddCallee(cost, callee);
        if (!this.stack[callee.index].returns) [path, returns] = [{ ...cost, through: [callee] }, false];
        else if (odd) [path, returns] = [{ ...odd, through: [callee] }, true];
        else path = { ...cost, through: [callee, ...path.through] };
      }
      if (returns || !this.stack[step.index].returns) paths.push(path);
    }
    return paths;
  }

  /** Set if the callee may come back somewhere else than after the call. */
  private afterOddCallee(cost: CycleBounds, callee: Step): CycleBounds | undefined {
    const use = this.stack[callee.index];
    if (returnsPlainly(use)) return undefined;
    const doubt = cost.doubt ?? (use.isOpaque ? use.doubt : undefined) ?? { kind: 'return-address', step: callee };
    return { least: cost.least, most: Infinity, doubt };
  }

  private cost(step: Step, { taken, doubt }: Exit): CycleBounds {
    const { least, most } = formCycles(step.form, step.set, { taken, slowAccesses: this.slowAccesses });
    if (doubt) return { least, most: Infinity, doubt };
    return most === Infinity ? { least, most, doubt: { kind: 'unbounded-instruction', step } } : { least, most };
  }
}

const NO_END: CycleBounds = { least: Infinity, most: Infinity };

function sum(first: CycleBounds, second: CycleBounds): CycleBounds {
  return { least: first.least + second.least, most: first.most + second.most, doubt: first.doubt ?? second.doubt };
}

/** Both bounds start at Infinity and fall. The upper one stays there for a step that can reach a cycle. */
function solve(components: readonly Component<Step>[], pathsOf: (step: Step) => Path[]): Map<Step, CycleBounds> {
  const bounds = new Map<Step, CycleBounds>();
  const boundsOf = (step: Step): CycleBounds => bounds.get(step) ?? NO_END;
  const update = (step: Step): boolean => {
    const before = boundsOf(step);
    let [least, most, doubt] = [Infinity, 0, before.doubt];
    for (const path of pathsOf(step)) {
      const total = path.through.map(boundsOf).reduce(sum, path);
      least = Math.min(least, total.least);
      most = Math.max(most, total.most);
      doubt ??= total.doubt;
    }
    bounds.set(step, least === Infinity ? NO_END : { least, most, doubt });
    return least !== before.least || (least !== Infinity && (most !== before.most || doubt !== before.doubt));
  };
  for (const component of components) {
    settle(component, update);
    if (!component.isCyclic) continue;
    const unexplained = component.nodes.filter((step) => boundsOf(step).most === Infinity && !boundsOf(step).doubt);
    if (unexplained.length === 0) continue;
    const doubt = blameCycle(unexplained);
    for (const step of unexplained) bounds.set(step, { ...boundsOf(step), doubt });
  }
  return bounds;
}

function blameCycle(steps: readonly Step[]): Doubt {
  const members = new Set(steps);
  const recursive = steps.find((step) => step.exits.some(({ callee }) => callee && members.has(callee)));
  if (recursive) return { kind: 'recursion', step: recursive };
  return { kind: 'loop', step: steps.reduce((top, step) => (step.decoded.address < top.decoded.address ? step : top)) };
}
