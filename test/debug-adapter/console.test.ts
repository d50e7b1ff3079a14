import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { debug } from './support/session';

const FLOOD = "start: mvi a,'x'\nmore: out 1\n inx h\n jmp more";
const launch = { board: 'altair' };

/** Adds up what is typed in HL, and counts it in DE, until a full stop. */
const READER = `
start:  in 0
        rrc
        jc start
        in 1
        cpi '.'
        jz done
        mov c,a
        dad b
        inx d
        jmp start
done:   hlt`;

test('output goes out as text, or as bytes to a client that has a terminal, before the session ends', async () => {
  const source = " org 100h\n lxi d,text\n mvi c,9\n call 5\n ret\ntext: db 'O','K'+80h,'$'";
  const plain = await debug(source, { breakpoints: [] });
  expect([plain.output(), plain.events('exited')]).toEqual(['OK', [{ exitCode: 0 }]]);
  expect(plain.output('console')).toContain('board cpm (the program calls the BDOS)');
  const terminal = await debug(source, { launch: { console: 'terminal' }, breakpoints: [] });
  expect([terminal.output(), terminal.events('chipbench/output')]).toEqual(['', [{ data: btoa('O\xcb') }]]);
  expect(terminal.events('chipbench/started')).toMatchObject([{ board: 'cpm', hasConsole: true, addressBits: 16 }]);
});

test('a flood comes in batches, loses nothing, and can be paused', async () => {
  const d = await debug(FLOOD, { launch });
  await d.request('continue', { threadId: 1 });
  await d.untilTrue('instructions > 300000');
  await d.move('pause');
  const batches = d.events('output').filter(({ category }) => category === 'stdout');
  expect(d.output().length).toBe(Math.floor(((await d.value('instructions')) + 1) / 3));
  expect(Math.max(...batches.map(({ output }) => output.length))).toBeLessThanOrEqual(32 * 1024);
});

test('a client that stops reading holds the program back', async () => {
  const d = await debug(FLOOD, { launch });
  await d.request('continue', { threadId: 1 });
  d.fromAdapter.pause();
  await setTimeout(400);
  const paused = d.move('pause');
  d.fromAdapter.resume();
  await paused;
  expect(d.output().length).toBeLessThan(150_000);
});

test('a paste of 1 MB arrives whole and in order, with line ends as CR', async () => {
  // With so slow a clock, the console offers each byte at once instead of waiting for the program to poll.
  const d = await debug(READER, { launch: { ...launch, clock: 10 } });
  const lines = 2 ** 20 / 16;
  await d.request('chipbench/input', { text: `${'0123456789abcde\n'.repeat(lines + 1)}.` });
  expect(await d.move('continue')).toMatchObject({ reason: 'halt' });
  const lineSum = [...'0123456789abcde\r'].reduce((sum, each) => sum + each.charCodeAt(0), 0);
  expect([await d.value('HL'), await d.value('DE')]).toEqual([lineSum, 16]);
  expect((await d.request('chipbench/status')).history.first).toBe(0);
});

test('a program that waits for a key keeps no more than its own time, tells the views, and wakes on typing', async () => {
  const d = await debug(READER, { launch });
  const started = performance.now();
  await d.request('continue', { threadId: 1 });
  while (!(await d.next('chipbench/changed')).running);
  const waited = await d.value('cycles');
  expect(waited).toBeLessThan(2000 * (performance.now() - started) + 500_000);
  expect(await d.move('evaluate', { expression: 'type "\\xE1."' })).toMatchObject({ reason: 'halt' });
  expect(await d.value('HL')).toBe(0xe1);
});

test('at real speed the program never gets far ahead of its clock', async () => {
  const d = await debug('spin: inx h\n jmp spin', { launch: { speed: 'real', clock: 10_000 } });
  const started = performance.now();
  await d.move('chipbench/runCycles', { cycles: 2000 });
  expect(performance.now() - started).toBeGreaterThan(150);
  await d.request('chipbench/setSpeed', { speed: 'max' });
  await d.move('chipbench/runCycles', { cycles: 1_000_000 });
  expect(await d.value('cycles')).toBeGreaterThan(1_000_000);
});
