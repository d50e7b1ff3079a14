import { ungroup } from '../macros/arguments';
import type { Pass } from '../pass/pass';
import { isName } from '../syntax/characters';
import type { ParsedStatement } from '../syntax/line-parser';
import { hasOperands } from './operands';

function textOf({ operands }: ParsedStatement, index: number, pass: Pass): string {
  return index < operands.length ? ungroup(operands[index], pass).text.trim() : '';
}

function isDefined({ operands: [name] }: ParsedStatement, pass: Pass): boolean {
  if (isName(name.text))
    return pass.evaluator.isDefined(pass.keyOf(name.text), name.start, name.start + name.text.length);
  pass.error(name, 'bad-operand', 'expected the name of a symbol');
  return false;
}

function testValue(statement: ParsedStatement, pass: Pass): boolean {
  const { dialect, evaluator } = pass;
  const [operand] = statement.operands;
  evaluator.here = pass.output.location;
  const { value, known } = evaluator.evaluate(operand);
  if (!known) return false;
  const signed = dialect.wordArithmetic ? (value << 16) >> 16 : value;
  switch (statement.directive) {
    case 'ifZero':
      return signed === 0;
    case 'ifPositive':
      return signed > 0;
    case 'ifNotNegative':
      return signed >= 0;
    case 'ifNegative':
      return signed < 0;
    case 'ifNotPositive':
      return signed <= 0;
    default:
      if (statement.name !== 'IF') return signed !== 0;
      pass.doubts?.checkCondition(operand, signed);
      return (dialect.lowBitConditions ? signed & 1 : signed) !== 0;
  }
}

/** Whether the condition of any kind of IF holds. */
export function testCondition(statement: ParsedStatement, pass: Pass): boolean {
  const { directive } = statement;
  switch (directive) {
    case 'ifFirstPass':
    case 'ifSecondPass':
      return true;
    case 'ifBlank':
    case 'ifNotBlank':
      return (textOf(statement, 0, pass) === '') === (directive === 'ifBlank');
    case 'ifSame':
    case 'ifDifferent':
      return (textOf(statement, 0, pass) === textOf(statement, 1, pass)) === (directive === 'ifSame');
    case 'ifDefined':
    case 'ifUndefined':
      return hasOperands(statement, pass, 1) && isDefined(statement, pass) === (directive === 'ifDefined');
    default:
      return hasOperands(statement, pass, 1) && testValue(statement, pass);
  }
}
