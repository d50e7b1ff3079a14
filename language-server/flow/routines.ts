import type { AssemblySymbol } from '../../assembler/assembly';
import type { FlowGraph, Step } from './graph';

export interface Routine {
  readonly entry: Step;
  /** Absent if no label marks the entry. */
  readonly symbol?: AssemblySymbol;
  /** No step is in two routines: code that several share belongs to the one that it is written in. */
  readonly steps: Step[];
}

export interface Routines {
  /** In ascending order of address. */
  readonly all: readonly Routine[];
  readonly ownerOf: ReadonlyMap<Step, Routine>;
}

/** A routine starts where a call, a vector or the program's start leads, or at a label that none of those runs into. */
export function findRoutines(graph: FlowGraph): Routines {
  const all: Routine[] = [];
  const ownerOf = new Map<Step, Routine>();
  const steps = graph.steps.toSorted((first, second) => first.decoded.address - second.decoded.address);

  const claim = (routine: Routine, from: Step, limit: number): void => {
    for (const pending = [from]; pending.length > 0;) {
      const step = pending.pop() as Step;
      const { address } = step.decoded;
      if (ownerOf.has(step) || address < from.decoded.address || address >= limit) continue;
      ownerOf.set(step, routine);
      routine.steps.push(step);
      for (const { to, doubt } of step.exits) {
        const next = doubt?.kind === 'inline-data' ? graph.afterData(step.decoded.next) : to;
        if (next) pending.push(next);
      }
    }
  };
  const start = (entry: Step, limit: number): Routine => {
    const routine: Routine = { entry, symbol: bestLabel(graph, entry), steps: [] };
    all.push(routine);
    claim(routine, entry, isStub(graph, routine) ? entry.decoded.address + 1 : limit);
    return routine;
  };

  const entries = steps.filter((step) => graph.entries.has(step.decoded.address));
  const addressOf = (index: number): number => entries[index]?.decoded.address ?? Infinity;
  const entered = entries.map((entry, index) => start(entry, addressOf(index + 1)));

  let following = 0;
  let previous: Routine | undefined;
  for (const step of steps) {
    while (addressOf(following) <= step.decoded.address) following++;
    if (!ownerOf.has(step)) {
      const [next, limit] = [entered[following], addressOf(following)];
      // A routine may be entered in the middle of its loop, with the top of the loop written above its label.
      const isTopOfNext =
        next && step.predecessors.length > 0 && step.predecessors.every((from) => ownerOf.get(from) === next);
      if (isTopOfNext) claim(next, step, limit);
      else if (previous && bestLabel(graph, step)?.isLocal !== false) claim(previous, step, step.decoded.address + 1);
      else start(step, limit);
    }
    previous = ownerOf.get(step);
  }
  return { all: all.sort((first, second) => first.entry.decoded.address - second.entry.decoded.address), ownerOf };
}

/** A lone jump, as at a vector, leads to a routine rather than opening one. */
function isStub(graph: FlowGraph, { entry: { form, decoded, set }, symbol }: Routine): boolean {
  return form.flow === 'jump' && !form.conditional && (!symbol || graph.at(decoded.next)?.set !== set);
}

/** Of several labels at one address, the last is the nearest to the code. */
function bestLabel(graph: FlowGraph, step: Step): AssemblySymbol | undefined {
  const labels = graph.code.labelsAt(step.decoded.address);
  return labels.findLast((label) => !label.isLocal) ?? labels.at(-1);
}

export function routineSize({ steps }: Routine): number {
  const addresses = new Set<number>();
  for (const { decoded } of steps) {
    for (const { address, size } of [decoded, ...(decoded.detached ?? [])]) {
      for (let offset = 0; offset < size; offset++) addresses.add(address + offset);
    }
  }
  return addresses.size;
}
