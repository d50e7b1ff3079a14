import { distance } from 'fastest-levenshtein';
import type { Fragment } from '../../isa/encoder';
import { families } from '../../isa/registry';
import { dialects } from '../dialects/registry';
import { foreignProcessorOf } from '../foreign-processors';
import { shorten } from '../syntax/expression';
import type { ParsedStatement } from '../syntax/line-parser';
import { vocabularyOf } from '../syntax/syntax';
import type { Pass } from './pass';

/** Each search reads every name, so only the first few errors of a pass get one. */
const mostSearches = 20;
const longestName = 64;

function nearest(name: string, known: Iterable<string>): string[] {
  const wanted = name.toUpperCase();
  if (wanted.length > longestName) return [];
  const reach = wanted.length > 4 ? 2 : 1;
  const letters = [...wanted].sort().join('');
  const found: { name: string; cost: number }[] = [];
  for (const each of known) {
    if (Math.abs(each.length - wanted.length) > reach) continue;
    const upper = each.toUpperCase();
    const cost = distance(wanted, upper);
    // Swapped letters are the commonest slip, though they count as two changes.
    if (cost === 2 && [...upper].sort().join('') === letters) found.push({ name: each, cost: 0.5 });
    else if (cost <= reach && cost < wanted.length) found.push({ name: each, cost });
  }
  return [
    ...new Set(found.sort((a, b) => a.cost - b.cost || (a.name < b.name ? -1 : 1)).map((each) => each.name)),
  ].slice(0, 3);
}

function maySearch(pass: Pass): boolean {
  return pass.reporter.diagnostics.length < mostSearches;
}

function symbolNames({ symbols, labels }: Pass): string[] {
  const names: string[] = [];
  for (const entry of symbols.entries.values()) {
    if (!symbols.exists(entry)) continue;
    const name = entry.label?.text ?? entry.key;
    if (!symbols.isLocalName(name) || entry.line?.scope === labels.scope) names.push(name);
  }
  return names;
}

export function reportUndefined(name: Fragment, pass: Pass): void {
  if (pass.job.wasCutShort) return;
  const suggestions = maySearch(pass) ? nearest(name.text, symbolNames(pass)) : [];
  if (/^[A-F][\dA-F]*H$/i.test(name.text) && name.text.length <= 5) suggestions.unshift(`0${name.text}`);
  const hint = suggestions.length > 0 ? `; did you mean ${suggestions[0]}?` : '';
  pass.report(name, 'undefined-symbol', `${shorten(name.text)} is not defined${hint}`, { suggestions });
}

function operationNames({ part, dialect, blocks, encoder, statement }: Pass): string[] {
  const mnemonics = [...new Set(part.instructionSets.flatMap((set) => [...set.help.keys()]))];
  // Where the next word could be the second of a mnemonic in two words, the first words are candidates too.
  const second = /^\w\b/.exec(statement.operands.at(0)?.text ?? '')?.[0].toUpperCase();
  const stems = mnemonics
    .map((name) => name.slice(0, -1))
    .filter((stem) => second && encoder.joinWords?.(stem, second));
  return [
    ...mnemonics,
    ...stems,
    ...dialect.vocabulary.split(' '),
    ...[...blocks.macros.values()].map((macro) => macro.name.text),
  ];
}

/** Says what an unknown operation is instead, where that can be told. */
function explain({ name, label, operands }: ParsedStatement, pass: Pass): [code: string, message: string] | undefined {
  const { part } = pass;
  const foreign = foreignProcessorOf(name!, part.family);
  if (foreign)
    return [
      'unsupported-processor',
      `${name} is an instruction of the ${foreign}, and the ${foreign} is not supported; this file is for the ${part.title}`,
    ];
  const joined = ['A', 'B'].flatMap((second) => pass.encoder.joinWords?.(name!, second) ?? []);
  if (joined.length > 0) return ['unknown-operation', `${name} needs an accumulator: write ${joined.join(' or ')}`];
  const other = families.find((family) => family !== part.family && vocabularyOf(family).knows(name!));
  if (other)
    return [
      'unknown-operation',
      `${name} is not an instruction of the ${part.title}, but is one of the ${other.title}; name the processor with CPU if that is meant`,
    ];
  const macro = pass.job.earlierMacros.get(name!);
  if (macro)
    return [
      'unknown-operation',
      `the macro ${macro.name.text} is used before its definition; move that above this line`,
    ];
  const separator = dialects.find((each) => each.separator && name!.startsWith(each.separator));
  if (separator)
    return ['unknown-operation', `${separator.separator} separates statements only in the ${separator.id} dialect`];
  if (label && pass.encoder.knows(label.text.toUpperCase()) && operands.length === 0)
    return ['unknown-operation', `${label.text} is taken as a label here; indent it if it is the instruction`];
  return undefined;
}

export function reportUnknownOperation(statement: ParsedStatement, pass: Pass): void {
  if (!pass.reporter.isListening || pass.job.wasCutShort) return;
  const operation = statement.operation!;
  const explanation = explain(statement, pass);
  if (explanation) return pass.error(operation, ...explanation);
  const isLower = operation.text === operation.text.toLowerCase();
  const suggestions = (maySearch(pass) ? nearest(operation.text, operationNames(pass)) : []).map((each) =>
    isLower ? each.toLowerCase() : each,
  );
  const mayBeLabel = !statement.label && statement.operands.length === 0;
  const hint =
    suggestions.length > 0
      ? `; did you mean ${suggestions[0]}?`
      : mayBeLabel
        ? '; if it is a label, put a colon after it'
        : '';
  pass.report(
    operation,
    'unknown-operation',
    `${shorten(operation.text)} is not an instruction, directive or macro${hint}`,
    { suggestions },
  );
}
