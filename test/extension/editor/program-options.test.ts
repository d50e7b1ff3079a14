import { parse } from 'jsonc-parser';
import path from 'node:path';
import { expect, test } from 'vitest';
import { withProgramOption } from '../../../extension/editor/program-options';

const program = path.resolve('/project/src/main.asm');
const set = (text: string, value: string | undefined) =>
  withProgramOption({ path: path.resolve('/project/chipbench.json'), text }, program, 'cpu', value);

test('a new project file has a version and the one option', () => {
  expect(JSON.parse(set('', '6803'))).toEqual({ version: 1, programs: { 'src/main.asm': { cpu: '6803' } } });
});

test("a program's entry is found under any spelling, and comments stay", () => {
  const changed = set('{\n  // mine\n  "programs": { "./src/main.asm": { "cpu": "6800", "mode": 2 } }\n}', '6803');
  expect(changed).toContain('// mine');
  expect(parse(changed)).toEqual({ programs: { './src/main.asm': { cpu: '6803', mode: 2 } } });
});

test('choosing automatically removes the option, and makes no file for nothing', () => {
  expect(parse(set(set('', '6803'), undefined)).programs).toEqual({ 'src/main.asm': {} });
  expect(set('', undefined)).toBe('');
});

test('a damaged project file is left alone', () => {
  expect(() => set('{ "programs": ', '6803')).toThrow(/chipbench\.json is not valid JSON/);
});
