import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from './chipbench';

const files = { 'a.asm': ' CPU 6803\n ORG $1000\nSTART INCA ; count\nSAVE STAA $2000\n BRA START\n' };
const trace = (flags: string) => commandLine(files).chipbench(`trace a.asm ${flags}`);

test('CSV has four columns, and unsampled cycles only on request', async () => {
  expect((await trace('--format csv --depth 3')).stdout).toBe(
    'cycle,address,data,kind\n0,1000,4C,OP\n2,1001,B7,OP\n3,1002,20,RD\n',
  );
  expect((await trace('--format csv --depth 2 --all-cycles')).stdout).toBe(
    'cycle,address,data,kind\n0,1000,4C,OP\n1,1001,B7,--\n',
  );
});

test('the listing marks the trigger and shows labels and source lines', async () => {
  const { stdout, status } = await trace('--trigger $20XX,3 --qualify write --pre 4 --depth 1');
  expect(stdout.split('\n').map((line) => line.replace(/ +/g, ' '))).toEqual([
    ' CYCLE ADDRESS DATA',
    ' 18 1000 INC A fetch START: INCA (a.asm:3)',
    ' 20 1001 STA A 2000 fetch SAVE: STAA $2000 (a.asm:4)',
    '> 23 2000 03/WR memory write',
    '',
  ]);
  expect(status).toBe(0);
});

test('it keeps only matches, or measures intervals', async () => {
  expect((await trace('--only-matches --qualify write --depth 2 --format absolute')).stdout).toMatch(
    /01\/WR.*\n.*02\/WR.*\n$/,
  );
  expect((await trace('--trigger start --until save --depth 4')).stdout).toMatch(/2 intervals: least 2 cycles/);
});

test("the output's extension chooses the format, and an input is never overwritten", async () => {
  const { chipbench, path } = commandLine(files);
  await chipbench('trace a.asm -o a.vcd');
  expect(readFileSync(path('a.vcd'), 'utf8')).toContain('$enddefinitions $end');
  expect((await chipbench('trace a.asm -o a.asm')).status).toBe(2);
});

test('a trigger that never matches is named, with the cycles that led to the end', async () => {
  const { stdout, stderr, status } = await trace('--trigger 1000 --pre 2 --max-cycles 100 --format csv');
  expect(stderr).toContain('nothing matched the trigger (address 03E8, data XX)');
  expect([stdout.trim().split('\n').length, status]).toEqual([3, 3]);
});

test.each(['--trigger NOWHERE', '--qualify fetch', '--depth 0', '--depth 5000000', '--only-matches --interval'])(
  '%s is wrong usage',
  async (flags) => {
    expect(await trace(flags)).toMatchObject({ status: 2, stdout: '' });
  },
);
