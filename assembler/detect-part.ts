import type { Family, Part } from '../isa/family';
import { families, findPart } from '../isa/registry';
import type { IncludeResolver, SourceFile } from './assembly';
import { findDirective } from './dialects/directives';
import { refusalOfSize } from './pass/source-files';
import { afterLineNumber } from './syntax/line-parser';
import { sourceLines, type CachedLine } from './syntax/source-lines';
import { vocabularyOf } from './syntax/syntax';

export interface PartChoice {
  readonly part: Part;
  /** Ends the sentence "Chosen because of ...". */
  readonly reason: string;
}

/** What one line says of its processor. */
export interface PartClue {
  /** The part that a directive names. */
  readonly named?: Part;
  /** The operation, and for each family that has it, the index of the first part that does. */
  readonly mnemonic?: string;
  readonly leastParts?: readonly (number | undefined)[];
}

const noClue: PartClue = {};
const cluesByMnemonic = new Map<string, PartClue>();

function leastPart(family: Family, mnemonic: string): number | undefined {
  if (!vocabularyOf(family).knows(mnemonic)) return undefined;
  const has = (name: string): boolean => name.toUpperCase() === mnemonic;
  return Math.max(
    0,
    family.parts.findIndex((part) =>
      part.instructionSets.some((set) => [...set.help.keys(), ...set.aliases.keys()].some(has)),
    ),
  );
}

function mnemonicClue(first: string, second: string): PartClue | undefined {
  const joined = families.map((family) => vocabularyOf(family).joinWords?.(first, second)).find(Boolean);
  const mnemonic = joined ?? first;
  if (!cluesByMnemonic.has(mnemonic)) {
    const leastParts = families.map((family) => leastPart(family, mnemonic));
    if (leastParts.every((each) => each === undefined)) return undefined;
    cluesByMnemonic.set(mnemonic, { mnemonic, leastParts });
  }
  return cluesByMnemonic.get(mnemonic);
}

function readClue(text: string): PartClue {
  const code = text.slice(afterLineNumber(text), 200).toUpperCase();
  const match = /^([\w.?@$]*)(:*)\s*(?:[\w.?@$]+:+\s*)?([\w.]*)\s*["']?([\w.]*)/.exec(code)!;
  const [, lead, colons, first, second] = match;
  for (const [word, next] of colons || !lead
    ? [[first, second]]
    : [
        [first, second],
        [lead, first],
      ]) {
    const named = /^\.?(?:CPU|PROCESSOR)$/.test(word)
      ? findPart(next)
      : word[0] === '.'
        ? findPart(word.slice(1))
        : undefined;
    if (named) return { named };
    const clue = mnemonicClue(word, next);
    if (clue) return clue;
    if (findDirective(word)) break;
  }
  return noClue;
}

function clueOf(line: CachedLine): PartClue {
  return (line.partClue ??= readClue(line.text));
}

function linesOf(source: SourceFile): readonly CachedLine[] {
  return refusalOfSize(source) ? [] : sourceLines(source);
}

/** The part that the first `CPU`, `PROCESSOR` or `.8080` directive names. */
export function partFromDirective(source: SourceFile, _includes?: IncludeResolver): PartChoice | undefined {
  const lines = linesOf(source);
  const index = lines.findIndex((line) => clueOf(line).named !== undefined);
  return index < 0 ? undefined : { part: clueOf(lines[index]).named!, reason: `the directive on line ${index + 1}` };
}

/** The least part of the family that has the most of the mnemonics, or of the given family. */
export function partFromMnemonics(
  source: SourceFile,
  _includes?: IncludeResolver,
  within?: Family,
): PartChoice | undefined {
  const counts = new Map<PartClue, number>();
  for (const line of linesOf(source)) {
    const clue = clueOf(line);
    if (clue.leastParts) counts.set(clue, (counts.get(clue) ?? 0) + 1);
  }
  const scores = families.map((family, index) => {
    const own = [...counts].filter(([clue]) => clue.leastParts![index] !== undefined && (within ?? family) === family);
    const latest = own
      .map(([clue]) => clue)
      .sort((a, b) => b.leastParts![index]! - a.leastParts![index]!)
      .at(0);
    return {
      family,
      total: own.reduce((sum, [, count]) => sum + count, 0),
      mnemonic: latest?.mnemonic,
      least: latest?.leastParts![index] ?? 0,
    };
  });
  const [{ family, total, mnemonic, least }] = scores.sort((a, b) => b.total - a.total);
  if (total === 0) return undefined;
  return { part: family.parts[least], reason: least > 0 ? `its mnemonics, such as ${mnemonic}` : 'its mnemonics' };
}
