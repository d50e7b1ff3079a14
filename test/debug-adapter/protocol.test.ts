import { build } from 'esbuild';
import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { capabilities } from '../../debug-adapter/dap/capabilities';
import { breakpointRequests } from '../../debug-adapter/dap/breakpoint-requests';
import { executionRequests } from '../../debug-adapter/dap/execution-requests';
import { machineRequests } from '../../debug-adapter/dap/machine-requests';
import { memoryRequests } from '../../debug-adapter/dap/memory-requests';
import { variableRequests } from '../../debug-adapter/dap/variable-requests';
import { Client, connect, folderWith, VS_CODE } from './support/client';
import { debug } from './support/session';

const SPIN = 'start: nop\nspin: inx h\n jmp spin';
const order = (client: Client) =>
  client.messages.map((each) => each.command ?? each.event).filter((name) => !/^(output|chipbench)/.test(name));

test('every advertised capability is named by a test', () => {
  const files = readdirSync(__dirname).filter((name) => name.endsWith('.test.ts'));
  const text = files.map((name) => readFileSync(join(__dirname, name), 'utf8')).join();
  expect(Object.keys(capabilities).filter((name) => name.startsWith('supports') && !text.includes(name))).toEqual([]);
});

test('supportsConfigurationDoneRequest: the launch is answered after it, and every response precedes its stop', async () => {
  const d = await debug(SPIN);
  await d.move('next');
  await d.request('continue', { threadId: 1 });
  await d.move('pause');
  expect(order(d).join(' ')).toBe(
    'initialize initialized configurationDone launch stopped next stopped continue pause stopped',
  );
});

test('a client that configures before it launches keeps its breakpoints, and may count from 0', async () => {
  const program = join(folderWith({ 'a.asm': SPIN }), 'a.asm');
  const client = connect();
  await client.request('initialize', { ...VS_CODE, linesStartAt1: false, columnsStartAt1: false });
  const { breakpoints } = await client.request('setBreakpoints', {
    source: { path: program },
    breakpoints: [{ line: 2 }],
  });
  expect(breakpoints).toMatchObject([{ id: 1, verified: false, reason: 'pending' }]);
  await client.request('configurationDone');
  expect(await client.move('launch', { program, cpu: '8080' })).toMatchObject({ hitBreakpointIds: [1] });
  expect(client.events('breakpoint')).toMatchObject([{ breakpoint: { id: 1, verified: true, line: 2 } }]);
  expect(await client.frames()).toMatchObject([{ line: 2, column: 0, instructionPointerReference: '0x0002' }]);
});

test('a source with errors does not launch, shows them all, and a mended one then does', async () => {
  const folder = folderWith({ 'bad.asm': ' nop\n jmp nowhere\n mvi a,300', 'good.asm': SPIN });
  const client = connect();
  await client.request('initialize', VS_CODE);
  await client.request('configurationDone');
  const launch = { cwd: folder, cpu: '8080', stopOnEntry: true };
  await expect(client.request('launch', { ...launch, program: 'bad.asm' })).rejects.toThrow(
    /^bad.asm:2:6: error: .*\(and 1 more\)$/,
  );
  expect(client.events('chipbench/buildFailed')[0].errors).toMatchObject([{ line: 1, column: 5 }, { line: 2 }]);
  expect(client.output('console')).toContain('bad.asm:3:8: error');
  await expect(client.request('launch', { ...launch, program: 'absent.asm' })).rejects.toThrow('absent.asm');
  await expect(client.request('launch', { ...launch, program: 'good.asm', cpu: 'z80' })).rejects.toThrow(/z80/i);
  await expect(client.request('launch', { ...launch, program: 'good.asm', state: '[x](command:y)' })).rejects.toThrow();
  const popUps = client.messages
    .filter(({ body }) => body?.error?.showUser)
    .map(({ body }) => body.error.variables._text);
  expect(popUps).toEqual([expect.stringContaining('[x]\u200b(command:y)')]);
  await expect(client.request('launch', launch)).rejects.toThrow('"program" is missing');
  expect(await client.move('launch', { ...launch, program: 'good.asm' })).toMatchObject({ reason: 'entry' });
});

test('an image is debugged in generated source', async () => {
  const d = await debug(Uint8Array.of(0x3c, 0x04, 0x76), { name: 'rom.bin', launch: { origin: 0 } });
  const [{ source, line }] = await d.frames();
  const { content } = await d.request('source', { source, sourceReference: source!.sourceReference });
  expect(content.split('\n')[line - 1]).toMatch(/INR\s+A/);
  await d.request('setBreakpoints', {
    source: { sourceReference: source!.sourceReference },
    breakpoints: [{ line: line + 2 }],
  });
  expect(await d.move('continue')).toMatchObject({ reason: 'breakpoint' });
  expect(await d.value('PC')).toBe(2);
});

test('without debugging, nothing stops the program, and a fault is its exit status', async () => {
  const halted = await debug(' nop\n hlt', { launch: { noDebug: true, stopOnEntry: true }, breakpoints: ['hlt'] });
  expect([halted.events('stopped'), halted.events('exited')]).toEqual([[], [{ exitCode: 0 }]]);
  const faulted = await debug(' nop\n fcb 0', { launch: { cpu: '6800', noDebug: true } });
  expect(faulted.events('exited')).toEqual([{ exitCode: 1 }]);
});

test('supportsTerminateRequest: it ends a running program, which cannot then be moved', async () => {
  const d = await debug(SPIN);
  await d.request('continue', { threadId: 1 });
  expect(await d.move('terminate')).toMatchObject({ event: 'terminated' });
  await expect(d.request('next', { threadId: 1 })).rejects.toThrow('the program has ended');
});

test('requests out of order get errors', async () => {
  const client = connect();
  await expect(client.request('threads')).rejects.toThrow('the first request must be "initialize"');
  await client.request('initialize', VS_CODE);
  await expect(client.request('initialize', VS_CODE)).rejects.toThrow('already initialized');
  for (const command of ['next', 'stackTrace', 'restart', 'chipbench/status']) {
    await expect(client.request(command, { threadId: 1 })).rejects.toThrow('no program has been launched');
  }
  const d = await debug(SPIN);
  await expect(d.request('launch', { program: d.program })).rejects.toThrow('already been launched');
  await d.request('continue', { threadId: 1 });
  for (const command of ['next', 'stepBack', 'reverseContinue', 'stackTrace']) {
    await expect(d.request(command, { threadId: 1 })).rejects.toThrow('the program is running');
  }
  expect(await d.move('pause')).toMatchObject({ reason: 'pause' });
});

test('stale and malformed requests get errors that name the cause, and the adapter carries on', async () => {
  const d = await debug(SPIN);
  const [variablesReference, [{ id: frameId }]] = [await d.scope('Registers'), await d.frames()];
  await d.move('next');
  const requests: [string, unknown, string][] = [
    ['variables', { variablesReference }, 'from an earlier stop'],
    ['scopes', { frameId }, 'from an earlier stop'],
    ['next', { threadId: 9 }, 'there is no thread 9'],
    ['evaluate', { expression: 5 }, '"expression" should be string'],
    ['evaluate', 'text', 'the arguments should be Object'],
    ['readMemory', { memoryReference: '0', count: -1 }, '"count" should be >=0'],
    ['writeMemory', { memoryReference: '0', data: '!' }, '"data" should be a valid base64'],
    ['setBreakpoints', { source: { path: 'a' }, breakpoints: [{}] }, '"breakpoints.0.line" is missing'],
    ['constructor', {}, 'not a request that this adapter takes'],
  ];
  for (const [command, args, message] of requests) await expect(d.request(command, args)).rejects.toThrow(message);
  for (const body of ['{oops', 'null', '{"type":"request"}'])
    d.toAdapter.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  expect(await d.walk('next')).toEqual(['jmp spin']);
});

test('no request, however odd its arguments, meets an internal error', async () => {
  const d = await debug(SPIN);
  const tables = {
    ...breakpointRequests,
    ...executionRequests,
    ...machineRequests,
    ...memoryRequests,
    ...variableRequests,
  };
  const commands = Object.keys(tables).filter((name) => !/save/.test(name));
  const number = fc.constantFrom(0, 1, 1, 1, 2, -1, 300, 65535, 2 ** 32, 1.5);
  const word = fc.constantFrom(
    '',
    'A',
    'spin',
    '0xFFFF',
    '-5',
    '[0xFFFF, 9]',
    'w[HL]',
    '1/0',
    '{',
    '__proto__',
    'QUJD',
    d.program,
  );
  const texts =
    'expression name value memoryReference data text pattern path target pin from to dataId condition instructionReference';
  const numbers =
    'threadId line column count offset instructionCount instructionOffset variablesReference targetId id level bytes firstLine lastLine';
  const fields = Object.fromEntries([
    ...texts.split(' ').map((key) => [key, word]),
    ...numbers.split(' ').map((key) => [key, number]),
    ...['address', 'cycle', 'cycles'].map((key) => [key, fc.oneof(word, number)]),
  ]);
  const property = fc.asyncProperty(fc.constantFrom(...commands), fc.record(fields), async (command, args) => {
    const whole = { ...args, source: { path: d.program }, breakpoints: [args], filters: [args.name] };
    const answer = await d.request(command, whole).catch((error) => error.message);
    expect(JSON.stringify(answer)).not.toContain('internal error');
    await d.request('pause');
  });
  await fc.assert(property, { numRuns: 400, endOnFailure: true });
  expect(d.output('console')).not.toMatch(/internal error/i);
});

test('the process exits when its client goes or disconnects, even while the program runs', async () => {
  const folder = folderWith({ 'a.asm': SPIN });
  const outfile = join(folder, 'adapter.cjs');
  const contents = "import { startDebugAdapter } from './debug-adapter/dap/server'; startDebugAdapter();";
  await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    outfile,
  });
  for (const leave of [(client: Client) => client.toAdapter.end(), (client: Client) => client.request('disconnect')]) {
    const adapter = spawn(process.execPath, [outfile]);
    onTestFinished(() => void adapter.kill());
    const client = new Client(adapter.stdout, adapter.stdin);
    await client.request('initialize', VS_CODE);
    await client.request('configurationDone');
    await client.request('launch', { program: join(folder, 'a.asm'), cpu: '8080' });
    await client.untilTrue('cycles > 1000');
    const exited = once(adapter, 'exit');
    await leave(client);
    expect(await exited).toEqual([0, null]);
  }
});

test('a client that launches only after "initialized" is sent it, once', async () => {
  const program = join(folderWith({ 'a.asm': SPIN }), 'a.asm');
  const client = connect();
  await Promise.all([client.next('initialized'), client.request('initialize', VS_CODE)]);
  await client.request('configurationDone');
  expect(await client.move('launch', { program, cpu: '8080', stopOnEntry: true })).toMatchObject({ reason: 'entry' });
  expect(client.events('initialized')).toHaveLength(1);
});

test('a client that configures only after the launch is answered misses no breakpoint', async () => {
  const program = join(folderWith({ 'a.asm': SPIN }), 'a.asm');
  const client = connect();
  await client.request('initialize', VS_CODE);
  await client.request('launch', { program, cpu: '8080' });
  await client.request('setBreakpoints', { source: { path: program }, breakpoints: [{ line: 1 }] });
  expect(await client.move('configurationDone')).toMatchObject({ reason: 'breakpoint' });
  expect(await client.value('cycles')).toBe(0);
});

test('an expression in frame 0 is worked out as with no frame', async () => {
  const d = await debug(SPIN);
  expect(await d.value('spin', 0)).toBe(1);
});
