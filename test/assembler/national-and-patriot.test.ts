import { describe, expect, it } from 'vitest';
import { build, bytesOf, problemsOf } from './support';

describe('INS8070', () => {
  const cpu = '8070';

  it.each([
    ['national', " LD A,=X'FF\n LD A,=0F0H\n .BYTE X'0A',1", 'C4 FF C4 F0 0A 01'],
    ['national', " .=X'100\nT: .ADDR T\n .DBYTE T", 'FF 00 00 01'],
    ['national', " .LOCAL\n$L: BRA $L\n .LOCAL\n$L: .BYTE H(X'1234),L(X'1234)\n .END", '74 FE 12 34'],
    ['national', ' .MACRO PUT,V\n .BYTE V\n .ENDM\n PUT 3\n .SET N,4\n .BYTE N', '03 04'],
    ['libasm', ' cpu ins8070\n .=0x100\nv: .=.+2\n .byte 010\n .dbyte ADDR(v)\n .ascii "a"', '08 FF 00 61'],
    ['as', ' CPU 8070\n ORG 0x100\n LD A,0x10\n LD A,#010\n DW $-1', 'C5 10 C4 08 03 01'],
  ])('%s: %j', (id, text, bytes) => {
    expect(build(text, { cpu }).dialect.id).toBe(id);
    expect(bytesOf(text, { cpu })).toBe(bytes);
  });

  it('warns of a bare low address where AS and libasm both fit', () => {
    expect(problemsOf(' CPU 8070\n LD A,0x10', { cpu })).toEqual(['dialect-unsure 2:0x10']);
  });
});

describe('Patriot', () => {
  const cpu = 'psc1000';
  const layoutOf = (text: string) =>
    build(text, { cpu }).image.segments.map(({ address, bytes }) => [address, bytes.length]);

  it('stores cells high byte first, with 32-bit arithmetic', () => {
    expect(bytesOf('n = 1 << 31 | 5\n .long n, ~0, -2\n .short 1\n .byte 2', { cpu })).toBe(
      '80 00 00 05 FF FF FF FF FF FF FF FE 00 01 02',
    );
  });

  it('resumes sections, and puts one with no origin after the whole of the one before', () => {
    const text =
      ' .text boot, 0x8c000000\n .long v\n .data\nv: .byte 1\n .text boot\n .byte 2\n .text far, 0x100\n .byte 3';
    expect(layoutOf(text)).toEqual([
      [0x100, 1],
      [0x8c000000, 5],
      [0x8c000008, 1],
    ]);
    expect(bytesOf(text, { cpu })).toBe('03 8C 00 00 08 02 01');
  });

  it('closes a group before data, and moves a label that stands above the data with it', () => {
    const assembly = build(' nop\ntable:\n .long 1\n nop\nnext:: nop', { cpu });
    expect(['table', 'next'].map((name) => assembly.findSymbol(name)!.value)).toEqual([4, 12]);
    expect([1, 4].map((line) => assembly.lines[line].address)).toEqual([4, 12]);
  });

  it("takes the maker's linking directives, and its file of register names as given", () => {
    const text = ' .include "onchip.def"\n .export go\n .import go\ngo:: .long miscb\n .end go';
    expect(bytesOf(text, { cpu })).toBe('00 00 01 00');
    expect(build(text, { cpu }).findSymbol('miscb')?.value).toBe(0x100);
  });

  it('fills the last cell of the address space, and no more', () => {
    expect(layoutOf(' .org 0xfffffffc\n .long 1')).toEqual([[0xfffffffc, 4]]);
    expect(problemsOf(' .org 0xfffffffc\n .long 1, 2', { cpu })).toEqual(['address-overflow 2:.long 1, 2']);
  });
});
