import { PassThrough, Readable, Writable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { commandLine, keyboard } from './chipbench';

const cpm = (body: string) => ({ 'a.asm': `\tORG\t100H\n${body}` });
const HELLO = cpm("\tLXI\tD,TEXT\n\tMVI\tC,9\n\tCALL\t5\n\tJMP\t0\nTEXT:\tDB\t'H','i'+80H,0,13,10,'$'\n");
const FLOOD = cpm("AGAIN:\tMVI\tE,'*'\n\tMVI\tC,2\n\tCALL\t5\n\tJMP\tAGAIN\n");
/** Sends back the code after each key's, through an 88-SIO, and halts on a full stop. */
const NEXT = {
  'a.asm':
    "WAIT:\tIN\t0\n\tRRC\n\tJC\tWAIT\n\tIN\t1\n\tCPI\t'.'\n\tJZ\tDONE\n\tINR\tA\n\tOUT\t1\n\tJMP\tWAIT\nDONE:\tHLT\n",
};
const SPIN = { 'a.asm': 'AGAIN:\tINX\tH\n\tJMP\tAGAIN\n' };
const piped = (...pieces: string[]) => ({ stdin: Readable.from(pieces.map((piece) => Buffer.from(piece))) });

test("standard output has the console's text alone, and standard error says what was chosen", async () => {
  expect(await commandLine(HELLO).chipbench('run a.asm')).toEqual({
    status: 0,
    stdout: 'Hi\r\n',
    stderr: expect.stringMatching(/8080.*on board cpm \(the program calls the BDOS\)\n.*returned to CP\/M/),
  });
});

test('--raw keeps parity and padding, and --quiet says nothing', async () => {
  expect(await commandLine(HELLO).chipbench('run a.asm --raw -q')).toEqual({
    status: 0,
    stdout: 'H\xe9\0\r\n',
    stderr: '',
  });
});

test('--json prints one object and nothing else', async () => {
  const { stdout, stderr } = await commandLine({ 'a.asm': "\tMVI\tA,'K'\n\tOUT\t1\n\tHLT\n" }).chipbench(
    'run a.asm --json',
  );
  // MVI takes 7 states, OUT 10 and HLT 7.
  expect(JSON.parse(stdout)).toEqual({
    stop: 'halt',
    cycles: 24,
    instructions: 3,
    registers: expect.objectContaining({ A: 0x4b, PC: 5 }),
    output: 'K',
  });
  expect(stderr).toBe('');
});

describe('the end of a run', () => {
  const ending = async (files: any, flags = '') => {
    const { status, stdout } = await commandLine(files).chipbench(`run a.asm --json${flags}`);
    return { status, ...JSON.parse(stdout) };
  };

  test('a jump to itself ends well', async () => {
    expect(await ending({ 'a.asm': '\tNOP\nHERE:\tJMP\tHERE\n' }, ' --entry HERE')).toMatchObject({
      status: 0,
      stop: 'loop',
      cycles: 10,
    });
  });

  test('the cycle limit has status 3', async () => {
    expect(await ending(SPIN, ' --max-cycles 150000')).toMatchObject({
      status: 3,
      stop: 'cycle-limit',
      cycles: 150_000,
      instructions: 20_000,
    });
  });

  test('a fault has status 1, and is shown at its line', async () => {
    const { chipbench } = commandLine({ 'a.asm': '\tORG\t$100\n\tLDAA\t#1\n\tFCB\t2\n' });
    expect(await chipbench('run a.asm -q')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^a.asm:3:1: error: .*\$0102/),
    });
  });

  test('a source with errors does not run', async () => {
    expect(await commandLine(cpm('\tJMP\tNOWHERE\n')).chipbench('run a.asm --json')).toMatchObject({
      status: 1,
      stdout: '',
    });
  });

  test('a source with no bytes does not run', async () => {
    const { chipbench } = commandLine({ 'a.asm': 'CR\tEQU\t13\n' });
    expect(await chipbench('run a.asm')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('nothing to run'),
    });
  });

  test('a program that does not fit its board does not run', async () => {
    const project = { board: 'own', boards: { own: { memory: [{ type: 'ram', start: 0, size: 256 }] } } };
    const { status, stderr } = await commandLine({ ...HELLO, 'chipbench.json': project }).chipbench('run a.asm');
    expect([status, stderr]).toEqual([1, expect.stringContaining('0100H, where board "own" has no memory')]);
  });

  test('a wait for a key ends with the input, at the same cycle every time', async () => {
    const first = await ending(NEXT);
    expect(first).toMatchObject({ status: 0, stop: 'end-of-input' });
    expect(await ending(NEXT)).toEqual(first);
  });

  test('so does a wait for the flag of an interrupt handler, but not work in memory', async () => {
    const looping = (body: string) => ({
      'a.asm': `\tMVI\tA,3\n\tOUT\t10H\n\tMVI\tA,95H\n\tOUT\t10H\n\tEI\nIDLE:\t${body}\n\tJMP\tIDLE\n`,
    });
    const stopOf = async (body: string) => (await ending(looping(body), ' --board altair --max-cycles 12000000')).stop;
    expect(await stopOf('LDA\t80H')).toBe('end-of-input');
    expect(await stopOf('LHLD\t80H\n\tINX\tH\n\tSHLD\t80H\n\tLXI\tH,0')).toBe('cycle-limit');
  });

  test('an endless loop that has no use for keys runs on', async () => {
    const { stop } = await ending({ 'a.asm': 'AGAIN:\tMVI\tA,1\n\tJMP\tAGAIN\n' }, ' --max-cycles 12000000');
    expect(stop).toBe('cycle-limit');
  });

  test('a program that looks for a key while it counts out a delay is left to finish', async () => {
    expect(
      await ending({ 'a.asm': 'MORE:\tIN\t0\n\tDCX\tB\n\tMOV\tA,B\n\tORA\tC\n\tJNZ\tMORE\n\tHLT\n' }),
    ).toMatchObject({ stop: 'halt' });
  });

  test('a reader that has gone ends an endless program quietly', async () => {
    const stdout = new Writable({ write: (_, __, done) => done(Object.assign(new Error(), { code: 'EPIPE' })) });
    expect(await commandLine(FLOOD).chipbench('run a.asm -q', { stdout })).toMatchObject({ status: 141, stderr: '' });
  });
});

describe('input', () => {
  test('from a pipe has a CR for each line end', async () => {
    const { stdout } = await commandLine(NEXT).chipbench('run a.asm', piped('A\nB\r', '\nC'));
    expect(stdout).toBe('B\x0eC\x0eD');
  });

  test('from a file replaces standard input', async () => {
    const { chipbench } = commandLine({ ...NEXT, 'keys.txt': 'HAL\n.' });
    expect((await chipbench('run a.asm --input keys.txt', piped('X'))).stdout).toBe('IBM\x0e');
    expect((await chipbench('run a.asm --input keys.txt --raw')).stdout).toBe('IBM\x0b');
  });

  test.each(['gone.txt', './'])('from %s cannot be read', async (name) => {
    expect(await commandLine(NEXT).chipbench(`run a.asm --input ${name}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot read'),
    });
  });

  test('from a pipe that stays open is waited for', async () => {
    const stdin = new PassThrough();
    const { seen, ended } = commandLine(NEXT).start('run a.asm', { stdin });
    stdin.write('A');
    await vi.waitUntil(() => seen.stdout === 'B', 30_000);
    stdin.write('Y.');
    expect(await ended).toMatchObject({ status: 0, stdout: 'BZ' });
  });

  test('from a terminal comes key by key, Ctrl-C too, until that is pressed twice', async () => {
    const stdin = keyboard();
    const { seen, ended } = commandLine(NEXT).start('run a.asm', { stdin });
    stdin.write('\x03');
    await vi.waitUntil(() => seen.stdout === '\x04', 30_000);
    stdin.write('\x03');
    expect((await ended).status).toBe(130);
    expect(stdin.modes).toEqual([true, false]);
  });
});
