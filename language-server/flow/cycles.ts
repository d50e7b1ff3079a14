import type { InstructionForm, InstructionSet } from '../../isa/instruction';
import { findComponents, settle, type Component } from './components';
import type { CountedLoop } from './counted-loops';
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
  private readonly toEnd = new Map<Step, CycleBounds>();
  private readonly byBranch: ReadonlyMap<Step, CountedLoop>;
  private readonly byHead: ReadonlyMap<Step, CountedLoop>;
  private readonly passes = new Map<Step, CycleBounds>();

  constructor(
    components: readonly Component<Step>[],
    private readonly stack: readonly StackUse[],
    counted: readonly CountedLoop[],
    private readonly slowAccesses: boolean,
  ) {
    this.byBranch = new Map(counted.map((loop) => [loop.branch, loop]));
    this.byHead = new Map(counted.map((loop) => [loop.head, loop]));
    solve(components, (step) => this.pathsToEnd(step), this.toEnd);
  }

  /** One that leaves more on the stack than it found returns to what it pushed, which is an indirect jump. */
  ofRoutine(entry: Step): CycleBounds {
    const bounds = this.from(entry);
    if (bounds.most === Infinity || this.stack[entry.index].high <= 0) return bounds;
    return { ...bounds, most: Infinity, doubt: { kind: 'return-address', step: entry } };
  }

  /** From the loop's head round to its head again. */
  onePass({ head, body }: Loop): CycleBounds {
    const pathsOf = (step: Step): Path[] =>
      step.exits.flatMap((exit): Path[] => {
        const { callee, to } = exit;
        if (!to || !body.has(to) || (callee && !this.stack[callee.index].returns)) return [];
        if (to !== head && this.isCountedBack(step, exit)) return [];
        let cost = this.cost(step, exit);
        if (callee) cost = sum(this.afterOddCallee(cost, callee) ?? cost, this.from(callee));
        return [{ ...cost, through: to === head ? [] : [to] }];
      });
    const components = findComponents([head], (step) => pathsOf(step).flatMap((path) => path.through));
    return solve(components, pathsOf, new Map()).get(head) ?? NO_END;
  }

  private from(step: Step): CycleBounds {
    return this.toEnd.get(step) ?? NO_END;
  }

  /** All passes of a counted loop but the last are charged on the way in, so its way back is not followed. */
  private isCountedBack(step: Step, { taken }: Exit): boolean {
    return taken && this.byBranch.has(step);
  }

  private earlierPasses(step: Step, { to }: Exit): CycleBounds {
    const loop = to && this.byHead.get(to);
    if (loop?.before !== step || loop.passes === 1) return { least: 0, most: 0 };
    const pass = this.passes.get(loop.head) ?? this.onePass(loop);
    this.passes.set(loop.head, pass);
    if (pass.least === Infinity) return { least: 0, most: 0 };
    const isCertain = !loop.mayEndEarly && (!pass.doubt || pass.doubt.kind === 'loop');
    return { ...pass, least: isCertain ? pass.least * (loop.passes - 1) : 0, most: pass.most * (loop.passes - 1) };
  }

  private pathsToEnd(step: Step): Path[] {
    const paths: Path[] = [];
    for (const exit of step.exits) {
      if (this.isCountedBack(step, exit)) continue;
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

  private cost(step: Step, exit: Exit): CycleBounds {
    const { least, most } = formCycles(step.form, step.set, { taken: exit.taken, slowAccesses: this.slowAccesses });
    const doubt: Doubt | undefined =
      exit.doubt ?? (most === Infinity ? { kind: 'unbounded-instruction', step } : undefined);
    return sum({ least, most: doubt ? Infinity : most, doubt }, this.earlierPasses(step, exit));
  }
}

const NO_END: CycleBounds = { least: Infinity, most: Infinity };

function sum(first: CycleBounds, second: CycleBounds): CycleBounds {
  return { least: first.least + second.least, most: first.most + second.most, doubt: first.doubt ?? second.doubt };
}

/** Both bounds start at Infinity and fall. The upper one stays there for a step that can reach a cycle. */
function solve(
  components: readonly Component<Step>[],
  pathsOf: (step: Step) => Path[],
  bounds: Map<Step, CycleBounds>,
): Map<Step, CycleBounds> {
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
