/** What users stored with a release must open in every later one. Add a folder for a new version; never edit an old one. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { debug } from '../debug-adapter/support/session';

const states = readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.cbstate'),
);

test.each(states)('%s opens with its project file, and runs on', async (state) => {
  const { dir, name } = path.parse(path.join(import.meta.dirname, state));
  const read = (file: string) => readFileSync(path.join(dir, file), 'utf8');
  const files = { 'chipbench.json': read('chipbench.json') };
  const launch = { cpu: undefined, state: path.join(dir, `${name}.cbstate`) };
  const client = await debug(read(`${name}.asm`), { name: `${name}.asm`, files, launch });
  const savedAt = JSON.parse(read(`${name}.cbstate`)).machine.components.clock.now;
  expect(await client.value('cycles')).toBe(savedAt);
  await client.move('chipbench/runCycles', { cycles: 30_000 });
  expect(await client.value('cycles')).toBeGreaterThanOrEqual(savedAt + 30_000);
});
