import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { edit, lines } from './editor';

const CREATED = 1;
const DELETED = 3;
const settings = { cpu: '8080' };

describe('diagnostics', () => {
  test('come and go with unsaved text, each at its exact range', async () => {
    const editor = await edit(' MVI A,1\n');
    expect(editor.diagnostics.get('main.asm')).toEqual([]);
    await editor.type('main.asm', lines(' MVI A,1', ' JMP NOWHERE', ' MVII A,2'));
    expect(editor.problems().map((each) => each.split(' ')[0])).toEqual(['2:NOWHERE', '3:MVII']);
    await editor.type('main.asm', ' MVI A,1\n');
    expect(editor.problems()).toEqual([]);
  });

  test('are withdrawn when the file is closed', async () => {
    const editor = await edit(' JMP NOWHERE\n', { settings });
    expect(editor.problems()).toHaveLength(1);
    await editor.close('main.asm');
    expect(editor.problems()).toEqual([]);
  });

  test.each([
    ['CRLF', ' NOP\r\n\r\n JMP X\r\n'],
    ['lone CR', ' NOP\r\r JMP X\r'],
    ['form feeds and Unicode line separators', ' NOP ;\u2028\u0085\v\n\f\n JMP X'],
    ['line numbers and Ctrl-Z', '10  NOP\n20\n30  JMP X\n\x1a\x1a'],
  ])("have the editor's line numbers with %s", async (_, text) => {
    expect((await edit(text, { settings })).problems()).toEqual([expect.stringMatching(/^3:X /)]);
  });

  test('work on a document that was never saved', async () => {
    const editor = await edit({}, { settings });
    const textDocument = { uri: 'untitled:Untitled-1', languageId: 'chipbench-asm', version: 1, text: ' JMP X\n' };
    await editor.notify('textDocument/didOpen', { textDocument });
    const { params } = editor.received.findLast(({ method }) => method === 'textDocument/publishDiagnostics')!;
    expect(params).toMatchObject({ uri: 'untitled:Untitled-1', diagnostics: [{ severity: 1, source: 'chipbench' }] });
  });

  test('follow a change of settings, and ill-typed settings keep their defaults', async () => {
    const editor = await edit(' MUL\n', { settings: { cpu: '6800' } });
    expect(editor.problems()).toEqual(['1:MUL needs-other-part']);
    await editor.configure({ cpu: '6803', inlayHints: 7, warnings: { ignore: 'all' } });
    expect(editor.problems()).toEqual([]);
  });

  test.each([
    ['a file that includes itself', ' INCLUDE "main.asm"\n'],
    ['REPT 65535 three deep', lines(...Array(3).fill(' REPT 65535'), ' NOP', ...Array(3).fill(' ENDM'))],
  ])('refuse %s, and the server goes on answering', async (_, text) => {
    const editor = await edit(text, { settings });
    expect(editor.diagnostics.get('main.asm')).toContainEqual(expect.objectContaining({ severity: 1 }));
    expect(await editor.send('chipbench/fileInfo', { uri: editor.uri('main.asm') })).toMatchObject({
      cpu: { id: '8080' },
    });
    await editor.type('main.asm', ' NOP\n');
    expect(editor.problems()).toEqual([]);
  });

  test('of a long file come before the search for bugs, whose earlier findings move with their lines', async () => {
    const body = lines(' CALL SUBR', ' HLT', 'SUBR: PUSH B', ' NOP', ' RET') + '; A long comment.\n'.repeat(2000);
    const editor = await edit(body, { settings });
    editor.received.length = 0;
    await editor.type('main.asm', `X EQU Y\n${body}`);
    const published = editor.received.filter(({ method }) => method === 'textDocument/publishDiagnostics');
    expect(published[0].params.diagnostics.map(({ range }: any) => range.start.line)).toEqual([0, 5]);
    expect(published).toHaveLength(2);
  });
});

describe('an include', () => {
  const files = {
    'main.asm': lines('BASE EQU 5', ' INCLUDE "lib/io.inc"', ' CALL PUTC'),
    'lib/io.inc': 'PUTC: MVI A,BASE\n RET\n',
  };

  test('is analysed as part of the file that includes it, though that is not open', async () => {
    const editor = await edit({ ...files, 'lib/io.inc': '‸' + files['lib/io.inc'] });
    expect(editor.problems()).toEqual([]);
    const main = editor.uri('main.asm');
    expect(await editor.send('chipbench/mainFile', { uri: editor.uri('lib/io.inc') })).toEqual({ uri: main });
    expect(await editor.send('chipbench/fileInfo', { uri: editor.uri('lib/io.inc') })).toMatchObject({ mainUri: main });
  });

  test('is found through other includes, in another letter case, and in a circle', async () => {
    const editor = await edit({
      'top.asm': ' INCLUDE A.INC\n',
      'a.inc': ' INCLUDE b.inc\n',
      'b.inc': '‸ NOP\n',
      'x.asm': ' INCLUDE y.asm\n',
      'y.asm': ' INCLUDE x.asm\n',
    });
    const mainOf = async (file: string) =>
      editor.name((await editor.send('chipbench/mainFile', { uri: editor.uri(file) })).uri);
    expect(await mainOf('b.inc')).toBe('top.asm');
    expect(await mainOf('x.asm')).toMatch(/^[xy]\.asm$/);
  });

  test('is read from its open buffer', async () => {
    const editor = await edit(files);
    await editor.type('lib/io.inc', 'PUTCHAR: MVI A,BASIS\n');
    expect(editor.problems('main.asm')).toEqual([expect.stringMatching(/^3:PUTC /)]);
    expect(editor.problems('lib/io.inc')).toEqual([expect.stringMatching(/^1:BASIS /)]);
    expect(editor.received.map(({ method }) => method)).toContain('workspace/inlayHint/refresh');
    await editor.close('lib/io.inc');
    expect([...editor.diagnostics.values()].flat()).toEqual([]);
  });

  test('that is deleted is an error at its line until it is back, and its own errors go', async () => {
    const editor = await edit({ ...files, 'lib/io.inc': 'PUTC: JMP X\n' });
    const changed = (file: string, type: number) =>
      editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uri(file), type }] });
    expect(editor.problems('lib/io.inc')).toHaveLength(1);
    rmSync(join(editor.root, 'lib'), { recursive: true });
    await changed('lib', DELETED);
    expect(editor.problems()[0]).toMatch(/^2:.*io.inc/);
    expect(editor.problems('lib/io.inc')).toEqual([]);
    editor.write('lib/IO.INC', files['lib/io.inc']);
    await changed('lib/IO.INC', CREATED);
    expect(editor.problems()).toEqual([]);
  });

  test('does not reach outside a workspace until that is trusted', async () => {
    const editor = await edit(
      { 'work/main.asm': ' INCLUDE "../‸outer.inc"\n DB VALUE\n', 'outer.inc': 'VALUE EQU 1\n' },
      { folder: 'work', initializationOptions: { trusted: false }, settings },
    );
    expect(editor.diagnostics.get('work/main.asm')![0].message).toContain('not trusted');
    expect(await editor.ask('completion')).toEqual([]);
    expect(await editor.send('workspace/symbol', { query: 'VALUE' })).toEqual([]);
    await editor.notify('chipbench/trustChanged', { trusted: true });
    expect(editor.problems()).toEqual([]);
    expect((await editor.ask('completion')).map(({ label }: any) => label)).toContain('outer.inc');
  });
});

describe('chipbench.json', () => {
  const project = (...devices: string[]) =>
    lines('{ "version": 1, "boards": { "mine": {', '  "devices": [', ...devices, '] } } }');

  test('has its errors at their lines while it is edited, with no source open', async () => {
    const editor = await edit({ 'chipbench.json': '‸' + project() });
    expect(editor.problems()).toEqual([]);
    await editor.type('chipbench.json', project('{ "type": "acia6851", "address": 32768 }'));
    expect(editor.problems()).toEqual(['3:"acia6851" project']);
    expect(await editor.ask('hover')).toBeNull();
  });

  test('changes the CPU of an open source, and an error in it shows once', async () => {
    const editor = await edit({ 'main.asm': ' MUL\n', 'chipbench.json': '{ "version": 1, "cpu": "6800" }' });
    expect(editor.problems()).toHaveLength(1);
    await editor.type('chipbench.json', '{ "version": 1, "cpu": "6801" }');
    expect(editor.problems()).toEqual([]);
    await editor.type('chipbench.json', '{ "version": 1,\n"cpu": "6899" }');
    expect(editor.problems('chipbench.json')).toEqual(['2:"6899" project']);
  });
});

test('file info tells what was chosen, why, and what else could be', async () => {
  const editor = await edit({
    'main.asm': ' CPU 6803\n NOP\n',
    'chipbench.json': '{ "version": 1, "boards": { "mine": { "extends": "bare" } } }',
  });
  const { languageId, cpu, dialect, board } = await editor.send('chipbench/fileInfo', { uri: editor.uri('main.asm') });
  const ids = ({ choices }: any) => choices.map(({ id }: any) => id);
  expect(languageId).toBe('chipbench-6800');
  expect(cpu).toMatchObject({ id: '6803', title: 'MC6803', reason: expect.stringContaining('line 1') });
  expect(ids(cpu)).toContain('8080');
  expect(ids(dialect)).toEqual(expect.arrayContaining([dialect.id, 'motorola']));
  expect(ids(board)).toEqual(expect.arrayContaining([board.id, 'bare', 'mine']));
  expect(ids(board)).not.toContain('cpm');
  expect(await editor.send('chipbench/fileInfo', { uri: editor.uri('absent.asm') })).toBeNull();
});

test('a faulty assertion in a comment is reported at its line', async () => {
  const editor = await edit(lines(' MVI A,1', ' ;@assert A == NOWHERE', ' HLT'), { settings });
  expect(editor.problems()).toEqual([expect.stringMatching(/^2:.*NOWHERE test$/)]);
});
