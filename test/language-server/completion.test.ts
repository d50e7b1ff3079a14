import { describe, expect, test } from 'vitest';
import { edit, lines } from './editor';

async function offered(fixture: Parameters<typeof edit>[0], cpu: string): Promise<string[]> {
  const items = await (await edit(fixture, { settings: { cpu } })).ask('completion');
  return items
    .sort((first: any, second: any) => first.sortText.localeCompare(second.sortText))
    .map(({ label }: any) => label);
}

describe('completion', () => {
  test("offers this CPU's mnemonics, the directives and the macros, in the file's letter case", async () => {
    const source = lines('Twice macro', ' endm', ' nop', ' ld‸');
    expect(await offered(source, '6803')).toEqual(expect.arrayContaining(['ldd', 'ldaa', 'bhs', 'org', 'Twice']));
    expect(await offered(source, '6800')).not.toContain('ldd');
    expect(await offered('LOOP: NOP\nNEXT: ‸\n', '8080')).toEqual(expect.arrayContaining(['MVI', 'DB']));
  });

  test("offers the second processor's mnemonics in its code", async () => {
    expect(await offered(lines(' .opt vpu', ' ‸'), 'psc1000')).toContain('refresh');
    expect(await offered(lines(' .opt vpu', ' nop', ' .opt mpu', ' ‸'), 'psc1000')).not.toContain('refresh');
  });

  test('offers the operands that are valid here', async () => {
    expect(await offered('X EQU 1\n PUSH ‸\n', '8080')).toEqual(['B', 'D', 'H', 'PSW']);
    expect(await offered(' MOV M,‸\n', '8080')).toEqual(['A', 'B', 'C', 'D', 'E', 'H', 'L']);
    expect(await offered('ONE EQU 1\n MVI A,‸\n', '8080')).toEqual(['ONE']);
    expect(await offered('ONE EQU 1\n LDAA 2,‸\n', '6800')).toEqual(['X']);
    expect(await offered(' PUSH ‸\n', '8070')).toEqual(['A', 'EA', 'P2', 'P3', 'PC']);
    expect(await offered(' ld ‸\n', 'psc1000')).toContain('[x++]');
    expect(await offered(' push #mis‸\n', 'psc1000')).toContain('misca');
  });

  test('puts code labels first after a call, and has those of includes and of this scope only', async () => {
    const files = {
      'main.asm': lines(
        ' include "io.inc"',
        'count equ 1',
        'one: nop',
        '.a: nop',
        'two: nop',
        '.b: nop',
        ' jsr ‸',
        ' bogus!',
      ),
      'io.inc': 'putc: rts\n',
    };
    expect(await offered(files, '6800')).toEqual(['.b', 'one', 'putc', 'two', 'count']);
  });

  test("replaces the whole of a name that starts with a dot, and offers a macro's parameters", async () => {
    const editor = await edit(lines('one: nop', '.loop: bra .l‸'), { settings: { cpu: '6800' } });
    const { textEdit } = (await editor.ask('completion')).find(({ label }: any) => label === '.loop');
    expect(await editor.apply([textEdit])).toBe(lines('one: nop', '.loop: bra .loop'));
    expect(await offered(lines('SAY MACRO WHAT', ' MVI A,‸', ' ENDM'), '8080')).toEqual(['WHAT']);
  });

  test('offers the accumulators after the first word of a mnemonic', async () => {
    expect(await offered(' LDA ‸\n', '6800')).toEqual(['A', 'B']);
  });

  test('offers include paths, also from the include folders, and parts after CPU', async () => {
    const files = {
      'lib/io.inc': '',
      'more/x.inc': '',
      'chipbench.json': '{ "version": 1, "includePaths": ["more"] }',
    };
    expect(await offered({ ...files, 'main.asm': ' INCLUDE "‸"\n' }, '8080')).toEqual([
      'chipbench.json',
      'lib/',
      'more/',
      'x.inc',
    ]);
    const editor = await edit({ ...files, 'main.asm': ' INCLUDE "lib/i‸"\n' });
    expect(await editor.apply([(await editor.ask('completion'))[0].textEdit])).toBe(' INCLUDE "lib/io.inc"\n');
    expect(await offered(' CPU ‸\n', '8080')).toContain('6803u4');
  });

  test.each([' NOP ; M‸', "X: DB 'A‸B'", 'X: MVI A,1‸', 'LA‸'])('offers nothing in %s', async (text) => {
    expect(await offered(text, '8080')).toEqual([]);
  });
});

describe('signature help', () => {
  async function active(fixture: string, cpu: string) {
    const help = await (await edit(fixture, { settings: { cpu } })).ask('signatureHelp');
    if (!help) return undefined;
    const { label, parameters, documentation } = help.signatures[help.activeSignature];
    return { label, documentation, parameter: label.slice(...parameters[help.activeParameter].label) };
  }

  test('shows the form that fits what is typed, with its cost', async () => {
    expect(await active(' MVI M,‸\n', '8080')).toMatchObject({
      label: 'MVI M, d8',
      parameter: 'd8',
      documentation: expect.stringContaining('2 bytes, 10 states'),
    });
    expect(await active(' LDAA 5,‸\n', '6800')).toMatchObject({ label: 'LDAA offset, X', parameter: 'X' });
    expect(await active(' LDAA $1234‸\n', '6800')).toMatchObject({ label: 'LDAA addr16' });
    expect(await active(' MOV M,‸\n', '8080')).toMatchObject({ parameter: 'B|C|D|E|H|L|A' });
  });

  test('shows no pair of operands that the instruction lacks', async () => {
    expect(await active(' LD S,‸\n', '8070')).toMatchObject({ label: 'LD S, A' });
  });

  test("follows a macro's and a directive's operands, past a comma in a string", async () => {
    expect(await active(lines('PUT MACRO WHAT,WHERE', ' ENDM', " PUT 'a,b',‸"), '8080')).toMatchObject({
      label: 'PUT WHAT, WHERE',
      parameter: 'WHERE',
    });
    expect(await active(' DB 1,2,‸\n', '8080')).toMatchObject({ label: 'DB value, ...', parameter: 'value' });
  });

  test('is absent with no operands and in a comment', async () => {
    expect(await active(' NOP ‸\n', '8080')).toBeUndefined();
    expect(await active(' MVI A,1 ; a,‸\n', '8080')).toBeUndefined();
  });
});
