import { expect, test } from 'vitest';
import { consoleText, keyBytes } from '../../project/console-text';

test('output loses its parity bits and padding, and keeps its controls', () => {
  expect(consoleText([0xcf, 0x4b, 0x8d, 0x0a, 0x00, 0x80, 0x7f, 0xff, 0x07, 0x1b])).toBe('OK\r\n\x07\x1b');
});

test('every kind of line end is typed as one CR', () => {
  expect(keyBytes('A\nB\r\nC\r\n\n')).toEqual([65, 13, 66, 13, 67, 13, 13]);
});

test('a CR LF that is cut in two is still one line end', () => {
  expect(keyBytes('\nA', 13)).toEqual([65]);
});
