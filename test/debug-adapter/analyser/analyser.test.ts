import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { debug, type Debugging } from '../support/session';

// Each lap takes INX 3, STX 5 and BRA 3 cycles.
const source = ' ORG $1000\nSTART INX\n STX $2000\n BRA START\n';
const LAP = 11;
const launch = { cpu: '6803', stimulus: [{ pin: 'P10', at: 10, period: 100, width: 30 }] };

const captureOf = async (client: Debugging) => (await client.request('chipbench/analyserStatus')).capture;
const rowsOf = async (client: Debugging, place: object = {}) =>
  (await client.request('chipbench/capturedRows', { display: 'absolute', count: 1000, ...place })).rows;

test('a capture by replay equals one made live, and leaves the machine where it was', async () => {
  const client = await debug(source, { launch });
  const settings = { trigger: '$2001,50', qualify: ['write'], pre: 20, depth: 30 };
  await client.request('chipbench/capture', settings);
  expect((await captureOf(client)).state).toBe('armed');
  // Going back over cycles that were heard must not record them twice.
  await client.move('chipbench/runCycles', { cycles: 50 * LAP });
  await client.move('stepBack');
  await client.move('chipbench/runCycles', { cycles: 100 * LAP });
  const live = await rowsOf(client);
  const before = await client.value('cycles * 65536 + X');

  await client.request('chipbench/capture', { ...settings, from: 'first' });
  expect(await captureOf(client)).toMatchObject({ state: 'done', rows: 50, triggerCycle: 49 * LAP + 7 });
  expect(await rowsOf(client)).toEqual(live);
  expect(await client.value('cycles * 65536 + X')).toBe(before);
});

test('a row takes the debugger to the instruction that made it', async () => {
  const client = await debug(source, { launch });
  await client.move('chipbench/runCycles', { cycles: 5000 });
  await client.request('chipbench/capture', { trigger: '$2001,7', from: 0, to: 4000 });
  const [row] = await rowsOf(client);
  await client.move('chipbench/goToCycle', { cycle: row.cycle });
  expect([await client.here(), await client.value('X')]).toEqual(['STX $2000', 7]);
});

test.each([
  ['trigger', 9],
  ['full', 10],
])('the program can stop at the %s', async (stopAt, x) => {
  const client = await debug(source, { launch });
  await client.request('chipbench/capture', { trigger: '$2001,9', depth: 6, stopAt });
  expect((await client.move('continue')).description).toMatch(/analyser/);
  expect(await client.value('X')).toBe(x);
});

test('a long search goes on between requests, and a view gets only what it asks for', async () => {
  const client = await debug(source, { launch });
  await client.move('chipbench/runCycles', { cycles: 1_400_000 });
  await client.request('chipbench/capture', { from: 'first', depth: 1_000_000 });
  await expect.poll(async () => (await captureOf(client)).state, { timeout: 30_000 }).toBe('done');
  const { total, rows } = await client.request('chipbench/capturedRows', {
    display: 'mnemonic',
    count: 3,
    cycle: 100_000 * LAP,
  });
  expect(total).toBe(625_000);
  expect(rows.map(({ text, source }: any) => `${text} ${source?.place}`)).toEqual([
    'BRA &1000 main.asm:4',
    'INX main.asm:2',
    'STX 2000 main.asm:3',
  ]);
  const waves = await client.request('chipbench/capturedWaves', {
    from: 0,
    to: 1e6,
    pixels: 500,
    pin: 'P10',
    cursor: 500_020,
  });
  expect(waves.pins.map(({ name }: any) => name)).toEqual(['P10']);
  expect(waves.pins[0].spans.length).toBeLessThan(10);
  expect(waves.pulse).toMatchObject({ width: 30, period: 100 });
});

test('an edit in the past marks the capture as stale', async () => {
  const client = await debug(source, { launch });
  await client.request('chipbench/capture', {});
  await client.move('chipbench/runCycles', { cycles: 100 });
  await client.move('stepBack');
  await client.request('chipbench/assign', { target: 'X', value: 0 });
  expect(await captureOf(client)).toMatchObject({ isStale: true, state: 'done' });
});

test('a capture exports, survives a bad request, and can be stopped', async () => {
  const client = await debug(source, { launch });
  await expect(client.request('chipbench/exportCapture', { path: 'a.csv', format: 'csv' })).rejects.toThrow(
    /nothing has been captured/,
  );
  await client.request('chipbench/capture', {});
  await client.move('next');
  await expect(client.request('chipbench/capture', { from: 99 })).rejects.toThrow(/cycle 99 is not in the history/);
  await client.request('chipbench/stopCapture');
  await client.move('next');
  await client.request('chipbench/exportCapture', { path: 'a.csv', format: 'csv' });
  expect(readFileSync(join(client.folder, 'a.csv'), 'utf8')).toBe('cycle,address,data,kind\n0,1000,08,OP\n');
});
