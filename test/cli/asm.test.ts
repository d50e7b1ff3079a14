import { closeSync, linkSync, lstatSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { commandLine } from './chipbench';

const SOURCE = '\tORG\t100H\nSTART:\tMVI\tA,1\n\tHLT\n';
const BIN = '\x3e\x01\x76';
const HEX = ':030100003E017647\n:00000001FF\n';
const S19 = 'S10601003E017643\nS9030000FC\n';
const contents = (path: string) => readFileSync(path, 'latin1');

test.each([
  ['', 'a.bin', BIN],
  [' --format HEX', 'a.hex', HEX],
  [' -o b.COM', 'b.COM', BIN],
  [' -o b.hex', 'b.hex', HEX],
  [' -o b.s19', 'b.s19', S19],
  [' -o b.hex --format s19', 'b.hex', S19],
])('asm a.asm%s writes %s', async (flags, name, expected) => {
  const { chipbench, path, root } = commandLine({ 'a.asm': SOURCE });
  expect(await chipbench(`asm a.asm${flags}`)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(contents(path(name))).toBe(expected);
  expect(readdirSync(root)).toHaveLength(2);
});

test('defines, include folders and the fill byte shape the output', async () => {
  const source = '\tMVI\tA,N\n\tDS\t1\n\tINCLUDE\t"x.inc"\n\tDS\t9\n';
  const { chipbench } = commandLine({ 'a.asm': source, 'lib/x.inc': '\tDB\tON,LESS' });
  const { stdout } = await chipbench('asm -D N=$20 -D ON -DLESS=-2 -I ./lib --fill 0ffh -o - -- a.asm');
  expect(stdout).toBe('\x3e\x20\xff\x01\xfe');
});

test('the listing and the symbols go to their files', async () => {
  const { chipbench, path } = commandLine({ 'a.asm': SOURCE });
  await chipbench('asm a.asm --listing a.lst --symbols a.sym');
  expect(contents(path('a.lst'))).toMatch(/0100.*3E ?01.*MVI/);
  expect(contents(path('a.sym'))).toBe('; Chipbench symbols, version 1\n0100 START\n');
});

test('an image is converted', async () => {
  expect((await commandLine({ 'a.hex': HEX }).chipbench('asm a.hex --cpu 8080 --format s19 -o -')).stdout).toBe(S19);
});

test('every error is printed with its place, and the earlier output stays whole', async () => {
  const { chipbench, path } = commandLine({ 'a.asm': '\tMVI\tA,300\n\tJMP\tNOWHERE\n', 'a.bin': 'old' });
  const { status, stderr } = await chipbench('asm a.asm');
  expect([status, contents(path('a.bin'))]).toEqual([1, 'old']);
  expect(stderr).toMatch(/^a.asm:1:8: error: .*\na.asm:2:6: error: .*NOWHERE.*\n$/);
});

test("a source's control characters do not reach the terminal", async () => {
  const { stderr } = await commandLine({ 'a.asm': '\tMVI\tA,1\n\tINCLUDE\t"\x1b[2J"\n' }).chipbench('asm a.asm');
  expect(stderr).toContain('\\x1b[2J');
});

describe('output', () => {
  const FILES = { 'a.asm': `${SOURCE}\tINCLUDE\t"x.inc"\n`, 'x.inc': ';', 'chipbench.json': '{}', 'a.bin': 'old' };

  test.each(['-o a.asm', '-o x.inc', '--listing a.asm', '--symbols chipbench.json', '-o twin.txt', '--listing a.bin'])(
    '%s is refused, and nothing is written',
    async (flags) => {
      const { chipbench, path } = commandLine(FILES);
      linkSync(path('a.asm'), path('twin.txt'));
      expect(await chipbench(`asm a.asm ${flags}`)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/is an input|two outputs/),
      });
      for (const [name, text] of Object.entries(FILES)) expect(contents(path(name))).toBe(text);
    },
  );

  test.each(['absent/a.lst', 'x.inc/a.lst', './'])(
    'that cannot go to %s leaves the other files as they were',
    async (listing) => {
      const { chipbench, path, root } = commandLine(FILES);
      expect(await chipbench(`asm a.asm --listing ${listing}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('cannot write'),
      });
      expect(contents(path('a.bin'))).toBe('old');
      expect(readdirSync(root).sort()).toEqual(Object.keys(FILES).sort());
    },
  );

  test.skipIf(process.platform === 'win32')('goes through a link, which stays one', async () => {
    const { chipbench, path } = commandLine(FILES);
    symlinkSync(path('a.bin'), path('link.bin'));
    await chipbench('asm a.asm -o link.bin');
    expect([lstatSync(path('link.bin')).isSymbolicLink(), contents(path('a.bin'))]).toEqual([true, BIN]);
  });

  test.skipIf(process.platform === 'win32')('to an open descriptor adds to the file behind it', async () => {
    const { chipbench, path } = commandLine(FILES);
    const descriptor = openSync(path('a.bin'), 'a');
    await chipbench(`asm a.asm -o /dev/fd/${descriptor}`);
    closeSync(descriptor);
    expect(contents(path('a.bin'))).toBe(`old${BIN}`);
  });

  test('that spans 2 GiB is refused as a bin, and written as records', async () => {
    const { chipbench } = commandLine({ 'a.asm': '\t.org\t0\n\t.long\t1\n\t.org\t0x80000000\n\t.long\t2\n' });
    expect(await chipbench('asm a.asm --cpu psc1000')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('at most 16 MiB'),
    });
    expect((await chipbench('asm a.asm --cpu psc1000 --format hex -o -')).stdout).toContain(':0200000480007A');
  });
});

test.each([
  ['asm', /missing required argument/],
  ['assemble a.asm', /unknown command/],
  ['asm a.asm --fromat hex', /Did you mean --format/],
  ['asm a.asm --format elf', /Choose from bin, hex, s19/],
  ['asm a.asm --cpu z80', /no CPU "z80"/],
  ['asm a.asm -D =1', /NAME=VALUE/],
  ['asm a.asm -D N=', /whole number/],
  ['run a.asm --max-cycles soon', /whole number/],
  ['run a.asm --entry nowhere', /neither a label nor a number/],
  ['run a.hex', /does not say which CPU/],
])('"%s" is wrong usage', async (command, message) => {
  const { chipbench } = commandLine({ 'a.asm': SOURCE, 'a.hex': HEX });
  expect(await chipbench(command)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('help lists the commands', async () => {
  expect(await commandLine().chipbench('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/asm.*run.*disasm.*lsp.*dap/s),
  });
});

test('a .com that does not begin at 0100h gets a warning', async () => {
  const { chipbench } = commandLine({ 'a.asm': '\tORG\t100H\n\tDS\t5\n\tRZ\n', 'b.asm': '\tORG\t100H\n\tRZ\n' });
  expect((await chipbench('asm a.asm -o a.com')).stderr).toContain('loaded at 0100H, but its first byte is for 0105H');
  expect((await chipbench('asm b.asm -o b.com')).stderr).toBe('');
});
