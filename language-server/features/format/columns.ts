/** How a field is reached from the one before it. */
export interface Alignment {
  /** 0 for one blank, wherever the field before ends. */
  readonly column: number;
  readonly usesTabs: boolean;
}

/** The blanks before a field as they are written, and the column on screen where they start. */
export interface Sample {
  readonly from: number;
  readonly blanks: string;
}

export function columnAfter(text: string, tabSize: number, from = 0): number {
  let column = from;
  for (const character of text) column += character === '\t' ? tabSize - (column % tabSize) : 1;
  return column;
}

/** A field that cannot reach its column still gets one blank. */
export function blanksFor({ column, usesTabs }: Alignment, from: number, tabSize: number): string {
  if (!usesTabs) return ' '.repeat(Math.max(column - from, 1));
  return '\t'.repeat(Math.max(Math.floor(column / tabSize) - Math.floor(from / tabSize), 1));
}

const MOST_CANDIDATES = 12;
/** Closing up comments that a writer lined up is worse than lining up the others. */
const COST_OF_CLOSING_UP = 3;

/**
 * The alignment that changes the samples least. Once a file is formatted, all are right under the
 * one chosen, which is why a second run changes nothing.
 */
export function commonAlignment(samples: readonly Sample[], tabSize: number, areComments: boolean): Alignment {
  const tally = new Map<number, number>();
  for (const { from, blanks } of samples) {
    const key = 2 * columnAfter(blanks, tabSize, from) + Number(blanks.endsWith('\t'));
    // A field that was only pushed along by a long one before it says little about where it belongs.
    tally.set(key, (tally.get(key) ?? 0) + (blanks.length > 1 ? samples.length : 1));
  }
  const seen = [...tally].sort((first, second) => second[1] - first[1]).slice(0, MOST_CANDIDATES);
  const candidates = [...seen.map(([key]) => key).sort((first, second) => second - first), 0, 1].map(
    (key): Alignment => ({ column: key >> 1, usesTabs: key % 2 === 1 }),
  );
  const costOf = (candidate: Alignment, { from, blanks }: Sample): number => {
    const wanted = blanksFor(candidate, from, tabSize);
    return wanted === blanks ? 0 : areComments && wanted === ' ' ? COST_OF_CLOSING_UP : 1;
  };
  const costs = candidates.map((candidate) => samples.reduce((sum, sample) => sum + costOf(candidate, sample), 0));
  return candidates[costs.indexOf(Math.min(...costs))];
}
