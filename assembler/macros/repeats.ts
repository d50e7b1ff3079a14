import type { Argument } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { isName } from '../syntax/characters';
import type { ParsedStatement } from '../syntax/line-parser';
import { wholeString } from '../syntax/quotes';
import { listItems, unescape } from './arguments';

/** Gives a round's value for the block's parameter, `true` for a round with none, or nothing after the last. */
type Rounds = () => Argument | boolean | undefined;

function repeat({ operation }: ParsedStatement, pass: Pass, parameter: string, nextRound: Rounds): void {
  const { line: call, blocks, input } = pass;
  blocks.open(operation!, (body) =>
    input.pushBody({ kind: 'repeat', name: operation!.text, call }, body, () => {
      const round = nextRound();
      if (!round) return undefined;
      const bindings = blocks.newBindings(body, [], true);
      if (round !== true) bindings.named.set(pass.keyOf(parameter), round);
      return bindings;
    }),
  );
}

function soleValue({ operation, operands }: ParsedStatement, pass: Pass, what: string): number {
  if (operands.length === 1) return pass.evaluator.evaluate(operands[0]).value;
  pass.error(operands[1] ?? operation, 'operand-count', `${operation!.text} takes one operand, ${what}`);
  return 0;
}

export function repeatCounted(statement: ParsedStatement, pass: Pass): void {
  let left = soleValue(statement, pass, 'a count');
  if (left < 0) pass.error(statement.operands[0], 'value-out-of-range', `a block cannot be repeated ${left} times`);
  repeat(statement, pass, '', () => left-- > 0);
}

export function repeatWhile(statement: ParsedStatement, pass: Pass): void {
  const { source } = pass;
  repeat(statement, pass, '', () => {
    pass.source = source;
    pass.evaluator.here = pass.output.location;
    return soleValue(statement, pass, 'a condition') !== 0;
  });
}

function repeatOver(statement: ParsedStatement, pass: Pass, items: Argument[]): void {
  const { operation, operands } = statement;
  const parameter = operands.at(0)?.text ?? '';
  if (!isName(parameter))
    pass.error(
      operands[0] ?? operation,
      'bad-operand',
      `${operation!.text} needs the name of a parameter, a comma and a list`,
    );
  let index = 0;
  repeat(statement, pass, parameter, () => items[index++]);
}

export function repeatItems(statement: ParsedStatement, pass: Pass): void {
  repeatOver(statement, pass, listItems(statement.operands.slice(1), pass));
}

export function repeatCharacters(statement: ParsedStatement, pass: Pass): void {
  // The brackets need not balance: the text may be a < or > that a macro has passed on.
  const text = unescape(statement.operands.at(1)?.text.replace(/^<(.*)>$/s, '$1') ?? '', pass.dialect);
  const quoted = pass.dialect.ampersandJoins ? undefined : wholeString(text, pass.dialect);
  const characters = (quoted ?? [...text]).map((each) => (typeof each === 'number' ? String.fromCharCode(each) : each));
  if (characters.length === 0 && pass.dialect.lenientMacros) characters.push('');
  repeatOver(
    statement,
    pass,
    characters.map((each) => ({ text: each })),
  );
}
