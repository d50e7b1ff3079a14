import { expect, test } from 'vitest';
import { debug } from './support/session';

const SOURCE = `
twice   macro
        inr b
        inr c
        endm
start:  lxi sp,1000h
loop:   twice ; used
        call work
        inr e
        jmp loop
work:   inr d
        ret`;

test('Step Back retraces steps over a macro and a call, and a step out', async () => {
  const d = await debug(SOURCE);
  await d.walk('next', 'next', 'next');
  expect(await d.walk('stepBack')).toEqual(['call work']);
  expect(await d.value('D')).toBe(0);
  expect(await d.walk('stepIn', 'stepOut', 'stepBack', 'stepBack', 'stepBack')).toEqual([
    'work: inr d',
    'inr e',
    'work: inr d',
    'call work',
    'loop: twice ; used',
  ]);
  expect(await d.value('cycles')).toBe(10);
});

test('a step over a call is retraced if it ends on a breakpoint, but not if one cuts it short', async () => {
  const d = await debug(SOURCE, { breakpoints: ['call work', 'inr e'] });
  expect(await d.walk('next', 'stepBack')).toEqual(['inr e', 'call work']);
  await d.breakAt(['ret']);
  expect(await d.walk('next', 'stepBack')).toEqual(['ret', 'work: inr d']);
});

test('after a run, Step Back visits every line that Step Into would', async () => {
  const d = await debug(SOURCE, { breakpoints: ['inr e'] });
  expect(await d.walk(...Array(7).fill('stepBack'))).toEqual([
    'ret',
    'work: inr d',
    'call work',
    'inr c',
    'inr b',
    'loop: twice ; used',
    'start: lxi sp,1000h',
  ]);
});

test('a new future takes back the laps of the one that it drops', async () => {
  const d = await debug('start: nop\nloop: inr b\n jmp loop');
  await d.evaluate('stopwatch loop', 'repl');
  await d.walk(...Array(9).fill('next'));
  await d.walk(...Array(5).fill('stepBack'));
  await d.evaluate('B = 0', 'repl');
  await d.walk('next');
  expect((await d.request('chipbench/stopwatches')).stopwatches).toMatchObject([
    { count: 2, laps: { least: 15, most: 15 } },
  ]);
});
