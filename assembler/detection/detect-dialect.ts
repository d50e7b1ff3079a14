import type { Family } from '../../isa/family';
import type { Dialect } from '../dialects/dialect';
import { dialectsOf } from '../dialects/registry';
import type { SourceFiles } from '../pass/source-files';
import type { CachedLine } from '../syntax/source-lines';
import { clues, type Clue } from './clues';
import { ClueReader } from './read-clues';
import { describePlace, surveyFiles, type Survey } from './survey';

export interface DialectChoice {
  readonly dialect: Dialect;
  readonly reason: string;
  /** Other dialects that fit as well. */
  readonly rivals: readonly Dialect[];
}

interface Sighting {
  count: number;
  readonly place: string;
}

/** A need weighs as much as a sign that only one dialect has, and counts for each of its first few lines. */
const needWeight = 3;
const mostCounted = 10;

/** Numbers each combination of clues, so that a line keeps its own in one integer. */
class ClueSets {
  readonly sets: (readonly Clue[])[] = [[]];
  private readonly numbers = new Map([['', 0]]);
  private readonly clueNumbers = new Map<Clue, number>();
  private readonly reader: ClueReader;

  constructor(family: Family) {
    this.reader = new ClueReader(family);
  }

  learn(line: CachedLine): void {
    const set = [...new Set(this.reader.read(line.text))];
    for (const clue of set) if (!this.clueNumbers.has(clue)) this.clueNumbers.set(clue, this.clueNumbers.size);
    const key = set.map((clue) => this.clueNumbers.get(clue)).join();
    if (!this.numbers.has(key)) this.numbers.set(key, this.sets.push(set) - 1);
    line.clues = this.numbers.get(key)!;
    line.cluesFor = this;
  }
}

const clueSets = new Map<Family, ClueSets>();

function addSightings(
  { file, lines }: Survey,
  known: ClueSets,
  files: SourceFiles,
  sightings: Map<Clue, Sighting>,
): void {
  const tallies: ({ count: number; line: number } | undefined)[] = [];
  for (let line = 0; line < lines.length; line++) {
    if (lines[line].cluesFor !== known) known.learn(lines[line]);
    (tallies[lines[line].clues] ??= { count: 0, line }).count++;
  }
  const inOrder = tallies.flatMap((tally, set) => (tally ? [{ ...tally, set }] : [])).sort((a, b) => a.line - b.line);
  for (const { count, line, set } of inOrder) {
    for (const clue of known.sets[set]) {
      if (!sightings.has(clue)) sightings.set(clue, { count: 0, place: describePlace(file, line, files) });
      sightings.get(clue)!.count += count;
    }
  }
}

function gatherSightings(files: SourceFiles, family: Family): Map<Clue, Sighting> {
  if (!clueSets.has(family)) clueSets.set(family, new ClueSets(family));
  const sightings = new Map<Clue, Sighting>();
  for (const survey of surveyFiles(files)) addSightings(survey, clueSets.get(family)!, files, sightings);
  // Among many semicolons, a comment or two without one is a slip, which must not change how the rest is read.
  const unmarked = sightings.get(clues.unmarkedComment)?.count ?? 0;
  if (unmarked < 3 && unmarked * 4 < (sightings.get(clues.semicolonComment)?.count ?? 0))
    sightings.delete(clues.unmarkedComment);
  return sightings;
}

function weightOf({ strength, isUnique }: Clue, { count }: Sighting): number {
  return strength === 'need' ? needWeight * Math.min(count, mostCounted) : isUnique ? needWeight : 1;
}

/** The dialect that a `;@dialect` comment names. */
export function dialectFromComment(files: SourceFiles): { id: string; line: number; end: number } | undefined {
  const [{ directives, lines }] = surveyFiles(files);
  const found = directives.find(({ gist }) => gist.dialect);
  return found && { id: found.gist.dialect!, line: found.line, end: lines[found.line].text.length };
}

/** Chooses the dialect that the fewest clues speak against. */
export function detectDialect(files: SourceFiles, family: Family): DialectChoice {
  const all = dialectsOf(family);
  if (all.length === 1) return { dialect: all[0], reason: `the only one for the ${family.title}`, rivals: [] };
  const sightings = [...gatherSightings(files, family)];
  const against = (dialect: Dialect, habits: boolean): number =>
    sightings.reduce(
      (sum, [clue, sighting]) =>
        sum + ((clue.strength === 'habit') === habits && !clue.fits(dialect) ? weightOf(clue, sighting) : 0),
      0,
    );
  const hasOwnClue = (dialect: Dialect): boolean =>
    sightings.some(([clue]) => clue.fits(dialect) && all.filter(clue.fits).length <= 2);
  const eligible = all.filter((dialect) => !dialect.needsOwnClue || hasOwnClue(dialect));
  const least = Math.min(...eligible.map((dialect) => against(dialect, false)));
  // Where nothing else decides, prefer a dialect in which a blank never ends an operand unnoticed.
  const [dialect, ...rivals] = eligible
    .filter((each) => against(each, false) === least)
    .sort((a, b) => against(a, true) - against(b, true) || Number(a.unmarkedComments) - Number(b.unmarkedComments));

  const telling = sightings
    .map(([clue, { place }]) => ({ clue, place, fitting: all.filter(clue.fits).length }))
    .filter(({ clue, fitting }) => clue.fits(dialect) && fitting < all.length - (all.length > 3 ? 1 : 0))
    .sort((a, b) => a.fitting - b.fitting)
    .at(0);
  const reason = telling
    ? `it has ${telling.clue.description} (${telling.place})`
    : 'nothing in the file points to another';
  return { dialect, reason, rivals: [...rivals, ...(dialect.lookAlike ? [lookAlikeOf(dialect)] : [])] };
}

const lookAlikes = new Map<Dialect, Dialect>();

function lookAlikeOf(dialect: Dialect): Dialect {
  if (!lookAlikes.has(dialect)) lookAlikes.set(dialect, { ...dialect, ...dialect.lookAlike });
  return lookAlikes.get(dialect)!;
}
