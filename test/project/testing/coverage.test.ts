import { expect, test } from 'vitest';
import { mergeCoverage } from '../../../project/testing/coverage';
import { runTests } from './support';

const MACROS = 'ABS MACRO\n LOCAL DONE\n ORA A\n JP DONE\n CMA\nDONE: NOP\n ENDM\n';
const MAIN = ` INCLUDE abs.inc
;@test
;@set A = 1
T: ABS
 MVI A,-1
 ABS
 RNZ
 ABS`;

test('lines and branches are counted through macros and includes', () => {
  const { coverage } = runTests(MAIN, { cpu: '8080' }, { 'abs.inc': MACROS });
  const [body, main] = ['abs.inc', 'a.asm'].map((name) => coverage.find(({ file }) => file.endsWith(name))!.lines);
  expect(body.map(({ line, count }) => [line + 1, count])).toEqual([
    [3, 2],
    [4, 2],
    [5, 1],
    [6, 2],
  ]);
  expect(body[1].branches).toEqual([
    { taken: 1, notTaken: 0 },
    { taken: 0, notTaken: 1 },
    { taken: 0, notTaken: 0 },
  ]);
  expect(main.map(({ line, count }) => [line + 1, count])).toEqual([
    [4, 1],
    [5, 1],
    [6, 1],
    [7, 1],
    [8, 0],
  ]);
});

test.each([
  ['6800', 'T LDAB #3\nL DECB\n BNE L\n RTS'],
  ['8070', 'T: LD A,=3\nL: SUB A,=1\n BNZ L\n RET'],
  ['psc1000', 't:: push #3\n pop ct\nl:: nop\n dbr l\n ret'],
  ['psc1000', 't:: push #3\n pop ct\nl:: nop\n mloop\n ret'],
])('a loop of three on the %s branches back twice and falls through once', (cpu, routine) => {
  const [{ lines }] = runTests(`;@test\n${routine}`, { cpu }).coverage;
  expect(lines.flatMap(({ branches }) => branches)).toEqual([{ taken: 2, notTaken: 1 }]);
  expect(lines.map(({ count }) => count).slice(-4)).toEqual([1, 3, 3, 1]);
});

test('a file that two programs include is summed', () => {
  const once = (taken: number) => ({
    file: 'f',
    lines: [{ line: 0, count: 1, branches: [{ taken, notTaken: 1 - taken }] }],
  });
  expect(mergeCoverage([once(0), once(1)])).toEqual([
    { file: 'f', lines: [{ line: 0, count: 2, branches: [{ taken: 1, notTaken: 1 }] }] },
  ]);
});
