import { describe, expect, it } from 'vitest';
import { build, bytesOf, problemsOf } from './support';

const cpu = '6801';

describe('as1, crasm, dasm and tasm6801', () => {
  // What those assemblers give, for the lines that they take and read as meant.
  it.each([
    ['LDAA ,X', 'A6 00', 'A6 00', 'A6 00', 'A6 00'],
    ["LDAA #'A", '86 41', '', '86 41', ''],
    ["LDAA #'A'", '86 41', '86 41', '', '86 41'],
    ['LDAA #@21', '86 11', '', '', '86 11'],
    ['LDAA #0FFH', '', '86 FF', '', '86 FF'],
    ['LDAA #010', '86 0A', '86 0A', '86 08', '86 0A'],
    ['LDAA #2+3*4', '86 14', '86 0E', '86 0E', '86 0E'],
    ['LDAA #2 + 3', '86 02', '86 05', '86 05', '86 05'],
    ['LDAA #(2+3)*4', '', '86 14', '86 14', '86 14'],
    ['LDAA #>$1234', '', '', '86 12', ''],
    ['LDAA ZP', '96 40', '96 40', '96 40', '96 40'],
    ['LDAA $0040', '96 40', '96 40', '96 40', '96 40'],
    ['LDAA FW', 'B6 00 41', 'B6 00 41', '96 41', 'B6 00 41'],
    ['LDAA >ZP', 'B6 00 40', '', '96 00', 'B6 00 40'],
    ['LDAA <FW', '96 41', '', '96 41', ''],
    ['LDAA.w ZP', '', '', 'B6 00 40', ''],
    ['FCC "AB"', '41 42', '', '', '41 42'],
    ['FCB 1,,2', '01 00 02', '', '', ''],
  ])('%s', (line, ...expected) => {
    ['motorola', 'crasm', 'dasm', 'tasm'].forEach((dialect, index) => {
      if (expected[index])
        expect(bytesOf(`ZP EQU $40\n ${line}\nFW EQU $41`, { cpu, dialect }), dialect).toBe(expected[index]);
    });
  });
});

describe("Motorola's own syntax, detected", () => {
  it.each([
    [' LDA A  #$3C   LOAD IT\n PSH B\n CMPA #1', '86 3C 37 81 01'],
    [' ASL A  SHIFT\n INX  THEN, STEP', '48 08'],
    [' FCB 4   *\n FDB *', '04 00 01'],
    [' LDAA X\n LDAA 0,X  OFFSET', 'A6 00 A6 00'],
    [" CMPA #', COMMA\n CMPA #'; SEMICOLON\n CMPA #'  BLANK", '81 2C 81 3B 81 20'],
    [" FCB 'S,'1,4", '53 31 04'],
    [' FCC /A B/ TEXT\n FCC ;C;\n FCC 2,DE', '41 20 42 43 44 45'],
    [' NAM A, B\n OPT O,S\n SPC 2\n PAG\n FCB @17,%11', '0F 03'],
    ['ADDR EQU $1234 ANY\n LDAA #ADDR*$100/$100', '86 34'],
    ['A.B NOP  DOT\n BRA A.B', '01 20 FD'],
    ['* = THE END OF A TABLE\n ANDA #~$80  MASK', '84 7F'],
    ['PUT MACR\n FCB \\0,\\1  BOTH\n ENDM\n PUT 1,2  TWO', '01 02'],
    ['END NOP  LAST\nNEG PSHA\n JMP END\n JMP NEG', '01 36 7E 00 00 7E 00 01'],
  ])('%j', (text, bytes) => {
    expect(build(`* OLD\n${text}`, { cpu }).dialect.id).toBe('motorola');
    expect(bytesOf(`* OLD\n${text}`, { cpu })).toBe(bytes);
  });

  it('counts six characters of a name where no longer one matches, and says so', () => {
    const text = 'OUTPUT1 NOP  X\n JMP OUTPUT  Y';
    expect(bytesOf(text, { cpu })).toBe('01 7E 00 00');
    expect(problemsOf(text, { cpu })).toEqual(['shortened-name 2:OUTPUT']);
  });

  it('warns where a blank cuts an expression short, or a mnemonic in column 1 is a label', () => {
    expect(problemsOf(' LDAA #2 + 3\nRTS', { cpu, dialect: 'motorola' })).toEqual([
      'blank-ends-operand 1:+ 3',
      'mnemonic-as-label 2:RTS',
    ]);
  });
});

describe('cross-assemblers for the 6800, detected', () => {
  it.each([
    ['crasm', ' CPU 6800\n* = $F400\n DW *\n*  EQU $F500\n ASC "A\\0"', 'F4 00 41 00'],
    ['crasm', ' CPU 6800\n DUMMY\nV DS 2\n CODE\n  L1 CLR 0,X\n BNE l1', '6F 00 26 FC'],
    ['crasm', 'M MACRO\n.1 DB \\1\n BRA .1\n ENDM\n CODE\n M 5\n M 6', '05 20 FD 06 20 FD'],
    [
      'dasm',
      ' processor 6803\n mac put\n dc.b {1}\n endm\n put 3\n dc.w [1+2]*2\n ds 2\n hex 0a0b',
      '03 00 06 00 00 0A 0B',
    ],
    ['dasm', 'a subroutine\n.l bra .l\nb subroutine\n nop\n.l bra .l', '20 FE 01 20 FE'],
    ['dasm', ' .PROCESSOR 6803\n #ifnconst N\nN = 2\n #endif\n repeat N\n inx\n repend', '08 08'],
    ['dasm', ' seg.u ram\n org $80\nv ds 1\n seg code\n org $100\n ldaa v\n align 4\n nop', '96 80 00 00 01'],
    ['tasm', '.MSFIRST\n#define FDB .WORD\n FDB $1234\n .LSFIRST\n FDB $1234', '12 34 34 12'],
    ['tasm', ' .module a\n_x bra _x\n.module b\n_x .byte 1,   2\n bra _x\n .fill 1', '20 FE 01 02 20 FC 00'],
    ['as', ' CPU 6800\n- bra +\n bra -\n+ ldaa fw\nfw equ 1', '20 02 20 FC 96 01'],
    ['as', ' CPU 6800\n RELAXED ON\nw MACRO n=2\nl FCB n\n bra l\n ENDM\n w\n w 3', '02 20 FD 03 20 FD'],
    ['generic', 'one: nop ; a\n.l bra .l\ntwo:\n.l bra one.l\nNEG psha', '01 20 FE 20 FC 36'],
  ])('%s: %j', (id, text, bytes) => {
    expect(build(text, { cpu }).dialect.id).toBe(id);
    expect(bytesOf(text, { cpu })).toBe(bytes);
  });
});
