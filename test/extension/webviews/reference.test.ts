import { expect, test } from 'vitest';
import { referenceOf, searchEntries } from '../../../extension/webviews/reference/entries';
import { findPart, parts } from '../../../isa/registry';

const search = (cpu: string, query: string) => searchEntries(referenceOf(findPart(cpu)!).entries, query);

test.each(parts)('every instruction of the $id has a title and a description', (part) => {
  const { entries } = referenceOf(part);
  expect(entries.length).toBeGreaterThan(10);
  expect(entries.filter(({ title, description }) => !title || !description)).toEqual([]);
});

test('a mnemonic, an opcode or a meaning finds an instruction', () => {
  expect(search('8080', 'call')[0].mnemonic).toBe('CALL');
  expect(search('8080', 'EBh')[0].mnemonic).toBe('XCHG');
  expect(search('6801', '$3D')[0].mnemonic).toBe('MUL');
  expect(search('6801', 'multiply')[0].mnemonic).toBe('MUL');
  expect(search('6800', 'mul').map(({ mnemonic }) => mnemonic)).not.toContain('MUL');
});

test('a conditional instruction gives both of its times', () => {
  expect(search('8080', 'cnz')[0].forms).toMatchObject([{ opcode: 'C4', bytes: '3', cycles: '11, 17 if taken' }]);
});
