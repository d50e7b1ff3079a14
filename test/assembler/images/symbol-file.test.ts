import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSymbolFile, writeSymbolFile } from '../../../assembler/images/symbol-file';

const read = (text: string) => readSymbolFile({ path: '/rom.sym', text }, (value) => value >= 0x100);
const entries = (text: string) => read(text).symbols.map(({ name, value, kind }) => [name, value, kind]);

test.each([
  ["CP/M's tools", '0005 BDOS\t0100 START\r\n'],
  ['dasm', '--- Symbol List (sorted by symbol)\nBDOS   0005   (R )\nSTART   0100\n--- End of Symbol List.\n'],
  ['equates', 'BDOS EQU 5\nSTART: equ 0100h ; the entry\n'],
  ['assignments', 'BDOS = $5\nSTART=0x100'],
])('reads the symbols of %s', (_, text) => {
  expect(entries(text)).toEqual([
    ['BDOS', 5, 'constant'],
    ['START', 0x100, 'label'],
  ]);
  expect(read(text).diagnostics).toEqual([]);
});

test('names that look like numbers do not swap the columns', () => {
  expect(entries('FEED 0100\nADD 0200\n')).toEqual([
    ['FEED', 0x100, 'label'],
    ['ADD', 0x200, 'label'],
  ]);
});

test('a line that makes no sense is left out with a warning', () => {
  const { symbols, diagnostics } = read('0100 START\nwhat is this?\n');
  expect(symbols).toHaveLength(1);
  expect(diagnostics).toMatchObject([{ severity: 'warning', range: { line: 1 } }]);
});

test('a later version is not guessed at', () => {
  expect(read('; Chipbench symbols, version 2\n0100 START\n')).toMatchObject({
    symbols: [],
    diagnostics: [{ message: expect.stringContaining('newer') }],
  });
});

test('symbols read back as they were written', () => {
  const symbol = fc.record({
    name: fc.stringMatching(/^[A-Za-z_?@.$][\w?@.$]{0,8}$/),
    value: fc.integer({ min: -0x8000, max: 2 ** 32 - 1 }),
    kind: fc.constantFrom('label', 'constant', 'variable'),
    isLocal: fc.boolean(),
    references: fc.constant([]),
  });
  fc.assert(
    fc.property(fc.array(symbol), (symbols) => {
      expect(read(writeSymbolFile(symbols, 4)).symbols).toMatchObject(symbols.toSorted((a, b) => a.value - b.value));
    }),
  );
});

test('no text gives an error or a value that is not a number', () => {
  const scrap = fc.oneof(
    fc.constantFrom(' ', '\n', '=', ' EQU ', '0100', '-', ';', '('),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(scrap), (scraps) => {
      const { symbols, diagnostics } = read(scraps.join(''));
      expect(symbols.filter(({ value }) => !Number.isSafeInteger(value))).toEqual([]);
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    }),
  );
});
