import { rmSync, symlinkSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MOST_FILE_BYTES } from '../../../project/files/file-reader';
import { workspace } from '../workspace';

const including = (name: string, directive = 'INCLUDE') => `\tMVI\tA,1\n\t${directive}\t"${name}"\n`;
const INCLUDED = [0x3e, 1, 0x76];

test('a name may have another letter case, and backslashes', () => {
  expect(workspace({ 'a.asm': including('LIB\\IO.INC'), 'Lib/io.inc': '\tHLT' }).bytes('a.asm')).toEqual(INCLUDED);
});

test("the including file's folder is searched first, then the options' folders, then the project's", () => {
  const { bytes, path } = workspace({
    'chipbench.json': { includePaths: ['shared'] },
    'src/a.asm': including('x.inc'),
    'src/x.inc': '\tHLT',
    'given/x.inc': '\tNOP',
    'shared/x.inc': '\tRET',
  });
  const last = () => bytes('src/a.asm', { includePaths: [path('given')] }).at(-1);
  expect(last()).toBe(0x76);
  rmSync(path('src/x.inc'));
  expect(last()).toBe(0x00);
  rmSync(path('given/x.inc'));
  expect(last()).toBe(0xc9);
});

test('a binary include is not decoded', () => {
  const { bytes } = workspace({ 'a.asm': including('d.bin', 'INCBIN'), 'd.bin': Uint8Array.of(0xff, 0xfe, 0x1a, 0) });
  expect(bytes('a.asm')).toEqual([0x3e, 1, 0xff, 0xfe, 0x1a, 0]);
});

test("an open editor's text stands in for an include", () => {
  const { bytes, path } = workspace({ 'a.asm': including('x.inc'), 'x.inc': '\tNOP' });
  expect(bytes('a.asm', {}, { openText: (file) => (file === path('x.inc') ? '\tHLT' : undefined) })).toEqual(INCLUDED);
});

test('a deleted include is an error at its directive, and is watched for', () => {
  const { bytes, load, path } = workspace({ 'a.asm': including('x.inc'), 'x.inc': '\tHLT' });
  expect(bytes('a.asm')).toEqual(INCLUDED);
  rmSync(path('x.inc'));
  const { messages, program } = load('a.asm');
  expect(messages).toEqual([expect.stringMatching(/^a.asm:2:\d+: error: cannot find "x.inc"/)]);
  expect(program!.dependencies).toContain(path('x.inc'));
});

test('a file that includes itself is refused', () => {
  expect(workspace({ 'a.asm': including('a.asm') }).load('a.asm').messages[0]).toMatch(/^a.asm:2:\d+: error/);
});

test('a file over the limit is refused unread', () => {
  const { load, path } = workspace({ 'a.asm': '' });
  truncateSync(path('a.asm'), MOST_FILE_BYTES + 1);
  expect(load('a.asm').messages).toEqual(['a.asm:1:1: error: cannot read a.asm: it is over the limit of 32 MiB']);
});

describe('in an untrusted workspace', () => {
  const outside = { 'outside.inc': 'HIDDEN\tEQU\t1', 'work2/x.inc': 'HIDDEN\tEQU\t1' };
  const REFUSED = [expect.stringContaining('outside this workspace, which is not trusted')];

  test('includes inside it work', () => {
    const { bytes, path } = workspace({ 'work/src/a.asm': including('../x.inc'), 'work/x.inc': '\tHLT' });
    expect(bytes('work/src/a.asm', {}, { confineTo: [path('work')] })).toEqual(INCLUDED);
  });

  test.each([
    including('../outside.inc'),
    including('..\\OUTSIDE.INC'),
    including('../work2/x.inc'),
    including('../absent.inc'),
    including('../outside.inc', 'INCBIN'),
  ])('%j is refused', (source) => {
    const { load, path } = workspace({ ...outside, 'work/a.asm': source });
    expect(load('work/a.asm', {}, { confineTo: [path('work')] }).messages).toEqual(REFUSED);
  });

  test.skipIf(process.platform === 'win32')('a link does not lead out', () => {
    const { load, path } = workspace({ ...outside, 'work/a.asm': including('link/x.inc') });
    symlinkSync(path('work2'), path('work/link'));
    expect(load('work/a.asm', {}, { confineTo: [path('work')] }).messages).toEqual(REFUSED);
  });

  test("the project's include folders and ROM images do not lead out", () => {
    const boards = { own: { memory: [{ type: 'rom', start: 0x8000, image: '../outside.inc' }] } };
    const project = { includePaths: ['../work2'], board: 'own', boards };
    const { load, path } = workspace({ ...outside, 'work/a.asm': including('x.inc'), 'work/chipbench.json': project });
    const { messages, program } = load('work/a.asm', {}, { confineTo: [path('work')] });
    expect(messages).toEqual([expect.stringContaining('cannot find "x.inc"'), ...REFUSED]);
    expect(program!.symbols).toEqual([]);
  });

  test('a file opened on its own loads, without a project file from outside', () => {
    const { program } = workspace({ 'a.asm': '\tMVI\tA,1', 'chipbench.json': { speed: 'real' } });
    expect(program('a.asm', {}, { confineTo: [] }).speed).toBe('max');
  });
});
