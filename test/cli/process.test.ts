import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { workspace } from '../project/workspace';

const folder = mkdtempSync(join(tmpdir(), 'chipbench-'));
const outfile = join(folder, 'chipbench.js');

beforeAll(async () => {
  await build({
    entryPoints: ['cli/main.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
  });
  return () => rmSync(folder, { recursive: true });
});

function start(...args: string[]) {
  const child = spawn(process.execPath, [outfile, ...args]);
  onTestFinished(() => void child.kill());
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (text) => (seen[name] += text));
  return { child, seen, status: once(child, 'close').then(([status]) => status) };
}

const FLOOD = "AGAIN:\tMVI\tA,'*'\n\tOUT\t1\n\tJMP\tAGAIN\n";

test('the process ends with its status while its input is still open', async () => {
  const { seen, status } = start('run', workspace({ 'a.asm': FLOOD }).path('a.asm'), '--max-cycles', '270');
  expect([await status, seen.stdout]).toEqual([3, '*'.repeat(10)]);
});

test('it ends quietly when its output is closed', async () => {
  const { child, seen, status } = start('run', '-q', workspace({ 'a.asm': FLOOD }).path('a.asm'));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([await status, seen.stderr]).toEqual([141, '']);
});

test.each([
  ['lsp --stdio', { jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } }, 'hoverProvider'],
  [
    'dap',
    { seq: 1, type: 'request', command: 'initialize', arguments: { pathFormat: 'path' } },
    'supportsConfigurationDoneRequest',
  ],
])('%s answers on standard output, and ends with its input', async (command, request, capability) => {
  const { child, seen, status } = start(...command.split(' '));
  const body = JSON.stringify(request);
  child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  await vi.waitUntil(() => seen.stdout.includes(capability), 30_000);
  child.stdin.end();
  await status;
  expect([seen.stdout.slice(0, 15), seen.stderr]).toEqual(['Content-Length:', '']);
});
