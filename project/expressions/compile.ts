import type { AssemblySymbol } from '../../assembler/assembly';
import type { Bus } from '../../emulator/bus';
import type { MachineInput } from '../../emulator/machine';
import type { ByteOrder } from '../../isa/family';
import { hex, readUnsigned, toBytes } from '../../isa/numbers';
import { ExpressionError, type Span } from './expression-error';
import { binaryOperators, unaryOperators, type BinaryOperator } from './operators';
import type { Expression } from './parse';

/** An expression bound to a machine. Reading it has no side effect, and may throw an `ExpressionError`. */
export interface Operand {
  read(): number;
  /** The width of a register, flag, pin or cell. */
  readonly bits?: number;
  /** Its value is usually an address. */
  readonly isPointer?: boolean;
  readonly symbol?: AssemblySymbol;
  /** For a register or one of its fields, the index of its processor. */
  readonly processor?: number;
  /** Present if it can be assigned: the input that does so. The value already fits. */
  write?(value: number): MachineInput;
}

/** What the names and brackets of an expression refer to. */
export interface Scope {
  readonly memory: Bus;
  readonly ports: Bus | undefined;
  readonly byteOrder: ByteOrder;
  /** A failure is a message for the user. */
  resolve(name: string): Operand | string;
}

type Node<Kind> = Extract<Expression, { kind: Kind }>;

/** Looks every name up once, so that a condition in a hot loop is a few calls of closures. */
export function compile(expression: Expression, scope: Scope): Operand {
  switch (expression.kind) {
    case 'number':
      return { read: () => expression.value };
    case 'name': {
      const operand = scope.resolve(expression.name);
      if (typeof operand === 'string') throw new ExpressionError(operand, expression);
      return operand;
    }
    case 'cell':
      return compileCell(expression, scope);
    case 'unary': {
      const { read } = compile(expression.operand, scope);
      const apply = unaryOperators.get(expression.operator) as (value: number) => number;
      return { read: () => apply(read()) };
    }
    case 'binary':
      return compileBinary(expression, scope);
    case 'choice': {
      const [test, yes, no] = [expression.test, expression.yes, expression.no].map((each) => compile(each, scope).read);
      return { read: () => (test() !== 0 ? yes() : no()) };
    }
  }
}

/** The input that stores a value in what an expression names. A negative value is stored in two's complement. */
export function assignment(target: Expression, value: number, scope: Scope): MachineInput {
  const { write, bits, symbol } = compile(target, scope);
  if (symbol?.kind === 'label' && target.kind === 'name') {
    throw new ExpressionError(`${target.name} is an address; assign to [${target.name}] or w[${target.name}]`, target);
  }
  if (!write || bits === undefined) {
    throw new ExpressionError('only a writable register, a flag, an input pin or memory can be assigned', target);
  }
  if (value >= 2 ** bits || value < (bits === 1 ? 0 : -(2 ** (bits - 1)))) {
    throw new ExpressionError(`${value} does not fit in ${bits === 1 ? '1 bit' : `${bits} bits`}`, target);
  }
  return write(value < 0 ? value + 2 ** bits : value);
}

/** The address space of a cell or array, and a function that gives its address once that is known to lie inside. */
export function locateCell(cell: Node<'cell'>, scope: Scope): { bus: Bus; address: () => number } {
  const bus = cell.space === 'port' ? scope.ports : scope.memory;
  if (!bus) throw new ExpressionError('this processor has no I/O ports; its devices are in memory', cell);
  const { read } = compile(cell.address, scope);
  const address = (): number => {
    const value = read();
    if (value >= 0 && value + cell.size <= bus.size) return value;
    const shown = value < 0 ? value : `0x${hex(value, 1)}`;
    throw new ExpressionError(`${shown} reaches outside the ${bus.name} space, 0 to 0x${hex(bus.size - 1, 1)}`, cell);
  };
  return { bus, address };
}

function compileCell(cell: Node<'cell'>, scope: Scope): Operand {
  if (cell.count) throw new ExpressionError('an array can be shown, but it has no single value', cell);
  const { bus, address } = locateCell(cell, scope);
  const peek = (at: number): number => bus.peek(at);
  const write = (value: number): MachineInput => {
    const start = address();
    const bytes = toBytes(value, cell.size, scope.byteOrder);
    bytes.forEach((_, index) => requireMapped(bus, start + index, cell));
    return { kind: 'memory', address: start, bytes };
  };
  return {
    bits: 8 * cell.size,
    isPointer: 8 * cell.size === scope.memory.addressBits,
    read: () => readUnsigned(peek, address(), cell.size, scope.byteOrder),
    write: cell.space === 'memory' ? write : undefined,
  };
}

function requireMapped(bus: Bus, address: number, span: Span): void {
  if (bus.regionAt(address).type !== 'unmapped') return;
  throw new ExpressionError(`there is no memory at 0x${hex(address, bus.addressBits / 4)}`, span);
}

function compileBinary(node: Node<'binary'>, scope: Scope): Operand {
  const [left, right] = [compile(node.left, scope), compile(node.right, scope)];
  const [readLeft, readRight] = [left.read, right.read];
  const { operator } = node;
  if (operator === '&&') return { read: () => Number(readLeft() !== 0 && readRight() !== 0) };
  if (operator === '||') return { read: () => Number(readLeft() !== 0 || readRight() !== 0) };
  const { apply } = binaryOperators.get(operator) as BinaryOperator;
  const problem = '/%'.includes(operator) ? 'division by zero' : `the result of "${operator}" is out of range`;
  return {
    isPointer: (operator === '+' || operator === '-') && Boolean(left.isPointer) !== Boolean(right.isPointer),
    read() {
      const result = apply(readLeft(), readRight());
      if (!Number.isSafeInteger(result)) throw new ExpressionError(problem, node);
      // Adding 0 turns a negative zero into a plain one.
      return result + 0;
    },
  };
}
