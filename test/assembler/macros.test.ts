import { describe, expect, it } from 'vitest';
import { build, bytesOf, problemsOf } from './support';

describe.each(['intel', 'dri', 'm80'])('macros in %s', (dialect) => {
  it.each([
    ['arguments, some empty', 'M MACRO A1,A2\n DB A1+0,A2+0\n ENDM\n M 1,2\n M ,3', '01 02 00 03'],
    ['LOCAL', 'M MACRO\n LOCAL L\nL: JMP L\n ENDM\n M\n M', 'C3 00 00 C3 03 00'],
    ['a label on the call', 'M MACRO\n NOP\n ENDM\n RET\nX: M\n DW X', 'C9 00 01 00'],
    ['a label on ENDM', 'M MACRO\n LOCAL L\n JMP L\nL: ENDM\n M', 'C3 03 00'],
    ['REPT with a variable', 'N SET 0\n REPT 3\nN SET N+1\n DB N\n ENDM\n REPT 0\n NOP\n ENDM', '01 02 03'],
    ['IRP', ' IRP R,<B,D>\n PUSH R\n ENDM', 'C5 D5'],
    ['IRPC, with & in a string', " IRPC X,AB\n DB '&X','X'\n ENDM", '41 58 42 58'],
    ['EXITM', ' IRP V,<1,2,3>\n IF V EQ 3\n EXITM\n ENDIF\n DB V\n ENDM\n NOP', '01 02 00'],
    ['& that builds mnemonics and labels', 'M MACRO CC\nL&CC: C&CC L&CC\n ENDM\n M NZ', 'C4 00 00'],
    ['%, which passes a value', 'M MACRO V\nS&V EQU V\n ENDM\n M %3*4\n DB S12', '0C'],
    ['NUL', 'M MACRO V\n IF NUL V\n DB 0\n ELSE\n DB V\n ENDIF\n ENDM\n M\n M 5', '00 05'],
    ['<> round an argument', 'M MACRO V\n DB V\n ENDM\n M <1,2>', '01 02'],
    ['parameters that hide registers', 'M1 MACRO sp,m\n DB sp,m\n ENDM\n M1 8,9', '08 09'],
    ['a macro that defines a macro', 'MK MACRO N,V\nN MACRO\n DB V\n ENDM\n ENDM\n MK ONE,1\n ONE', '01'],
    ['a macro that redefines itself', 'M MACRO\n DB 1\nM MACRO\n DB 2\n ENDM\n ENDM\n M\n M', '01 02'],
    ['recursion', 'M MACRO N\n IF N GT 0\n DB N\n M %N-1\n ENDIF\n ENDM\n M 3', '03 02 01'],
    ['names with ? and @', "@M MACRO ?X ;; it's private\n DB ?X\n ENDM\n @M 4", '04'],
    ['a macro with the name of a directive', 'WHILE MACRO C1\n CPI C1\n ENDM\n WHILE 1', 'FE 01'],
    ['a macro with the name of an instruction', ' RET\nRET MACRO\n NOP\n RET\n ENDM\n RET', 'C9 00 C9'],
    [
      'IFB and IFIDN',
      'M MACRO X,Y\n IFB <Y>\n DB 1\n ENDIF\n IFIDN <X>,<Q>\n DB 2\n ENDIF\n ENDM\n M Q\n M R,S',
      '01 02',
    ],
  ])('%s', (_, text, bytes) => expect(bytesOf(text, { dialect })).toBe(bytes));
});

describe('macros elsewhere', () => {
  it('finishes an expansion before the next statement on its line', () => {
    expect(bytesOf('M MACRO X! DB X! ENDM\n M 1! M 2! RET', { dialect: 'dri' })).toBe('01 02 C9');
  });

  it.each([
    ['m80', '!'],
    ['dri', '^'],
  ])('takes the character after the escape of %s as it is', (dialect, mark) => {
    const text = "M MACRO S\n IRPC X,<S>\n DB '&X'\n ENDM\n ENDM\n M <~+>\n M <~>>\n M <~<>\n M A~,B".replaceAll(
      '~',
      mark,
    );
    expect(bytesOf(text, { dialect })).toBe('2B 3E 3C 41 2C 42');
  });

  it('takes the name after the directive, and \\name for a parameter', () => {
    expect(bytesOf(' .macro put a, b=7\nl\\@: .byte \\a, \\b\n .endm\n put 1\n put 2, 3', { cpu: 'psc1000' })).toBe(
      '01 07 02 03',
    );
  });

  it('repeats while a condition holds', () => {
    expect(bytesOf('n set 0\n while n < 3\n db n\nn set n+1\n endm', { dialect: 'as' })).toBe('00 01 02');
  });

  it('puts arguments into annotations, but not into other comments', () => {
    const { lines } = build('M MACRO assert\n NOP ;@assert A == assert\n NOP ; assert\n ENDM\n M 5');
    expect(lines.slice(-2).map(({ text }) => text)).toEqual([' NOP ;@assert A == 5', ' NOP ; assert']);
  });

  it('chains conditions', () => {
    expect(bytesOf(' if 0\n db 1\n elseif 1\n db 2\n elseif 1\n db 3\n else\n db 4\n endif')).toBe('02');
  });

  it('continues and forgets a #define, and replaces a name inside itself only once', () => {
    expect(bytesOf('A1 .equ 1\n#define A1 A1+1\n#define TWO .db A1\n#defcont \\ .db 9\n TWO\n#undef A1\n .db A1')).toBe(
      '02 09 01',
    );
  });

  it('warns of an argument too many', () => {
    expect(problemsOf('M MACRO V\n DB V\n ENDM\n M 1,2')).toEqual(['extra-argument 4:2']);
  });
});

describe('includes', () => {
  const files = { 'a.inc': ' DB 1\n INCLUDE b\n DB 3', 'b.inc': ' DB 2', 'data.bin': Uint8Array.of(4, 5, 6, 7) };

  it('nest, with or without quotes and extension', () => {
    expect(bytesOf(' INCLUDE "a.inc"\n$INCLUDE(b.inc)', { files })).toBe('01 02 03 02');
  });

  it('take all or part of a binary file', () => {
    expect(bytesOf(' INCBIN "data.bin"\n BINCLUDE "data.bin",1,2', { files })).toBe('04 05 06 07 05 06');
    expect(problemsOf(' INCBIN "data.bin",3,2', { files })).toEqual(['value-out-of-range 1:2']);
  });
});
