import { describe, expect, test } from 'vitest';
import { pathRules } from '../../project/paths';

describe('on Windows', () => {
  const onDisk: Record<string, string> = {
    'c:\\work\\mon.asm': 'C:\\Work\\Mon.ASM',
    'c:\\link\\mon.asm': 'D:\\Elsewhere\\Mon.ASM',
  };
  const { canonical, key, isInside } = pathRules('win32', (path) => onDisk[path.toLowerCase()]);

  test.each([
    'C:\\Work\\Mon.ASM',
    'c:/work/mon.asm',
    '/C:/Work/Mon.ASM',
    '\\\\?\\C:\\WORK\\MON.ASM',
    'C:\\Work\\lib\\..\\.\\mon.asm',
  ])('%s has the spelling that the editor uses', (path) => {
    expect(canonical(path)).toBe('c:\\Work\\Mon.ASM');
  });

  test('a relative name starts from its base, with either slash', () => {
    expect(canonical('../lib/io.inc', 'C:\\Work\\src')).toBe('c:\\Work\\lib\\io.inc');
    expect(canonical('D:\\io.inc', 'C:\\Work')).toBe('d:\\io.inc');
  });

  test('a link keeps the path that the user opened', () => {
    expect(canonical('C:\\link\\mon.asm')).toBe('c:\\link\\mon.asm');
  });

  test('a network path keeps its host and share', () => {
    expect(canonical('\\\\?\\UNC\\server\\share\\a.asm')).toBe('\\\\server\\share\\a.asm');
    expect(canonical('..\\..\\a.asm', '\\\\server\\share\\src')).toBe('\\\\server\\share\\a.asm');
  });

  test('letter case makes no other file', () => {
    expect(key('C:\\New\\A.asm')).toBe(key('c:/new/a.ASM'));
  });

  test.each([
    ['c:\\work\\a.inc', 'C:\\Work', true],
    ['c:\\a.inc', 'C:\\', true],
    ['c:\\workshop\\a.inc', 'C:\\Work', false],
    ['c:\\work\\..\\a.inc', 'C:\\Work', false],
    ['d:\\work\\a.inc', 'C:\\Work', false],
    ['\\\\server\\work\\a.inc', 'C:\\Work', false],
  ])('%s inside %s: %s', (path, folder, expected) => {
    expect(isInside(path, folder)).toBe(expected);
  });
});

test('letter case tells files apart on Linux, but not on macOS', () => {
  const [linux, mac] = [pathRules('linux', () => undefined), pathRules('darwin', () => '/work/Mon.ASM')];
  expect(linux.key('/work/a.asm')).not.toBe(linux.key('/work/A.asm'));
  expect(mac.canonical('/work/mon.asm')).toBe('/work/Mon.ASM');
});
