import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { debug } from './support/session';

const COUNTER = `
start:  lxi sp,1000h
        mvi b,0
loop:   inr b
        mov a,b
        sta count
; a comment

        call save
        mov a,b
        cpi 10
        jnz loop
        hlt
save:   lhld total
        inx h
        shld total
        out 20h
        ret
count:  db 0
total:  dw 0FEh
buffer: ds 8`;

async function stopsUntilHalt(d: Awaited<ReturnType<typeof debug>>, expression: string) {
  const values = [];
  while ((await d.move('continue')).reason !== 'halt') values.push(await d.value(expression));
  return values;
}

describe('in code', () => {
  test('a line with no code moves to the next, and one past the end is refused', async () => {
    const d = await debug(COUNTER);
    expect(await d.breakAt(['; a comment', 'buffer:'])).toMatchObject([
      { verified: true, line: d.lineOf('call save'), instructionReference: '0x000A' },
      { verified: false, message: 'no code is assembled from this line or a later one' },
    ]);
  });

  test('moving to the next line passes over a macro definition, and an unused body takes no breakpoint', async () => {
    const d = await debug('; top\nused macro\n inr a\n endm\nidle macro\n inr b\n endm\n used ;call\n hlt');
    expect(await d.breakAt(['; top', 'inr b'])).toMatchObject([{ line: 8 }, { verified: false }]);
  });

  test('supportsBreakpointLocationsRequest', async () => {
    const d = await debug(COUNTER);
    const { breakpoints } = await d.request('breakpointLocations', {
      source: { path: d.program },
      line: 6,
      endLine: 9,
    });
    expect(breakpoints).toEqual([{ line: 6 }, { line: 9 }]);
  });

  test('supportsConditionalBreakpoints', async () => {
    const d = await debug(COUNTER);
    await d.breakAt([{ at: 'call save', condition: '[count] % 4 == 0 && !flags.Z' }]);
    expect(await stopsUntilHalt(d, 'B')).toEqual([4, 8]);
  });

  test('a faulty condition is refused with its cause, and one that fails while running stops', async () => {
    const d = await debug(COUNTER);
    const conditions = ['B = 3', 'nothing > 1', '1 / (B - 2) > 5'];
    expect(await d.breakAt(conditions.map((condition) => ({ at: 'call save', condition })))).toMatchObject([
      {
        verified: false,
        message: 'in the condition: "=" assigns, which is not allowed here; "==" compares (column 3)',
      },
      { verified: false, message: 'in the condition: "nothing" is neither a register nor a symbol' },
      { verified: true },
    ]);
    expect((await d.move('continue')).text).toBe('The condition 1 / (B - 2) > 5 failed: division by zero.');
  });

  test.each([
    [{ hitCondition: '3' }, [3]],
    [{ hitCondition: '>= 9' }, [9, 10]],
    [{ hitCondition: '%4' }, [4, 8]],
    [{ hitCondition: '< 3', condition: 'B > 5' }, [6, 7]],
  ])('supportsHitConditionalBreakpoints: %o', async (options, expected) => {
    const d = await debug(COUNTER);
    await d.breakAt([{ at: 'call save', ...options }]);
    expect(await stopsUntilHalt(d, 'B')).toEqual(expected);
  });

  test("a hit count outlasts changes to the file's other breakpoints", async () => {
    const d = await debug(COUNTER);
    const third = { at: 'call save', hitCondition: '3' };
    const [{ id }] = await d.breakAt([third, { at: 'cpi 10', condition: 'B == 2' }]);
    await d.move('continue');
    expect(await d.breakAt([third, { at: 'hlt', hitCondition: 'often' }])).toMatchObject([{ id }, { verified: false }]);
    expect(await stopsUntilHalt(d, 'B')).toEqual([3]);
  });

  test('supportsLogPoints', async () => {
    const d = await debug(COUNTER);
    await d.breakAt([{ at: 'call save', condition: 'B > 8', logMessage: "{{B}} is {B}, {B,d} or {B + 'A',c}" }]);
    expect(await stopsUntilHalt(d, 'B')).toEqual([]);
    expect(d.output('console')).toContain('{B} is 0x09, 9 or J\n{B} is 0x0A, 10 or K\n');
  });

  test('supportsFunctionBreakpoints, by label or address', async () => {
    const d = await debug(COUNTER);
    const names = ['SAVE', '0x000D', 'nowhere', '0x10000'];
    const { breakpoints } = await d.request('setFunctionBreakpoints', { breakpoints: names.map((name) => ({ name })) });
    expect(breakpoints.map((each: any) => each.verified)).toEqual([true, true, false, false]);
    expect(await d.move('continue')).toMatchObject({
      reason: 'function breakpoint',
      hitBreakpointIds: [breakpoints[0].id],
    });
    expect(await d.here()).toBe('save: lhld total');
    await d.move('continue');
    expect(await d.value('PC')).toBe(0x0d);
  });

  test('supportsInstructionBreakpoints, with an offset in bytes', async () => {
    const d = await debug(COUNTER);
    await d.request('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x000A', offset: -3 }] });
    expect(await d.move('continue')).toMatchObject({ reason: 'instruction breakpoint' });
    expect(await d.here()).toBe('sta count');
  });

  test('supportsRestartRequest: it reassembles and keeps breakpoints, unless the source is now broken', async () => {
    const d = await debug(COUNTER, { breakpoints: ['call save'] });
    await d.watch('count', { condition: 'B == 8' });
    writeFileSync(d.program, COUNTER.replace('mvi b,0', 'nop\n mvi b,6').replace('; a comment\n', ''));
    expect(await d.move('restart')).toMatchObject({ reason: 'breakpoint' });
    expect([await d.here(), await d.value('B')]).toEqual(['call save', 7]);
    expect(d.events('breakpoint')[0].breakpoint).toMatchObject({
      id: 1,
      verified: true,
      instructionReference: '0x000B',
    });
    expect(await d.move('continue')).toMatchObject({ reason: 'data breakpoint' });

    writeFileSync(d.program, ' mvi q,1');
    await expect(d.request('restart')).rejects.toThrow(/^main.asm:1:6: error/);
    expect(await d.value('B')).toBe(8);
  });

  test('a reset of a running program stops at a breakpoint on its first instruction', async () => {
    const d = await debug(' nop\nspin: inx h\n jmp spin', { breakpoints: ['nop'] });
    await d.request('continue', { threadId: 1 });
    await d.untilTrue('cycles > 100');
    expect(await d.move('chipbench/reset')).toMatchObject({ reason: 'breakpoint' });
  });
});

describe('on data', () => {
  test('supportsDataBreakpoints: a write gives the old and new value and the instruction', async () => {
    const d = await debug(COUNTER);
    await d.watch('total', { hitCondition: '2' }, { variablesReference: await d.scope('Data') });
    expect(await d.move('continue')).toMatchObject({
      reason: 'data breakpoint',
      text: 'Write to total: 0x00FF → 0x0100, by SHLD total at save+4 (main.asm:16).',
    });
    expect(await d.here()).toBe('out 20h');
  });

  test.each([
    ['read', ['inx h', 'inx h']],
    ['readWrite', ['inx h', 'out 20h']],
  ])('%s', async (accessType, lines) => {
    const d = await debug(COUNTER);
    await d.watch('w[total]', { accessType });
    expect(await d.walk('continue', 'continue')).toEqual(lines);
    expect(d.output('console')).toContain('Read of total: 0x00FE, by LHLD total at save (main.asm:14).');
  });

  test('supportsDataBreakpointBytes: a range, where fetching code is not a read', async () => {
    const d = await debug(COUNTER);
    await d.watch('0', { accessType: 'readWrite' }, { asAddress: true, bytes: 0x100 });
    expect((await d.move('continue')).text).toBe('Write to count: 0x00 → 0x01, by STA count at loop+2 (main.asm:6).');
  });

  test('a port, and a register that changes', async () => {
    const d = await debug(COUNTER);
    await d.watch('port[0x20]');
    expect((await d.move('continue')).text).toMatch(/^Write to port 0x20: 0xFF → 0x01, by OUT 20H/);
    await d.watch('H', {}, { variablesReference: await d.scope('Registers') });
    expect((await d.move('continue')).text).toBe('H changed: 0x00 → 0x01, by INX H at save+3 (main.asm:15).');
  });

  test('what cannot be watched is refused with a reason', async () => {
    const d = await debug(COUNTER);
    for (const name of ['cycles', 'nothing', '[0xFFFF, 2]']) {
      expect(await d.request('dataBreakpointInfo', { name })).toEqual({
        dataId: null,
        description: expect.stringMatching(/\w+ \w+/),
      });
    }
    expect(await d.watch('A', { accessType: 'read' })).toMatchObject({ verified: false });
  });

  test('a breakpoint on the string that CP/M prints does not make it print twice', async () => {
    const d = await debug(" org 100h\n lxi d,text\n mvi c,9\n call 5\n jmp 0\ntext: db 'once$'");
    await d.watch('text', { accessType: 'read' });
    expect(await d.move('continue')).toMatchObject({ reason: 'data breakpoint' });
    expect(await d.move('continue')).toMatchObject({ event: 'terminated' });
    expect(d.output()).toBe('once');
  });
});

describe('exception filters', () => {
  const project = JSON.stringify({
    version: 1,
    boards: {
      small: {
        memory: [
          { type: 'ram', start: 0, end: 0xfff },
          { type: 'rom', start: 0x1000, end: 0x1fff },
        ],
      },
    },
  });
  const options = { launch: { board: 'small' }, files: { 'chipbench.json': project } };

  test.each([
    ['undefined-opcode', 'db 8', /^Undocumented opcode 08.*\(main.asm:3\)/],
    ['rom-write', 'sta 1000h', /^Write to read-only memory at 0x1000: STA 1000H/],
    ['unmapped', 'lda 8000h', /^Read of unmapped memory at 0x8000: LDA 8000H/],
    ['unwritten-read', 'lda 800h', /^Read of never-written memory at 0x0800/],
    ['stack-into-code', 'push b', /^The stack has run into the code at start\+2: PUSH B/],
  ])('%s', async (filter, line, text) => {
    const d = await debug(`start: lxi sp,3\n nop\n ${line}\n inr a\n hlt`, options);
    await d.request('setExceptionBreakpoints', { filters: [filter] });
    expect(await d.move('continue')).toMatchObject({ reason: 'exception', text: expect.stringMatching(text) });
    expect(await d.walk('next', 'reverseContinue')).toEqual(['hlt', line]);
    await d.request('setExceptionBreakpoints', { filters: [] });
    expect(await d.move('continue')).toMatchObject({ reason: 'halt' });
  });

  test('supportsExceptionFilterOptions and supportsExceptionInfoRequest: entry to an interrupt, on a condition', async () => {
    const d = await debug('start: lxi sp,1000h\n ei\nspin: jmp spin\n org 38h\ntick: inr b\n ei\n ret', {
      launch: { stimulus: [{ pin: 'INT', at: 100, period: 1000, width: 12 }] },
    });
    await expect(d.request('exceptionInfo', { threadId: 1 })).rejects.toThrow('not stopped on an exception');
    await d.request('setExceptionBreakpoints', {
      filters: [],
      filterOptions: [{ filterId: 'interrupt', condition: 'B == 2' }],
    });
    expect(await d.walk('continue')).toEqual(['tick: inr b']);
    expect(Math.floor((await d.value('cycles')) / 100)).toBe(21);
    expect(await d.request('exceptionInfo', { threadId: 1 })).toMatchObject({
      exceptionId: 'Entry to an interrupt or trap',
      description: 'Interrupt, by RST 7.',
    });
  });

  test('exit: the session stays open for going back, and ends on going on', async () => {
    const d = await debug(' org 100h\n inr a\n jmp 0', { launch: { board: 'cpm' } });
    await d.request('setExceptionBreakpoints', { filters: ['exit'] });
    expect(await d.move('continue')).toMatchObject({ reason: 'halt', text: 'The program returned to CP/M.' });
    expect(await d.walk('stepBack', 'stepBack')).toEqual([undefined, 'jmp 0']);
    expect(await d.move('continue')).toMatchObject({ reason: 'halt' });
    expect(await d.move('continue')).toMatchObject({ event: 'terminated' });
  });
});
