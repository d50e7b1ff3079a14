import { describe, expect, test } from 'vitest';
import { edit, lines } from './editor';

async function hoverOn(fixture: Parameters<typeof edit>[0], cpu: string): Promise<string | undefined> {
  const editor = await edit(fixture, { settings: { cpu } });
  return (await editor.ask('hover'))?.contents.value.replaceAll('\u2003\u200b', '');
}

const markedRows = (text = '') => text.split('\n').filter((row) => row.startsWith('| ▶'));

describe('an instruction', () => {
  test("shows its flags and each addressing mode, with the line's own marked", async () => {
    const text = await hoverOn(' LD‸AA $1234\n', '6800');
    expect(text).toContain('Flags: changes `N` `Z`; clears `V`');
    expect(text).toContain('| `LDAA #byte` | immediate | 86 | 2 | 2 |');
    expect(text).toContain('| `LDAA offset,X` | indexed | A6 | 2 | 5 |');
    expect(markedRows(text)).toEqual(['| ▶ | **`LDAA addr16`** | **extended** | **B6** | **3** | **4** |']);
  });

  test("has the chosen part's times, also when written in two words", async () => {
    expect(markedRows(await hoverOn(' LDA ‸A 2,X\n', '6803'))[0]).toContain('**A6** | **2** | **4**');
  });

  test('gives both times of a conditional call, and folds forms that differ only in registers', async () => {
    expect(await hoverOn(' ‸CNZ 0\n', '8080')).toContain('**11/17**');
    const text = await hoverOn(' m‸ov d,m\n', '8080');
    expect(markedRows(text)).toEqual(['| ▶ | **`MOV D,M` …** | **memory at HL** | **56** | **1** | **7** |']);
    expect(text!.match(/`MOV /g)).toHaveLength(3);
  });

  test('is explained on a line with an error, under an alias, and when it needs another part', async () => {
    expect(await hoverOn(' ‸MVI A,\n', '8080')).toContain('**MVI**');
    expect(await hoverOn(' ‸BHS *\n', '6800')).toContain('**BCC**');
    expect(await hoverOn(' ‸MUL\n', '6800')).toContain('It needs the MC6801');
  });

  test('is the one under the cursor on a line with several', async () => {
    const editor = await edit(' PUSH B! ‸POP D\n', { settings: { cpu: '8080', dialect: 'dri' } });
    expect(markedRows((await editor.ask('hover')).contents.value)[0]).toContain('`POP D`');
  });

  test('of a stack machine shows its effect and its Forth and Java equivalents', async () => {
    const text = await hoverOn(' ‸xcg\n', 'psc1000');
    expect(text).toContain('Stack: `( n1 n2 -- n2 n1 )`');
    expect(text).toContain('Forth: `SWAP');
    expect(text).toContain('Java: `swap`');
    expect(await hoverOn(' ‸push #5\n', 'psc1000')).toContain('**push.n**');
    expect(await hoverOn(' ‸call [#0x1000]\n', 'psc1000')).toMatch(/Assembles to `push.l #0x00001000`, `call \[\]`/);
  });

  test('shows the on-chip and the external time where they differ', async () => {
    const text = await hoverOn(' ‸NOP\n', '8070');
    expect(text).toMatch(/\| microcycles \| .*external.* \|/);
    expect(markedRows(text)[0]).toMatch(/\*\*3\*\* \| \*\*4\*\* \|$/);
  });
});

describe('a name or number', () => {
  test('a label has its address and its leading comment', async () => {
    const source = lines(' ORG 100H', ' CALL ‸PUTC', ';-------', '; Prints A.', '; Keeps HL.', 'PUTC: RET');
    expect(await hoverOn(source, '8080')).toBe('**PUTC** — label at `0103H`\n\n```text\nPrints A.\nKeeps HL.\n```');
  });

  test("the rest of the line above's comment is not a leading comment", async () => {
    const source = lines('      NOP  ; first half', '           ; second half', 'NE‸XT: RET');
    expect(await hoverOn(source, '8080')).not.toContain('half');
  });

  test('a constant, a number and a character show in each base', async () => {
    const bases = 'decimal `65` · hex `$41` · octal `101` · binary `0100 0001` · ASCII `A`';
    expect(await hoverOn(lines('KEY EQU 64+1', ' LDAA #K‸EY'), '6800')).toContain(bases);
    expect(await hoverOn(' LDAA #%0100‸0001\n', '6800')).toBe(bases);
    expect(await hoverOn(" LDAA #'‸A'\n", '6800')).toBe(bases);
    expect(await hoverOn(' MVI A,0F‸EH\n', '8080')).toContain('decimal `254` · signed `-2`');
    expect(await hoverOn(lines(' .RADIX 16', ' DB 1‸0'), '8080')).toContain('decimal `16`');
  });

  test('a label that starts with a dot is resolved in its own scope', async () => {
    const source = lines(' org 0', 'one: nop', '.loop: bra .loop', 'two: nop', '.loop: bra .lo‸op');
    expect(await hoverOn(source, '6800')).toContain('`$0004`');
  });

  test('a directive and a register are explained, and a comment is not', async () => {
    expect(await hoverOn('BUF R‸MB 2\n', '6800')).toContain('Reserves bytes');
    expect(await hoverOn(' LXI ‸SP,0\n', '8080')).toContain('**SP** — register, 16 bits');
    expect(await hoverOn(' PUSH P‸SW\n', '8080')).toContain('| 6 | `Z` |');
    expect(await hoverOn(' NOP ; MO‸V\n', '8080')).toBeUndefined();
  });

  test('a macro call shows its expansion', async () => {
    const source = lines('; Loads twice.', 'TWICE MACRO R', ' MVI R,1', ' MVI R,2', ' ENDM', ' TW‸ICE C');
    const text = await hoverOn(source, '8080');
    expect(text).toContain('Loads twice.');
    expect(text).toContain('Expands to 4 bytes:\n\n```chipbench-8080\n MVI C,1\n MVI C,2\n```');
  });
});

describe('a peripheral register', () => {
  test('shows its bit fields by address, by a symbol and by name, for the chosen part', async () => {
    for (const source of [' LDAA $0‸8\n', lines('STATUS EQU 8', ' LDAA STA‸TUS'), 'TC‸SR EQU 8\n']) {
      expect(await hoverOn(source, '6803')).toMatch(/\*\*TCSR\*\* — MC6803.*\| 5 \| `TOF` \|/s);
    }
    expect(await hoverOn(' LDAA $0‸8\n', '6800')).not.toContain('TCSR');
    expect(await hoverOn(' LDAA #$0‸8\n', '6803')).not.toContain('TCSR');
  });

  test("of a board's device shows in memory and at a port", async () => {
    const onBoard = (board: string, source: string) => ({
      'chipbench.json': JSON.stringify({ version: 1, board }),
      'main.asm': source,
    });
    expect(await hoverOn(onBoard('swtpc', ' LDAA $80‸04\n'), '6800')).toContain('`RDRF`');
    expect(await hoverOn(onBoard('altair', ' IN 1‸0H\n'), '8080')).toMatch(/port `10H`.*`RDRF`/s);
    expect(await hoverOn(onBoard('altair', ' MVI A,1‸0H\n'), '8080')).not.toContain('RDRF');
  });

  test('outside memory shows by its predefined name, and by an address that is used as one', async () => {
    expect(await hoverOn(' push #0x2‸0\n ldo []\n', 'psc1000')).toContain('**ioip**');
    expect(await hoverOn(' push #0x2‸0\n add\n', 'psc1000')).not.toContain('ioip');
    expect(await hoverOn(' push #mis‸ca\n', 'psc1000')).toMatch(/\*\*misca\*\* — .*\| bit \| name \|/s);
  });
});

describe("the user's text stays text", () => {
  const hostile = '[x](command:workbench.action.quit) <img src=x> ``` $(bug)';

  test('in a comment and in a string of an expansion', async () => {
    const source = lines(`; ${hostile}`, 'SAY MACRO', ` DB '${hostile}'`, ' ENDM', ' S‸AY');
    const text = (await hoverOn(source, '8080'))!;
    const outsideFences = text.replace(/^````\S*\n[^]*?\n````$/gm, '');
    expect(text.split(hostile)).toHaveLength(3);
    expect(outsideFences).not.toMatch(/command:|<img/);
  });

  test('in a label and in a character', async () => {
    expect(await hoverOn('__a‸b__: NOP\n', '8080')).toContain('**\\_\\_ab\\_\\_**');
    expect(await hoverOn(" MVI A,'‸`'\n", '8080')).toContain('ASCII `` ` ``');
  });
});
