import { describe, expect, it } from 'vitest';
import { partFromDirective, partFromMnemonics } from '../../assembler/detect-part';
import { findDirectiveHelp, directiveHelp } from '../../assembler/dialects/directive-help';
import { dialects } from '../../assembler/dialects/registry';
import { build, bytesOf, problemsOf, resolverFor } from './support';

const file = (text: string) => ({ path: '/main.asm', text });

describe('the processor', () => {
  it.each([
    [' CPU MC6803', '6803'],
    ['; first\n processor 6800', '6800'],
    ['.8080', '8080'],
    ['cpu "ins8073"', '8073'],
    [' .cpu psc1000', 'psc1000'],
    ['CPU: MVI A,1\n JMP CPU', undefined],
    ['; CPU 6800', undefined],
  ])('from the directive in %j', (text, id) => expect(partFromDirective(file(text))?.part.id).toBe(id));

  it.each([
    [' MVI A,1\n JMP 0', '8080'],
    [' ADD A\n RET', '8080'],
    [' LDA A #1\n ADD A #2\n STA A 0,X', '6800'],
    [' LDAA #1\n PSHX', '6801'],
    [' LD A,=1\n ADD A,=2\n RET', '8070'],
    [' push #1\n add\n ret', 'psc1000'],
    [' LD HL,0\n LD B,5\n DJNZ $\n RET', '8080'],
    ['; nothing', undefined],
  ])('from the mnemonics in %j', (text, id) => expect(partFromMnemonics(file(text))?.part.id).toBe(id));

  it('is found in an included file', () => {
    const includes = resolverFor({ 'a.inc': ' INCLUDE "a.inc"\n CPU 6801\n LDD #1' });
    expect(partFromDirective(file(' INCLUDE "a.inc"'), includes)?.reason).toBe('from the directive on line 2 of a.inc');
    expect(partFromMnemonics(file(' INCLUDE "a.inc"'), includes)?.reason).toBe('from its mnemonics, such as LDD');
  });

  it('follows a directive unless it was forced', () => {
    expect(bytesOf(' CPU 6801\n PSHX')).toBe('3C');
    expect(problemsOf(' CPU 6801\n PSHX', { cpu: '6800', partIsForced: true })).toEqual(['needs-other-part 2:PSHX']);
    expect(bytesOf(' IF 0\n CPU 6800\n ELSE\n CPU 6801\n ENDIF\n PSHX')).toBe('3C');
  });
});

describe('the dialect', () => {
  it.each([
    ['8080', ' MVI A,1', 'intel', 'nothing in the file points to another'],
    ['8080', ' NOP\n INX H! INX D', 'dri', 'it has ! between statements (line 2)'],
    ['8080', 'MY$NAME: NOP', 'dri', 'it has $ inside names (line 1)'],
    ['8080', " DW 'DU' ;DUMP", 'dri', 'it has two letters in a word, in the order in which they are read (line 1)'],
    ['8080', ' .8080', 'm80', 'it has the directive .8080 (line 1)'],
    ['8080', ' MVI A,0x10', 'generic', 'it has 0x numbers (line 1)'],
    ['6800', ' LDAA #1 LOAD IT', 'motorola', 'it has comments with no semicolon (line 1)'],
    ['6800', ';@dialect DASM\n NOP', 'dasm', 'from the comment on line 1'],
  ])('of %s source %j', (cpu, text, id, reason) => expect(build(text, { cpu }).dialect).toMatchObject({ id, reason }));

  it("is not taken from a macro's argument", () => {
    expect(build('M MACRO X\n ENDM\n M IFF').dialect.id).toBe('intel');
  });

  it('does not change for one forgotten semicolon', () => {
    const text = `${' NOP ; fine\n'.repeat(5)} LDAA #1 oops`;
    expect(problemsOf(text, { cpu: '6800' })).toEqual(['syntax 6:oops']);
  });

  it('comes from a flag before a comment, and from a comment before a default', () => {
    expect(build(';@dialect dri', { dialect: 'm80' }).dialect.id).toBe('m80');
    expect(build(';@dialect dri', { dialect: 'm80', dialectIsDefault: true }).dialect.id).toBe('dri');
    expect(problemsOf(' NOP\n;@dialect klingon')).toEqual(['unknown-dialect 2:;@dialect klingon']);
  });

  it.each([
    ['6800', ' LDAA #2+3*4', '2+3*4', /is 14 in the generic dialect, but 20 in motorola/],
    ['6800', ' LDAA #010', '010', /is 10 .* but 8 in dasm/],
    ['6800', ' LDAA FW\nFW EQU 1', 'FW', /is extended .* but direct in dasm/],
    ['6800', ' .fill 2\n .end', '.fill', /stores 0 .* but 255 in Telemark/],
    ['8080', ' NOP ;done! RET', '! RET', /is comment in the intel dialect, but a statement in dri/],
    ['8080', ' DB "C:\\bin"', '"C:\\bin"', /has 5 characters .* but 6 in m80/],
    ['8080', ' IF 2\n ENDIF', '2', /is false .* but true/],
    ['8080', ' DB 1,$', '$', /is 0 .* but 1 in dri/],
  ])('is said to be unsure for %s source %j', (cpu, text, marked, message) => {
    expect(problemsOf(text, { cpu })).toEqual([`dialect-unsure 1:${marked}`]);
    expect(build(text, { cpu }).diagnostics[0].message).toMatch(message);
    expect(problemsOf(text, { cpu, dialect: 'as' })).toEqual([]);
  });

  it.each([
    ['6800', ' LDAA #3*4+2\n LDAA #07\n LDAA FW\nFW EQU $100'],
    ['6800', ' LDAA #2+3*4 COMMENT'],
    ['6800', ' FCC "line\\n"'],
    ['8080', ' MVI A,2+3*4 ;what! no more\n MVI A,NOT 1\n MVI A,010'],
  ])('is not in doubt for %s source %j', (cpu, text) => expect(problemsOf(text, { cpu })).toEqual([]));
});

describe('help on directives', () => {
  it.each(dialects)('covers every directive that $id offers', ({ id, vocabulary }) => {
    expect(directiveHelp(id).map(({ name }) => name)).toEqual(vocabulary.split(' '));
  });

  it("follows the dialect's meaning", () => {
    expect(findDirectiveHelp('equ', 'intel')?.syntax).toBe('name equ value');
    expect(findDirectiveHelp('DS', 'dasm')?.description).toMatch(/^Stores/);
    expect(findDirectiveHelp('DS', 'intel')?.description).toMatch(/^Reserves/);
  });
});
