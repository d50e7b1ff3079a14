import path from 'node:path';
import { expect, test } from 'vitest';
import { assembleArguments, withSettings } from '../../../extension/editor/build-arguments';
import { examplesFolder } from '../../../scripts/paths';

test("a task's keys become flags, and its program is never taken for one", () => {
  const task = { program: '-a.asm', output: 'a.bin', listing: 'a.lst', defines: { N: 2 }, includePaths: ['lib'] };
  expect(assembleArguments(task).join(' ')).toBe('asm -o a.bin --listing a.lst -D N=2 -I lib -- -a.asm');
});

test('a setting becomes a flag only where the source does not overrule it', () => {
  const program = path.join(examplesFolder, 'm6800/hello.asm');
  expect(withSettings({ program }, program, { cpu: '6803', dialect: 'as', includePaths: ['/lib'] })).toEqual({
    program,
    dialect: 'as',
    includePaths: ['/lib'],
  });
});
