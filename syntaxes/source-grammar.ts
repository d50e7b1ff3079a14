import { directiveNames, namesOf, namingDirectives, type Vocabulary } from './vocabulary';

export interface Rule {
  readonly name?: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly captures?: Readonly<Record<number, Rule>>;
  readonly beginCaptures?: Readonly<Record<number, Rule>>;
  readonly patterns?: readonly Rule[];
  readonly include?: string;
}

export interface Grammar {
  readonly patterns: readonly Rule[];
  readonly repository?: Readonly<Record<string, Rule>>;
}

const regex = String.raw;
const NAME = regex`[A-Za-z_.?@][\w.?@$]*`;
const WORD_END = regex`(?![\w.?@$])`;
const OPERATOR = regex`<<|>>|[<>=!]=|&&|\|\||[-+*/%&|^~<>=]`;
export const INSTRUCTION = 'keyword.other.instruction.chipbench';
export const DIRECTIVE = 'keyword.control.directive.chipbench';
const STRING = 'string.quoted.chipbench';
const UNMARKED_COMMENT = 'comment.line.chipbench';

function scope(name: string): Rule {
  return { name: `${name}.chipbench` };
}

function rule(name: string, match: string): Rule {
  return { ...scope(name), match };
}

function alternatives(names: readonly string[]): string {
  const patterns = names
    .toSorted((first, second) => second.length - first.length)
    .map((name) => name.replace(/[^\w ]/g, '\\$&').replace(' ', regex`[ \t]+`));
  return `(?i:${patterns.join('|') || '(?!)'})`;
}

/** Any of these names, in any case. The test for a word's end stands once: a copy for each name is slow to compile. */
function anyOf(names: readonly string[]): string {
  return regex`${alternatives(names)}(?:(?<!\w)|${WORD_END})`;
}

function anyDirective(names: readonly string[]): string {
  return regex`\.?${anyOf(names)}`;
}

/** `@test` and `@assert` stand out from the rest of a comment. */
function commentAfter(name: string, mark: string): Rule {
  return { ...rule(name, regex`${mark}(?:\s*(@[a-z]+)\b)?.*`), captures: { 1: scope('storage.type.annotation') } };
}

const comment = commentAfter('comment.line.semicolon', ';');

const values: Rule[] = [
  rule('constant.numeric', regex`(?i:X'[\da-f]+'?|\$[\da-f]+\b|(?<![\w)])(?:%[01]+|@[0-7]+)\b|\d[\w$]*)`),
  // After a value, a star multiplies.
  rule('variable.language.location', regex`(?<![\w)\]'"*$])\*|[$.]${WORD_END}`),
  rule('keyword.operator.word', anyOf('AND OR XOR NOT MOD SHL SHR HIGH LOW EQ NE LT LE GT GE NUL'.split(' '))),
  rule('variable.other', NAME),
  rule('keyword.operator', regex`${OPERATOR}|#`),
];

/** No string reaches past its line, whatever is missing from it. */
function strings({ openQuotes }: Vocabulary): Rule[] {
  const closed = openQuotes ? regex`'[^',]{2}[^']*'(?![^\s,;])` : regex`'(?:''|[^'])*'`;
  return [regex`"(?:\\.|[^"])*"|".*`, closed, regex`'.'?`].map((match) => ({ name: STRING, match }));
}

function operands(vocabulary: Vocabulary): Rule {
  const spacedOperator: Rule = { match: regex` (${OPERATOR}) (?=\S)`, captures: { 1: scope('keyword.operator') } };
  const fieldEnd: Rule[] = [{ match: regex`, (?=\S)` }, { name: UNMARKED_COMMENT, match: regex`\s+\S.*` }];
  return {
    patterns: [
      comment,
      spacedOperator,
      ...(vocabulary.unmarkedComments ? fieldEnd : []),
      ...strings(vocabulary),
      rule('support.type.register', regex`${anyOf(vocabulary.registers)}(?!')`),
      ...values,
    ],
  };
}

/** From an operation to the end of the line, or to a separator that another operation follows. */
function statement(name: string, operation: string, vocabulary: Vocabulary): Rule {
  return {
    begin: regex`(${operation})[ \t]*`,
    beginCaptures: { 1: { name } },
    end: regex`$|!(?=\s*[A-Za-z])|\\(?=\s)`,
    patterns: [{ include: `#${vocabulary.id}` }],
  };
}

function twoWordStatement(vocabulary: Vocabulary): Rule {
  const names = vocabulary.instructions.filter((name) => name.includes(' '));
  return statement(INSTRUCTION, regex`${anyOf(names)}(?=\s+[^\s;!])`, vocabulary);
}

function statements(vocabulary: Vocabulary): Rule[] {
  const { instructions, bareInstructions, directives, unmarkedComments } = vocabulary;
  const inOneWord = instructions.filter((name) => !name.includes(' '));
  const bare: Rule = unmarkedComments
    ? {
        match: `(${anyOf(bareInstructions)})(.*)`,
        captures: { 1: { name: INSTRUCTION }, 2: { name: UNMARKED_COMMENT } },
      }
    : statement(INSTRUCTION, anyOf(bareInstructions), vocabulary);
  return [
    bare,
    statement(INSTRUCTION, anyOf(inOneWord), vocabulary),
    statement(DIRECTIVE, anyDirective(directives), vocabulary),
  ];
}

function labels(vocabularies: readonly Vocabulary[]): Rule[] {
  const operation = `(?:${anyOf([...new Set(vocabularies.flatMap(namesOf))])}|${anyDirective(directiveNames())})`;
  const label = (name: string, match: string): Rule => ({ match, captures: { 1: scope(name) } });
  return [
    label('variable.other.constant', regex`^\s*(${NAME})${WORD_END}:?(?=\s*${anyDirective(namingDirectives)})`),
    label('entity.name.function.label', regex`^\s*(\$?[\w.?@$]+)::?`),
    // A word in the first column is a label, unless it is the only operation that the line has.
    label('entity.name.function.label', regex`^(?!${operation}(?!\s+${operation}))(${NAME})`),
  ];
}

const textDirectives: Rule[] = [
  {
    match: regex`(${anyDirective(directiveNames('delimited'))})\s+(([^\w\s;$%#'"]).*?(?:\3|$))(.*)`,
    captures: { 1: { name: DIRECTIVE }, 2: { name: STRING }, 4: { name: UNMARKED_COMMENT } },
  },
  {
    match: regex`(${anyDirective(directiveNames('text', 'raw'))})((?:"[^"]*"|'[^']*'|[^;])*)`,
    captures: { 1: { name: DIRECTIVE }, 2: scope('string.unquoted') },
  },
];

/** The first vocabulary that has an operation decides how it is read. The last also serves macro calls. */
export function sourceGrammar(vocabularies: readonly Vocabulary[]): Grammar {
  const last = vocabularies[vocabularies.length - 1];
  return {
    patterns: [
      // A leading star begins a comment, except where it sets the origin.
      statement(DIRECTIVE, regex`^\s*\*\s*(?:=|(?i:EQU)\s)(?=\s*(?:[$\d*]|\w+\s*(?:;|$)))`, last),
      commentAfter('comment.line.star', regex`^\s*\*`),
      comment,
      ...labels(vocabularies),
      ...textDirectives,
      ...vocabularies.map(twoWordStatement),
      ...vocabularies.flatMap(statements),
      statement(INSTRUCTION, regex`(?=\w+\.\w)${alternatives(namesOf(last))}\.\w+`, last),
      statement(DIRECTIVE, regex`\.\w+`, last),
      statement('entity.name.function.macro.chipbench', NAME, last),
    ],
    repository: Object.fromEntries(vocabularies.map((vocabulary) => [vocabulary.id, operands(vocabulary)])),
  };
}
