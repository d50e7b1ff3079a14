import type { Dialect } from '../../assembler/dialects/dialect';
import { findDialect } from '../../assembler/dialects/registry';
import { parseExpression } from '../../assembler/syntax/expression';
import { formatOperands, type Countdown } from '../../isa/instruction';
import { dependenciesOf, type FlowGraph, type Step } from './graph';
import type { Loop } from './loops';

/** A loop that counts a register down from a constant, with nothing else touching that register. */
export interface CountedLoop extends Loop {
  readonly passes: number;
  /** The only step outside that leads in, and the only step inside that leads back to the head. */
  readonly before: Step;
  readonly branch: Step;
  /** Some path leaves before the count runs out. */
  readonly mayEndEarly: boolean;
}

/** How far back the count is looked for, and how much code, callees included, is checked for changes to it. */
const MOST_LEAD_IN = 16;
const MOST_STEPS = 2000;

export function findCountedLoops(graph: FlowGraph): CountedLoop[] {
  return graph.steps.flatMap((branch) => {
    const head = branch.form.flow === 'jump' && branch.form.conditional ? branch.exits[0].to : undefined;
    if (!head || head.predecessors.length !== 2 || isEntry(graph, head)) return [];
    return (branch.set.countdowns ?? []).flatMap((countdown) => prove(graph, head, branch, countdown) ?? []);
  });
}

function prove(graph: FlowGraph, head: Step, branch: Step, countdown: Countdown): CountedLoop | undefined {
  const tail = matchRun(graph, branch, countdown.tail);
  const before = head.predecessors.find((step) => step !== branch);
  const passes = tail && before && countAt(graph, before, countdown);
  const body = passes ? bodyOf(graph, head, branch) : undefined;
  if (!passes || !body || body.has(before) || !keepsCount(body, tail, countdown)) return undefined;
  const leaves = (step: Step): boolean => step !== branch && step.exits.some(({ to }) => !to || !body.has(to));
  return { head, body, passes, before, branch, mayEndEarly: [...body].some(leaves) };
}

function textOf({ decoded }: Step): string {
  return `${decoded.mnemonic} ${formatOperands(decoded)}`.trimEnd();
}

function isEntry(graph: FlowGraph, step: Step): boolean {
  return graph.entries.has(step.decoded.address);
}

function onlyPredecessor(graph: FlowGraph, step: Step): Step | undefined {
  return step.predecessors.length === 1 && !isEntry(graph, step) ? step.predecessors[0] : undefined;
}

/** The steps that end at `last`, if they match and can be entered only at the first. */
function matchRun(graph: FlowGraph, last: Step, patterns: readonly RegExp[]): Step[] | undefined {
  const run: Step[] = [];
  let step: Step | undefined = last;
  for (const pattern of patterns.toReversed()) {
    if (!step || !pattern.test(textOf(step)) || isUncertain(graph, step)) return undefined;
    run.unshift(step);
    step = onlyPredecessor(graph, step);
  }
  return run;
}

function isUncertain(graph: FlowGraph, { decoded, exits }: Step): boolean {
  const isStoredTo = [decoded, ...(decoded.detached ?? [])].some(({ address, size }) =>
    Array.from({ length: size }, (_, offset) => address + offset).some((each) => graph.stored.has(each)),
  );
  return isStoredTo || exits.some(({ doubt }) => doubt?.kind === 'error');
}

/** The constant that the counter holds after a step. Zero counts all the way round. */
function countAt(graph: FlowGraph, last: Step, { register, load, changedBy }: Countdown): number | undefined {
  let step: Step | undefined = last;
  for (let distance = 0; step && distance < MOST_LEAD_IN; distance++) {
    const run = matchRun(graph, step, load);
    if (run) {
      const written = load[0].exec(textOf(run[0]))?.[1] ?? '';
      const [term, negation] = parseExpression(written, findDialect('generic') as Dialect).terms;
      const range = 2 ** (step.set.registers.find(({ name }) => name === register)?.bits ?? 0);
      return term?.kind === 'number' ? (negation ? range - term.value : term.value) || range : undefined;
    }
    if (changedBy.test(textOf(step)) || step.exits.some(({ callee, doubt }) => callee ?? doubt)) return undefined;
    step = onlyPredecessor(graph, step);
  }
  return undefined;
}

/** The steps between the head and the branch, if the head is the only way to them. */
function bodyOf(graph: FlowGraph, head: Step, branch: Step): Set<Step> | undefined {
  const body = new Set([head, branch]);
  for (const step of body) {
    if (step === head) continue;
    if (step.predecessors.length === 0 || isEntry(graph, step) || body.size > MOST_STEPS) return undefined;
    for (const predecessor of step.predecessors) body.add(predecessor);
  }
  return body;
}

/** Whether a pass, with all that it calls, can be followed and leaves the counter to the tail. */
function keepsCount(body: ReadonlySet<Step>, tail: readonly Step[], { changedBy }: Countdown): boolean {
  const own = [...body].filter((step) => !tail.includes(step));
  const called = new Set(own.flatMap(({ exits }) => exits.flatMap(({ callee }) => callee ?? [])));
  for (const step of called) {
    if (called.size > MOST_STEPS) return false;
    for (const next of dependenciesOf(step)) called.add(next);
  }
  const isHarmless = (step: Step): boolean => !changedBy.test(textOf(step)) && step.exits.every(({ doubt }) => !doubt);
  return tail.every((step) => body.has(step)) && [...own, ...called].every(isHarmless);
}
