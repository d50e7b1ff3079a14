/** What users of other assembly debuggers have reported, case by case. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { debug } from './support/session';

const WITH_INCLUDE = `
start:  lxi sp,1000h
        call work
        hlt
        include lib/work.inc`;
const WORK = 'work:   mvi a,1\n        inr a\n        ret\n';

const MACROS = `
twice   macro
        inr a
        inr b
        endm
start:  lxi sp,1000h
        twice ;first
        nop
        twice ;second
        hlt`;

describe('paths and breakpoints', () => {
  test('1: a file in a subfolder is one file however its path is spelt', async () => {
    const d = await debug(WITH_INCLUDE.replace('lib/', 'lib\\'), { files: { 'lib/work.inc': WORK } });
    const [breakpoint] = await d.breakAt(['inr a'], `${d.folder}//lib/./work.inc`);
    expect(breakpoint.verified).toBe(true);
    expect(await d.walk('continue')).toEqual(['inr a']);
  });

  test('2: a breakpoint on the very first instruction, at address 0', async () => {
    const d = await debug('  org 0\n  nop\n  hlt', { breakpoints: ['nop'] });
    expect(d.firstStop).toMatchObject({ reason: 'breakpoint', hitBreakpointIds: [1] });
    expect(await d.frames()).toMatchObject([{ line: 2, instructionPointerReference: '0x0000' }]);
    expect(await d.value('cycles')).toBe(0);
  });

  test("3: frames come back in the client's spelling of the path", async () => {
    const d = await debug('  nop\n  hlt');
    const spelling = process.platform === 'win32' ? d.program.toUpperCase() : `${d.folder}/./main.asm`;
    await d.breakAt(['hlt'], spelling);
    await d.move('continue');
    expect(await d.frames()).toMatchObject([{ line: 2, source: { path: spelling } }]);
  });

  test('4: spaces, #, % and other alphabets in a path or a URI', async () => {
    const d = await debug('  nop\n  inr a\n  hlt', {
      name: 'my #1 100% é/試験 a.asm',
      features: { pathFormat: 'uri' },
    });
    const path = pathToFileURL(d.program).href;
    expect((await d.frames())[0].source?.path).toBe(path);
    await d.request('setBreakpoints', { source: { path }, breakpoints: [{ line: 2 }] });
    expect(await d.move('continue')).toMatchObject({ reason: 'breakpoint' });
  });

  test('5: a breakpoint in an include that is reached through ..', async () => {
    const d = await debug(WITH_INCLUDE.replace('lib/', '../lib/'), {
      name: 'src/main.asm',
      files: { 'lib/work.inc': WORK },
    });
    const path = join(d.folder, 'lib', 'work.inc');
    await d.breakAt(['inr a'], path);
    await d.move('continue');
    expect(await d.frames()).toMatchObject([
      { line: 2, source: { path } },
      { line: 3, source: { path: d.program } },
    ]);
  });

  test("6: a macro's call binds to its first instruction, and its body to every expansion", async () => {
    const d = await debug(MACROS, { breakpoints: ['twice ;second', 'inr b'] });
    const callers = async () => (await d.frames()).map(d.textOf);
    expect(await callers()).toEqual(['inr b', 'twice ;first']);
    await d.move('continue');
    expect(await callers()).toEqual(['twice ;second']);
    expect(await d.value('A')).toBe(1);
    await d.move('continue');
    expect(await callers()).toEqual(['inr b', 'twice ;second']);
  });

  test('7: a line of several instructions stops at the first, once per pass', async () => {
    const d = await debug('loop: inr a ! inr b ! inr c\n  jmp loop', {
      launch: { dialect: 'dri' },
      breakpoints: ['inr a'],
    });
    expect(await d.value('A + B + C')).toBe(0);
    await d.move('continue');
    expect([await d.value('A'), await d.value('C')]).toEqual([1, 1]);
    expect(await d.walk('next')).toEqual(['jmp loop']);
  });

  test("8: breakpoints work whatever the file's extension, and one in a stranger says why it cannot", async () => {
    const d = await debug('  nop\n  hlt', { name: 'main.s', files: { 'other.asm': '  nop' }, breakpoints: ['hlt'] });
    expect(d.firstStop.reason).toBe('breakpoint');
    expect(await d.breakAt(['nop'], join(d.folder, 'other.asm'))).toMatchObject([
      { verified: false, reason: 'failed', message: 'this file is not part of the program' },
    ]);
  });
});

describe('stepping', () => {
  test('9: step over runs a macro, and step in enters it with the call as a frame', async () => {
    const d = await debug(MACROS);
    expect(await d.walk('next', 'next', 'next', 'stepIn')).toEqual(['twice ;first', 'nop', 'twice ;second', 'inr a']);
    expect(await d.stack()).toEqual(['twice [macro]', 'start']);
    expect(await d.value('A')).toBe(1);
    expect(await d.walk('next', 'stepOut')).toEqual(['inr b', 'hlt']);
  });

  test('10: a step follows taken branches, computed jumps and a jump into an instruction', async () => {
    const d = await debug(`
start:  xra a
        jz taken
        hlt
taken:  lxi h,hide+1
        pchl
        hlt
hide:   mvi a,3ch ;holds INR A
        nop
        hlt`);
    const lines = await d.walk('next', 'next', 'next', 'next', 'next');
    expect(lines).toEqual(['jz taken', 'taken: lxi h,hide+1', 'pchl', 'hide: mvi a,3ch ;holds INR A', 'nop']);
    expect(await d.value('A')).toBe(1);
  });

  test('11: step over ends where control leaves the frame: data after a call, popped and forged returns', async () => {
    const d = await debug(`
        org 8
        xthl
        inx h
        xthl
        ret
start:  lxi sp,1000h
        rst 1
        db 76h
        call print
        db 'vv',0
        call forge
        hlt ;skipped
forged: call drop
        hlt ;never
gone:   nop
        hlt
print:  pop h
more:   mov a,m
        inx h
        ora a
        jz done
        call put
        jmp more
done:   pchl
put:    ret
forge:  pop h
        lxi h,forged
        push h
        ret
drop:   pop h
        jmp gone
        end start`);
    const lines = await d.walk('next', 'next', 'next', 'next', 'next');
    expect(lines).toEqual(['rst 1', 'call print', 'call forge', 'forged: call drop', 'gone: nop']);
    expect(await d.frames()).toHaveLength(1);
  });

  test('11: the same for JSR with data after it', async () => {
    const d = await debug(
      `
        org $100
start   lds #$1000
        jsr skip
        fcb 1,2
        nop
        bra *
skip    tsx
        ldx 0,x
        ins
        ins
        jmp 2,x`,
      { launch: { cpu: '6800', board: 'bare' } },
    );
    expect(await d.walk('next', 'next')).toEqual(['jsr skip', 'nop']);
  });

  test('12: step over a recursive call comes back to the same depth', async () => {
    const d = await debug(
      `
start:  lxi sp,1000h
        mvi a,200
        call down
        hlt
down:   dcr a
        cnz down
        inr b
        ret`,
      { breakpoints: ['cnz down'] },
    );
    await d.breakAt([]);
    expect(await d.walk('next')).toEqual(['inr b']);
    expect(await d.value('B')).toBe(199);
    expect(await d.stack()).toEqual(['down', 'start']);
  });

  test('13: step over runs through an interrupt, unless a breakpoint in its frame is hit', async () => {
    const d = await debug(`
        org 38h
tick:   inr b
        ei
        ret
start:  lxi sp,1000h
        ei
        nop ;1
        nop ;2
        nop ;3
        hlt
        end start`);
    await d.walk('next', 'next', 'next');
    await d.request('chipbench/interrupt');
    expect(await d.walk('next')).toEqual(['nop ;3']);
    expect(await d.value('B')).toBe(1);
    await d.breakAt(['ret']);
    await d.request('chipbench/interrupt');
    expect(await d.walk('next')).toEqual(['ret']);
    expect(await d.stack()).toEqual(['tick [RST7]', 'start']);
    expect(await d.walk('stepOut')).toEqual(['nop ;3']);
  });

  test('14: a halt that nothing can wake stops and says so', async () => {
    const d = await debug('  di\n  hlt\n  nop', { breakpoints: [] });
    expect(d.firstStop).toMatchObject({
      reason: 'halt',
      description: 'The program has halted: HLT with interrupts disabled.',
    });
    expect(await d.here()).toBe('hlt');
    expect(await d.move('next')).toMatchObject({ reason: 'halt' });
  });

  test.each(['continue', 'next', 'stepOut'])('15: pause ends an endless %s', async (command) => {
    const d = await debug('start: lxi sp,1000h\n  call one\none: call spin\nspin: inx h\n  jmp spin', {
      breakpoints: ['call spin'],
    });
    await d.request(command, { threadId: 1 });
    await d.untilTrue('cycles > 100000');
    expect(await d.move('pause')).toMatchObject({ reason: 'pause' });
    expect(await d.stack()).toEqual(['spin', 'one', 'start']);
  });

  test('16: code with no source has a frame with an address, disassembles, and can be stepped out of', async () => {
    const d = await debug('start: lxi sp,1000h\n  lxi h,0c93ch\n  shld 2000h\n  call 2000h\n  hlt', {
      breakpoints: ['call'],
    });
    await d.move('stepIn');
    const [frame] = await d.frames();
    expect(frame).toMatchObject({ name: '0x2000', line: 0, column: 0, instructionPointerReference: '0x2000' });
    expect(frame.source).toBeUndefined();
    const { instructions } = await d.request('disassemble', { memoryReference: '0x2000', instructionCount: 2 });
    expect(instructions).toMatchObject([{ instruction: 'INR A' }, { instruction: 'RET' }]);
    expect(await d.walk('stepOut')).toEqual(['hlt']);
  });
});

describe('inspecting', () => {
  test('17: named frames and the raw stack, which both follow an edit', async () => {
    const d = await debug('start: lxi sp,1000h\n  call work\n  hlt\nwork: push b\n  nop\n  hlt', {
      breakpoints: ['nop'],
    });
    expect(await d.stack()).toEqual(['work', 'start']);
    expect(await d.variables('Stack')).toMatchObject({
      '0x0FFC': { value: '0x0000 (pushed by PUSH B at work (main.asm:4))' },
      '0x0FFE': { value: '0x0006 (return to start+6, pushed by CALL work at start+3 (main.asm:2))' },
    });
    await d.request('writeMemory', { memoryReference: '0x0FFC', data: btoa('\x34\x12') });
    expect(d.events('invalidated').at(-1)).toEqual({ areas: ['stacks', 'variables'] });
    expect((await d.variables('Stack'))['0x0FFC'].value).toMatch(/^0x1234/);
    await d.evaluate('SP = 0x1000', 'repl');
    expect(await d.variables('Stack')).toEqual({});
    expect(await d.frames()).toHaveLength(1);
  });

  test('18: looking at a device neither changes it nor trips a data breakpoint', async () => {
    const d = await debug('  org $100\nwait ldaa $8004\n  asra\n  bcc wait\n  nop\n  ldab $8005\n  bra *', {
      launch: { cpu: '6800', board: 'swtpc', input: 'k' },
      breakpoints: ['nop'],
    });
    await d.watch('[0x8005]', { accessType: 'read' });
    const { data } = await d.request('readMemory', { memoryReference: '0x8005', count: 1 });
    expect(atob(data)).toBe('k');
    expect(await d.value('[0x8005]')).toBe(0x6b);
    expect(await d.value('[0x8004] & 1')).toBe(1);
    expect(await d.move('continue')).toMatchObject({ text: expect.stringContaining('by LDAB $8005') });
    expect(await d.value('[0x8004] & 1')).toBe(0);
  });

  test.each([
    ['8080', 'start: lxi h,table\n  hlt\n  org 200h\ntable: dw 1234h,5678h', 'HL', 0x34],
    ['6800', 'start ldx #table\n  wai\n  org $200\ntable fdb $1234,$5678', 'X', 0x12],
  ])(
    '19: labels and pointers open memory, and watches keep the byte order of the %s',
    async (cpu, source, pointer, first) => {
      const d = await debug(source, { launch: { cpu, board: 'bare' } });
      await d.move('next');
      for (const expression of ['table', pointer]) {
        expect(await d.request('evaluate', { expression })).toMatchObject({ memoryReference: '0x0200' });
      }
      expect([await d.value('[table]'), await d.value('w[table]')]).toEqual([first, 0x1234]);
      expect(await d.request('evaluate', { expression: `w[${pointer}, 2]` })).toMatchObject({
        result: '0x1234, 0x5678',
        indexedVariables: 2,
      });
    },
  );

  test('20: each flag can be edited by itself', async () => {
    const d = await debug('  jc yes\n  hlt\nyes: nop');
    const variablesReference = await d.scope('Flags');
    expect(await d.request('setVariable', { variablesReference, name: 'CY', value: '1' })).toMatchObject({
      value: '1',
    });
    expect(await d.evaluate('F')).toBe('0x03 [CY]');
    expect(await d.walk('next')).toEqual(['yes: nop']);
  });

  test("21: another part's opcode stops the program", async () => {
    const d = await debug('  org $100\n  nop\n  fcb $3d\n  nop', {
      launch: { cpu: '6800', board: 'bare' },
      breakpoints: [],
    });
    expect(d.firstStop).toMatchObject({ reason: 'exception', text: expect.stringMatching(/3D/) });
    expect(await d.here()).toBe('fcb $3d');
  });
});
