import { findComponents } from './components';
import type { Step } from './graph';
import type { Routine } from './routines';

export interface Loop {
  /** Where a pass starts and ends: its first step in memory. */
  readonly head: Step;
  readonly body: ReadonlySet<Step>;
}

/** Tangled code can nest without end, and each level costs a walk of its body. */
const MOST_NESTING = 8;

/** The loops within a routine, outer ones first. An inner loop is one that is left when the head is taken away. */
export function findLoops(routine: Routine): Loop[] {
  const loops: Loop[] = [];
  const search = (steps: ReadonlySet<Step>, depth: number): void => {
    const successorsOf = (step: Step): Step[] => step.exits.flatMap(({ to }) => (to && steps.has(to) ? to : []));
    for (const { nodes, isCyclic } of findComponents(steps, successorsOf)) {
      if (!isCyclic) continue;
      const head = nodes.reduce((top, step) => (step.decoded.address < top.decoded.address ? step : top));
      loops.push({ head, body: new Set(nodes) });
      if (depth < MOST_NESTING) search(new Set(nodes.filter((step) => step !== head)), depth + 1);
    }
  };
  search(new Set(routine.steps), 1);
  return loops;
}
