import { expect, test } from 'vitest';
import { debug } from '../support/session';

const SOURCE = `
        ORG 100H
START:  MVI B,3
LOOP:   CALL SHOW
        DCR B       ;@assert B != 1
        JNZ LOOP    ;@assert output == "321"
        DI
        HLT
;@test shows 7
;@set B = 7
;@expect output == "7"
;@test is wrong
;@set B = 7
;@expect output == "8"
SHOW:   PUSH B
        MOV A,B
        ADI '0'
        MOV E,A
        MVI C,2
        CALL 5
        POP B
        RET`;

test('a failed assertion stops a run, forwards and backwards, and output is not counted twice', async () => {
  const client = await debug(SOURCE, { breakpoints: [] });
  expect(client.firstStop).toMatchObject({
    reason: 'exception',
    text: 'Assertion failed: B != 1: B is 1 (main.asm:5).',
  });
  expect(await client.request('exceptionInfo', { threadId: 1 })).toMatchObject({ exceptionId: 'Assertion' });
  expect((await client.move('continue')).reason).toBe('halt');
  expect((await client.move('reverseContinue')).text).toContain('B is 1');
  expect((await client.move('continue')).reason).toBe('halt');
});

test('an edit in the past drops the output that came after it', async () => {
  const client = await debug(SOURCE, { breakpoints: [] });
  await client.move('continue');
  await client.move('reverseContinue');
  await client.evaluate('B = 1', 'repl');
  expect((await client.move('continue')).reason).toBe('halt');
});

test('a run without debugging checks nothing', async () => {
  const client = await debug(SOURCE, { launch: { noDebug: true } });
  expect(client.events('exited')).toEqual([{ exitCode: 0 }]);
});

test('an assertion that does not parse is told, and holds no launch back', async () => {
  const client = await debug(' NOP ;@assert A ==\n HLT');
  expect(client.output('console')).toContain('main.asm:1:19: error: expected a value');
  expect(client.firstStop.reason).toBe('entry');
});

test('a test starts set up at its routine, and its return ends the session', async () => {
  const client = await debug(SOURCE, { launch: { test: 'shows 7' } });
  expect([await client.here(), await client.value('B')]).toEqual(['SHOW: PUSH B', 7]);
  await client.move('next');
  await client.move('stepBack');
  expect(await client.value('B')).toBe(7);
  await client.breakAt(['RET']);
  await client.move('continue');
  expect((await client.move('next')).event).toBe('terminated');
});

test('a failed expectation stops on the return', async () => {
  const client = await debug(SOURCE, { launch: { test: 'is wrong' }, breakpoints: [] });
  expect([client.firstStop.text, await client.here()]).toEqual([expect.stringContaining('output is "7"'), 'RET']);
  expect((await client.move('continue')).event).toBe('terminated');
});

test('an unknown test is refused', async () => {
  await expect(debug(SOURCE, { launch: { test: 'is wrng' } })).rejects.toThrow('did you mean "is wrong"?');
});

test('a long sleep does not push the work before it out of a profile', async () => {
  const launch = { stimulus: [{ pin: 'INT', at: 1e12 }] };
  const client = await debug('START: CALL WORK\n EI\n HLT\nWORK: RET', { launch });
  await client.move('chipbench/runCycles', { cycles: 3_000_000 });
  const { cycles, processors } = await client.request('chipbench/profile', { cycles: 1_000_000 });
  expect([cycles, processors[0].instructions]).toEqual([3_000_000, 4]);
});

test('the history is profiled, and the machine stays where it was', async () => {
  const client = await debug(SOURCE, { breakpoints: [] });
  const cycles = await client.value('cycles');
  const profile = await client.request('chipbench/profile', { cycles: 1_000_000 });
  expect([profile.cycles, await client.value('cycles'), client.output()]).toEqual([cycles, cycles, '32']);
  expect(profile.processors[0].routines[0]).toMatchObject({ name: 'SHOW', entries: 2 });
  expect((await client.request('chipbench/profile', { cycles: 15 })).cycles).toBe(15);
});
