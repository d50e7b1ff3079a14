import { expect, test } from 'vitest';
import { commandLine } from './chipbench';

/** MVI A,1; HLT; JMP $; and a routine that nothing calls, XRA A; RET. */
const ROM = Buffer.from([0x3e, 0x01, 0x76, 0xc3, 0x03, 0xf8, 0xaf, 0xc9]);
const DISASM = 'disasm a.rom --cpu 8080 --origin F800h';

test('its source assembles to the same bytes, with no options', async () => {
  const { chipbench } = commandLine({ 'a.rom': ROM });
  expect(await chipbench(`${DISASM} -o a.asm`)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(await chipbench('asm a.asm -o -')).toEqual({ status: 0, stdout: ROM.toString('latin1'), stderr: '' });
});

test('each entry is followed as code', async () => {
  const { stdout } = await commandLine({ 'a.rom': ROM }).chipbench(`${DISASM} --entry $F800 --entry 0xF806`);
  expect(stdout).toMatch(/MVI.*HLT.*XRA.*RET/s);
});

test.each([
  ['--entry 0', 'no byte at the entry'],
  ['-o a.rom', 'is an input'],
])('%s is refused', async (flags, message) => {
  expect(await commandLine({ 'a.rom': ROM }).chipbench(`${DISASM} ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
