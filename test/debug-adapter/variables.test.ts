import { expect, test } from 'vitest';
import { debug } from './support/session';

const DATA = `
start:  lxi h,text
        lda count
        mov b,a
        hlt
        org 100h
count:  db 200
total:  dw 1234h
text:   db 'Hi "x"',13
        db 0
table:  dw 1,2,3
buffer: ds 300
cycles: db 9
limit   equ 70000`;

test('the scopes, and timing as cycles and as time at the clock', async () => {
  const d = await debug(DATA, { launch: { board: 'altair' } });
  await d.walk('next', 'next');
  const { scopes } = await d.request('scopes', { frameId: (await d.frames())[0].id });
  expect(scopes.map(({ name }: any) => name)).toEqual([
    'Registers',
    'Flags',
    'Stack',
    'Data',
    'Timing',
    'Peripherals',
    'Pins',
  ]);
  expect(await d.variables('Registers')).toMatchObject({
    A: { value: '0xC8 (200, -56)', type: 'The accumulator.' },
    HL: { value: '0x0103 → text', memoryReference: '0x0103' },
  });
  expect(await d.variables('Timing')).toMatchObject({
    cycles: { value: '23' },
    time: { value: '11.5 µs' },
    'cycles since last stop': { value: '13' },
    'time since last stop': { value: '6.5 µs' },
  });
});

test('labelled data is typed by its directive', async () => {
  const d = await debug(DATA);
  const data = await d.variables('Data');
  expect(data).toMatchObject({
    count: { value: '0xC8 (200, -56)', type: 'byte at 0x0100', evaluateName: '[count]' },
    total: { value: '0x1234 (4660)', evaluateName: 'w[total]', memoryReference: '0x0101' },
    text: { value: '"Hi \\"x\\"\\r\\0"', type: 'string[8] at 0x0103' },
    table: { value: '0x0001, 0x0002, 0x0003', indexedVariables: 3 },
    buffer: { indexedVariables: 300 },
    cycles: { value: '0x09 (9)', evaluateName: '[symbol.cycles]' },
  });
  const page = await d.request('variables', {
    variablesReference: data.buffer.variablesReference,
    filter: 'indexed',
    start: 298,
    count: 100,
  });
  expect(page.variables).toMatchObject([{ name: '[298]', evaluateName: '[buffer+298]' }, { name: '[299]' }]);
});

test('supportsSetVariable: registers, data, strings and elements, with the shown text as a value too', async () => {
  const d = await debug(DATA);
  const set = async (container: string | number, name: string, value: string) => {
    const variablesReference = typeof container === 'string' ? await d.scope(container) : container;
    return (await d.request('setVariable', { variablesReference, name, value })).value;
  };
  expect(await set('Registers', 'DE', 'table + 2')).toBe('0x010D → table+2');
  expect(await set('Registers', 'A', '0x41 (200, -56)')).toBe("0x41 (65, 'A')");
  expect(await set('Data', 'total', '-2')).toBe('0xFFFE (65534, -2)');
  expect(await set('Data', 'text', '"Yo\\x21"')).toBe('"Yo!\\"x\\"\\r\\0"');
  expect(await set('Data', 'table', '7, 8')).toBe('0x0007, 0x0008, 0x0003');
  await set((await d.variables('Data')).table.variablesReference, '[2]', '0ABCDh');
  expect(await d.value('[table + 5]')).toBe(0xab);
  await expect(set('Registers', 'A', '256')).rejects.toThrow('256 does not fit in 8 bits');
  await expect(set('Data', 'text', '"far too long"')).rejects.toThrow('12 values do not fit in 8');
  await expect(set('Timing', 'cycles', '0')).rejects.toThrow('cycles cannot be changed');
  await expect(set('Pins', 'INTE', '1')).rejects.toThrow('INTE cannot be changed');
});

test('supportsSetExpression, and assignment in the console but not in a watch', async () => {
  const d = await debug(DATA);
  expect(await d.request('setExpression', { expression: 'w[buffer]', value: '$BEEF' })).toMatchObject({
    value: expect.stringMatching(/^0xBEEF/),
  });
  expect(await d.evaluate('[buffer] += 1', 'repl')).toMatch(/^0xF0/);
  await expect(d.evaluate('A = 5')).rejects.toThrow('"=" assigns');
  await d.evaluate('PC = start + 3', 'repl');
  expect(await d.here()).toBe('lda count');
});

test('supportsEvaluateForHovers: a label gives its address and what is there', async () => {
  const d = await debug(DATA);
  expect(await d.evaluate('total', 'hover')).toBe('0x0101 (257) → 0x1234 (4660)');
  expect(await d.evaluate('limit', 'hover')).toBe('70000 (0x11170)');
  await expect(d.evaluate('lda', 'hover')).rejects.toThrow('neither a register nor a symbol');
});

test('supportsValueFormattingOptions', async () => {
  const d = await debug(DATA);
  const shown = async (expression: string, hex: boolean) =>
    (await d.request('evaluate', { expression, format: { hex } })).result;
  expect([await shown('flags.Z', true), await shown('5 * 5', true), await shown('w[total]', false)]).toEqual([
    '0x0 (0)',
    '0x19 (25)',
    '4660 (0x1234)',
  ]);
});

test('a client that has not asked for memory references and events gets none', async () => {
  const features = { supportsMemoryReferences: false, supportsInvalidatedEvent: false, supportsMemoryEvent: false };
  const d = await debug(DATA, { features });
  await d.request('readMemory', { memoryReference: '0x100', count: 1 });
  expect(await d.request('evaluate', { expression: 'HL = text' })).not.toHaveProperty('memoryReference');
  expect([...d.events('invalidated'), ...d.events('memory')]).toEqual([]);
});

test('supportsCompletionsRequest, and help', async () => {
  const d = await debug(DATA);
  const complete = async (text: string) => (await d.request('completions', { text, column: text.length + 1 })).targets;
  expect(await complete('A + flags.c')).toMatchObject([{ label: 'flags.CY', length: 7 }]);
  expect((await complete('t')).map(({ label }: any) => label).sort()).toEqual(['table', 'text', 'total', 'type']);
  expect(await d.evaluate('help', 'repl')).toMatch(/who ADDRESS +Goes back[^]*w\[address\]/);
});

test("the console's commands move the program, and give way to a symbol", async () => {
  const d = await debug('start: mvi a,1\nrun: sta 80h\nspin: inx h\n jmp spin');
  const command = (expression: string) => d.move('evaluate', { expression, context: 'repl' });
  await command('run 10 * 5');
  expect(await d.evaluate('history', 'repl')).toMatch(/^Cycles 0 to 50 are recorded/);
  expect((await command('who 80h')).text).toMatch(/^Write to 0x0080/);
  await command('goto 20');
  expect(await d.here()).toBe('spin: inx h');
  await command('reset');
  expect(await d.evaluate('run + 1', 'repl')).toMatch(/^0x0003/);
  await command('power');
  await d.evaluate('save "a b.cbstate"', 'repl');
  await command('run 5');
  expect((await command('load a b.cbstate')).text).toBe('Loaded the state at cycle 20.');
  expect(await d.evaluate('interrupt', 'repl')).toMatch(/^INT is held/);
  await d.evaluate('speed real', 'repl');
  expect(await d.request('chipbench/status')).toMatchObject({ speed: 'real' });
  await expect(d.evaluate('who', 'repl')).rejects.toThrow('write: who ADDRESS');
});

test('stopwatches give last, least, most and mean, count a replayed lap once, and outlast a restart', async () => {
  // A lap is MOV 5, and then DCR 5 and JNZ 10 for each count.
  const d = await debug('start: mvi c,3\nfrom: mov b,c\nwait: dcr b\n jnz wait\nto: dcr c\n jnz from\n hlt');
  const { id } = await d.request('chipbench/addStopwatch', { from: 'from', to: 'to' });
  await d.evaluate('stopwatch to', 'repl');
  await d.walk('continue', 'reverseContinue', 'continue');
  expect((await d.request('chipbench/stopwatches')).stopwatches).toMatchObject([
    { count: 3, laps: { last: 20, least: 20, most: 50, mean: 35 } },
    { count: 2, laps: { last: 35, most: 50 } },
  ]);
  expect((await d.variables('Timing'))['from → to'].value).toBe('last 20, least 20, most 50, mean 35, in 3 laps');
  await d.request('chipbench/removeStopwatch', { id });
  await d.move('restart');
  expect(await d.evaluate('stopwatch', 'repl')).toBe('2. to → to: no lap yet');
});

test("the panes' registers mark what has changed since the last stop, and can be assigned", async () => {
  const d = await debug(' nop\n xra a\n hlt');
  await d.walk('next', 'next');
  expect(await d.request('chipbench/assign', { target: 'flags.CY', value: 1 })).toEqual({ value: 1 });
  const [{ registers }] = (await d.request('chipbench/registers')).threads;
  const changed = (list: any[]) => list.filter((each) => each.changed).map((each) => each.expression);
  expect(changed(registers)).toEqual(['F', 'PC']);
  expect(changed(registers[1].fields)).toEqual(['flags.Z', 'flags.P', 'flags.CY']);
  expect((await d.request('chipbench/pins')).pins[0]).toMatchObject({ name: 'INT', role: 'interrupt', level: 0 });
});

test('inline values: data, the memory that nearby lines name, and the registers of the present line', async () => {
  const d = await debug(DATA, { breakpoints: ['mov b,a'] });
  const { values } = await d.request('chipbench/inlineValues', { path: d.program, firstLine: 0, lastLine: 7 });
  expect(values).toEqual([
    { line: 2, text: '[count] = 0xC8' },
    { line: 3, text: 'A = 0xC8, B = 0x00' },
    { line: 6, text: 'count = 0xC8 (200, -56)' },
    { line: 7, text: 'total = 0x1234 (4660)' },
  ]);
});

test.each([
  ['6800', 'start ldx #table\n ldaa 17,x\ntable rmb 17\nlast fcb 7', '[last] = 0x07'],
  ['8070', 'start: ld p2,=last+2\n ld a,-2,p2\n nop\nlast: .byte 7', '[last] = 0x07'],
])('inline values on the %s show the byte that the present line indexes', async (cpu, source, text) => {
  const d = await debug(source, { launch: { cpu, entry: 'start' } });
  await d.move('next');
  const { values } = await d.request('chipbench/inlineValues', { path: d.program, firstLine: 1, lastLine: 1 });
  expect(values).toEqual([{ line: 1, text: expect.stringContaining(text) }]);
});
