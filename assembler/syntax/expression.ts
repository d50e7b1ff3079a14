import type { Dialect } from '../dialects/dialect';
import { limits } from '../limits';
import { isDigit, isNameCharacter, skipBlanks, skipName } from './characters';
import { symbolKey } from './line-parser';
import { parseDigits, parseNumberWord, radixLetters } from './number-literal';
import {
  binaryLevel,
  binarySpellings,
  functions,
  unaryLevel,
  unarySpellings,
  type BinaryOperator,
  type UnaryOperator,
} from './operators';
import { isQuote, isRadixQuote, quoteEnd, unquote, type StringElement } from './quotes';

/** One step of an expression in postfix order. All kinds share one shape, which keeps evaluation fast. */
export interface Term {
  readonly kind: 'number' | 'string' | 'symbol' | 'defined' | 'nameless' | 'location' | 'unary' | 'binary';
  /** Offsets in the expression's text. */
  readonly start: number;
  readonly end: number;
  /** A number; for a nameless label, how many labels ahead or behind. */
  readonly value: number;
  /** A symbol's key, or an operator. */
  readonly name: string;
  /** An operator that is written as a word. */
  readonly isWord: boolean;
  readonly elements: readonly StringElement[] | undefined;
}

export interface SyntaxProblem {
  readonly code: string;
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

export interface Expression {
  readonly text: string;
  readonly radix: number;
  /** With a problem, the terms that came before it. */
  readonly terms: readonly Term[];
  readonly problem: SyntaxProblem | undefined;
  /** Another dialect might give it another value. */
  readonly isSensitive: boolean;
}

class ExpressionParser {
  private readonly terms: Term[] = [];
  private problem: SyntaxProblem | undefined;
  private index = 0;
  private depth = 0;
  private operators = 0;
  private goesBeyondSums = false;
  private isSensitive = false;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly radix: number,
  ) {}

  parse(): Expression {
    const { text, radix } = this;
    this.parseLevel(0);
    const rest = text.slice(this.index);
    if (/^[)\]]/.test(rest)) this.fail(`this ${rest[0]} has no opening bracket`, this.index, this.index + 1);
    else if (rest)
      this.fail(
        `expected an operator before "${shorten(rest)}"; if this is a comment, put ; before it`,
        this.index,
        text.length,
      );
    return { text, radix, terms: this.terms.slice(), problem: this.problem, isSensitive: this.isSensitive };
  }

  private fail(message: string, start: number, end: number, code = 'syntax'): void {
    this.problem ??= { code, message, start, end };
    this.index = this.text.length;
  }

  private add(
    kind: Term['kind'],
    start: number,
    end: number,
    value = 0,
    name = '',
    isWord = false,
    elements?: StringElement[],
  ): void {
    if (!this.problem) this.terms.push({ kind, start, end, value, name, isWord, elements });
  }

  private take(kind: Term['kind'], end: number, value = 0, name = ''): void {
    this.add(kind, this.index, end, value, name);
    this.index = end;
  }

  private parseLevel(lowest: number): void {
    if (++this.depth > limits.expressionDepth) {
      this.fail(`this expression is nested more than ${limits.expressionDepth} deep`, 0, this.text.length, 'limit');
    } else this.parseOperand();
    while ((this.index = skipBlanks(this.text, this.index)) < this.text.length) {
      const start = this.index;
      const spelling = this.binarySpellingAt(start);
      const operator: BinaryOperator | undefined = binarySpellings.get(spelling);
      if (!operator) break;
      const isWord = isNameCharacter(spelling.charCodeAt(0));
      const level = binaryLevel(operator, isWord, this.dialect);
      if (level < lowest) break;
      this.index += spelling.length;
      this.parseLevel(level + 1);
      this.add('binary', start, start + spelling.length, 0, operator, isWord);
      this.goesBeyondSums ||= operator !== '+' && operator !== '-';
      if (++this.operators > 1 && this.goesBeyondSums) this.isSensitive = true;
    }
    this.depth--;
  }

  private binarySpellingAt(start: number): string {
    const { text } = this;
    const wordEnd = skipName(text, start);
    if (wordEnd > start) return text.slice(start, wordEnd).toUpperCase();
    const pair = text.slice(start, start + 2).toUpperCase();
    return binarySpellings.has(pair) ? pair : text[start];
  }

  private parseOperand(): void {
    const { text, dialect } = this;
    const start = (this.index = skipBlanks(text, this.index));
    if (start >= text.length)
      return this.fail(start === 0 ? 'expected a value' : `expected a value after "${shorten(text)}"`, 0, start);
    const character = text[start];
    const end = skipName(text, start);
    if (end > start) return this.parseWord(start, end);
    if (isQuote(character)) return this.parseString(start);
    if (character === '(' || character === '[') return this.parseBrackets(start);
    if (character === '*') return this.take('location', start + 1);
    if (character === '%')
      return this.takeNumber(
        skipName(text, start + 1),
        parseDigits(text.slice(start + 1, skipName(text, start + 1)), 2),
      );
    if (dialect.namelessLabels && start === 0 && /^(?:\++|-+)$/.test(text)) {
      return this.take('nameless', text.length, character === '+' ? text.length : -text.length);
    }
    if (character === '+') {
      this.index++;
      return this.parseLevel(Infinity);
    }
    const operator = unarySpellings.get(character);
    if (operator) return this.parseUnary(operator, start + 1, false);
    const hint = /[‘’“”]/.test(character)
      ? '; use a plain quote'
      : /[–—−]/.test(character)
        ? '; use a plain minus sign'
        : '';
    this.fail(`expected a value, not "${character}"${hint}`, start, start + 1);
  }

  private parseUnary(
    operator: UnaryOperator,
    end: number,
    isWord: boolean,
    level = unaryLevel(operator, isWord, this.dialect),
  ): void {
    const start = this.index;
    this.index = end;
    this.parseLevel(level);
    this.add('unary', start, end, 0, operator, isWord);
    if (operator !== 'negate' || this.text.includes('/')) this.isSensitive = true;
  }

  private parseBrackets(start: number): void {
    const closer = this.text[start] === '(' ? ')' : ']';
    this.index++;
    this.parseLevel(0);
    if (this.text[this.index] === closer) this.index++;
    else this.fail(`this ${this.text[start]} needs a closing ${closer}`, start, this.text.length);
  }

  private parseString(start: number): void {
    const end = quoteEnd(this.text, start, this.dialect);
    if (end < 0) return this.fail(`this string needs a closing ${this.text[start]}`, start, this.text.length);
    const elements = unquote(this.text, start, end, this.dialect);
    this.add('string', start, end, 0, '', false, elements);
    this.isSensitive ||= elements.length > 1;
    this.index = end;
  }

  private takeNumber(end: number, value: number): void {
    const written = shorten(this.text.slice(this.index, end));
    if (Number.isNaN(value)) {
      const hint = /^0\d+$/.test(written)
        ? ': a leading 0 means octal here'
        : /^[\da-f]+$/i.test(written)
          ? '; a hexadecimal one needs a mark, such as 0x before it or H after it'
          : '';
      this.fail(`${written} is not a number${hint}`, this.index, end, 'bad-number');
    } else if (value > 0xffffffff) this.fail(`${written} does not fit in 32 bits`, this.index, end, 'out-of-range');
    else this.take('number', end, value);
  }

  private parseWord(start: number, end: number): void {
    const { text, dialect } = this;
    const word = text.slice(start, end);
    if (isDigit(word.charCodeAt(0))) {
      this.isSensitive ||=
        word[0] === '0' && word.length > 2 && isDigit(word.charCodeAt(word.length - 1)) && isDigit(word.charCodeAt(1));
      return this.takeNumber(end, parseNumberWord(word, dialect, this.radix));
    }
    if (word === '$' || word === '.') return this.take('location', end);
    if (word[0] === '$') {
      const value = parseDigits(word.slice(1), 16);
      if (isDigit(word.charCodeAt(1)) || (dialect.dollar !== 'letter' && !Number.isNaN(value)))
        return this.takeNumber(end, value);
    }
    if (dialect.atOctal && /^@\d+$/.test(word)) return this.takeNumber(end, parseDigits(word.slice(1), 8));
    const upper = word.toUpperCase();
    if (isRadixQuote(text, end)) {
      const digitsEnd = skipName(text, end + 1);
      return this.takeNumber(
        text[digitsEnd] === "'" ? digitsEnd + 1 : digitsEnd,
        parseDigits(text.slice(end + 1, digitsEnd), radixLetters[upper]),
      );
    }
    if (!this.parseWordOperator(upper, end)) this.take('symbol', end, 0, symbolKey(word, dialect));
  }

  /** Operators' names are not reserved: one counts as an operator only where an operand follows. */
  private parseWordOperator(word: string, end: number): boolean {
    const { text, dialect } = this;
    const next = skipBlanks(text, end);
    if (word === 'NUL' && dialect.ampersandJoins) {
      this.take('number', text.length, next === text.length ? 0xffff : 0);
      return true;
    }
    if (next === text.length) return false;
    if (word === 'DEFINED' && text[next] === '(') {
      const start = skipBlanks(text, next + 1);
      const nameEnd = skipName(text, start);
      const close = skipBlanks(text, nameEnd);
      if (text[close] !== ')') return false;
      this.add('defined', start, nameEnd, 0, symbolKey(text.slice(start, nameEnd), dialect));
      this.index = close + 1;
      return true;
    }
    const call = text[next] === '(' ? functions.get(word) : undefined;
    if (call) this.parseUnary(call, end, false, Infinity);
    const operator = unarySpellings.get(word);
    const hasOperand =
      operator &&
      /^(?:[\w$@?.('"~%]|[-+]\S)/.test(text.slice(next, next + 2)) &&
      (next > end || !'+-'.includes(text[next]));
    if (hasOperand) this.parseUnary(operator, end, true);
    return Boolean(call ?? hasOperand);
  }
}

export function shorten(text: string): string {
  return text.length > 40 ? `${text.slice(0, 37)}...` : text;
}

export function parseExpression(text: string, dialect: Dialect, radix = 10): Expression {
  return new ExpressionParser(text, dialect, radix).parse();
}
