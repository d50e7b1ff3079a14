import { expect, test } from 'vitest';
import { semanticTokenLegend } from '../../language-server/custom-requests';
import { edit, lines, type Editor } from './editor';

/** Each as "text=type.modifier". */
async function tokensOf(editor: Editor, range?: object) {
  const { data } = await editor.ask(range ? 'semanticTokens/range' : 'semanticTokens/full', { range });
  const texts = editor.texts.get('main.asm')!.split('\n');
  const found = [];
  for (let at = 0, line = 0, start = 0; at < data.length; at += 5) {
    const [down, along, length, type, bits] = data.slice(at, at + 5);
    [line, start] = [line + down, down > 0 ? along : start + along];
    const modifiers = semanticTokenLegend.tokenModifiers.filter((_, bit) => bits & (1 << bit));
    found.push(
      `${texts[line].slice(start, start + length)}=${[semanticTokenLegend.tokenTypes[type], ...modifiers].join('.')}`,
    );
  }
  return found;
}

test('semantic tokens tell code, data, constants, macros and parameters apart', async () => {
  const source = lines('N EQU 1', 'PUT MACRO X', ' MVI A,X', ' ENDM', 'GO: PUT N', ' STA BUF', 'BUF: DS 1');
  const editor = await edit(source, { settings: { cpu: '8080' } });
  expect((await tokensOf(editor)).filter((token) => !token.endsWith('macro.defaultLibrary'))).toEqual([
    ...['N=enumMember.declaration.readonly', 'PUT=macro.declaration', 'X=parameter', 'MVI=keyword', 'X=parameter'],
    ...[
      'GO=function.declaration',
      'PUT=macro',
      'N=enumMember.readonly',
      'STA=keyword',
      'BUF=variable',
      'BUF=variable.declaration',
    ],
  ]);
  const sixthLine = { start: { line: 5, character: 0 }, end: { line: 5, character: 8 } };
  expect(await tokensOf(editor, sixthLine)).toEqual(['STA=keyword', 'BUF=variable']);
});

test('a star is a comment, an address or a product as the parser reads it, and a quoted quote ends', async () => {
  const source = lines('* NOTE', ' BRA * WAIT', ' LDAA #2*3 SIX', " CMPA #'' QUOTE");
  const tokens = await tokensOf(await edit(source, { settings: { cpu: '6800', dialect: 'motorola' } }));
  expect(tokens.filter((token) => token.endsWith('comment'))).toEqual(
    ['* NOTE', 'WAIT', 'SIX', 'QUOTE'].map((text) => `${text}=comment`),
  );
});

const conditional = (value: number) => lines(` IF ${value}`, ' NOP', ' NOP', ' ELSE', ' RET', ' ENDIF');

test('inactive blocks are listed for dimming, and follow the condition', async () => {
  const editor = await edit(conditional(0), { initializationOptions: { dimsInactiveRegions: true } });
  const dimmed = () =>
    editor.received
      .findLast(({ method }) => method === 'chipbench/inactiveRegions')!
      .params.ranges.map((range: any) => editor.show({ range }));
  expect(dimmed()).toEqual(['main.asm:2: NOP\n NOP']);
  expect(await tokensOf(editor)).toContain('NOP=keyword');
  await editor.type('main.asm', conditional(1));
  expect(dimmed()).toEqual(['main.asm:5: RET']);
});

test('a client that cannot dim gets inactive lines as comments', async () => {
  const tokens = await tokensOf(await edit(conditional(1)));
  expect(tokens).toEqual(expect.arrayContaining(['NOP=keyword', ' RET=comment']));
});
