import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { debug } from './support/session';

/** Long enough that a step over stops following it closely and lets it run. */
const DELAY = ' lxi b,900\nmore: dcx b\n mov a,b\n ora c\n jnz more\n';

describe('step over a routine that', () => {
  test.each([
    ['returns', ' ret', 'back: nop'],
    ['jumps by a push and a return', ' lxi h,rest\n push h\n ret\nrest: inr d\n ret', 'back: nop'],
    ['jumps through a register', ' lxi h,rest\n pchl\nrest: inr d\n ret', 'back: nop'],
    ['swaps its return address', ' lxi h,away\n xthl\n ret', 'away: nop'],
    ['drops its return address', ' pop h\n inr d\n jmp away', 'away: nop'],
    ["returns to its caller's caller", ' call inner\n hlt\ninner: pop h\n ret', 'back: nop'],
    ['is abandoned from deeper down', ' call inner\n hlt\ninner: pop h\n pop h\n jmp away', 'away: nop'],
    ['resets the stack', ' call inner\ninner: lxi sp,1000h\nafresh: nop', 'afresh: nop'],
    ['leaves a result on the stack', ' pop h\n push d\n push d\n push h\n ret', 'back: nop'],
    ['moves to a new stack for good', ' pop h\n lxi sp,4000h\n pchl', 'back: nop'],
    [
      'drops its return address and calls one that does too',
      ' pop h\n call inner\n hlt\ninner: pop h\n lxi h,away\n pchl',
      'away: nop',
    ],
    ['keeps its return address in a jump', ' pop h\n shld exit+1\n jmp exit\nexit: jmp 0', 'back: nop'],
    ...['800h', '1020h', '4000h'].map((stack) => [
      `borrows a stack at ${stack}`,
      ` lxi h,0\n dad sp\n lxi sp,${stack}\n call inner\n sphl\n ret\ninner: ret`,
      'back: nop',
    ]),
  ])('%s', async (_, body, landing) => {
    const d = await debug(`start: lxi sp,1000h\n call work\nback: nop\n hlt\naway: nop\n hlt\nwork:${DELAY}${body}`);
    expect(await d.walk('next', 'next')).toEqual(['call work', landing]);
    expect(await d.frames()).toHaveLength(1);
  });
});

test('frames outlast a switch to another stack, and a dropped one does not come back', async () => {
  const d = await debug(
    `
start:  lxi sp,1000h
        call drop
        hlt
outer:  lxi sp,4000h
        call inner
inner:  nop
drop:   pop h
        jmp next
next:   push b
        call outer`,
    { breakpoints: ['inner: nop'] },
  );
  expect(await d.stack()).toEqual(['inner', 'outer', 'start (at next)']);
});

test('a routine that has popped its return address to read data is still a frame, and can be stepped out of', async () => {
  const d = await debug('start: lxi sp,0\n call skip\n db 0\n hlt\nskip: pop h\n inx h\n pchl', {
    breakpoints: ['inx h'],
  });
  expect(await d.stack()).toEqual(['skip', 'start']);
  expect(await d.walk('stepOut')).toEqual(['hlt']);
});

test('supportsSteppingGranularity: by instruction, within a line and a macro', async () => {
  const d = await debug('pair macro\n inr c\n inr d\n endm\n inr a ! inr b\n pair\n hlt', {
    launch: { dialect: 'dri' },
  });
  const addresses = [];
  for (const command of ['next', 'next', 'stepIn', 'stepBack', 'stepBack']) {
    await d.move(command, { granularity: 'instruction' });
    addresses.push(await d.value('PC'));
  }
  expect(addresses).toEqual([1, 2, 3, 2, 1]);
});

test('nested macros are frames, and step over runs a loop inside one', async () => {
  const d = await debug(`
delay   macro
        local again
again:  dcr b
        jnz again
        endm
blink   macro
        inr a
        delay ;inner
        endm
start:  blink
        blink ;second
        hlt`);
  expect(await d.walk('stepIn', 'next', 'stepIn')).toEqual(['inr a', 'delay ;inner', 'again: dcr b']);
  expect(await d.stack()).toEqual(['delay [macro]', 'blink [macro]', 'start']);
  expect(await d.walk('next', 'next', 'stepOut')).toEqual(['jnz again', 'again: dcr b', 'blink ;second']);
  expect(await d.walk('next')).toEqual(['hlt']);
});

test('supportsDelayedStackTraceLoading', async () => {
  const d = await debug('start: lxi sp,1000h\n call one\none: call two\ntwo: nop', { breakpoints: ['nop'] });
  const page = await d.request('stackTrace', { threadId: 1, startFrame: 1, levels: 1 });
  expect(page).toMatchObject({ totalFrames: 3, stackFrames: [{ name: 'one', line: 3 }] });
});

test('supportsGotoTargetsRequest: jump to cursor runs nothing', async () => {
  const d = await debug(' inr a\n; here\n inr b\n hlt');
  const { targets } = await d.request('gotoTargets', { source: { path: d.program }, line: 2 });
  expect(await d.move('goto', { targetId: targets[0].id })).toMatchObject({ reason: 'goto' });
  expect([await d.here(), await d.value('A + cycles')]).toEqual(['inr b', 0]);
});

test('run for N cycles ends at the first boundary after them, or at a breakpoint', async () => {
  const d = await debug('spin: inx h\n jmp spin');
  await d.move('chipbench/runCycles', { cycles: 151 });
  expect([await d.value('cycles'), await d.value('HL')]).toEqual([155, 11]);
  await d.breakAt([{ at: 'jmp', condition: 'HL == 20' }]);
  expect(await d.move('chipbench/runCycles', { cycles: '0x1000' })).toMatchObject({ reason: 'breakpoint' });
  await expect(d.request('chipbench/runCycles', { cycles: 0 })).rejects.toThrow('at least 1');
});

test("the INS8070: step over follows SSM's skip and runs a CALL, at true addresses", async () => {
  const d = await debug(
    `
        .=      X'20
        .ADDR   work
        .=      X'100
start:  LD      SP,=X'1000
        LD      P2,=text
        LD      A,='b'
        SSM     P2
        BRA     start
found:  CALL    0
        JSR     work
done:   BRA     done
work:   LD      A,=7
        RET
text:   .BYTE   'a','b'`,
    { launch: { cpu: '8070', board: 'bare' }, breakpoints: ['SSM'] },
  );
  expect(await d.walk('next')).toEqual(['found: CALL 0']);
  expect(Number((await d.frames())[0].instructionPointerReference)).toBe((await d.value('PC')) + 1);
  expect(await d.walk('next', 'stepIn')).toEqual(['JSR work', 'work: LD A,=7']);
  expect(await d.stack()).toEqual(['work', 'start (at found)']);
  expect(Object.values(await d.variables('Stack')).map(({ value }) => /return to done/.test(value))).toEqual([
    true,
    true,
  ]);
  expect(await d.walk('stepOut')).toEqual(['done: BRA done']);
});

describe('a 6803', () => {
  const source = readFileSync('examples/m6800/sci-echo.asm', 'utf8');

  test('an interrupt handler is a frame of its own, and peripherals show as named fields', async () => {
    const d = await debug(source, { launch: { cpu: '6803', input: 'x' }, breakpoints: ['QUEUE LDAB'] });
    expect(await d.stack()).toEqual(['QUEUE', 'SERIAL [SCI]', 'START (at IDLE)']);
    const { SCI } = await d.variables('Peripherals');
    const { TRCSR } = await d.variables(SCI.variablesReference);
    expect(await d.variables(TRCSR.variablesReference)).toMatchObject({
      RIE: { value: '1' },
      TIE: { value: '0', evaluateName: 'SCI.TRCSR.TIE' },
    });
    const stack = Object.values(await d.variables('Stack')).map(({ value }) => /\((.*?)(,|\)$)/.exec(value)?.[1]);
    expect(stack.slice(-2)).toEqual(['return to IDLE+1', 'return to IDLE+1']);
    await d.breakAt([]);
    expect(await d.walk('stepOut', 'stepOut')).toEqual(['CMPA #CR', 'BRA IDLE']);
  });

  test('a pin set while stopped, a raised interrupt and a reset all take effect', async () => {
    const d = await debug(' org $f000\nstart lds #$ff\n nop\n bra *\nnmi inc $80\n rti\n org $fffc\n fdb nmi,start', {
      launch: { cpu: '6803' },
    });
    await d.move('next');
    await d.request('setVariable', { variablesReference: await d.scope('Pins'), name: 'NMI', value: '0' });
    await d.move('chipbench/runCycles', { cycles: 12 });
    expect(await d.stack()).toEqual(['nmi [NMI]', 'start']);
    await d.request('chipbench/setPin', { name: 'nmi', level: 1 });
    await d.move('stepOut');
    await d.request('chipbench/interrupt', { pin: 'NMI' });
    await d.move('chipbench/runCycles', { cycles: 24 });
    expect([await d.value('[0x80]'), await d.value('pin.NMI')]).toEqual([2, 1]);
    for (const command of ['chipbench/reset', 'chipbench/powerCycle']) {
      expect(await d.walk(command, 'next')).toEqual(['start lds #$ff', 'nop']);
    }
    await expect(d.request('chipbench/interrupt', { pin: 'P10' })).rejects.toThrow('there is no interrupt pin "P10"');
  });
});

describe('the PSC1000', () => {
  const launch = { cpu: 'psc1000' };

  test('its two processors are threads, each with its own breakpoints, steps and registers', async () => {
    const d = await debug(readFileSync('examples/psc1000/boot-serial.asm', 'utf8'), {
      launch,
      breakpoints: ['int sent'],
    });
    expect((await d.request('threads')).threads.map(({ id }: any) => id)).toEqual([1, 2]);
    expect(d.firstStop).toMatchObject({ reason: 'breakpoint', threadId: 2 });
    expect(await d.move('next', { threadId: 2 })).toMatchObject({ threadId: 2 });
    expect(await d.here(2)).toBe('jump wait');
    await d.move('stepBack', { threadId: 2 });
    expect(await d.here(2)).toBe('int sent');
    expect(await d.value('pc')).toBe(await d.value('vpu.pc'));
    expect(Object.keys(await d.variables('Registers', 2))).toEqual(['pc', 'Global registers']);

    await d.breakAt(['ld.b []']);
    expect(await d.move('continue')).toMatchObject({ threadId: 1 });
    expect((await d.stack()).map((name) => name.split(' ')[0])).toEqual(['send_next', 'on_sent', 'mpu_reset']);
    expect(await d.walk('stepOut', 'stepOut')).toEqual(['pop mode', 'idle:: br idle']);
  });

  test('the first step after a boot runs an instruction, and not just the wait for the VPU', async () => {
    const d = await debug(readFileSync('examples/psc1000/boot-serial.asm', 'utf8'), { launch });
    await d.move('next');
    expect(await d.value('pc')).toBe(await d.value('mpu_start'));
  });

  test('a step is one instruction of a group, and both stacks show whole', async () => {
    const source = `start:: push #1\n push #2\n add\n${' push #7\n'.repeat(24)} call work\n push #3\ndone:: br done\nwork:: push #5\n ret`;
    const d = await debug(source, { launch });
    expect(await d.walk('next', 'next')).toEqual(['push #2', 'add']);
    expect(await d.value('pc - start')).toBe(2);
    await d.breakAt(['ret']);
    await d.move('continue');
    const operands = Object.values(await d.variables('Operand stack')).map(({ value }) => value);
    expect([operands[0], operands[25]]).toEqual([
      '0x00000005 (on chip)',
      expect.stringMatching(/^0x00000003 \(.*spilled\)/),
    ]);
    expect((await d.variables('Local-register stack')).r0.value).toMatch(/return to start\+\d+, pushed by call work/);
    const { mode } = await d.variables('Registers');
    await d.request('setVariable', { variablesReference: mode.variablesReference, name: 'fp_round_mode', value: '3' });
    expect(await d.value('mode & 6')).toBe(6);
    await d.breakAt([]);
    expect(await d.walk('stepBack', 'stepBack', 'next')).toEqual(['work:: push #5', 'call work', 'push #3']);
  });
});
