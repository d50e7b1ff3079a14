import { hex } from '../../isa/numbers';
import { compile, type Scope } from '../expressions/compile';
import { ExpressionError, type Span } from '../expressions/expression-error';
import { parseExpression, type Expression } from '../expressions/parse';
import { quote, QUOTED, unquote } from './quoted-text';

/** Why a condition is false. */
export interface Mismatch {
  /** Such as `A is 2 (0x02), not 3 (0x03)`. */
  readonly values: string;
  /** For two texts that should have been equal. */
  readonly difference?: { readonly actual: string; readonly expected: string };
}

export interface Condition {
  readonly readsOutput: boolean;
  /** Undefined if it holds. May throw an `ExpressionError`. */
  check(): Mismatch | undefined;
}

interface TextComparison {
  readonly operator: string;
  readonly expected: string;
}

const TEXT_OPERATORS: Readonly<Record<string, (output: string, text: string) => boolean>> = {
  '==': (output, text) => output === text,
  '!=': (output, text) => output !== text,
  contains: (output, text) => output.includes(text),
  startswith: (output, text) => output.startsWith(text),
  endswith: (output, text) => output.endsWith(text),
};
const TEXT_COMPARISON = new RegExp(
  String.raw`(?<![\w.])(output\s*(${Object.keys(TEXT_OPERATORS).join('|')})\s*)(${QUOTED})`,
  'gi',
);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
const MOST_SHOWN = 200;

/** An expression, in which the console's output may be compared with a text. Throws an `ExpressionError`. */
export function compileCondition(text: string, scope: Scope, output: (span: Span) => string): Condition {
  // Each such comparison becomes a name of its own length, so that the parser's columns stay true.
  const texts = new Map<string, TextComparison & Span>();
  const masked = text.replace(TEXT_COMPARISON, (all: string, head: string, operator: string, quoted: string, start) => {
    const name = `@${texts.size}`.padEnd(all.length, '@');
    const expected = unquote(quoted, start + head.length);
    texts.set(name, { operator: operator.toLowerCase(), expected, start, end: start + all.length });
    return name;
  });
  const resolve: Scope['resolve'] = (name) => {
    const comparison = texts.get(name);
    if (!comparison) return scope.resolve(name);
    return { read: () => Number(TEXT_OPERATORS[comparison.operator](output(comparison), comparison.expected)) };
  };
  const extended = { ...scope, resolve };
  const valueOf = (node: Expression): number => compile(node, extended).read();
  const show = (node: Expression): string => formatValue(valueOf(node));
  const state = (node: Expression): string => `${text.slice(node.start, node.end)} is ${show(node)}`;

  function explain(node: Expression): Mismatch {
    const comparison = node.kind === 'name' && texts.get(node.name);
    if (comparison) return explainText(output(comparison), comparison);
    if (node.kind === 'unary' && node.operator === '!') return explain(node.operand);
    if (node.kind !== 'binary') return { values: state(node) };
    const { operator, left, right } = node;
    if (operator === '&&' || operator === '||') {
      const isTrue = valueOf(node) !== 0;
      const causes = (valueOf(left) !== 0) === isTrue ? [left] : [right];
      if (isTrue === (operator === '&&')) causes.push(right);
      const mismatches = causes.map(explain);
      return { ...mismatches[0], values: [...new Set(mismatches.map(({ values }) => values))].join('; ') };
    }
    if (!COMPARISONS.includes(operator)) return { values: state(node) };
    const [subject, other] = left.kind === 'number' ? [right, left] : [left, right];
    if (other.kind !== 'number') return { values: `${state(subject)} and ${state(other)}` };
    return { values: operator === '==' && !valueOf(node) ? `${state(subject)}, not ${show(other)}` : state(subject) };
  }

  if (text === '') throw new ExpressionError('a condition is missing, such as cycles < 100', { start: 0, end: 0 });
  const expression = parseExpression(masked);
  const { read } = compile(expression, extended);
  return { readsOutput: texts.size > 0, check: () => (read() === 0 ? explain(expression) : undefined) };
}

function explainText(actual: string, { operator, expected }: TextComparison): Mismatch {
  const shown = actual.length > MOST_SHOWN ? `...${quote(actual.slice(-MOST_SHOWN))}` : quote(actual);
  return { values: `output is ${shown}`, difference: operator === '==' ? { actual, expected } : undefined };
}

function formatValue(value: number): string {
  return value < 10 ? String(value) : `${value} (0x${hex(value, 2)})`;
}
