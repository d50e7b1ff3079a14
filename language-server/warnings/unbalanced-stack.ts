import type { Diagnostic } from '../../assembler/assembly';
import { groupBy, uniqueBy } from '../collections';
import { isCall, loadedAddresses, type Step } from '../flow/graph';
import { returnsPlainly } from '../flow/stack';
import { lazy } from '../lazy';
import { rangeKey } from '../ranges';
import type { Analysis } from '../workspace/analysis';
import { bytesOf, explore, type Paths, type State } from './stack-paths';
import { warningAt } from './warning';

interface Context {
  readonly analysis: Analysis;
  readonly entry: Step;
  readonly paths: Paths;
  readonly calls: readonly Step[];
  readonly holdsCodeAddresses: () => boolean;
}

/** Old code pushes an address to return to it, and pops its own to skip its caller. Neither is reported. */
export function unbalancedStack(analysis: Analysis): Diagnostic[] {
  const { graph, routines, callStack } = analysis.flow();
  const callsTo = groupBy(
    graph.steps.filter(({ form }) => isCall(form)),
    ({ exits }) => exits[0].callee,
  );
  const holdsCodeAddresses = lazy(() => usesCodeAsValue(analysis));
  const warnings = routines().all.flatMap(({ entry }) => {
    const paths = returnsPlainly(callStack()[entry.index]) ? undefined : explore(entry, callStack());
    if (!paths) return [];
    const context = { analysis, entry, paths, calls: callsTo.get(entry) ?? [], holdsCodeAddresses };
    const where = paths.returns.some(isSound) ? 'on one path to this return, ' : '';
    return paths.returns.flatMap((state) => {
      const { step, pushed, underflow } = state;
      if (underflow) {
        if (!popsTooMuch(context, state, underflow)) return [];
        const message = `${where}more is popped than was pushed, so it misses its caller`;
        return warningAt(step, 'unbalanced-stack', message, [underflow, 'this takes from the return address']);
      }
      const top = pushed.at(-1);
      if (!top || isJump(context, state, top)) return [];
      const message = `${where}more is pushed than popped, so it returns to what was pushed instead of to its caller`;
      return warningAt(step, 'unbalanced-stack', message, [top, 'pushed here']);
    });
  });
  return uniqueBy(warnings, ({ range }) => rangeKey(range));
}

function isSound({ pushed, underflow }: State): boolean {
  return pushed.length === 0 && !underflow;
}

function popsTooMuch({ analysis, entry, paths, calls }: Context, { pushed, bytesTaken }: State, pop: Step): boolean {
  if (pushed.length > 0) return false;
  // Another routine's code may be reached only by a branch that is never taken.
  const isOwn = analysis.flow().routines().ownerOf.get(pop)?.entry === entry;
  if (isOwn && calls.length > 0 && isPartOfAddress(analysis, bytesTaken)) return true;
  if (paths.returns.some(isSound)) return paths.paired.has(pop);
  // A routine that always skips its caller leaves the code after the call with no way to run.
  const neverComesBack = !paths.hasOtherEnds && paths.returns.every((each) => each.pushed.length === 0);
  const isOnlyWayOn = ({ form, decoded, exits: [{ to }] }: Step): boolean =>
    !form.conditional && to !== undefined && analysis.code().labelsAt(decoded.next).length === 0;
  return neverComesBack && calls.some(isOnlyWayOn);
}

/** Whether the return is meant to go to what was pushed. */
function isJump(context: Context, { step, pushed }: State, top: Step): boolean {
  const { analysis, entry, calls, holdsCodeAddresses } = context;
  if (isPartOfAddress(analysis, pushed.length)) return false;
  if (top.predecessors.flatMap(loadedAddresses).some((address) => analysis.flow().graph.at(address))) return true;
  // A routine that only pushes and returns jumps to an address from its caller, if there is any to be had.
  if (calls.length > 0 && leadsStraightTo(entry, step)) return holdsCodeAddresses();
  return leadsStraightTo(top, step);
}

function isPartOfAddress({ family }: Analysis, bytes: number): boolean {
  return bytes < family.addressBits / 8;
}

/** Whether a label of code, other than one that a vector leads to, is in data or in an immediate operand. */
function usesCodeAsValue(analysis: Analysis): boolean {
  const { graph } = analysis.flow();
  const isValue = ({ file, line }: { file: string; line: number }): boolean =>
    analysis
      .view(file)
      .emissions(line)
      .some(({ kind, form }) => kind === 'data' || form?.mode === 'immediate');
  return analysis.assembly.symbols.some(
    ({ kind, value, references }) =>
      kind === 'label' && graph.at(value) && !graph.starts.includes(value) && references.some(isValue),
  );
}

/** Whether nothing but pushes lies between two steps. */
function leadsStraightTo(from: Step, to: Step): boolean {
  let step: Step | undefined = from;
  while (step && step !== to) step = bytesOf(step) > 0 ? step.exits[0].to : undefined;
  return step === to;
}
