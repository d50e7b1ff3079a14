import { expect, test } from 'vitest';
import { TerminalText } from '../../../extension/debug/terminal-text';

function shown(...pieces: string[]) {
  const text = new TerminalText();
  return pieces.map((piece) => text.decode(Buffer.from(piece, 'latin1'))).join('');
}

test('LF alone starts a line, until the program shows that it sends CR itself', () => {
  expect(shown('a\nb\n')).toBe('a\r\nb\r\n');
  expect(shown('a\r', '\nb\n')).toBe('a\r\nb\n');
});

test('cursor movement passes, and operating system commands are cancelled however they are cut', () => {
  expect(shown('\x1b[2J[a]')).toBe('\x1b[2J[a]');
  expect(shown('\x1b', ']8;;x')).toBe('\x1b\x18]8;;x');
  expect(shown('\x9b\x00\x07\xdd52')).toBe('\x1b\x07\x18]52');
});
