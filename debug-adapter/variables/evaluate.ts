import { toBytes } from '../../isa/numbers';
import { assignment, compile, locateCell, type Scope } from '../../project/expressions/compile';
import { ExpressionError } from '../../project/expressions/expression-error';
import { parseExpression, parseStatement, type Expression } from '../../project/expressions/parse';
import { DebugError } from '../debug-error';
import type { Execution } from '../execution/execution';
import { parseText, withoutReadings } from '../format';
import { writeRange } from '../inspection/memory';
import type { Target, Viewpoint } from '../target';
import { arrayVariable, labelVariable } from './data';
import { MachineVariables } from './registers';
import { scalar, type Variable } from './variable';

type Cell = Extract<Expression, { kind: 'cell' }>;

const MOST_ELEMENTS = 65536;

/** An expression's value, with no side effect. A label of data gives its address and then what is there. */
export function evaluate(text: string, target: Target, viewpoint: Viewpoint): Variable {
  const expression = parseExpression(text);
  const scope = target.scope(viewpoint);
  if (expression.kind === 'cell' && expression.count) {
    const { bus, address, count } = locateArray(expression, expression.count, scope);
    const place = {
      bus,
      address,
      expression: bus === scope.memory ? target.addressExpression(address) : String(address),
    };
    return arrayVariable(text, place, { elementSize: expression.size, count, isText: false }, target);
  }
  const operand = compile(expression, scope);
  const [register] = new MachineVariables(target, viewpoint.processor).registerNamed(text.trim());
  const value = register ?? scalar(text, text, operand, target);
  if (expression.kind === 'cell' && expression.space === 'memory') {
    return { ...value, address: value.address ?? locateCell(expression, scope).address() };
  }
  const label = operand.symbol?.kind === 'label' ? target.labels.at(operand.read()) : undefined;
  const data = label && labelVariable(label, target);
  if (data)
    return {
      ...data,
      ...value,
      children: data.children,
      text: (radix) => `${value.text(radix)} → ${data.text(radix)}`,
    };
  const mayBeAddress = operand.bits === undefined && target.isAddress(operand.read());
  return mayBeAddress ? { ...value, address: operand.read() } : value;
}

/** As `evaluate`, but an assignment is carried out, and gives the new value. */
export function execute(text: string, execution: Execution, viewpoint: Viewpoint): Variable {
  const { target: place, value } = parseStatement(text);
  if (!place) return evaluate(text, execution.target, viewpoint);
  const scope = execution.target.scope(viewpoint);
  execution.edit(assignment(place, compile(value, scope).read(), scope));
  return evaluate(text.slice(place.start, place.end), execution.target, viewpoint);
}

/** Stores a value in what an expression names. An array takes a list of values, or text in quotes. */
export function assign(place: string, value: string | number, execution: Execution, viewpoint: Viewpoint): void {
  const { target } = execution;
  const expression = parseExpression(place);
  const scope = target.scope(viewpoint);
  if (expression.kind !== 'cell' || !expression.count || expression.space !== 'memory') {
    const number = target.valueOf(typeof value === 'string' ? withoutReadings(value) : value, viewpoint);
    return execution.edit(assignment(expression, number, scope));
  }
  const { address, count } = locateArray(expression, expression.count, scope);
  const text = String(value).replace(/\s*…$/, '');
  const values = parseText(text) ?? text.split(',').map((each) => target.valueOf(each, viewpoint));
  if (values.length > count) throw new DebugError(`${values.length} values do not fit in ${count}`);
  const bits = 8 * expression.size;
  const misfit = values.find((each) => each >= 2 ** bits || each < -(2 ** (bits - 1)));
  if (misfit !== undefined) throw new DebugError(`${misfit} does not fit in ${bits} bits`);
  writeRange(
    execution,
    address,
    values.flatMap((each) => toBytes(each, expression.size, scope.byteOrder)),
  );
}

function locateArray(
  cell: Cell,
  length: Expression,
  scope: Scope,
): { bus: Scope['memory']; address: number; count: number } {
  const { bus, address } = locateCell(cell, scope);
  const count = compile(length, scope).read();
  const most = Math.min(MOST_ELEMENTS, Math.floor((bus.size - address()) / cell.size));
  if (count < 1 || count > most) throw new ExpressionError(`an array here has from 1 to ${most} elements`, length);
  return { bus, address: address(), count };
}
