import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assignment, compile } from '../../../project/expressions/compile';
import { ExpressionError } from '../../../project/expressions/expression-error';
import { MachineNames } from '../../../project/expressions/machine-scope';
import { parseExpression, parseStatement } from '../../../project/expressions/parse';
import { machineFor } from '../../support/machine';

function bench(source: string, cpu: string, board?: string) {
  const { machine, assembly } = machineFor(source, { cpu, board });
  const scope = new MachineNames(machine, 0).scope((name) => assembly.findSymbol(name));
  return (text: string) => {
    const { target, value } = parseStatement(text);
    const result = compile(value, scope).read();
    if (target) machine.apply(assignment(target, result, scope));
    return result;
  };
}

const run = bench(' nop\ndata: db 1,2,3,4\ncycles equ 77', '8080', 'altair');

function failure(text: string) {
  try {
    run(text);
  } catch (error) {
    if (error instanceof ExpressionError) return [error.message, text.slice(error.span.start, error.span.end)];
    throw error;
  }
}

describe('values', () => {
  test.each([
    '255',
    '255d',
    '0xff',
    '$FF',
    '0FFh',
    "X'FF",
    "h'ff'",
    '0b11111111',
    '11111111B',
    '%11111111',
    '377q',
    '377O',
  ])('%s', (text) => expect(run(text)).toBe(255));

  test.each([
    ["'A' + '\\n'", 75],
    ['0B1H', 0xb1],
    ['1 + 2 * 3 << 1', 14],
    ['1 | 2 ^ 3 & 2 == 2', 3],
    ['10 - 4 - 3', 3],
    ['7 %10', 7],
    ['-7 / 2', -3],
    ['-7 % 2', -1],
    ['~5 & 0xFF', 250],
    ['!0 + !7', 1],
    ['0 ? 1 : 0 ? 2 : 3', 3],
    ['0 && 1 / 0', 0],
    ['5 || 1 / 0', 1],
    ['0 * -1', 0],
    ['0x80000000 | 1', 0x80000001],
    ['1 << 40 | 5', 2 ** 40 + 5],
    ['0xFFFFFFFF >> 4', 0x0fffffff],
    ['[data] + w[data] + L[data]', 1 + 0x0201 + 0x04030201],
    ['[[data] + 1]', 2],
    ['cycles + symbol.cycles', 77],
    ['pin.vi0 + Pin.INT + port[0] + sio.status.no_input', 3],
  ])('%s', (text, value) => expect(run(text)).toBe(value));

  test('operators agree with BigInt arithmetic', () => {
    const operators = {
      '+': (a, b) => a + b,
      '-': (a, b) => a - b,
      '/': (a, b) => a / b,
      '%': (a, b) => a % b,
      '&': (a, b) => a & b,
      '|': (a, b) => a | b,
      '^': (a, b) => a ^ b,
    } as Record<string, (a: bigint, b: bigint) => bigint>;
    const operand = fc
      .oneof(fc.integer(), fc.nat(2 ** 32 - 1), fc.integer({ min: -(2 ** 50), max: 2 ** 50 }))
      .filter(Boolean);
    fc.assert(
      fc.property(operand, fc.constantFrom(...Object.keys(operators)), operand, (a, operator, b) => {
        expect(run(`${a} ${operator} ${b}`)).toBe(Number(operators[operator](BigInt(a), BigInt(b))));
      }),
    );
  });
});

test("assignment, in each processor's byte order", () => {
  const intel = bench(' nop', '8080');
  for (const text of ['hl = 0x1234', 'w[HL] = -2', 'flags.z = 1', 'L <<= 1', 'pin.INT = 1']) intel(text);
  expect(['[0x1234]', 'HL', 'F', 'pin.INT'].map(intel)).toEqual([0xfe, 0x1268, 0x42, 1]);
  const motorola = bench(' org $f000\n nop', '6803');
  for (const text of ['D = $1234', 'w[$90] = D']) motorola(text);
  expect(['A', '[$90]'].map(motorola)).toEqual([0x12, 0x12]);
  expect(() => motorola('port[1]')).toThrow('no I/O ports');
});

test.each([
  ['', 'expected a value at the end', ''],
  ['(1 + 2', 'expected ")" at the end', ''],
  ['1 2', 'expected an operator before "2"', '2'],
  ['A + #', '"#" has no meaning here', '#'],
  ['1 + 12G', '"12G" is not a number; write 255, 0xFF, $FF or 0FFh', '12G'],
  ['FFh', '"FFh" is neither a register nor a symbol; a number starts with a digit, as in 0FFh', 'FFh'],
  ["'ab'", 'quotes hold exactly one character', "'"],
  ['data[1]', 'write [data + n] for a byte, or w[data + n] for a word', 'data'],
  ['flags.C', 'there is no "flags.C"; choose from S, Z, AC, P, CY', 'flags.C'],
  ['1 + w[0xFFFF]', '0xFFFF reaches outside the memory space, 0 to 0xFFFF', 'w[0xFFFF]'],
  ['1 + [0, 4]', 'an array can be shown, but it has no single value', '[0, 4]'],
  ['2 + 4 / A', 'division by zero', '4 / A'],
  ['1 << 60', 'the result of "<<" is out of range', '1 << 60'],
  ['data = 1', 'data is an address; assign to [data] or w[data]', 'data'],
  ['cycles = 1', 'only a writable register, a flag, an input pin or memory can be assigned', 'cycles'],
  ['flags.Z = 2', '2 does not fit in 1 bit', 'flags.Z'],
  ['('.repeat(5000), 'the expression is too long', '('],
])('error %#', (text, message, place) => expect(failure(text)).toEqual([message, place]));

test('any text parses or gives an error with a place inside it', () => {
  const piece = fc.constantFrom(...'1 A w [ ] ( ) , ? : + - < = & % $ \' " \\ . é 😀 0x h'.split(' '), ' ');
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      try {
        expect(parseExpression(text).end).toBe(text.trimEnd().length);
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        expect(error.span.end).toBeLessThanOrEqual(text.length);
      }
    }),
    { numRuns: 1000 },
  );
});
