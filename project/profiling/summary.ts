import { basename } from 'node:path';
import type { ProcessorProfile, Profile, WorstCase } from './profile';

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function formatShare(part: number, whole: number): string {
  return `${((100 * part) / Math.max(whole, 1)).toFixed(1)}%`;
}

/** A table of the routines with the most cycles of their own, and the worst cases. */
export function summarize(profile: Profile, mostRoutines: number): string {
  return profile.processors.map((each) => summarizeOne(profile, each, mostRoutines).join('\n')).join('\n\n');
}

function summarizeOne(profile: Profile, processor: ProcessorProfile, most: number): string[] {
  const { cycles, cycleName, firstCycle } = profile;
  const { routines, deepestStack, deepestCalls, longestMasked, worstLatency } = processor;
  const placed = ({ name, file, line = 0 }: Pick<WorstCase, 'name' | 'file' | 'line'>): string =>
    file === undefined ? name : `${name} (${basename(file)}:${line + 1})`;
  const worst = (title: string, found: WorstCase | undefined, unit: string, where: string): string =>
    `${title}: ${found ? `${formatCount(found.value)} ${unit}, ${where} ${placed(found)} at cycle ${formatCount(found.cycle)}` : 'none'}`;
  const rows = [
    ['self', '', 'total', '', 'entries', 'routine'],
    ...routines
      .slice(0, most)
      .map((each) => [
        ...[each.selfCycles, each.totalCycles].flatMap((count) => [formatCount(count), formatShare(count, cycles)]),
        formatCount(each.entries),
        placed(each),
      ]),
  ];
  const widths = rows[0].slice(0, -1).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const owner = profile.processors.length > 1 ? `${processor.id}: ` : '';
  const from = firstCycle > 0 ? `, from cycle ${formatCount(firstCycle)}` : '';
  return [
    `${owner}${formatCount(cycles)} ${cycleName}, ${formatCount(processor.instructions)} instructions${from}`,
    ...rows.map((row) => row.map((cell, column) => cell.padStart(widths[column] ?? 0)).join('  ')),
    ...(routines.length > most ? [`and ${routines.length - most} more`] : []),
    worst('deepest stack', deepestStack, 'bytes', 'in'),
    `deepest nesting of calls: ${deepestCalls}`,
    worst('longest time with interrupts masked', longestMasked, cycleName, 'from'),
    worst('worst interrupt latency', worstLatency, cycleName, 'to'),
  ];
}
