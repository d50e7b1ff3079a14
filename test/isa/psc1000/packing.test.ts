import { describe, expect, it } from 'vitest';
import { assembleLines, cellsOf, segmentsOf } from './support';
import { workedCases } from './worked-cases';

describe('worked cases', () => {
  it.each(workedCases)('$title', ({ source, cells }) => expect(segmentsOf(source)).toEqual(cells));
});

describe("bytes printed in the manual's listings", () => {
  it('packs the boot vectors of both processors', () => {
    const source = `.text boot, 0x8c000000 | .long boot_only | .opt vpu | jump vpu_init | .opt mpu | br [#0x8c000024]
      vpu_init:: .long 0`;
    expect(cellsOf(source)).toBe('000000a5 33000004 4f4b3030 8c000024 00000000');
  });

  it('packs shorthands and predefined names', () => {
    const source = `call.3 0x1018 | push.l #0x400 | push #miscb | push | ldo [] | iand #oed | xcg | .quad 3
      sto [] | pop | br []`;
    expect(cellsOf(source)).toBe('08000006 4f4f9296 00000400 00000100 90e9b210 b0b34b30');
  });

  it.each([
    ['(misca<<16|0x91)', '00e00091'],
    ['(mgds<<16|0xf74f)', '0180f74f'],
    ['(miscc<<16|msexa31hac|pkgmflt|3)', '01a00093'],
    ['(mg2casbt<<16|2<<mgbtcas_pos|4<<mgbtdob_pos|6<<mgbtcast_pos)', '02804860'],
    ['(mg2rasbt<<16|6<<mgbtrast_pos|3<<mgbtras_pos|1<<mgbtrhld_pos)', '03000c62'],
    ['(mg3ebt<<16|4<<mgebtsum_pos|3<<mgebtcase_pos)', '02200103'],
  ])('gives %s its value', (expression, cell) => expect(cellsOf(`.long ${expression}`)).toBe(cell));
});

describe('literals', () => {
  it.each([
    ['-7', '29303030'],
    ['8', '28303030'],
    ['9', '90303009'],
    ['255', '903030ff'],
    ['256', '4f303030 00000100'],
    ['-8', '4f303030 fffffff8'],
    ['0xffffffff', '2f303030'],
    ['mflt_write', '4f303030 80000000'],
    ['io7ius_i', '90303047'],
  ])('push #%s takes the smallest form', (value, cells) => {
    expect(cellsOf(`push #${value}`)).toBe(cells);
    expect(cellsOf(`push #later | later = ${value}`)).toBe(cells);
  });

  it('shares a byte between values that are defined later only if they are equal', () => {
    expect(cellsOf('push #a | push #b | a = 20 | b = 20')).toBe('90903014');
    expect(cellsOf('push #a | push #b | a = 20 | b = 21')).toBe('90303014 90303015');
  });

  it.each([
    ['ldo [ioin]', '20963030'],
    ['sto.i [io3out_i]', '90b13063'],
    ['ld [0x4000]', '4f403030 00004000'],
    ['call [#4]', '4f4e3030 00000004'],
    ['add #3', '23c03030'],
    ['push s0 | dec ct | dec ct, #1 | skipp', '92c1c136'],
    ['PUSH G15 | Ld [ X++ ] | shl #4+4', '7f49ec30'],
  ])('reads %s', (source, cells) => expect(cellsOf(source)).toBe(cells));

  it('lets a source redefine a predefined name', () => {
    expect(cellsOf('push #carry | carry = 3')).toBe('23303030');
  });
});

describe('branches', () => {
  // The ends of each width's range, from Table 9.
  it.each([
    [3, -16, 12],
    [2, -4096, 4092],
    [1, -1048576, 1048572],
  ])('stays in byte %i from %i to %i, and moves beyond', (slot, back, forward) => {
    const slotFor = (distance: number) => {
      const { lines } = assembleLines(
        `.org 0x400000 | ${'nop | '.repeat(slot)}br there | there = ${0x400000 + distance}`,
      );
      return lines.flatMap(({ emissions }) => emissions).find(({ form }) => form?.mnemonic === 'br')!.address % 4;
    };
    expect([back - 4, back, forward, forward + 4].map(slotFor)).toEqual([0, slot, slot, 0]);
  });

  it('reaches 256 MiB each way from byte 0', () => {
    expect(cellsOf('.org 0x20000000 | br 0x10000000 | br 0x30000000')).toBe('04000000 03ffffff');
  });

  it('takes a least number of offset bytes from a suffix', () => {
    expect(cellsOf('a:: nop | nop | br.1 a | nop | nop | br.2 a')).toBe('eaea0000 eaea3030 07fffffe');
  });
});

describe('labels and sections', () => {
  const valueOf = (source: string) => assembleLines(source).findSymbol('here')?.value;

  it('gives a label with one colon its byte address', () => {
    expect(valueOf('nop | here: nop')).toBe(0x1001);
    expect(valueOf('.byte 1 | here: | .byte 2')).toBe(0x1001);
  });

  it.each([
    ['push.l #1 | here: .long 2', 0x1008],
    ['push.l #1 | here: | .long 2', 0x1008],
    ['push.l #1 | here:', 0x1008],
    ['.byte 0x90 | here: nop', 0x1004],
    ['.byte 1 | here:: .long 2', 0x1004],
  ])('never lets a label name padding: %s', (source, address) => expect(valueOf(source)).toBe(address));

  it('keeps sections apart, each at its origin, and resumes them', () => {
    const source = '.text vectors, 0x100 | br isr | .text isrs, 0x2000 | isr:: reti | .text vectors | ret';
    expect(segmentsOf(source)).toEqual({ 0x100: '000007c0 6e303030', 0x2000: '6f303030' });
  });
});

describe('VPU code', () => {
  it('packs the refresh loop, padding with nop', () => {
    const source = '.opt vpu | ld #1500,g7 | again:: refresh | refresh | delay g7 | jump again';
    expect(cellsOf(source)).toBe('27f0f0f0 000005dc 10105732');
  });

  it('reads loops, skips and bit numbers', () => {
    const source = `.opt vpu | top:: xfer g8 | outt 3 | outf #1+1 | mloop g9,top | int 7 | dskipz g15,out | jump top
      out:: tskipz 0`;
    expect(cellsOf(source)).toBe('08a3b279 976f3400 80f0f0f0');
  });

  it('takes the page of a jump from the address past its literals', () => {
    expect(cellsOf('.org 0x1038 | .opt vpu | nop | nop | ld #0,g1 | jump 0x1044')).toBe('f0f02131 00000000');
    expect(cellsOf('.org 0x1038 | .opt vpu | nop | nop | ld #0,g1 | jump 0x1038')).toBe('f0f021f0 00000000 3000040e');
  });
});
