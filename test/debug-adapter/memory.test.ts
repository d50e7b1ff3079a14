import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { debug } from './support/session';

const PROGRAM = `
start:  lxi h,text
        mvi m,'J'
        jmp over
text:   db 'Hello'
over:   call start
        hlt`;

const BOARD = {
  launch: { board: 'small' },
  files: {
    'chipbench.json': JSON.stringify({
      version: 1,
      boards: {
        small: {
          memory: [
            { type: 'ram', start: 0, end: 0xff },
            { type: 'rom', start: 0x100, end: 0x1ff },
          ],
        },
      },
    }),
  },
};

test('supportsReadMemoryRequest: offsets, and both ends of memory', async () => {
  const d = await debug(PROGRAM);
  const read = async (memoryReference: string, offset: number | undefined, count: number) => {
    const { address, data } = await d.request('readMemory', { memoryReference, offset, count });
    return [address, atob(data)];
  };
  expect(await read('0x000A', -2, 5)).toEqual(['0x0008', 'Hello']);
  expect(await read('0x0000', -2, 3)).toEqual(['0x0000', '\x21']);
  expect(await read('0xFFFF', undefined, 9)).toEqual(['0xFFFF', '\0']);
  expect(await read('0xFFFF', 9, 9)).toEqual(['0x10008', '']);
  expect(await read('0x0008', 0, 0)).toEqual(['0x0008', '']);
});

test('supportsWriteMemoryRequest: all or nothing unless a part will do, and open views are told', async () => {
  const d = await debug(PROGRAM, BOARD);
  await d.request('readMemory', { memoryReference: '0x80', count: 1 });
  const write = { memoryReference: '0x1FE', data: btoa('abc') };
  await expect(d.request('writeMemory', write)).rejects.toThrow('there is no memory at 0x0200');
  expect(await d.value('[0x1FE]')).not.toBe(0x61);
  expect(await d.request('writeMemory', { ...write, allowPartial: true })).toEqual({ bytesWritten: 2 });
  expect(await d.value('w[0x1FE]')).toBe(0x6261);
  expect(d.events('memory')).toEqual([{ memoryReference: '0x80', offset: -0x80, count: 0x10000 }]);
});

describe('supportsDisassembleRequest', () => {
  const rows = async (d: any, memoryReference: string, instructionOffset: number, instructionCount: number) =>
    (await d.request('disassemble', { memoryReference, instructionOffset, instructionCount })).instructions;

  test('exactly the rows asked for, with labels, source lines, data as bytes and filler below 0', async () => {
    const d = await debug(PROGRAM);
    const listed = await rows(d, '0x000D', -10, 12);
    expect(listed.map((row: any) => row.instruction).join('; ')).toBe(
      '; ; LXI H,text; MVI M,4AH; JMP over; .byte 48H; .byte 65H; .byte 6CH; .byte 6CH; .byte 6FH; CALL start; HLT',
    );
    expect(listed[0]).toMatchObject({ address: '-1', presentationHint: 'invalid' });
    expect(listed[10]).toMatchObject({ address: '0x000D', instructionBytes: 'CD 00 00', symbol: 'over', line: 6 });
  });

  test('overlapping requests agree in code with no source, and addresses never wrap', async () => {
    const d = await debug(PROGRAM);
    const noise = Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * index * 31 + index) >> 3));
    await d.request('writeMemory', { memoryReference: '0xF000', data: noise.toString('base64') });
    const whole = await rows(d, '0xFE00', -600, 1200);
    expect(whole[600].address).toBe('0xFE00');
    expect(await rows(d, '0xFE00', -250, 50)).toEqual(whole.slice(350, 400));
    expect(await rows(d, '0xFE00', 200, 50)).toEqual(whole.slice(800, 850));
    expect(
      whole.every((row: any, index: number) => index === 0 || Number(row.address) > Number(whole[index - 1].address)),
    ).toBe(true);
    expect(whole.at(-1).presentationHint).toBe('invalid');
  });

  test('each instruction of a PSC1000 group has its own address, above 2 GiB too', async () => {
    const d = await debug(' .org 0x90000000\nstart:: push #1\n push #2\n add\n pop\ndone:: br done', {
      launch: { cpu: 'psc1000' },
    });
    const listed = await rows(d, (await d.frames())[0].instructionPointerReference!, 0, 5);
    expect(listed.map((row: any) => Number(row.address) - 0x90000000)).toEqual([0, 1, 2, 3, 4]);
    expect(listed[4].instruction).toBe('br done');
  });
});

test("the Memory pane's view follows a pointer, with the bytes of the last stop, labels and regions", async () => {
  const d = await debug(PROGRAM, BOARD);
  await d.walk('next', 'next');
  const view = await d.request('chipbench/memory', { address: 'HL + 1', align: 8, count: 0x200 });
  expect([view.address, atob(view.data).slice(0, 5), atob(view.previous).slice(0, 5)]).toEqual([8, 'Jello', 'Hello']);
  expect(view.labels).toEqual([
    { name: 'text', address: 8, size: 5 },
    { name: 'over', address: 13, size: 0 },
  ]);
  expect(view.regions).toMatchObject([
    { type: 'ram', start: 8, end: 0xff },
    { type: 'rom', start: 0x100, end: 0x1ff },
    { type: 'unmapped', start: 0x200, end: 0x207 },
  ]);
});

test('a search takes bytes with wildcards or text, goes either way, wraps, and covers 4 GiB', async () => {
  const d = await debug('start:: br start\n .ascii "needle"\n .org 0xE0000000\nfar:: .ascii "needle"', {
    launch: { cpu: 'psc1000' },
  });
  const find = async (pattern: string, from: number, backwards = false) =>
    (await d.request('chipbench/searchMemory', { pattern, from, backwards })).address;
  const near = await find('"needle"', 0);
  expect(near).toBe((await d.value('start')) + 4);
  expect(await find('6E ?? 6564', near + 1)).toBe(0xe0000000);
  expect(await find('"needle"', 0xe0000001)).toBe(near);
  expect(await find('"needle"', near - 1, true)).toBe(0xe0000000);
  expect(await find('"thread"', 0)).toBeUndefined();
  await expect(find('needle', 0)).rejects.toThrow('put text in quotes');
});

test('a range is saved in the format of its extension', async () => {
  const d = await debug(PROGRAM);
  for (const path of ['a.bin', 'a.hex']) await d.request('chipbench/saveMemory', { address: 'text', count: 2, path });
  expect(readFileSync(join(d.folder, 'a.bin'), 'latin1')).toBe('He');
  expect(readFileSync(join(d.folder, 'a.hex'), 'latin1')).toMatch(/^:02000800486549\s+:00000001FF/);
  await expect(d.request('chipbench/saveMemory', { address: 0, count: 1, path: 'no/such.bin' })).rejects.toThrow(
    /cannot write .*such.bin: no such file/,
  );
});
