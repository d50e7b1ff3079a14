import type { Diagnostic, Emission } from '../../assembler/assembly';
import type { CodeMap } from '../flow/code-map';
import { isCall, type Step } from '../flow/graph';
import { returnsPlainly } from '../flow/stack';
import type { Analysis } from '../workspace/analysis';
import { visibleRange } from '../workspace/source-view';
import { warningAt, writtenSteps } from './warning';

/** A conditional branch before data is left alone: its author usually knows that it is always taken. */
export function runsIntoData(analysis: Analysis): Diagnostic[] {
  const { graph, callStack } = analysis.flow();
  const goesOn = ({ form, exits: [{ doubt, callee }] }: Step): boolean => {
    if (form.flow === 'next') return doubt?.kind === 'runs-into-data';
    const use = isCall(form) && doubt?.kind === 'inline-data' && callee && callStack()[callee.index];
    return Boolean(use && returnsPlainly(use) && !use.doubt);
  };
  return writtenSteps(analysis).flatMap((step) => {
    const { next } = step.decoded;
    const data = graph.code.at(next);
    // What the program stores there may be code.
    if (!data || !goesOn(step) || graph.isOpcode(next, step.set) || graph.stored.has(next)) return [];
    if (isSlotForCode(graph.code, data.emission) || !isReached(analysis, step)) return [];
    const warning = warningAt(
      step,
      'runs-into-data',
      'execution runs on from here into data; is a return or a jump missing?',
    );
    return [{ ...warning, related: [{ message: 'the data', range: visibleRange(data.line) }] }];
  });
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
