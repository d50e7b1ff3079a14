import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commandLine } from './chipbench';

const PASSES = ';@test passes\nT: MVI A,1\n ORA A ;@assert A == 1\n RNZ\n RET\n';
const FAILS = ';@test fails\nT: MVI A,1 ;@assert A == 2\n RET\n';

test('every example has tests, and they pass', async () => {
  const { chipbench } = commandLine();
  const { status, stdout, stderr } = await chipbench('test examples');
  expect([stderr, status]).toEqual(['', 0]);
  const sources = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.asm'),
  );
  for (const name of sources) expect(stdout).toContain(name);
});

test('a failure gives status 1, with its line and values', async () => {
  const { chipbench } = commandLine({ 'a.asm': PASSES, 'b.asm': FAILS });
  const { status, stdout, stderr } = await chipbench('test a.asm b.asm');
  expect(stdout).toMatch(/pass {2}passes \(22 states\)\n.*\n {2}FAIL {2}fails.*\n\n1 passed, 1 failed\n$/);
  expect([stderr, status]).toEqual(['b.asm:2:21: error: assertion failed: A == 2: A is 1, not 2\n', 1]);
  expect((await chipbench('test a.asm b.asm --filter PASS')).status).toBe(0);
});

test('a folder is searched, and an included file is tested through its program', async () => {
  const { chipbench } = commandLine({
    'src/main.asm': 'ONE EQU 1\n MVI A,0\n INCLUDE lib.inc\n',
    'src/lib.inc': PASSES.replace('A,1', 'A,ONE'),
    'src/other.asm': 'this is not assembly, and it has no tests',
    '.hidden/b.asm': FAILS,
  });
  expect(await chipbench('test ./')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 passed, 0 failed'),
  });
});

test('with no path the current folder is searched', async () => {
  const { chipbench, root } = commandLine({ 'a.asm': PASSES });
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(root);
  onTestFinished(() => cwd.mockRestore());
  expect(await chipbench('test')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^a\.asm\n/) });
});

test.each([
  ['test none.asm', 'no tests were found', 1],
  ['test absent.asm', 'cannot read absent.asm', 1],
  ['test broken.asm', 'broken.asm:3:2: error', 1],
  ['test unreached.asm', 'unreached.asm:6:12: error: expected a value', 1],
  ['test a.asm --cpu z80', 'z80', 2],
  ['test a.asm --junit a.asm', 'is an input', 2],
])('%s is no success', async (command, message, status) => {
  const { chipbench } = commandLine({
    'a.asm': PASSES,
    'none.asm': ' MVI A,1',
    'broken.asm': ';@test\n MVI A,1\n MVO A',
    'unreached.asm': `${PASSES};@assert 1+\n RET`,
  });
  expect(await chipbench(command)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('asm warns of an assertion that does not parse, and test reports it even with no test', async () => {
  const { chipbench } = commandLine({ 'a.asm': ' MVI A,1 ;@assert A ==\n RET' });
  expect(await chipbench('asm a.asm')).toMatchObject({
    status: 0,
    stderr: 'a.asm:1:23: warning: expected a value at the end\n',
  });
  expect(await chipbench('test a.asm')).toMatchObject({ status: 1, stderr: expect.stringContaining('1:23: error: ') });
});

test('JUnit XML escapes names, and counts failures and broken programs', async () => {
  const source = PASSES.replace('passes', `<a> & "b" 'c' ]]> \x01`) + FAILS.replace('T:', 'U:');
  const { chipbench, path } = commandLine({ 'a.asm': source, 'b.asm': ';@test\n MVI A,1\n MVO A' });
  await chipbench('test ./ --junit out.xml');
  const xml = readFileSync(path('out.xml'), 'utf8');
  expect(xml).toContain('<testsuites name="chipbench" tests="3" failures="1" errors="1"');
  expect(xml).toContain('<testcase name="&lt;a&gt; &amp; &quot;b&quot; &apos;c&apos; ]]&gt; \\x01"');
  expect(xml).toContain('<failure message="assertion failed: A == 2: A is 1, not 2">');
});

test('LCOV has lines and branches', async () => {
  const { chipbench, path } = commandLine({ 'a.asm': `${PASSES} RZ\n` });
  const { stdout, stderr } = await chipbench('test a.asm --lcov -');
  expect(stdout.split('\n')).toEqual([
    ...['TN:', `SF:${path('a.asm')}`],
    ...'BRDA:4,0,0,1 BRDA:4,0,1,0 BRDA:6,0,0,- BRDA:6,0,1,- BRF:4 BRH:1'.split(' '),
    ...'DA:2,1 DA:3,1 DA:4,1 DA:5,0 DA:6,0 LF:5 LH:3 end_of_record '.split(' '),
  ]);
  expect(stderr).toContain('covered 3 of 5 lines (60.0%) and 1 of 4 branches (25.0%)');
});

test('run --profile writes a cpuprofile that adds up to the counter', async () => {
  const { chipbench, path } = commandLine({ 'a.asm': readFileSync('examples/i8080/primes.asm') });
  const { cycles } = JSON.parse((await chipbench('run a.asm --json --profile a.cpuprofile')).stdout);
  const { nodes, samples, timeDeltas, startTime, endTime } = JSON.parse(readFileSync(path('a.cpuprofile'), 'utf8'));
  const sum = (values: number[]) => values.reduce((total, each) => total + each);
  expect([sum(timeDeltas), sum(nodes.map((node: any) => node.hitCount)), endTime - startTime]).toEqual([
    cycles,
    cycles,
    cycles,
  ]);
  expect(samples).toHaveLength(timeDeltas.length);
  expect(nodes.map((node: any) => node.callFrame.functionName)).toEqual(expect.arrayContaining(['STRIKE', 'BDOS']));
  // CLEAR runs once: 10 + 7, then 100 rounds of 10 + 5 + 5 + 10, and a return.
  expect((await chipbench('run a.asm --profile a.cpuprofile')).stderr).toMatch(/3,027 .* 1 {2}CLEAR \(a\.asm:\d+\)/);
});

test('a profile is written at the cycle limit too, with a file for a second processor', async () => {
  const { chipbench, path } = commandLine({ 'a.asm': readFileSync('examples/psc1000/boot-serial.asm') });
  expect((await chipbench('run a.asm --max-cycles 5000 --profile a.cpuprofile')).status).toBe(3);
  expect(readFileSync(path('a.vpu.cpuprofile'), 'utf8')).toContain('vpu_start');
});

test("the extension's jobs list, test and profile", async () => {
  const { chipbench, path } = commandLine({ 'a.asm': PASSES.replace('RNZ', 'HLT') });
  const source = { path: path('a.asm') };
  const job = async (kind: string, request: object) => {
    const { stdout } = await chipbench(`job ${kind}`, { stdin: Readable.from([JSON.stringify(request)]) });
    return stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };
  expect(await job('list', { sources: [source] })).toMatchObject([{ tests: [{ name: 'passes', line: 0 }] }]);
  expect((await job('test', { source, names: ['passes'] }))[1]).toMatchObject({ result: { checks: 1 } });
  expect(await job('profile', { source, maxCycles: 99 })).toMatchObject([{ profile: { cycles: 7 + 4 + 7 } }]);
});
