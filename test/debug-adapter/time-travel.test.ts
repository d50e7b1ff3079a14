import { expect, test } from 'vitest';
import { debug } from './support/session';

const SUMS = `
start:  lxi sp,1000h
loop:   inr b
        call addb
        mov a,b
        cpi 6
        jnz loop
done:   hlt
addb:   lda sum
        add b
        sta sum
        ret
sum:    db 0
spare:  db 0`;

const ECHO = `
start:  in 0
        rrc
        jc start
        in 1
        out 1
        cpi '.'
        jnz start
done:   hlt`;

/** Three million cycles pass between the store and the halt. */
const LONG_WAIT = `
start:  mvi a,7
        sta once
        mvi b,2
wait:   dcx h
        mov a,h
        ora l
        jnz wait
        dcr b
        jnz wait
        hlt
once:   db 0`;

test('supportsStepBack: it undoes steps, with memory, cycles and frames', async () => {
  const d = await debug(SUMS, { breakpoints: ['cpi 6'] });
  expect(await d.walk('stepBack', 'stepBack', 'stepBack')).toEqual(['mov a,b', 'ret', 'sta sum']);
  expect(await d.stack()).toEqual(['addb', 'start (at loop)']);
  // LXI 10, INR 5, CALL 17, LDA 13 and ADD 4.
  expect([await d.value('[sum]'), await d.value('cycles')]).toEqual([0, 49]);
  expect((await d.variables('Timing'))['cycles since last stop'].value).toBe('-13');
});

test('at the start of history, going back stays there and says so', async () => {
  const d = await debug(SUMS);
  await d.move('next');
  for (const command of ['reverseContinue', 'stepBack']) {
    expect(await d.move(command)).toMatchObject({
      reason: 'entry',
      text: 'This is the start of the recorded history.',
    });
    expect(await d.value('cycles')).toBe(0);
  }
});

test('reverse continue honours conditions and logpoints', async () => {
  const d = await debug(SUMS, { breakpoints: ['done:'] });
  await d.breakAt([
    { at: 'add b', condition: 'B % 2' },
    { at: 'cpi 6', logMessage: 'passed {B,d}' },
  ]);
  for (const expected of [5, 3]) {
    expect(await d.move('reverseContinue')).toMatchObject({ reason: 'breakpoint' });
    expect(await d.value('B')).toBe(expected);
  }
  expect(d.output('console').match(/passed \d/g)).toEqual(['passed 6', 'passed 5', 'passed 4', 'passed 3']);
});

test('the third hit is the same one from either side, and a count set later runs backwards', async () => {
  const third = { at: 'add b', hitCondition: '3' };
  const d = await debug(SUMS, { breakpoints: [third, 'done:'] });
  const after = async (...commands: string[]) => (await d.walk(...commands), d.value('B'));
  expect(await after('continue', 'reverseContinue')).toBe(3);
  expect(await after('reverseContinue', 'continue')).toBe(3);
  await d.move('continue');
  await d.breakAt([{ at: 'add b', hitCondition: '2' }]);
  expect(await after('reverseContinue')).toBe(5);
});

test('going back, a data breakpoint lands on the instruction that did it', async () => {
  const d = await debug(SUMS, { breakpoints: ['done:'] });
  await d.watch('sum');
  expect((await d.move('reverseContinue')).text).toMatch(/^Write to sum: 0x0F → 0x15, by STA sum/);
  expect([await d.here(), await d.value('[sum]')]).toEqual(['sta sum', 15]);
  expect(await d.walk('continue')).toEqual(['ret']);
  expect(await d.move('stepBack')).toMatchObject({ reason: 'data breakpoint' });
  await d.watch('B');
  expect((await d.move('reverseContinue')).text).toMatch(/^B changed: 0x05 → 0x06/);
  expect(await d.here()).toBe('loop: inr b');
});

test('who last wrote a byte, however long ago, and nothing moves if no one did', async () => {
  const d = await debug(LONG_WAIT, { breakpoints: [] });
  const end = await d.value('cycles');
  expect((await d.move('chipbench/lastWrite', { address: 'once + 1' })).text).toMatch(
    /^No instruction has written 0x0013/,
  );
  expect(await d.value('cycles')).toBe(end);
  expect((await d.move('chipbench/lastWrite', { address: 'once' })).text).toMatch(/^Write to once: 0x00 → 0x07/);
  expect(await d.here()).toBe('sta once');
  expect(d.events('continued')).toHaveLength(2);
});

test('any recorded cycle can be reached, and one inside an instruction gives its start', async () => {
  const d = await debug(SUMS, { breakpoints: ['done:'] });
  const { history } = await d.request('chipbench/status');
  for (const [cycle, reached] of [
    [15, 15],
    [31, 15],
    [history.last, history.last],
    ['5 + 5', 10],
  ]) {
    await d.move('chipbench/goToCycle', { cycle });
    expect(await d.value('cycles')).toBe(reached);
  }
  await expect(d.request('chipbench/goToCycle', { cycle: history.last + 1 })).rejects.toThrow('is not in the history');
});

test('running forwards again replays the input and prints nothing twice', async () => {
  const d = await debug(ECHO, { launch: { input: 'ab.' }, breakpoints: ['done:'] });
  const end = await d.value('cycles');
  expect(await d.walk('reverseContinue', 'continue')).toEqual(['start: in 0', 'done: hlt']);
  expect([d.output(), await d.value('cycles')]).toEqual(['ab.', end]);
});

test('an edit in the past starts a new future, without the input of the old one', async () => {
  const d = await debug(ECHO, { launch: { input: 'a' }, breakpoints: ['out 1'] });
  await d.move('next');
  await d.request('chipbench/input', { text: 'b' });
  await d.walk('continue', 'next', 'reverseContinue', 'reverseContinue');
  await d.evaluate("A = 'x'", 'repl');
  expect(d.output('console')).toContain('A new future starts at cycle');
  await d.request('chipbench/input', { text: '.' });
  await d.breakAt([]);
  expect(await d.move('continue')).toMatchObject({ reason: 'halt' });
  expect(d.output()).toBe('abx.');
});

test('an edit is part of the history, and is made again on replay', async () => {
  const d = await debug(SUMS, { breakpoints: [{ at: 'add b', condition: 'B == 2' }] });
  await d.evaluate('A = 100', 'repl');
  await d.breakAt(['done:']);
  await d.walk('continue', 'reverseContinue', 'continue');
  expect(await d.value('[sum]')).toBe(100 + 2 + 3 + 4 + 5 + 6);
});

test('a step back crosses a long sleep', async () => {
  const d = await debug('start: lxi sp,1000h\n ei\n hlt\n org 38h\ntick: nop', {
    launch: { stimulus: [{ pin: 'INT', at: 5_000_000 }] },
    breakpoints: ['tick:'],
  });
  expect(await d.walk('stepBack', 'stepBack')).toEqual(['hlt', 'ei']);
});

test('a capped history says where it runs out, and none at all is a clear error', async () => {
  const capped = await debug(LONG_WAIT.replace('mvi b,2', 'mvi b,8'), {
    launch: { historyLimit: 0.1 },
    breakpoints: [],
  });
  const { history } = await capped.request('chipbench/status');
  expect(history.first).toBeGreaterThan(0);
  expect((await capped.move('reverseContinue')).text).toContain(`History runs out here, at cycle ${history.first}.`);

  const none = await debug(SUMS, { launch: { historyLimit: 0 }, breakpoints: ['ret'] });
  await expect(none.request('stepBack', { threadId: 1 })).rejects.toThrow('"historyLimit" is 0');
  expect(await none.variables('Stack')).toHaveProperty('0x0FFE');
  expect(await none.walk('next')).toEqual(['mov a,b']);
});

test('a search of the past can be paused, and takes no edit meanwhile', async () => {
  const d = await debug(LONG_WAIT, { breakpoints: [] });
  const stopped = d.next('stopped');
  const [, edit] = await Promise.all([
    d.request('reverseContinue', { threadId: 1 }),
    d.evaluate('A = 1', 'repl').catch(({ message }) => message),
    d.request('pause', { threadId: 1 }),
  ]);
  expect(edit).toBe('the debugger is going back in time; pause it first');
  expect(await stopped).toMatchObject({ reason: 'pause' });
  expect(await d.move('continue')).toMatchObject({ reason: 'halt' });
});
