import { basename } from 'node:path';
import type { AssemblySymbol } from '../../assembler/assembly';
import type { Settings } from '../custom-requests';
import type { CountedLoop } from '../flow/counted-loops';
import type { CycleBounds, Timer } from '../flow/cycles';
import type { Doubt, DoubtKind, Step } from '../flow/graph';
import { findLoops, type Loop } from '../flow/loops';
import { routineSize, type Routine } from '../flow/routines';
import { startsNewStack } from '../flow/stack';
import { count, span } from '../wording';
import { visibleLine, type SourceView } from '../workspace/source-view';

export interface CodeLens {
  readonly line: number;
  readonly title: string;
}

const CAUSES: Readonly<Record<DoubtKind, string>> = {
  error: 'error',
  'indirect-jump': 'indirect jump',
  'indirect-call': 'indirect call',
  'outside-jump': 'jumps out',
  'outside-call': 'calls out',
  'inline-data': 'data after call',
  'runs-into-data': 'runs into data',
  'runs-off': 'runs off the end',
  modified: 'self-modifying',
  wait: 'waits',
  'unbounded-instruction': 'no fixed time',
  loop: 'loop',
  recursion: 'recursion',
  'return-address': 'returns elsewhere',
  'stack-pointer': 'stack pointer set',
  'stack-growth': 'keeps pushing',
};

export function codeLenses(view: SourceView, shown: Settings['codeLens']): CodeLens[] {
  if (!shown.routines && !shown.loops) return [];
  const { flow, code } = view.analysis;
  const counted = new Map(
    flow()
      .countedLoops()
      .map((loop) => [loop.head, loop]),
  );
  const lenses: CodeLens[] = [];
  const add = (step: Step, label: AssemblySymbol | undefined, describe: () => string | undefined): void => {
    const { file, line } = visibleLine(label?.definedBy ?? step.line);
    const title = file === view.path && describe();
    if (title) lenses.push({ line, title });
  };
  for (const routine of flow().routines().all) {
    const { symbol, entry } = routine;
    if (shown.routines) add(entry, symbol, () => describeRoutine(view, routine));
    for (const loop of shown.loops ? findLoops(routine) : []) {
      const label = code().labelsAt(loop.head.decoded.address).at(-1);
      add(loop.head, label, () => describeLoop(view, loop, counted.get(loop.head)));
    }
  }
  return lenses.sort((first, second) => first.line - second.line);
}

function describeRoutine(view: SourceView, routine: Routine): string {
  const { entry } = routine;
  const time = describeTime(view, entry, (timer) => timer.ofRoutine(entry), '') ?? 'never ends';
  return [count(routineSize(routine), 'bytes'), time, describeStack(view, routine)].join(' · ');
}

function describeLoop(view: SourceView, loop: Loop, counted: CountedLoop | undefined): string | undefined {
  const time = describeTime(view, loop.head, (timer) => timer.onePass(counted ?? loop), ' per pass');
  const times = counted ? ` ${counted.mayEndEarly ? 'up to ' : ''}${count(counted.passes, 'times')}` : '';
  return time && `loop${times}: ${time}`;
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
  const least = count(bounds.least, family.cycleName) + per;
  if (bounds.most === Infinity) return `≥${least}, worst unknown${because(view, bounds.doubt)}`;
  const time = bounds.most === bounds.least ? least : `${span(bounds)} ${family.cycleName}${per}`;
  if (!set.accessTiming) return time;
  if (set.accessTiming.cycles === undefined) return `${time} plus memory time`;
  return `${time}, ${span(measure(flow().slowTimer()))} ${set.accessTiming.label}`;
}

/** The depth below the return address, or below the top of a stack that the routine itself starts. */
function describeStack(view: SourceView, { entry, steps }: Routine): string {
  const { callStack, timer } = view.analysis.flow();
  const tops = [entry, ...steps.filter(startsNewStack).flatMap(({ exits }) => exits[0].to ?? [])];
  const uses = tops.map(({ index }) => callStack()[index]);
  const peak = Math.max(...uses.map((use) => use.peak));
  const doubt = uses.findLast((use) => use.doubt)?.doubt;
  if (!doubt) return `stack ${count(peak, 'bytes')}`;
  // One cause is enough for a line that must stay short.
  const cause = timer().ofRoutine(entry).doubt ? '' : because(view, doubt);
  return `stack ${peak > 0 && peak < Infinity ? `≥${count(peak, 'bytes')}` : 'unknown'}${cause}`;
}

function because(view: SourceView, doubt: Doubt | undefined): string {
  if (!doubt) return '';
  const { file, line } = visibleLine(doubt.step.line);
  return ` (${CAUSES[doubt.kind]}, ${file === view.path ? 'line ' : `${basename(file)}:`}${line + 1})`;
}
