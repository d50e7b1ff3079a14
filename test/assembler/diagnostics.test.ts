import { describe, expect, it } from 'vitest';
import { assemble } from '../../assembler/assemble';
import { findPart } from '../../isa/registry';
import { build, hexOf, problemsOf, show, type Setup } from './support';

function placesOf(text: string, setup?: Setup) {
  const assembly = build(text, setup);
  return assembly.diagnostics.map(({ range, related = [] }) =>
    [range, ...related.map((each) => each.range)].map((each) => show(assembly, each)),
  );
}

describe('a diagnostic', () => {
  it.each([
    ['START: JMP STRAT+1', 'undefined-symbol 1:STRAT', /did you mean START\?/],
    [' MVI A,FFH', 'undefined-symbol 1:FFH', /did you mean 0FFH\?/],
    [' mvo a,b', 'unknown-operation 1:mvo', /did you mean mov\?/],
    [' M\nM MACRO\n ENDM', 'unknown-operation 1:M', /before its definition/],
    [' LDAA 1', 'unknown-operation 1:LDAA', /is one of the Motorola/],
    [' MVI A,1+', 'syntax 1:1+', /expected a value/],
    [' MVI A,(1+2', 'syntax 1:(1+2', /needs a closing \)/],
    [" DB 'abc", "syntax 1:'abc", /needs a closing '/],
    [' DB 1,12G', 'bad-number 1:12G', /not a number/],
    [' DB 1/0', 'division-by-zero 1:/', /zero/],
    [' DB 1,256', 'value-out-of-range 1:256', /does not fit a byte/],
    [' DW 10000H', 'value-out-of-range 1:10000H', /does not fit 16 bits/],
    [' DW 0FFFFH+2', 'value-wraps 1:0FFFFH+2', /wraps round to 01H/],
    [' DB -128,-129,~0C0H', 'value-wraps 1:-129', /same as 127/],
    [' DS -1', 'value-out-of-range 1:-1', /count must be/],
    [' DB', 'missing-operand 1:DB', /write DB value/],
    [' DB 1,', 'trailing-comma 1:,', /last comma/],
    [' EQU 5', 'missing-label 1:EQU', /needs a name/],
    ['1X: NOP', 'bad-label 1:1X', /cannot be a name/],
    ['X: NOP\nX: NOP', 'duplicate-symbol 2:X', /rename/],
    ['X EQU 1\nX EQU 2', 'duplicate-symbol 2:X', /with SET/],
    ['X EQU X+1', 'circular-definition 1:X', /circle/],
    [' IF 1', 'unmatched-block 1:IF', /no ENDIF/],
    [' IF 0\n NOP\n END', 'unmatched-block 1:IF', /no ENDIF/],
    [' ENDIF', 'unmatched-block 1:ENDIF', /no IF/],
    [' IF 1\n ELSE\n ELSE\n ENDIF', 'unmatched-block 3:ELSE', /already has an ELSE/],
    ['M MACRO\n NOP', 'unmatched-block 1:MACRO', /no ENDM/],
    [' ENDM', 'unmatched-block 1:ENDM', /no MACRO/],
    [' .COMMENT /\n NOP', 'unmatched-block 1:.COMMENT', /never closed/],
    [' ASSERT 1 EQ 2', 'user-error 1:1 EQ 2', /does not hold/],
    [' INCLUDE "none.inc"', 'include-failed 1:none.inc', /cannot find/],
    [' ORG 0FFFFH\n JMP 0', 'address-overflow 2:JMP 0', /past the last address/],
    [' DW 1\n ORG 1\n NOP\n NOP', 'overlap 3:NOP', /earlier line put at 0001H/],
    [' IF L EQ 0\n NOP\n ENDIF\nL:', 'phase-error 4:L', /phase error/],
    [' CSEG', 'relocatable-code 1:CSEG', /relocatable code, which is not supported/],
    [' DJNZ 0', 'unsupported-processor 1:DJNZ', /Z80 is not supported/],
    [' .Z80', 'unsupported-processor 1:Z80', /Z80 is not supported/],
    [' CPU 6800\n LEAX 1,X', 'unsupported-processor 2:LEAX', /6809 is not supported/],
    [' CPU 6800\n LDA #1', 'unknown-operation 2:LDA', /LDAA or LDAB/],
    [' CPU 6800\n lad a #1', 'unknown-operation 2:lad', /did you mean lda\?/],
    [' CHARSET 1,2', 'unsupported-directive 1:CHARSET', /not supported/],
  ])('for %j', (text, problem, message) => {
    expect(problemsOf(text)).toEqual([problem]);
    expect(build(text).diagnostics[0].message).toMatch(message);
  });

  it('comes for every faulty line, and not for what only follows from one', () => {
    expect(problemsOf('X EQU NONE\n MVI A,X+300\n FOO 1\n DB 300,Y\n JMP X')).toEqual([
      'undefined-symbol 1:NONE',
      'unknown-operation 3:FOO',
      'value-out-of-range 4:300',
      'undefined-symbol 4:Y',
    ]);
  });

  it("points to a macro's line and to its call", () => {
    expect(placesOf('M MACRO LONGNAME\n DB LONGNAME,NONE\n ENDM\n M 1')).toEqual([['2:NONE', '4:M 1']]);
  });

  it('points to a faulty argument and to where it is used', () => {
    expect(placesOf('M MACRO V\n DB V\n ENDM\n M 1+NONE')).toEqual([['4:NONE', '2:V']]);
  });

  it('points into an included file and to the include', () => {
    expect(placesOf(' NOP\n INCLUDE a.inc', { files: { 'a.inc': '\r\n\r JMP NONE' } })).toEqual([
      ['a.inc:3:NONE', '2:INCLUDE a.inc'],
    ]);
  });

  it('comes once for a repeated line', () => {
    expect(placesOf(' REPT 9\n DB NONE\n ENDM')).toEqual([['2:NONE', '1:REPT 9']]);
  });

  it('keeps its columns on a line that #define changes', () => {
    expect(placesOf('#define B .byte\n B 1,none')).toEqual([['2:none']]);
  });

  it('is a warning where old programs patch themselves or reserve past the end', () => {
    const assembly = build(' ORG 0FFFEH\n DB 1,2\n DS 5\n ORG 0FFFFH\n DB 3');
    expect(assembly.diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
    expect(hexOf(assembly)).toBe('01 03');
  });
});

describe('a character above 127 in a string', () => {
  const run = (bytes: number[] | undefined) =>
    assemble({ path: '/main.asm', text: " DB 'aé' ;é", encodeCharacter: () => bytes }, { part: findPart('8080')! });

  it('keeps the byte that it has in the file', () => {
    expect([hexOf(run([0x82])), hexOf(run([0xe9])), run([0xe9]).diagnostics]).toEqual(['61 82', '61 E9', []]);
  });

  it('keeps several bytes with a warning', () => {
    expect(hexOf(run([0xc3, 0xa9]))).toBe('61 C3 A9');
    expect(run([0xc3, 0xa9]).diagnostics).toMatchObject([
      { severity: 'warning', code: 'non-ascii', range: { start: 6, end: 7 } },
    ]);
  });

  it('is an error if it has none', () => {
    expect(run(undefined).diagnostics).toMatchObject([{ severity: 'error', code: 'non-ascii' }]);
  });
});
