import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quote, unquote } from '../../../project/testing/quoted-text';
import { runTests } from './support';

/** The verdict on a lone RET with these clauses. */
const verdictWith = (...clauses: string[]) =>
  runTests(` ORG 100H\n;@test\n${clauses.map((each) => `;@${each}\n`).join('')}T: RET\nBUF: DS 16`).verdicts[0];

test('an assertion is checked each time, and at the very first instruction', () => {
  const { results } = runTests(';@test\n;@assert B == 0\nT: MVI B,3\nL: DCR B ;@assert B < 3 ; why\n JNZ L\n RET');
  expect(results).toMatchObject([{ checks: 4, failure: undefined, cycles: 7 + 3 * 15 + 10 }]);
});

test('each test has a fresh machine, and a name of its own', () => {
  const { results } = runTests(';@test t\n;@test t\nT: LXI H,N\n INR M\n RET ;@assert [N] == 1\nN: DB 0');
  expect(results.map(({ name, failure }) => [name, failure])).toEqual([
    ['t', undefined],
    ['t (2)', undefined],
  ]);
});

test('an assertion beside a last instruction does not leak into the next routine', () => {
  const routine = (value: number, end: string) => `;@test\n MVI A,${value}\n ${end} ;@assert A == ${value}\n`;
  expect(runTests(routine(1, 'HLT') + routine(2, 'RET') + routine(3, 'HLT')).verdicts).toEqual([
    'pass',
    'pass',
    'pass',
  ]);
});

test('an assertion beside a wait is checked after the interrupt', () => {
  const source = ' ORG 38H\n INR B\n RET\n;@test\nT: EI\n HLT ;@assert B == 1 && cycles > 500\n RET';
  expect(runTests(source, { cpu: '8080', stimulus: [{ pin: 'INT', at: 500 }] }).verdicts).toEqual(['pass']);
});

test('assertions see the arguments of macros, follow their use, and skip false conditionals', () => {
  const source = `PUT MACRO N\n MVI A,N ;@assert A == N && B == 0\n INR B\n ENDM
;@test\nT: PUT 4 ;@assert B == 1\n IF 0\n;@assert 0\n ENDIF\n PUT 5\n RET`;
  expect(runTests(source).verdicts).toEqual([
    'a.asm:2:1: error: assertion failed: A == 5 && B == 0: B is 1, not 0\na.asm:10:1: note: in this use of PUT',
  ]);
});

test.each(['dri', 'm80', 'intel'])('an exclamation mark is an operator in the %s dialect', (dialect) => {
  const { verdicts, messages } = runTests(';@test\nT: MVI A,1 ;@assert A != B && !flags.Z\n RET', {
    cpu: '8080',
    dialect,
  });
  expect([verdicts, messages]).toEqual([['pass'], []]);
});

test('set-up reaches registers, flags, pins and lists in memory', () => {
  const set = ['set HL = BUF, flags.Z = 1, pin.INT = 1', `set [HL] = "a,;\\"", ',', -1`, 'set w[BUF+8] = 1, 1234H'];
  const checks = ['expect HL == BUF && flags.Z && pin.INT', 'expect l[BUF] == 223B2C61H && w[BUF+4] == 0FF2CH'];
  expect(verdictWith(...set, ...checks, 'expect l[BUF+8] == 12340001H')).toBe('pass');
});

test('console input is typed, and output compared', () => {
  const source = ` ORG 100H\n;@test\n;@input "ab"\n;@input "\\n"\n;@expect output == "ab\\r" && output != "" && output contains "b"
T: MVI C,1\n CALL 5\n CPI 13\n JNZ T\n RET`;
  expect(runTests(source).verdicts).toEqual(['pass']);
});

test('after runs the start-up code first, and cycles count from the call', () => {
  const source =
    'START: MVI B,9\nMAIN: JMP MAIN\n;@test\n;@after MAIN\n;@expect B == 10 && cycles == 15\nT: INR B\n RET';
  expect(runTests(source).verdicts).toEqual(['pass']);
  expect(runTests(source.replace('after MAIN', 'after T')).verdicts[0]).toContain('did not reach T: a jump to itself');
});

test.each([
  ['A > 20', 'A is 16 (0x10)'],
  ['17 == A', 'A is 16 (0x10), not 17 (0x11)'],
  ['A == B + 1', 'A is 16 (0x10) and B + 1 is 1'],
  ['A == 16 && (B || C == 2)', 'B is 0; C is 0, not 2'],
  ['!(A == 16 && B == 0)', 'A is 16 (0x10); B is 0'],
  ['output endswith "x"', 'output is ""'],
])('a failure of %s shows what was compared', (condition, values) => {
  expect(verdictWith('set A = 16', `expect ${condition}`)).toBe(
    `a.asm:4:10: error: assertion failed: ${condition}: ${values}`,
  );
});

test('a limit, a fault and an expression with no value each fail the test', () => {
  expect(runTests(';@test\n;@limit 100\nT: NOP ;@assert 1\n JMP T').verdicts).toEqual([
    'a.asm:1:7: error: the test did not end within its limit of 100 cycles (at 0001H)\na.asm:4:1: note: it stopped here',
  ]);
  expect(runTests(";@test\nT: NOP\n .BYTE X'02", { cpu: '8070' }).verdicts[0]).toContain('undefined opcode');
  expect(verdictWith('expect 1 / A')).toBe('a.asm:3:10: error: division by zero');
});

test.each([
  [';@assert A ==', '2:14: error: expected a value at the end'],
  [';@assert A = 1', '2:12: error: "=" assigns'],
  [';@assert', '2:9: error: a condition is missing'],
  [';@assert output == "a" && NOPE', '2:27: error: "NOPE" is neither a register nor a symbol'],
  [';@assert output == "\\q"', '2:21: error: \\q is not an escape'],
  [';@set A = 1, B = 256', '2:14: error: 256 does not fit in 8 bits'],
  [';@set A = 1, 2', '2:13: error: expected an assignment'],
  [';@set A = "ab"', '2:7: error: only memory holds a text'],
  [';@input hello', '2:9: error: expected a text in double quotes'],
  [';@limit 0', '2:9: error: the limit must be at least 1'],
  [';@asert 1', '2:9: warning: ;@asert is ignored; did you mean ;@assert?'],
  [' NOP\n;@set A = 1', '3:7: warning: ;@set is ignored here'],
])('%s is a diagnostic', (line, message) => {
  const { messages, verdicts } = runTests(`;@test\n${line}\n RET`);
  expect(messages).toEqual([expect.stringContaining(`a.asm:${message}`)]);
  expect(verdicts).not.toContain('pass');
});

test('what no instruction follows is a diagnostic, and prose is not', () => {
  expect(runTests('; Use ;@assert here.\n; @input A\n;@brief x\n RET\n;@assert 1\n;@test t').messages).toEqual([
    'a.asm:5:10: error: no instruction follows this assertion, so it is never checked',
    'a.asm:6:8: error: no instruction follows this test',
  ]);
});

test('any text after any word gives a verdict, never a crash', () => {
  const piece = fc.constantFrom(...'A [ ] ( ) , = == " "x" \\ \' ; output 1 w[ @0 é && 99999999999'.split(' '), ' ');
  const word = fc.constantFrom('set', 'input', 'limit', 'after', 'expect', 'assert');
  fc.assert(
    fc.property(word, fc.array(piece, { maxLength: 7 }), (name, pieces) => {
      expect(verdictWith(`${name} ${pieces.join('')}`)).toMatch(/^pass$|^a\.asm:\d+:\d+: error: /);
    }),
    { numRuns: 60 },
  );
});

test('a quoted text reads back as it was', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const text = String.fromCharCode(...bytes);
      expect(unquote(quote(text), 0)).toBe(text);
    }),
  );
});
