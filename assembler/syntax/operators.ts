import type { Dialect } from '../dialects/dialect';

/** Operators written as words are unsigned and as wide as an address in every dialect; see `Term.isWord`. */
export type BinaryOperator =
  '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^' | '&&' | '||' | '==' | '!=' | '<' | '<=' | '>' | '>=';
export type UnaryOperator = 'negate' | 'complement' | 'not' | 'high' | 'low' | 'previous';

// prettier-ignore
export const binarySpellings: ReadonlyMap<string, BinaryOperator> = new Map(Object.entries({
  '+': '+', '-': '-', '*': '*', '/': '/', '%': '%', '<<': '<<', '>>': '>>', '&': '&', '|': '|', '^': '^', '&&': '&&',
  '||': '||', '==': '==', '=': '==', '!=': '!=', '<>': '!=', '<': '<', '<=': '<=', '>': '>', '>=': '>=',
  '!.': '&', '!+': '|', '!X': '^', '!<': '<<', '!>': '>>', '!': '|', '#': '%',
  MOD: '%', SHL: '<<', SHR: '>>', AND: '&', OR: '|', XOR: '^', EQ: '==', NE: '!=', LT: '<', LE: '<=', GT: '>', GE: '>=',
} as const));

// prettier-ignore
export const unarySpellings: ReadonlyMap<string, UnaryOperator> = new Map(Object.entries({
  '-': 'negate', '~': 'complement', '!': 'not', '>': 'high', '<': 'low', NOT: 'complement', HIGH: 'high', LOW: 'low',
} as const));

// prettier-ignore
export const functions: ReadonlyMap<string, UnaryOperator> = new Map(Object.entries({
  H: 'high', HI: 'high', L: 'low', LO: 'low', ADDR: 'previous',
} as const));

type Levels = Readonly<Record<BinaryOperator, number>>;

// prettier-ignore
const cLevels: Levels = {
  '||': 2, '&&': 3, '|': 4, '^': 5, '&': 6, '==': 8, '!=': 8, '<': 9, '<=': 9, '>': 9, '>=': 9, '<<': 10, '>>': 10,
  '+': 11, '-': 11, '*': 13, '/': 13, '%': 13,
};
const intelLevels: Levels = { ...cLevels, '^': 4, '==': 9, '!=': 9, '<<': 13, '>>': 13 };
const tightest = 20;

/** Higher binds tighter. */
export function binaryLevel(operator: BinaryOperator, isWord: boolean, { precedence }: Dialect): number {
  if (precedence === 'left-to-right') return 2;
  return (precedence === 'c' && !isWord ? cLevels : intelLevels)[operator];
}

/** A prefix operator's operand takes in every binary operator of this level or higher. */
export function unaryLevel(operator: UnaryOperator, isWord: boolean, { precedence }: Dialect): number {
  if (precedence === 'left-to-right') return tightest;
  if (operator === 'negate') return precedence === 'intel' ? 12 : tightest;
  if (!isWord) return tightest;
  if (operator === 'complement') return 7;
  return precedence === 'intel' ? 1 : tightest;
}

export function unsigned(value: number, modulus: number): number {
  return value >= 0 && value < modulus ? value : ((value % modulus) + modulus) % modulus;
}

/** The 32-bit result of a bit operation, with the sign that unbounded integers would give it. */
function withSign(bits: number, isNegative: boolean): number {
  return isNegative ? (bits >>> 0) - 2 ** 32 : bits >>> 0;
}

/**
 * With a `modulus`, operands are unsigned words wherever that changes the result. Sums and products stay exact, so that
 * a value that overflows can still be reported where it is used.
 */
export function applyBinary(operator: BinaryOperator, left: number, right: number, modulus: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right + 0;
  const a = modulus ? unsigned(left, modulus) : left;
  const b = modulus ? unsigned(right, modulus) : right;
  const truth = modulus ? modulus - 1 : 1;
  switch (operator) {
    case '/':
      return Math.trunc(a / b) + 0;
    case '%':
      return (a % b) + 0;
    case '<<':
      return modulus ? (a * 2 ** Math.min(b, 32)) % modulus : Math.floor(a * 2 ** Math.min(b, 64));
    case '>>':
      return Math.floor(a / 2 ** Math.min(b, 64));
    case '&':
      return withSign(a & b, a < 0 && b < 0);
    case '|':
      return withSign(a | b, a < 0 || b < 0);
    case '^':
      return withSign(a ^ b, a < 0 !== b < 0);
    case '&&':
      return a && b ? truth : 0;
    case '||':
      return a || b ? truth : 0;
    case '==':
      return a === b ? truth : 0;
    case '!=':
      return a !== b ? truth : 0;
    case '<':
      return a < b ? truth : 0;
    case '<=':
      return a <= b ? truth : 0;
    case '>':
      return a > b ? truth : 0;
    case '>=':
      return a >= b ? truth : 0;
  }
}

export function applyUnary(operator: UnaryOperator, value: number, modulus: number): number {
  switch (operator) {
    case 'negate':
      return 0 - value;
    case 'complement':
      return modulus ? unsigned(-1 - value, modulus) : -1 - value;
    case 'not':
      return value === 0 ? 1 : 0;
    case 'high':
      return (value >> 8) & 0xff;
    case 'low':
      return value & 0xff;
    case 'previous':
      return value - 1;
  }
}
