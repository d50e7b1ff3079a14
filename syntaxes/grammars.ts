import { imageLanguageId, plainLanguage } from '../extension/names';
import { families } from '../isa/registry';
import { sourceGrammar, type Grammar, type Rule } from './source-grammar';
import { familyVocabulary, plainVocabularies } from './vocabulary';

export function scopeNameOf(languageId: string): string {
  return `source.${languageId}`;
}

/** A record of an image file, from the pattern of each field and its scope. */
function record(...fields: [pattern: string, scope: string][]): Rule {
  return {
    match: `(?i)^\\s*${fields.map(([pattern]) => `(${pattern})`).join('')}\\s*$`,
    captures: Object.fromEntries(fields.map(([, scope], index) => [index + 1, { name: `${scope}.chipbench` }])),
  };
}

const address = (digits: number): [string, string] => [`\\h{${digits}}`, 'constant.numeric.address'];
const ending: [string, string][] = [
  ['(?:\\h\\h)*', 'string.unquoted.data'],
  ['\\h\\h', 'comment.checksum'],
];

const imageGrammar: Grammar = {
  patterns: [
    record([':\\h\\h', 'keyword.other'], address(4), ['\\h\\h', 'keyword.control'], ...ending),
    record(['S[0159]\\h\\h', 'keyword.other'], address(4), ...ending),
    record(['S[268]\\h\\h', 'keyword.other'], address(6), ...ending),
    record(['S[37]\\h\\h', 'keyword.other'], address(8), ...ending),
  ],
};

/** Every TextMate grammar, by language id. The build writes them to dist/syntaxes/. */
export function grammars(): Map<string, Grammar & { scopeName: string }> {
  const all: [string, Grammar][] = [
    ...families.map((family): [string, Grammar] => [family.languageId, sourceGrammar([familyVocabulary(family)])]),
    [plainLanguage.id, sourceGrammar(plainVocabularies(families))],
    [imageLanguageId, imageGrammar],
  ];
  return new Map(all.map(([languageId, grammar]) => [languageId, { scopeName: scopeNameOf(languageId), ...grammar }]));
}
