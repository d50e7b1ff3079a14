import type { Diagnostic, Emission } from '../../assembler/assembly';
import type { CodeMap } from '../flow/code-map';
import { isCall, loadedAddresses, stepsFrom, type Step } from '../flow/graph';
import { returnsPlainly } from '../flow/stack';
import type { Analysis } from '../workspace/analysis';
import { visibleRange } from '../workspace/source-view';
import { warningAt, writtenSteps } from './warning';

export function runsIntoData(analysis: Analysis): Diagnostic[] {
  const { graph } = analysis.flow();
  return writtenSteps(analysis).flatMap((step) => {
    let { next } = step.decoded;
    let data = graph.code.at(next);
    while (data?.emission.kind === 'padding' || data?.emission.kind === 'literal') {
      next = data.emission.address + data.emission.size;
      data = graph.code.at(next);
    }
    if (!data || data.emission.kind === 'instruction' || !goesOn(analysis, step, next)) return [];
    // What the program stores there may be code.
    if (graph.isOpcode(next, step.set) || graph.stored.has(next)) return [];
    if (isSlotForCode(graph.code, data.emission) || !isReached(analysis, step)) return [];
    const warning = warningAt(
      step,
      'runs-into-data',
      'execution runs on from here into data; is a return or a jump missing?',
    );
    return [{ ...warning, related: [{ message: 'the data', range: visibleRange(data.line) }] }];
  });
}

function goesOn(analysis: Analysis, step: Step, dataAddress: number): boolean {
  const { form, exits } = step;
  if (exits.some(({ doubt }) => doubt?.kind === 'error' || doubt?.kind === 'modified')) return false;
  if (isCall(form)) return comesBack(analysis, step, dataAddress);
  return form.flow === 'next' || (form.flow === 'jump' && form.conditional === true && isOnlyWayOutOfLoop(step));
}

/** Code that is out of sight may never return, or read what follows its call, but hardly if it is handed a message. */
function comesBack({ flow }: Analysis, call: Step, dataAddress: number): boolean {
  const { graph, callStack } = flow();
  const { callee } = call.exits[0];
  const use = callee && callStack()[callee.index];
  if (use && !returnsPlainly(use)) return false;
  if (use && !use.doubt) return true;
  const isText = (address: number): boolean => graph.code.at(address)?.emission.isText === true;
  const isNamed = graph.code.labelsAt(dataAddress).length > 0;
  return call.form.flow === 'call' && isNamed && leadUpTo(call).flatMap(loadedAddresses).some(isText);
}

/** The steps before one, back to the last transfer or meeting of paths. */
function leadUpTo(last: Step): Step[] {
  const steps = [last];
  for (const { predecessors } of steps) {
    if (predecessors.length === 1 && predecessors[0].form.flow === 'next') steps.push(predecessors[0]);
  }
  return steps;
}

/** Any other conditional branch before data is left alone: its author usually knows that it is always taken. */
function isOnlyWayOutOfLoop(branch: Step): boolean {
  const top = branch.exits[0].to;
  const loop = top ? stepsFrom(top) : new Set<Step>();
  return loop.has(branch) && [...loop].every((step) => step === branch || step.exits.every(({ to }) => to));
}

/** Reserved bytes with unlabelled code after them are filled in before they run, since nothing else leads to that code. */
function isSlotForCode(code: CodeMap, { kind, address, size }: Emission): boolean {
  const after = address + size;
  return kind === 'reserved' && code.at(after)?.emission.kind === 'instruction' && code.labelsAt(after).length === 0;
}

/** An instruction that nothing leads to is itself data, such as a template that is copied. */
function isReached({ flow }: Analysis, step: Step): boolean {
  const { entries } = flow().graph;
  const leading = new Set([step]);
  for (const each of leading) {
    if (entries.has(each.decoded.address)) return true;
    for (const predecessor of each.predecessors) leading.add(predecessor);
  }
  return false;
}
