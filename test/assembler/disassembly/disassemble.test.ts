import { describe, expect, it } from 'vitest';
import { disassemble, DisassemblyError, MOST_DISASSEMBLED_BYTES } from '../../../assembler/disassembly/disassemble';
import type { DisassembleOptions } from '../../../assembler/disassembly/disassemble';
import { findPart } from '../../../isa/registry';
import { assembleText } from '../../support/machine';

/** Assembles lines parted by ` | `, and gives their disassembly in the same form, with and without comments. */
function roundTrip(cpu: string, source: string, options: Partial<DisassembleOptions> = {}) {
  const part = findPart(cpu)!;
  const lines = source.split(/ \| |\n/).map((line) => line.trim());
  const text = lines.map((line) => (/^\w+:/.test(line) ? line : ` ${line}`)).join('\n');
  const { image, diagnostics } = assembleText(text, cpu, part.family.dialects[0]);
  expect(diagnostics).toEqual([]);
  const result = disassemble(image, { part, ...options });
  expect(assembleText(result.text, cpu).image).toEqual(image);
  const statements = result.text.split('\n').map((line) =>
    line
      .replace(/^\*.*|;.*/, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
  return { code: statements.filter(Boolean).join(' | '), text: result.text };
}

const symbol = (name: string, value: number, kind: 'label' | 'constant' = 'label') => ({
  name,
  value,
  kind,
  isLocal: false,
});

describe('on the 8080', () => {
  const hello = `ORG 100H | GO: LXI D,MSG | CALL PRINT | STA 8000H | JMP 0 | PRINT: MVI C,9 | JMP 5
    MSG: DB 'Hello, world$' | DS 40,0FFH | END GO`;

  it('labels targets, and parts code from text and filling', () => {
    const { code, text } = roundTrip('8080', hello);
    expect(code).toBe(
      'CPU 8080 | EXT_0000 EQU 0000H | EXT_0005 EQU 0005H | MEM_8000 EQU 8000H | ORG 0100H | START: LXI D,STR_0111 | ' +
        'CALL SUB_010C | STA MEM_8000 | JMP EXT_0000 | SUB_010C: MVI C,09H | JMP EXT_0005 | ' +
        "STR_0111: DB 'Hello, world$' | DS 40,0FFH | END START",
    );
    expect(text).toMatch(/; Called from 0103\nSUB_010C: +MVI +C,09H +; 010C {2}0E 09\n/);
  });

  it("uses a symbol file's names, made legal and unique", () => {
    const symbols = [
      symbol('PRINT$MSG', 0x10c),
      symbol('print_msg', 0x111),
      symbol('ADD', 0x100),
      symbol('BDOS', 5, 'constant'),
    ];
    const { code } = roundTrip('8080', hello, { symbols: [...symbols, symbol('SIZE', 0x103, 'constant')] });
    expect(code).toContain('ADD_2: LXI D,print_msg_2 | CALL PRINT_MSG');
    expect(code).toContain('PRINT_MSG: MVI C,09H | JMP BDOS');
  });

  it('shows a jump into the middle of an instruction', () => {
    const { code, text } = roundTrip('8080', 'ORG 100H | JZ TWO | MVI A,1 | DB 21H | TWO: MVI A,2 | RET');
    expect(code).toContain('JZ L_0106 | MVI A,01H | DB 21H | L_0106: MVI A,02H | RET');
    expect(text).toContain('LXI H,023EH, overlapping the next line');
  });

  it('names a byte inside an instruction by an offset', () => {
    expect(roundTrip('8080', 'ORG 100H | STA PORT+1 | PORT: OUT 0 | RET').code).toContain(
      'STA L_0103+1 | L_0103: OUT 00H',
    );
  });

  it('runs on through an undocumented opcode, which it keeps as bytes', () => {
    const { code } = roundTrip('8080', 'ORG 100H | DB 0CBH,5,1,0,0 | XRA A | RET');
    expect(code).toContain('DB 0CBH,05H,01H | DB 00H,00H | L_0105: XRA A | RET');
  });

  it('keeps gaps, and follows code across them', () => {
    expect(roundTrip('8080', 'ORG 100H | JMP 4000H | ORG 4000H | RET').code).toContain(
      'JMP L_4000 | ORG 4000H | L_4000: RET',
    );
  });

  it('follows given entries', () => {
    const source = 'ORG 100H | RET | DB 1,2 | INR A | PCHL';
    expect(roundTrip('8080', source).code).toContain('DB 01H,02H,3CH,0E9H');
    expect(roundTrip('8080', source, { entries: [0x103] }).code).toMatch(
      /0100H \| RET \| DB 01H,02H \| START: INR A \| PCHL/,
    );
  });

  it('reads messages behind a call as text', () => {
    const source = `ORG 100H | CALL SAY | DB 'Ready',0 | CALL SAY | DB '>',0 | RET
      SAY: XTHL | MOV A,M | INX H | XTHL | ORA A | RZ | OUT 1 | JMP SAY`;
    expect(roundTrip('8080', source).code).toMatch(/DB 'Ready' \| DB 00H \| CALL SUB_010F \| DB 3EH,00H \| RET/);
  });

  it('follows a table of addresses', () => {
    const source = `ORG 100H | LXI H,TAB | DAD D | PCHL | TAB: DW ONE,TWO,SIX | ONE: INR A | RET | TWO: INR B | RET | SIX: INR C | RET`;
    expect(roundTrip('8080', source).code).toContain(
      'TBL_0105: DW L_010B | DW L_010D | DW L_010F | L_010B: INR A | RET | L_010D: INR B',
    );
  });

  it('marks code that it only guesses', () => {
    const { text } = roundTrip('8080', 'ORG 100H | GO: CALL ONE | RET | CALL ONE | CALL GO | RET | ONE: RET');
    expect(text).toMatch(/No known path leads here.*\nL_0104: +CALL +SUB_010B/);
  });

  it('lets no title break the source', () => {
    const { text } = roundTrip('8080', 'ORG 0 | RET', { title: 'a!DB 1\n DB 2' });
    expect(text).toContain('; Disassembly of a?DB 1? DB 2 for the 8080');
  });
});

describe('on the 6800 family', () => {
  it('follows the vectors and names on-chip registers', () => {
    const { code } = roundTrip(
      '6803',
      'ORG $F000 | GO: LDAA $11 | STAA >$13 | BRA GO | TICK: RTI | ORG $FFF0 | FDB $FFFF,TICK,$FFFF,$FFFF,$FFFF,$200,TICK,GO',
    );
    expect(code).toContain('TRCSR EQU $0011 | TDR EQU $0013 | ON_SWI EQU $0200');
    expect(code).toContain('RESET LDAA TRCSR | STAA >TDR | BRA RESET | NMI RTI');
    expect(code).toContain('FDB ON_SWI | FDB NMI | FDB RESET');
  });

  it('finds the vectors of a ROM that is mirrored to the top of memory', () => {
    const { code } = roundTrip('6800', 'ORG $E000 | FILL $FF,$80 | GO: BRA GO | FILL $FF,$7C | FDB GO');
    expect(code).toContain('FILL $FF,128 | RESET BRA RESET | FILL $FF,124 | FDB RESET');
  });

  it('keeps the direct mode of a label further on', () => {
    expect(roundTrip('6800', 'ORG 0 | LDAA <V | RTS | V: FCB 7').code).toContain(
      'LDAA <DAT_0003 | RTS | DAT_0003 FCB $07',
    );
  });
});

describe('on the INS8070', () => {
  it('writes stored addresses as one less than their targets', () => {
    const { code } = roundTrip(
      '8070',
      `ORG 0 | NOP | JMP GO | ORG X'22 | .ADDR ONE | ORG X'40 | GO: CALL 1 | BRA GO | ONE: RET`,
    );
    expect(code).toContain('RESET: JMP L_0040');
    expect(code).toContain(".DBYTE CALL1-1 | ORG X'0040 | L_0040: CALL 1 | BRA L_0040 | CALL1: RET");
  });
});

describe('on the PSC1000', () => {
  it('keeps groups, literals and padding', () => {
    const source = `.org 0x1000 | go:: push.l #0x12345678 | push #text | .quad 4 | push #-1 | sto [ioout]
      spin:: nop | mloop spin | br go | text:: .ascii "Some words here"`;
    expect(roundTrip('psc1000', source).code).toBe(
      '.cpu psc1000 | .org 0x00001000 | start:: push.l #0x12345678 | push.l #str_1014 | .quad 4 | push.n #-1 | ' +
        'push.b #ioout | sto [] | l_1010:: nop | mloop l_1010 | br start | str_1014: .ascii "Some words here" | .end',
    );
  });

  it.each([0x80000000, 0x8c000000])('follows both processors from a boot ROM at %i', (origin) => {
    const source = `.org ${origin} | .long boot_only | .opt vpu | jump idle | .opt mpu | br [#main]
      .opt vpu | idle:: ld #400,g7 | delay g7 | jump idle | .opt mpu | main:: push #1 | br main`;
    expect(roundTrip('psc1000', source).code.replaceAll(origin.toString(16).slice(0, 6), '')).toContain(
      '.long 0x000000a5 | .opt vpu | vpu_reset:: jump l_10 | .opt mpu | mpu_reset:: push.l #l_18 | br [] | .opt vpu | ' +
        'l_10:: ld #0x00000190,g7 | delay g7 | jump l_10 | .opt mpu | l_18:: push.n #1 | br l_18',
    );
  });

  it('tells a table of addresses from the text that follows it', () => {
    const source = `.org 0x1040 | br [#main] | main:: push #text | ld [table] | br [] | .long 0 | one:: ret | two:: reti
      .space 4,0 | table:: .long one,two | text:: .ascii "Some words here"`;
    expect(roundTrip('psc1000', source).code).toMatch(
      /l_1058:: ret.*tbl_1064: .long l_1058 \| .long l_105c \| str_106c/,
    );
  });

  it('keeps as data a group that the assembler would refuse', () => {
    const { code, text } = roundTrip('psc1000', '.org 0x1000 | .long 0x334fc06e, 0xeaeaea6e');
    expect(code).toContain('start: .long 0x334fc06e');
    expect(text).toContain('skipz / push.l');
  });
});

describe('refusals', () => {
  const attempt = (cpu: string, address: number, bytes: Uint8Array) => () =>
    disassemble({ segments: [{ address, bytes }] }, { part: findPart(cpu)! });

  it('names an image that lies past the last address', () => {
    expect(attempt('8080', 0xffff, Uint8Array.of(0, 0))).toThrow(/past 0FFFFH, the last address of the 8080/);
  });

  it('refuses too much, but counts a run of equal bytes as one', () => {
    const size = MOST_DISASSEMBLED_BYTES + 1;
    expect(
      attempt(
        'psc1000',
        0,
        new Uint8Array(size).map((_, index) => index),
      ),
    ).toThrow(DisassemblyError);
    expect(attempt('psc1000', 0, new Uint8Array(size).fill(0xff))().text).toContain(`.space  ${size},0xff`);
  });
});
