import type { SelectionTiming } from '../custom-requests';
import type { LineSpan } from '../ranges';
import { count, span } from '../wording';
import type { SourceView } from '../workspace/source-view';
import { costOf } from './line-cost';

/** Sums the lines that a selection touches, with each instruction counted once and calls not followed. */
export function selectionTiming(view: SourceView, spans: readonly LineSpan[]): SelectionTiming | undefined {
  const { family, program } = view.analysis;
  const isSelected = (line: number): boolean => spans.some(({ first, last }) => line >= first && line <= last);
  const emissions = [...view.textLines().keys()].filter(isSelected).flatMap((line) => view.emissions(line));
  const { instructions, bytes, least, set, untimedAccesses, ...cost } = costOf(emissions);
  if (bytes === 0) return undefined;

  const most = untimedAccesses > 0 ? Infinity : costOf(emissions, true).most;
  const toMicroseconds = (cycles: number): number => Number(((cycles * 1e6) / program.clockHz).toPrecision(6));
  const time = { least: toMicroseconds(least), most: toMicroseconds(most) };
  const timing = instructions > 0 ? [`${span({ least, most })} ${family.cycleName}`, `${span(time)} µs`] : [];
  const notes = [
    `${count(instructions, 'instructions')} at ${program.clockHz / 1e6} MHz, each counted once, without the routines called.`,
    cost.most > least && 'A branch or the data decides between the least and the most.',
    most > cost.most && most < Infinity && `The most is ${set?.accessTiming?.label}.`,
    untimedAccesses > 0 && `Memory accesses (${untimedAccesses}) add to it, ${set?.accessTiming?.label}.`,
  ];
  return {
    instructions,
    bytes,
    cycles: most < Infinity ? { least, most } : { least },
    microseconds: most < Infinity ? time : { least: time.least },
    text: [count(bytes, 'bytes'), ...timing].join(', '),
    tooltip: notes.filter(Boolean).join(' '),
  };
}
