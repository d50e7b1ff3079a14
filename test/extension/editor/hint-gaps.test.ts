import { expect, test } from 'vitest';
import { hintGaps } from '../../../extension/editor/hint-gaps';

const gapsOf = (text: string[], lines: number[]) => [...hintGaps(lines, (line) => text[line] ?? '', 8).values()];

test("hints clear their own paragraph's longest line, tabs expanded, and no other's", () => {
  const text = ['\tNOP', '\tMVI\tA,1\t\t; 4567890', `; ${'-'.repeat(60)}`, '\tRET'];
  expect(gapsOf(text, [0, 1, 3])).toEqual([48 - 11, 48 - 41, 32 - 11]);
  expect(gapsOf(text, [0])).toEqual([48 - 11]);
});

test('a very long line does not push the others out of sight', () => {
  expect(gapsOf(['\tNOP', `\tNOP ; ${'x'.repeat(200)}`], [0, 1])).toEqual([32 - 11, 1]);
});
