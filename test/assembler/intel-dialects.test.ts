import { describe, expect, it } from 'vitest';
import { build, bytesOf, problemsOf } from './support';

describe.each(['intel', 'dri', 'm80'])('what %s shares with the others', (dialect) => {
  it.each([
    [' DB 10H,101B,17O,17Q,10D,10', '10 05 0F 0F 0A 0A'],
    [" DB 'it''s','\\n'", '69 74 27 73 5C 6E'],
    [" DB 'A','T'+128", '41 D4'],
    ['Start NOP\n JMP START', '00 C3 00 00'],
    [' ORG 100H\n DW $,7 MOD 4', '00 01 03 00'],
    [' DS 0\nX: DS 2\n DW X,$ AND 0', '00 00 00 00'],
    ['N SET 1\n DB N\nN SET N+1\n DB N', '01 02'],
    [' IF 0\n this need not parse (\n ELSE\n DB 2\n ENDIF', '02'],
    [" TITLE 'a; b'\n NOP\n END\n not read", '00'],
    [' MVI A,-1\n MVI A,NOT 1', '3E FF 3E FE'],
    [' DW 1 EQ 1,NOT 0,-1 GT 0', 'FF FF FF FF FF FF'],
    ['00010 L1: NOP\n00020\tJMP L1', '00 C3 00 00'],
    ['NOP\nORG 5\nDW $', '00 05 00'],
    ['\f\u00a0MVI\u00a0A,1\0\0', '3E 01'],
  ])('%j', (text, bytes) => expect(bytesOf(text, { dialect })).toBe(bytes));

  it.each(['CPU', 'ERROR', 'NAME', 'END', 'ORG', 'IF', 'ADD', 'daa', 'TITLE', 'LIST', 'HIGH'])(
    'takes %s as a label',
    (name) => {
      expect(bytesOf(` NOP\n${name}: DB 7\n JMP ${name}`, { dialect })).toBe('00 07 C3 01 00');
      expect(bytesOf(`${name} EQU 9\n MVI A,${name}`, { dialect })).toBe('3E 09');
    },
  );

  it('takes the entry from END, even address 0', () => {
    expect(build('GO: NOP\n END GO', { dialect }).image.entry).toBe(0);
  });
});

describe("Digital Research's MAC", () => {
  it.each([
    [' DB B,C,D,E,H,L,M,A,SP,PSW', '00 01 02 03 04 05 06 07 06 06'],
    [' MOV 7,0\n PUSH 6\n PUSH A', '78 F5 F5'],
    [' DB MOV,JMP,MVI,LXI,RST', '40 C3 06 01 C7'],
    [' mvi h,RET\n db CPI\n MVI A,(JMP)', '26 C9 FE 3E C3'],
    [' IF 2\n DB 2\n ENDIF\n IF 3\n DB 3\n ENDIF', '03'],
    [' DW 2>1', 'FF FF'],
    [' DB HIGH 1234H+1,LOW 12FFH+1', '12 00'],
    [' DW 1+2 SHL 3,1 OR 2 AND 4,NOT 1+1', '11 00 01 00 FD FF'],
    [' DW -4/2,(0-1)/2', 'FE FF FF 7F'],
    [' ORG 10H\n DB 1,$,$', '01 11 12'],
    [" DW 'TE'", '54 45'],
    [' INX H! INX D ;both! INX B', '23 13 03'],
    [" DB '!' ;hello! the end", '21'],
    ['A$B EQU 1110$0000b\n DB AB', 'E0'],
    ['   X: EQU 4\n   HERE\n DB X,HERE', '04 00'],
    ['* a comment\n NOP', '00'],
    [' IF 0! NOP! ELSE! RET! ENDIF! HLT', 'C9 76'],
  ])('%j', (text, bytes) => expect(bytesOf(text, { dialect: 'dri' })).toBe(bytes));

  it.each([' DB (MOV A,B)', ' MVI A,256'])('refuses %j', (text) => {
    expect(build(text, { dialect: 'dri' }).diagnostics[0].severity).toBe('error');
  });

  it('reads a library, whose macros may leave an IF open', () => {
    const files = { 'PUT.LIB': 'PUT MACRO V\n IF V\n DB V\n ENDM' };
    expect(bytesOf(' MACLIB PUT\n PUT 1\n PUT 0\n NOP', { files })).toBe('01 00');
  });
});

describe('M80', () => {
  it.each([
    [' .8080\n ASEG\nN DEFL 2\n DS N,7', '07 07'],
    [' IF 2\n NOP ;now! RET\n ENDIF', '00'],
    [" DC 'AB'", '41 C2'],
    [' DB HIGH 1234H+1', '13'],
    [' .RADIX 16\n DB 10,1B\n .RADIX 10\n DB 10', '10 1B 0A'],
    [' .COMMENT *\n NOP\n the end *\n RET', 'C9'],
    [' .PHASE 200H\nX: DW X\n .DEPHASE\n DW $', '00 02 02 00'],
    [' IFDEF X\n NOP\n ENDIF\nX EQU 1\n IFDEF X\n RET\n ENDIF', 'C9'],
  ])('%j', (text, bytes) => expect(bytesOf(text, { dialect: 'm80' })).toBe(bytes));

  it('reports ERROR only where it is assembled', () => {
    expect(build(" IF 0\n ERROR 'no'\n ENDIF\n ERROR 'too big'").diagnostics.map(({ message }) => message)).toEqual([
      'too big',
    ]);
  });
});

describe('cross-assemblers for the 8080', () => {
  it.each([
    [' CPU 8080\nmy_mask equ ~0x3A & 0xFF\n db my_mask >> 1, "a\\n"', '62 61 0A'],
    [' .cpu 8080\n .org $10\n .db 1 | 2, %101', '03 05'],
    ['#define PAIR(a,b) .db a \\ .db b\n#ifdef PAIR\n PAIR(1,2)\n#endif\n .end', '01 02'],
    ['#define N 1\n .db N+2*3\n .fill 1\n .end', '09 FF'],
    [' cpu 8080\nV equ "17"\n db V, 700#256, 2 DUP 9', '31 37 BC 09 09'],
    [' cpu 8080\nP port 16\n db ?\n in P\n db TRUE', 'DB 10 01'],
    ['TITLE DB 1\n LXI H,TITLE', '01 21 00 00'],
  ])('%j', (text, bytes) => expect(bytesOf(text)).toBe(bytes));

  it('gives a define from outside precedence over the source, and says so', () => {
    expect(bytesOf(' IFNDEF N\nN EQU 1\n ENDIF\n DB N', { defines: { N: 5 } })).toBe('05');
    expect(problemsOf('N EQU 1\n DB N', { defines: { N: 5 } })).toEqual(['overridden-symbol 1:N']);
  });
});
