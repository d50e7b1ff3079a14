import { basename } from 'node:path';
import type { Settings } from '../custom-requests';
import type { CycleBounds, Timer } from '../flow/cycles';
import type { Doubt, DoubtKind, Step } from '../flow/graph';
import { findLoops } from '../flow/loops';
import { routineSize, type Routine } from '../flow/routines';
import { count, span } from '../wording';
import { visibleLine, type SourceView } from '../workspace/source-view';

export interface CodeLens {
  readonly line: number;
  readonly title: string;
}

const CAUSES: Readonly<Record<DoubtKind, string>> = {
  error: 'error near',
  'indirect-jump': 'indirect jump at',
  'indirect-call': 'indirect call at',
  'outside-jump': 'jump out of the program at',
  'outside-call': 'call out of the program at',
  'inline-data': 'data after the call at',
  'runs-into-data': 'runs into data at',
  'runs-off': 'runs off the end at',
  modified: 'self-modifying code at',
  wait: 'waits at',
  'unbounded-instruction': 'no fixed time at',
  loop: 'loop at',
  recursion: 'recursion at',
  'return-address': 'return address changed by the routine at',
  'stack-pointer': 'stack pointer set at',
  'stack-growth': 'keeps pushing at',
};

export function codeLenses(view: SourceView, shown: Settings['codeLens']): CodeLens[] {
  if (!shown.routines && !shown.loops) return [];
  const lenses: CodeLens[] = [];
  for (const routine of view.analysis.flow().routines().all) {
    const { symbol, entry } = routine;
    const place = visibleLine(symbol?.definedBy ?? entry.line);
    if (shown.routines && place.file === view.path && (symbol || routine.steps.length > 1)) {
      lenses.push({ line: place.line, title: routineTitle(view, routine) });
    }
    for (const loop of shown.loops ? findLoops(routine) : []) {
      const { file, line } = visibleLine(
        view.analysis.code().labelsAt(loop.head.decoded.address).at(-1)?.definedBy ?? loop.head.line,
      );
      const time = file === view.path && describeTime(view, loop.head, (timer) => timer.onePass(loop), ' per pass');
      if (time) lenses.push({ line, title: `loop: ${time}` });
    }
  }
  return lenses.sort((first, second) => first.line - second.line);
}

function routineTitle(view: SourceView, routine: Routine): string {
  const { entry } = routine;
  const time = describeTime(view, entry, (timer) => timer.from(entry), '') ?? 'never ends';
  return [count(routineSize(routine), 'bytes'), time, describeStack(view, entry)].join(' · ');
}

/** Undefined if no path comes to an end. */
function describeTime(
  view: SourceView,
  { set }: Step,
  measure: (timer: Timer) => CycleBounds,
  per: string,
): string | undefined {
  const { flow, family } = view.analysis;
  const bounds = measure(flow().timer());
  if (bounds.least === Infinity) return undefined;
  const unit = family.cycleName + per;
  if (bounds.most === Infinity) return `at least ${bounds.least} ${unit}, worst unknown${because(view, bounds.doubt)}`;
  const time = `${span(bounds)} ${unit}`;
  if (!set.accessTiming) return time;
  if (set.accessTiming.cycles === undefined) return `${time} plus memory time`;
  return `${time}, ${span(measure(flow().slowTimer()))} ${set.accessTiming.label}`;
}

function describeStack(view: SourceView, entry: Step): string {
  const { callStack, timer } = view.analysis.flow();
  const { peak, doubt } = callStack()[entry.index];
  // A cause that the time has just named is not named twice.
  const cause = doubt?.step === timer().from(entry).doubt?.step ? '' : because(view, doubt);
  if (peak === Infinity) return `stack unknown${cause}`;
  return doubt ? `stack at least ${count(peak, 'bytes')}${cause}` : `stack ${count(peak, 'bytes')}`;
}

function because(view: SourceView, doubt: Doubt | undefined): string {
  if (!doubt) return '';
  const { file, line } = visibleLine(doubt.step.line);
  return ` (${CAUSES[doubt.kind]} ${file === view.path ? 'line ' : `${basename(file)}:`}${line + 1})`;
}
