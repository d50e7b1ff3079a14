import type { SourceRange } from '../../assembler/assembly';
import { formatAddress } from '../../isa/numbers';
import { groupBy } from '../collections';
import type { Position } from '../custom-requests';
import { isCall, type Step } from '../flow/graph';
import type { Analysis } from '../workspace/analysis';
import { isMacro } from '../workspace/names';
import { occurrencesAt } from '../workspace/occurrences';
import { visibleRange, type SourceView } from '../workspace/source-view';

/** A routine of the program, or one outside it that a constant names. */
export interface Callable {
  readonly name: string;
  readonly address: number;
  readonly detail: string;
  readonly range: SourceRange;
}

export interface Calls {
  readonly other: Callable;
  /** In the caller. */
  readonly sites: readonly SourceRange[];
}

interface Transfer {
  readonly step: Step;
  readonly from: number;
  readonly to: number;
}

/** The routine that the name under the cursor leads to, or else the one that the line is in. */
export function callableAt(view: SourceView, position: Position): Callable | undefined {
  const { analysis } = view;
  const { graph, routines } = analysis.flow();
  const named = occurrencesAt(view, position)[0]?.named;
  const symbol = named && !isMacro(named) ? named : undefined;
  if (symbol && transfers(analysis).some(({ to }) => to === symbol.value)) return callable(analysis, symbol.value);
  const address = symbol?.kind === 'label' ? symbol.value : view.emissions(position.line)[0]?.address;
  const step = address === undefined ? undefined : graph.at(address);
  const routine = step && routines().ownerOf.get(step);
  return routine && callable(analysis, routine.entry.decoded.address);
}

export function incomingCalls(analysis: Analysis, address: number): Calls[] {
  return gather(
    analysis,
    transfers(analysis).filter(({ to }) => to === address),
    'from',
  );
}

export function outgoingCalls(analysis: Analysis, address: number): Calls[] {
  return gather(
    analysis,
    transfers(analysis).filter(({ from }) => from === address),
    'to',
  );
}

/** Calls, and jumps to the start of another routine, which are calls with the return left out. */
function transfers(analysis: Analysis): Transfer[] {
  const { all } = analysis.flow().routines();
  const starts = new Set(all.map(({ entry }) => entry.decoded.address));
  return all.flatMap(({ entry, steps }) =>
    steps.flatMap((step): Transfer[] => {
      const [from, to] = [entry.decoded.address, step.decoded.target];
      if (to === undefined) return [];
      const leaves = step.form.flow === 'jump' && to !== from && (starts.has(to) || !analysis.code().at(to));
      return isCall(step.form) || leaves ? [{ step, from, to }] : [];
    }),
  );
}

function gather(analysis: Analysis, found: readonly Transfer[], end: 'from' | 'to'): Calls[] {
  const inOrder = found.toSorted((first, second) => first.step.decoded.address - second.step.decoded.address);
  return [...groupBy(inOrder, (transfer) => transfer[end])].map(([address, own]) => ({
    other: callable(analysis, address, own[0].step),
    sites: own.map(({ step }) => visibleRange(step.line)),
  }));
}

function callable(analysis: Analysis, address: number, site?: Step): Callable {
  const { graph, routines } = analysis.flow();
  const step = graph.at(address);
  const caller = site ?? transfers(analysis).find(({ to }) => to === address)?.step;
  const namedAtSite =
    caller &&
    analysis
      .names()
      .onLine(caller.line.file, caller.line.line)
      .map(({ named }) => named);
  const symbol = step
    ? routines().ownerOf.get(step)?.symbol
    : namedAtSite?.find((named) => !isMacro(named) && named.value === address);
  const detail = formatAddress(analysis.family, address);
  const range = symbol?.definition ?? visibleRange(((step ?? caller) as Step).line);
  return { name: symbol?.name ?? detail, address, detail, range };
}
