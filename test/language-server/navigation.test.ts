import { describe, expect, test } from 'vitest';
import { edit, lines, type Editor } from './editor';

const on8080 = { settings: { cpu: '8080' } };
const on6800 = { settings: { cpu: '6800' } };

const places = async (editor: Editor, method: string, more?: object) =>
  (await editor.ask(method, more)).map((each: any) => editor.show(each));
const referencesIn = (editor: Editor) => places(editor, 'references', { context: { includeDeclaration: true } });

describe('definition', () => {
  test('crosses includes, also from a line with an error', async () => {
    const editor = await edit(
      { 'main.asm': lines(' INCLUDE "io.inc"', ' CALLL pu‸tc'), 'io.inc': ' NOP\nputc: RET\n' },
      on8080,
    );
    expect(await places(editor, 'definition')).toEqual(['io.inc:2:putc']);
  });

  test('finds a macro, a name in its body, and an indented label', async () => {
    const source = lines('SAY MACRO', ' CALL PUTC', ' ENDM', ' SAY', '   PUTC: RET');
    expect(await places(await edit(source.replace(' SAY', ' S‸AY'), on8080), 'definition')).toEqual(['main.asm:1:SAY']);
    expect(await places(await edit(source.replace('L PUTC', 'L PUTC‸'), on8080), 'definition')).toEqual([
      'main.asm:5:PUTC',
    ]);
  });

  test("leads from an include's name to the file, which is also a link", async () => {
    const editor = await edit({ 'main.asm': ' INCLUDE "lib/i‸o.inc"\n', 'lib/io.inc': ' NOP\n' }, on8080);
    expect(await places(editor, 'definition')).toEqual(['lib/io.inc:1:']);
    const [link] = await editor.ask('documentLink');
    expect([editor.show(link), editor.name(link.target)]).toEqual([
      expect.stringContaining('lib/io.inc'),
      'lib/io.inc',
    ]);
  });
});

describe('references', () => {
  const files = {
    'main.asm': lines(
      ' INCLUDE "io.inc"',
      'SAY MACRO',
      ' CALL PUTC',
      ' ENDM',
      ' SAY',
      ' SAY',
      ' IF 0',
      ' JMP PUTC',
      ' ENDIF',
      " DB 'PUTC' ; PUTC",
      ' DW 1+PU‸TC',
    ),
    'io.inc': 'PUTC: RET\n',
  };

  test('cover includes, macros and inactive code, but not strings or comments', async () => {
    const editor = await edit(files, on8080);
    const uses = ['main.asm:3:PUTC', 'main.asm:8:PUTC', 'main.asm:11:PUTC'];
    expect(await referencesIn(editor)).toEqual(['io.inc:1:PUTC', ...uses]);
    expect(await places(editor, 'references', { context: { includeDeclaration: false } })).toEqual(uses);
    expect(await places(editor, 'documentHighlight')).toEqual(uses);
  });

  test("keep to a local label's scope, and highlights tell the definition apart", async () => {
    const editor = await edit(lines('one: nop', '.loop: bra .loop', 'two: nop', '.loop: nop', ' bra .l‸oop'), on6800);
    expect(await referencesIn(editor)).toEqual(['main.asm:4:.loop', 'main.asm:5:.loop']);
    expect((await editor.ask('documentHighlight')).map(({ kind }: any) => kind)).toEqual([3, 2]);
  });
});

describe('rename', () => {
  const rename = async (editor: Editor, newName: string) => editor.apply(await editor.ask('rename', { newName }));

  test('changes a name in every program that shares its file', async () => {
    const editor = await edit(
      {
        'main.asm': lines(' INCLUDE "io.inc"', ' CALL PU‸TC ; PUTC', ' IF 0', ' JMP PUTC', ' ENDIF'),
        'other.asm': lines(' JMP PUTC', ' INCLUDE "io.inc"'),
        'unrelated.asm': 'PUTC: JMP PUTC\n',
        'io.inc': 'PUTC: RET\n',
      },
      on8080,
    );
    expect(editor.show({ range: await editor.ask('prepareRename') })).toBe('main.asm:2:PUTC');
    await rename(editor, 'EMIT');
    expect(Object.fromEntries(editor.texts)).toEqual({
      'main.asm': lines(' INCLUDE "io.inc"', ' CALL EMIT ; PUTC', ' IF 0', ' JMP EMIT', ' ENDIF'),
      'other.asm': lines(' JMP EMIT', ' INCLUDE "io.inc"'),
      'unrelated.asm': 'PUTC: JMP PUTC\n',
      'io.inc': 'EMIT: RET\n',
    });
  });

  test("changes a macro's name, an argument, a variable's every setting and a LOCAL label", async () => {
    const source = lines(
      'GO MACRO TO',
      ' LOCAL OVER',
      ' JZ OVER',
      ' JMP TO',
      'OVER: NOP',
      ' ENDM',
      'N SET 1',
      'TOP: GO TOP',
      'N SET N+1',
      ' GO TOP',
    );
    for (const name of ['GO', 'TOP', 'N', 'OVER']) {
      const editor = await edit(source.replace(new RegExp(`^${name}`, 'm'), '‸$&'), on8080);
      expect(await rename(editor, 'FRESH')).toBe(source.replace(new RegExp(`\\b${name}\\b`, 'g'), 'FRESH'));
    }
  });

  test.each([
    ['a name that is taken', lines('ONE: NOP', 'T‸WO: NOP'), 'ONE', 'ONE is already defined'],
    ['what is no name', 'T‸WO: NOP\n', '2 X', 'not a name'],
    ['a mnemonic', ' N‸OP\n', 'X', 'Only a symbol'],
    ['a name that would read as a number', lines(' LXI H,TWO', 'T‸WO: NOP'), '$12', 'would'],
    ['a name that a macro builds', lines('GO MACRO N', ' JMP L&N', ' ENDM', 'L‸1: GO 1'), 'X', 'from pieces'],
  ])('refuses %s', async (_, source, newName, message) => {
    await expect((await edit(source, on8080)).ask('rename', { newName })).rejects.toThrow(message);
  });
});

describe('the structure of a file', () => {
  const source = lines(
    '; One', //  1
    '; Two', //  2
    'SIZE EQU 5', //  3
    'SAY MACRO X', //  4
    ' MVI A,X', //  5
    ' ENDM', //  6
    'START: CALL WAIT', //  7
    ' JMP FINISH', //  8
    '; Waits.', //  9
    'WAIT: MVI B,SIZE', // 10
    'AGAIN: DCR B', // 11
    ' JNZ AGAIN', // 12
    ' RET', // 13
    'FINISH: CALL WAIT', // 14
    ' CALL BDOS', // 15
    ' HLT', // 16
    'IF SIZE', // 17
    'TEXT: DB 1', // 18
    ' DB 2', // 19
    ' ELSE', // 20
    ' NOP', // 21
    ' ENDIF', // 22
    'BDOS EQU 0E400H',
  );

  test('the outline nests inner labels in their routine, and a column-one IF is no label', async () => {
    const show = ({ name, kind, range, children }: any): string =>
      `${name}/${kind} ${range.start.line + 1}-${range.end.line + 1}${children.map((child: any) => ` (${show(child)})`).join('')}`;
    const symbols = await (await edit(source, on8080)).ask('documentSymbol');
    expect(symbols.map(show)).toEqual([
      'SIZE/14 3-3',
      'SAY/25 4-6',
      'START/12 7-8',
      'WAIT/12 10-13 (AGAIN/12 11-13)',
      'FINISH/12 14-16',
      'TEXT/13 18-19',
      'BDOS/14 23-23',
    ]);
  });

  test('comments, macros, routines and each arm of a conditional fold', async () => {
    const folds = await (await edit(source, on8080)).ask('foldingRange');
    expect(
      folds.map(({ startLine, endLine, kind = '' }: any) => `${startLine + 1}-${endLine + 1}${kind}`).join(' '),
    ).toBe('1-2comment 4-5 7-8 10-13 14-16 17-19 18-19 20-21');
  });

  test('the call hierarchy has callers, callees, tail jumps and routines outside the program', async () => {
    const editor = await edit(source.replace('FINISH: CALL', 'FIN‸ISH: CALL'), on8080);
    const calls = async (direction: string, item: any) =>
      (await editor.send(`callHierarchy/${direction}Calls`, { item })).map(({ from, to, fromRanges }: any) => ({
        item: from ?? to,
        text: `${(from ?? to).name} ${fromRanges.map((range: any) => editor.show({ range }))}`,
      }));
    const texts = (found: any[]) => found.map(({ text }) => text);
    const [finish] = await editor.ask('prepareCallHierarchy');
    const outgoing = await calls('outgoing', finish);
    expect(texts(outgoing)).toEqual(['WAIT main.asm:14:CALL WAIT', 'BDOS main.asm:15:CALL BDOS']);
    expect(texts(await calls('incoming', finish))).toEqual(['START main.asm:8:JMP FINISH']);
    expect(texts(await calls('incoming', outgoing[0].item))).toEqual([
      'START main.asm:7:CALL WAIT',
      'FINISH main.asm:14:CALL WAIT',
    ]);
  });

  test('workspace symbols come from files that are not open, by letters in order', async () => {
    const editor = await edit(
      { 'main.asm': ' NOP\n', 'deep/down.asm': 'PrintHex: RET\nOther: RET\n', 'notes.txt': 'phex: RET\n' },
      on8080,
    );
    const found = await editor.send('workspace/symbol', { query: 'phex' });
    expect(found.map(({ location }: any) => editor.show(location))).toEqual(['deep/down.asm:1:PrintHex']);
  });
});
