import type { AssembledLine, StatementSyntax } from '../../assembler/assembly';
import type { Dialect } from '../../assembler/dialects/dialect';
import { isDigit, skipName } from '../../assembler/syntax/characters';
import { isQuote, isRadixQuote, quoteEnd } from '../../assembler/syntax/quotes';
import type { Fragment } from '../../isa/encoder';

export interface Token extends Fragment {
  readonly kind: 'name' | 'number' | 'string';
}

/** The names, numbers and strings of an operand, whether or not it makes an expression. */
export function tokensOf({ text, start }: Fragment, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < text.length;) {
    const [kind, end] = scan(text, index, dialect);
    if (kind) tokens.push({ kind, text: text.slice(index, end), start: start + index });
    index = end;
  }
  return tokens;
}

function scan(text: string, start: number, dialect: Dialect): [Token['kind'] | undefined, end: number] {
  if (isQuote(text[start])) {
    const end = quoteEnd(text, start, dialect);
    return ['string', end < 0 ? text.length : end];
  }
  if (/^%[01]/.test(text.slice(start, start + 2))) return ['number', skipName(text, start + 1)];
  const end = skipName(text, start);
  if (end === start) return [undefined, start + 1];
  if (isRadixQuote(text, end)) {
    const digitsEnd = skipName(text, end + 1);
    return ['number', text[digitsEnd] === "'" ? digitsEnd + 1 : digitsEnd];
  }
  const word = text.slice(start, end);
  const isHex = dialect.dollar === 'letter' ? /^\$\d/.test(word) : /^\$[\da-f]+$/i.test(word);
  const isNumber = isDigit(word.charCodeAt(0)) || isHex || (dialect.atOctal && /^@\d+$/.test(word));
  return [isNumber ? 'number' : 'name', end];
}

/** Titles, file names and text between delimiters of the writer's choice hold no tokens. */
export function operandTokens({ role, operands }: StatementSyntax, dialect: Dialect): Token[] {
  if (role === 'text' || role === 'include') return [];
  const isDelimited = (text: string): boolean => role === 'data' && /^([/|!:;^]).*\1$/s.test(text);
  return operands.flatMap((operand) => (isDelimited(operand.text) ? [] : tokensOf(operand, dialect)));
}

export function lineTokens(line: AssembledLine | undefined, dialect: Dialect): Token[] {
  return line?.syntax.statements.flatMap((statement) => operandTokens(statement, dialect)) ?? [];
}
