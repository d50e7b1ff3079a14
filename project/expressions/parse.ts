import { ExpressionError, type Span } from './expression-error';
import { binaryOperators, unaryOperators } from './operators';
import { tokenize, type Token } from './tokens';

export interface CellKind {
  readonly space: 'memory' | 'port';
  readonly size: number;
}

export type Expression = Span &
  (
    | { readonly kind: 'number'; readonly value: number }
    | { readonly kind: 'name'; readonly name: string }
    /** With a `count` it is an array, which can be shown but has no value. */
    | ({ readonly kind: 'cell'; readonly address: Expression; readonly count?: Expression } & CellKind)
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
    | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  );

/** An expression, and what it is assigned to if anything. `A += 1` has the value `A + 1`. */
export interface Statement {
  readonly target?: Expression;
  readonly value: Expression;
}

/** By the word before the bracket. */
export const cellKinds: ReadonlyMap<string, CellKind> = new Map([
  ['', { space: 'memory', size: 1 }],
  ['w', { space: 'memory', size: 2 }],
  ['l', { space: 'memory', size: 4 }],
  ['port', { space: 'port', size: 1 }],
]);

const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
/** Bounds the depth of the tree, and so of every walk over it. */
const MOST_TOKENS = 1000;

/** Throws an `ExpressionError`. */
export function parseExpression(text: string): Expression {
  const parser = new Parser(text);
  const expression = parser.expression();
  parser.finish();
  return expression;
}

/** As `parseExpression`, but it takes an assignment too. */
export function parseStatement(text: string): Statement {
  const parser = new Parser(text);
  const left = parser.expression();
  const operator = parser.assignmentOperator();
  const right = operator === undefined ? left : parser.expression();
  parser.finish();
  if (operator === undefined) return { value: left };
  return { target: left, value: operator === '' ? right : binary(operator, left, right) };
}

function binary(operator: string, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, start: left.start, end: right.end };
}

class Parser {
  private readonly tokens: readonly Token[];
  private position = 0;

  constructor(text: string) {
    this.tokens = tokenize(text);
    if (this.tokens.length > MOST_TOKENS)
      throw new ExpressionError('the expression is too long', this.tokens[MOST_TOKENS]);
  }

  expression(): Expression {
    const test = this.operation(0);
    if (!this.accept('?')) return test;
    const yes = this.expression();
    this.expect(':');
    const no = this.expression();
    return { kind: 'choice', test, yes, no, start: test.start, end: no.end };
  }

  /** What stands before the `=`, if an assignment comes next. */
  assignmentOperator(): string | undefined {
    return ASSIGNMENT.test(this.next.text) ? this.take().text.slice(0, -1) : undefined;
  }

  finish(): void {
    if (this.next.kind !== 'end') this.fail('an operator');
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private operation(leastPrecedence: number): Expression {
    let left = this.operand();
    for (;;) {
      const operator = binaryOperators.get(this.next.text);
      if (!operator || operator.precedence < leastPrecedence) return left;
      left = binary(this.take().text, left, this.operation(operator.precedence + 1));
    }
  }

  private operand(): Expression {
    const token = this.next;
    const { start, end, text } = token;
    if (unaryOperators.has(text)) {
      this.take();
      const operand = this.operand();
      return { kind: 'unary', operator: text, operand, start, end: operand.end };
    }
    if (this.accept('(')) return { ...this.expression(), start, end: this.expect(')').end };
    if (this.accept('[')) return this.cell('', token);
    if (token.kind !== 'number' && token.kind !== 'name') this.fail('a value');
    this.take();
    if (token.kind === 'number') return { kind: 'number', value: token.value, start, end };
    return this.accept('[') ? this.cell(text, token) : { kind: 'name', name: text, start, end };
  }

  private cell(prefix: string, first: Token): Expression {
    const cell = cellKinds.get(prefix.toLowerCase());
    if (!cell) throw new ExpressionError(`write [${prefix} + n] for a byte, or w[${prefix} + n] for a word`, first);
    const address = this.expression();
    const count = this.accept(',') ? this.expression() : undefined;
    return { kind: 'cell', ...cell, address, count, start: first.start, end: this.expect(']').end };
  }

  private take(): Token {
    return this.tokens[this.position++];
  }

  private accept(text: string): Token | undefined {
    return this.next.text === text ? this.take() : undefined;
  }

  private expect(text: string): Token {
    return this.accept(text) ?? this.fail(`"${text}"`);
  }

  private fail(wanted: string): never {
    const { next } = this;
    if (next.text === '=') throw new ExpressionError('"=" assigns, which is not allowed here; "==" compares', next);
    throw new ExpressionError(
      `expected ${wanted} ${next.kind === 'end' ? 'at the end' : `before "${next.text}"`}`,
      next,
    );
  }
}
