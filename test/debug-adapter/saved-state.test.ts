import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeState } from '../../debug-adapter/saved-state/encoding';
import { parts } from '../../isa/registry';
import { BUSY_PROJECT, busyProgram } from './support/busy-programs';
import { debug } from './support/session';

const COUNTER = 'start: lxi sp,1000h\nloop: call count\n jmp loop\ncount: inx h\n shld 2000h\n ret';

async function saved(options = {}) {
  const d = await debug(COUNTER, { breakpoints: [{ at: 'ret', condition: 'HL == 5' }], ...options });
  await d.request('chipbench/saveState', { path: 'five.cbstate' });
  return { d, path: join(d.folder, 'five.cbstate') };
}

test('a state loads in a later session, with its memory, cycles and frames, and history starts there', async () => {
  const { d: first, path } = await saved();
  const d = await debug(COUNTER, { launch: { state: path } });
  expect([await d.value('w[0x2000]'), await d.value('cycles')]).toEqual([5, await first.value('cycles')]);
  expect(await d.stack()).toEqual(['count', 'start (at loop)']);
  expect(await d.walk('next', 'reverseContinue')).toEqual(['jmp loop', 'ret']);
});

const firstOfEachKind = parts.filter((part) => part === part.family.parts[0] || part === part.family.parts.at(-1));

test.each(firstOfEachKind.map((part) => [part.id, part] as const))(
  'a loaded %s runs on exactly as it did',
  async (cpu, part) => {
    const { source, launch } = busyProgram(part);
    const d = await debug(source, {
      launch: { cpu, input: 'hello', ...launch },
      files: { 'chipbench.json': BUSY_PROJECT },
    });
    const runAndSave = async (path: string) => {
      await d.move('chipbench/runCycles', { cycles: 30_000 });
      await d.request('chipbench/saveState', { path });
      return JSON.parse(readFileSync(join(d.folder, path), 'utf8')).machine.components;
    };
    await runAndSave('start.cbstate');
    const first = await runAndSave('first.cbstate');
    await d.move('chipbench/loadState', { path: 'start.cbstate' });
    expect(await runAndSave('second.cbstate')).toEqual(first);
  },
);

test('a damaged file is refused and changes nothing, while a reformatted one is taken', async () => {
  const { d, path } = await saved();
  const good = readFileSync(path, 'utf8');
  await d.walk('next', 'next', 'next');
  const before = [await d.request('chipbench/status'), await d.value('HL')];
  const damages: [string, string][] = [
    [good.slice(0, good.length / 2), 'it is damaged or cut short'],
    [good.replace('"sp":4094', '"sp":4092'), 'its checksum does not match'],
    [good.replace('"version":1', '"version":2'), 'its format is version 2, and this release reads version 1'],
    ['', 'it is not a saved machine state'],
    ['"chipbench-state"', 'it is not a saved machine state'],
  ];
  for (const [text, message] of damages) {
    writeFileSync(path, text);
    await expect(d.request('chipbench/loadState', { path })).rejects.toThrow(message);
  }
  await expect(d.request('chipbench/loadState', { path: 'absent' })).rejects.toThrow('no such file');
  expect([await d.request('chipbench/status'), await d.value('HL')]).toEqual(before);

  writeFileSync(path, `\ufeff${JSON.stringify(JSON.parse(good), null, 2).replaceAll('\n', '\r\n')}`);
  await d.move('chipbench/loadState', { path });
  expect(await d.value('HL')).toBe(5);
});

test.each([
  [' wai', { cpu: '6800' }, 'it was saved with cpu 8080, and this run has 6800'],
  [COUNTER, { board: 'bare' }, 'it was saved with board altair, and this run has bare'],
  [COUNTER, { stimulus: [{ pin: 'INT', at: 5 }] }, 'another stimulus'],
  [`${COUNTER}\n nop`, {}, 'another program, or before this one changed'],
])('a state from another machine is refused: %#', async (source, launch, message) => {
  const { path } = await saved();
  const d = await debug(source, { launch });
  await expect(d.request('chipbench/loadState', { path })).rejects.toThrow(message);
});

test.each([
  [{ on: true, bytes: [1, 2] }, 'cpu/count'],
  [{ count: 1, on: 1, bytes: [1, 2] }, 'cpu/on'],
  [{ count: 1, on: true, bytes: [1] }, 'cpu/bytes'],
  [{ count: 1, on: true, bytes: [1, 256] }, 'cpu/bytes'],
  [{ count: 1, on: true, bytes: [1, 2], more: 0 }, 'cpu/more'],
])('state of another shape names the part that does not fit: %j', (state, path) => {
  expect(() => decodeState(state, { count: 0, on: false, bytes: new Uint8Array(2) }, 'cpu')).toThrow(
    `its "${path}" does not fit`,
  );
});
