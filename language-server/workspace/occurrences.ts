import type { AssembledLine, SourceRange } from '../../assembler/assembly';
import type { Fragment } from '../../isa/encoder';
import { uniqueBy } from '../collections';
import type { Position } from '../custom-requests';
import { rangeKey, rangeOf } from '../ranges';
import type { Analysis } from './analysis';
import type { Named, Occurrence } from './names';
import type { SourceView } from './source-view';
import { operandTokens } from './tokens';

/** The names on a line, with those that an error kept the assembler from reading. */
export function occurrencesOnLine(view: SourceView, line: number): Occurrence[] {
  const met = view.analysis.names().onLine(view.path, line);
  const written = view.written(line);
  if (!written || !view.analysis.brokenLines().has(written)) return met;
  const isNew = ({ range }: Occurrence): boolean => met.every((each) => each.range.start !== range.start);
  return [...met, ...lookUpWords(view.analysis, written).filter(isNew)];
}

function lookUpWords({ assembly, dialect, names, part }: Analysis, line: AssembledLine): Occurrence[] {
  const registers = part.instructionSets.flatMap((set) => set.registers.map(({ name }) => name));
  const hidden = new Set(registers.map((name) => name.toUpperCase()));
  const occurrence = (word: Fragment, named: Named | undefined): Occurrence[] =>
    named?.definition ? [{ range: rangeOf(line, word), named, isDefinition: false }] : [];
  const symbol = (word: Fragment): Occurrence[] =>
    hidden.has(word.text.toUpperCase()) ? [] : occurrence(word, assembly.findSymbol(word.text, line));
  return line.syntax.statements.flatMap((statement) => {
    const { label, operation, kind } = statement;
    const words = operandTokens(statement, dialect).filter((token) => token.kind === 'name');
    const mayBeMacro = operation && (kind === 'macro' || kind === 'unknown');
    return [
      ...(mayBeMacro ? occurrence(operation, names().findMacro(operation.text)) : []),
      ...[...(label ? [label] : []), ...words].flatMap(symbol),
    ];
  });
}

/** All that the word under a cursor stands for: usually one symbol or macro. */
export function occurrencesAt(view: SourceView, { line, character }: Position): Occurrence[] {
  const touched = occurrencesOnLine(view, line).filter(
    ({ range }) => range.start <= character && character <= range.end,
  );
  const start = touched.reduce((last, { range }) => Math.max(last, range.start), 0);
  return touched.filter(({ range }) => range.start === start);
}

/** Every place where any of these is written, in the order of the text. */
export function occurrencesOf(analysis: Analysis, wanted: ReadonlySet<Named>): Occurrence[] {
  const met = [...wanted].flatMap((named) => [
    ...(named.definition ? [{ range: named.definition, named, isDefinition: true }] : []),
    ...named.references.map((range) => ({ range, named, isDefinition: false })),
  ]);
  const passedOver = [...analysis.brokenLines()]
    .filter((line) => !line.expansion)
    .flatMap(({ file, line }) => occurrencesOnLine(analysis.view(file), line))
    .filter(({ named }) => wanted.has(named));
  const all = uniqueBy([...met, ...passedOver], ({ range }) => rangeKey(range));
  return all.sort((first, second) => compareRanges(first.range, second.range));
}

function compareRanges(first: SourceRange, second: SourceRange): number {
  return first.file.localeCompare(second.file) || first.line - second.line || first.start - second.start;
}
