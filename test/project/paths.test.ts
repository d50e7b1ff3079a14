import { describe, expect, test } from 'vitest';
import { pathRules } from '../../project/paths';

describe('on Windows', () => {
  const onDisk: Record<string, string> = {
    'c:\\roms\\mon.asm': 'C:\\Roms\\Mon.ASM',
    'c:\\link\\mon.asm': 'D:\\Elsewhere\\Mon.ASM',
  };
  const { canonical, key, isInside } = pathRules('win32', (path) => onDisk[path.toLowerCase()]);

  test.each([
    'C:\\Roms\\Mon.ASM',
    'c:/roms/mon.asm',
    '/C:/Roms/Mon.ASM',
    '\\\\?\\C:\\ROMS\\MON.ASM',
    'C:\\Roms\\lib\\..\\.\\mon.asm',
  ])('%s has the spelling that the editor uses', (path) => {
    expect(canonical(path)).toBe('c:\\Roms\\Mon.ASM');
  });

  test('a relative name starts from its base, with either slash', () => {
    expect(canonical('../lib/io.inc', 'C:\\Roms\\src')).toBe('c:\\Roms\\lib\\io.inc');
    expect(canonical('D:\\io.inc', 'C:\\Roms')).toBe('d:\\io.inc');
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
    ['c:\\roms\\a.inc', 'C:\\Roms', true],
    ['c:\\a.inc', 'C:\\', true],
    ['c:\\romsets\\a.inc', 'C:\\Roms', false],
    ['c:\\roms\\..\\a.inc', 'C:\\Roms', false],
    ['d:\\roms\\a.inc', 'C:\\Roms', false],
    ['\\\\server\\roms\\a.inc', 'C:\\Roms', false],
  ])('%s inside %s: %s', (path, folder, expected) => {
    expect(isInside(path, folder)).toBe(expected);
  });
});

test('letter case tells files apart on Linux, but not on macOS', () => {
  const [linux, mac] = [pathRules('linux', () => undefined), pathRules('darwin', () => '/roms/Mon.ASM')];
  expect(linux.key('/roms/a.asm')).not.toBe(linux.key('/roms/A.asm'));
  expect(mac.canonical('/roms/mon.asm')).toBe('/roms/Mon.ASM');
});
