/** C's operators on whole numbers of up to 53 bits. A result that does not exist is NaN. */

export interface BinaryOperator {
  /** Higher binds tighter. */
  readonly precedence: number;
  readonly apply: (left: number, right: number) => number;
}

type Apply = BinaryOperator['apply'];

/** JavaScript's own bit operators would wrap a cycle count and turn a high address negative. */
function bitwise(narrow: Apply, wide: (left: bigint, right: bigint) => bigint): Apply {
  return (a, b) => {
    if (a >>> 0 === a && b >>> 0 === b) return narrow(a, b) >>> 0;
    return Number(wide(BigInt(a), BigInt(b)));
  };
}

const LOOSEST_FIRST: readonly Readonly<Record<string, Apply>>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  {
    '|': bitwise(
      (a, b) => a | b,
      (a, b) => a | b,
    ),
  },
  {
    '^': bitwise(
      (a, b) => a ^ b,
      (a, b) => a ^ b,
    ),
  },
  {
    '&': bitwise(
      (a, b) => a & b,
      (a, b) => a & b,
    ),
  },
  { '==': (a, b) => Number(a === b), '!=': (a, b) => Number(a !== b) },
  {
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
  },
  { '<<': (a, b) => (b < 0 ? NaN : a * 2 ** b), '>>': (a, b) => (b < 0 ? NaN : Math.floor(a / 2 ** b)) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => (a - (a % b)) / b, '%': (a, b) => a % b },
];

export const binaryOperators: ReadonlyMap<string, BinaryOperator> = new Map(
  LOOSEST_FIRST.flatMap((level, precedence) =>
    Object.entries(level).map(([text, apply]): [string, BinaryOperator] => [text, { precedence, apply }]),
  ),
);

export const unaryOperators: ReadonlyMap<string, (value: number) => number> = new Map([
  ['+', (value: number) => value],
  ['-', (value: number) => 0 - value],
  ['~', (value: number) => -1 - value],
  ['!', (value: number) => Number(value === 0)],
]);
