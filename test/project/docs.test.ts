import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MOST_DISASSEMBLED_BYTES } from '../../assembler/disassembly/disassemble';
import { MOST_RAW_BYTES } from '../../assembler/images/formats';
import { limits } from '../../assembler/limits';
import { deviceTypes } from '../../emulator/registry';
import { createMachine } from '../../project/create-machine';
import { MOST_FILE_BYTES } from '../../project/files/file-reader';
import { checkProjectFile } from '../../project/project-file/check';
import { workspace } from './workspace';

const page = (name: string) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');
const projects = Array.from(page('boards.md').matchAll(/```jsonc\n(\{.*?)```/gs), (match) => match[1]);

test.each(projects.map((text, index) => [index + 1, text] as const))('project %i of the manual works', (_, text) => {
  const { path, program } = workspace({
    'chipbench.json': text,
    'test/lamps.asm': text.includes('ins8073') ? '\tORG\t1000H\n\tNOP\n' : '\tORG\t$100\n\tNOP\n',
    'roms/game.bin': new Uint8Array(0x800),
    'roms/basic.hex': ':020000000000FE\n:00000001FF\n',
  });
  expect(checkProjectFile({ path: path('chipbench.json') }).diagnostics).toEqual([]);
  const options = text.includes('ins8073') ? { cpu: '8073' } : { cpu: '6802' };
  expect(createMachine(program('test/lamps.asm', options)).run(1)).toEqual([]);
});

test('the manual names every device', () => {
  expect(deviceTypes.filter(({ type }) => !page('boards.md').includes(`\`${type}\``))).toEqual([]);
});

test('the manual states every limit', () => {
  const units: Record<string, number> = { KiB: 2 ** 10, MiB: 2 ** 20 };
  const cells = page('limits.md').matchAll(/\| +([\d,]+) ?(\w*) \|/g);
  const stated = Array.from(cells, ([, digits, unit]) => Number(digits.replaceAll(',', '')) * (units[unit] ?? 1));
  expect(stated).toEqual(
    expect.arrayContaining([...Object.values(limits), MOST_FILE_BYTES, MOST_RAW_BYTES, MOST_DISASSEMBLED_BYTES]),
  );
});
