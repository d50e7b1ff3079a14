import { describe, expect, test } from 'vitest';
import { edit, lines } from './editor';

async function problems(fixture: Parameters<typeof edit>[0], cpu: string) {
  return (await edit(fixture, { settings: { cpu } })).problems();
}

/** A routine that is called, from line 3 on. */
const called = (...body: string[]) => lines('START: CALL WORK', ' HLT', `WORK:${body.join('\n')}`);

describe('unbalanced-stack', () => {
  test('finds a return that skips the pop, and points to the push', async () => {
    const editor = await edit(called(' ORA A', ' PUSH B', ' DCR A', ' RZ', ' POP B', ' RET'));
    expect(editor.problems()).toEqual(['6:RZ unbalanced-stack']);
    expect(editor.show(editor.diagnostics.get('main.asm')![0].relatedInformation[0].location)).toBe(
      'main.asm:4:PUSH B',
    );
  });

  test('finds a path that skips the push, and a saved register that is never restored', async () => {
    expect(await problems(called(' JZ OVER', ' PUSH B', 'OVER: POP B', ' RET'), '8080')).toEqual([
      '6:RET unbalanced-stack',
    ]);
    const forgetful = lines('START: JSR WORK', ' BRA *', 'WORK: PSHA', ' PSHB', ' CLRA', ' PULB', ' RTS');
    expect(await problems(called(' ORA A', ' PUSH B', ' PUSH D', ' INR A', ' POP B', ' RET'), '8080')).toEqual([
      '8:RET unbalanced-stack',
    ]);
    expect(await problems(forgetful, '6800')).toEqual(['7:RTS unbalanced-stack']);
  });

  test.each([
    ['8080', 'START: CALL F| HLT|F: PUSH B| RET'],
    ['8080', 'START: CALL F| HLT|F: PUSH B| POP B| POP B| RET'],
    ['8080', 'START: CALL F| HLT|F: PUSH B| DCR C| JNZ F| POP B| RET'],
    ['6800', 'F PSHA| RTS'],
    ['6800', 'START JSR F| BRA *|F PULA| RTS'],
    ['8070', 'START: JSR F| BRA START|F: PUSH A| RET'],
    ['psc1000', 'f:: bz out| push #1| pop lstack|out:: ret'],
  ])('is found on the %s in %s', async (cpu, source) => {
    const texts = source.split('|');
    expect(await problems(lines(...texts), cpu)).toEqual([
      expect.stringMatching(`^${texts.length}:\\w+ unbalanced-stack`),
    ]);
  });

  test.each([
    ['a caller gives the address to return to', [' LXI D,NEXT', ' CALL GO', 'NEXT: RET', 'GO: PUSH D', ' RET']],
    ['one loop pops what another pushed', [' PUSH B', ' DCR C', ' JNZ WORK', 'L: POP B', ' DCR D', ' JNZ L', ' RET']],
    ['both paths pop', [' PUSH B', ' JZ OUT2', ' POP B', ' RET', 'OUT2: POP B', ' RET']],
    ['a pushed address is returned to', [' RZ', ' PUSH H', ' RET']],
    ['a common return address is pushed', [' LXI H,START', ' PUSH H', ' RZ', ' PCHL']],
    ["the return address is dropped to skip the caller's rest", [' RZ', ' POP H', ' RET']],
    ['the return address is exchanged', [' PUSH H', ' INX H', ' XTHL', ' RET']],
    ['the stack is started anew', [' PUSH H', ' JZ FAIL', ' POP H', ' RET', 'FAIL: LXI SP,100H', ' JMP START']],
    ['the pop has an error', [' PUSH B', ' NOP', ' POPP B', ' RET']],
  ])('is quiet where %s', async (_, body) => {
    expect((await problems(called(...body), '8080')).filter((each) => each.includes('stack'))).toEqual([]);
  });
});

describe('runs-into-data', () => {
  test('finds a missing return before text, before a buffer, and after a call that comes back', async () => {
    expect(await problems(called(' INR A', "TEXT: DB 'Hello'"), '8080')).toEqual(['3:INR A runs-into-data']);
    expect(await problems(called(' INR A', 'BUFFER: DS 16'), '8080')).toEqual(['3:INR A runs-into-data']);
    expect(await problems(called(' CALL DONE', "TEXT: DB 'Hello'", 'DONE: RET'), '8080')).toEqual([
      '3:CALL DONE runs-into-data',
    ]);
  });

  test.each([
    ['8080', " ORG 100H| LXI D,TEXT| MVI C,9| CALL 5|TEXT: DB 'Hi$'", '4:CALL 5'],
    ['6800', 'START DECB| BNE START|TEXT FCC "Hi"', '2:BNE START'],
    ['psc1000', 'start:: add|table:: .long 1,2,3', '1:add'],
  ])('is found on the %s in %s', async (cpu, source, place) => {
    expect(await problems(lines(...source.split('|')), cpu)).toEqual([`${place} runs-into-data`]);
  });

  test.each([
    ['a call out may never return', [' CALL 0F800H', "TEXT: DB 'Hello'"]],
    ['a loop has another way out', [' RZ', ' INR A', ' JNZ WORK', "TEXT: DB 'Hello'"]],
    ['an opcode is written as a byte', [' XRA A', ' DB 06H', 'OTHER: INR A', ' RET']],
    [
      'the callee reads the text after the call',
      [' CALL SAY', " DB 'Hi',0", ' RET', 'SAY: XTHL', ' INX H', ' XTHL', ' RET'],
    ],
    ['a branch is always taken', [' XRA A', ' JZ START', "TEXT: DB 'Hello'"]],
    ['a slot is filled with code first', [' LXI H,SLOT', 'SLOT: DS 4', ' RET']],
    ['the instructions are a template that nothing runs', [' RET', 'COPY: INR A', "TEXT: DB 'Hello'"]],
  ])('is quiet where %s', async (_, body) => {
    expect(await problems(called(...body), '8080')).toEqual([]);
  });
});

describe('missing-immediate', () => {
  test.each([
    [[" CMPA 'A'"], "2:'A'"],
    [[' LDAB 10'], '2:10'],
    [[' LDAA $41', ' STAA $200'], '2:$41'],
    [[' LDAA 5', ' STAA $80'], '2:5'],
    [[' LDX 1000'], '2:1000'],
    [['COUNT EQU 10', ' LDAB COUNT'], '3:COUNT'],
    [[' LDX BUFFER', ' RTS', 'BUFFER RMB 20'], '2:BUFFER'],
    [['CR EQU 13', ' LDAA #CR', ' CMPA CR'], '4:CR'],
    [[' LDX TEXT', ' RTS', 'TEXT FCC "Hi"'], '2:TEXT'],
    [['TOP EQU $7FF', ' LDS TOP'], '3:TOP'],
    [[' LDS TOP', ' BRA *', ' RMB 31', 'TOP RMB 1'], '2:TOP'],
  ])('is found in %j', async (source, place) => {
    expect(await problems(lines(' ORG $1000', ...source), '6800')).toEqual([`${place} missing-immediate`]);
  });

  test.each([
    ['the address is stored to', [' LDAB 64', ' STAB 64']],
    ['it is the low byte of a stored word', ['P EQU 64', ' STX P', ' LDAB 65']],
    ['the program writes its addresses as numbers', [' LDAB $90', ' STAB $91', ' LDAA $85']],
    ['it is a variable whose address is also taken', ['V EQU $80', ' LDX #V', ' LDAA V']],
    ['variables are equated in decimal', ['V EQU 64', 'W EQU 70', ' LDAA V', ' STAA W']],
    ['a pointer may fill the buffer', [' LDX #LIST', ' LDX LIST', ' RTS', 'LIST RMB 20']],
    ['it is an on-chip register', [' LDAA 8']],
    ['it is a table', [' LDX TABLE', ' RTS', 'TABLE FDB 1']],
  ])('is quiet where %s', async (_, source) => {
    expect(await problems(lines(' ORG $1000', ...source), '6803')).toEqual([]);
  });
});

describe('read-only-store', () => {
  const memory = [
    { type: 'ram', start: 0, end: '0x7FFF' },
    { type: 'rom', start: '0xE000', end: '0xFFFF' },
  ];
  const project = JSON.stringify({ version: 1, board: 'mine', boards: { mine: { memory } } });

  test("finds a store to the board's ROM, but no load from it and no store to RAM", async () => {
    const source = lines(' ORG $E000', 'START INC COUNT', ' LDAA COUNT', ' STAA $100', ' BRA START', 'COUNT FCB 0');
    expect(await problems({ 'chipbench.json': project, 'main.asm': source }, '6800')).toEqual([
      '2:INC COUNT read-only-store',
    ]);
    expect(await problems(source, '6800'), 'on a board that is only guessed').toEqual([]);
  });

  test('finds a store whose address was just pushed', async () => {
    const source = lines(' .org 0xe000', 'start:: push #1', ' push #count', ' st []', ' br start', 'count:: .long 0');
    expect(await problems({ 'chipbench.json': project, 'main.asm': source }, 'psc1000')).toEqual([
      '4:st [] read-only-store',
    ]);
  });

  test("finds a store to the chip's own ROM", async () => {
    expect(await problems(lines(' ORG 0x100', ' ST A,HERE', 'STOP: BRA STOP', 'HERE: .BYTE 0'), '8072')).toEqual([
      '2:ST A,HERE read-only-store',
    ]);
  });

  test('finds a store to a read-only register of the chosen part', async () => {
    const source = lines(' ORG $1000', ' STAA $12', ' STAA $13');
    expect(await problems(source, '6803')).toEqual(['2:STAA $12 read-only-store']);
    expect(await problems(source, '6800')).toEqual([]);
  });
});

describe('stack-effect', () => {
  const messages = async (comment: string, ...body: string[]) => {
    const source = lines(
      'start:: call word',
      'stop:: br stop',
      `; ${comment}`,
      'word::',
      ...body,
      'twice:: push',
      ' add',
      ' ret',
    );
    return (await edit(source, { settings: { cpu: 'psc1000' } })).diagnostics
      .get('main.asm')!
      .map(({ message }) => message);
  };

  test('finds a routine that contradicts its comment, with its callees', async () => {
    expect(await messages('( a b -- c )', ' call twice', ' ret')).toEqual([
      'the comment says ( a b -- c ), but word leaves 2 cells',
    ]);
    expect(await messages('( a -- b )', ' add', ' push', ' ret')).toEqual([
      expect.stringContaining("uses 2 cells of its caller's"),
    ]);
    expect(await messages('( a f -- a )', ' bz out', ' push', 'out:: ret')).toEqual([
      expect.stringContaining('leaves 2 cells on one path'),
    ]);
  });

  test('reads a comment below a label that stands alone', async () => {
    expect(await messages('Doubles.', ' ; ( a -- b )', ' push', ' ret')).toEqual([
      'the comment says ( a -- b ), but word leaves 2 cells',
    ]);
  });

  test('is quiet where they agree, where the comment has alternatives, and where the effect is unknown', async () => {
    expect(await messages('Sums. ( a b -- c )', ' add', ' call twice', ' ret')).toEqual([]);
    expect(await messages('( n -- n n | 0 )', ' push', ' bz out', ' push', 'out:: ret')).toEqual([]);
    expect(await messages('( addr -- x y z )', ' call []', ' ret')).toEqual([]);
  });
});

describe('a warning is silenced', () => {
  const source = (...marks: string[]) => lines(marks[0] ?? '', ` CMPA 'A' ${marks[1] ?? ''}`, " CMPA 'B'");
  const both = ["2:'A' missing-immediate", "3:'B' missing-immediate"];

  test('by a comment on its line or above it, or for the file', async () => {
    expect(await problems(source('', '; chipbench-ignore missing-immediate'), '6800')).toEqual([both[1]]);
    expect(await problems(source('; chipbench-ignore'), '6800')).toEqual([both[1]]);
    expect(await problems(source('; chipbench-ignore-file stack-effect, missing-immediate'), '6800')).toEqual([]);
    expect(await problems(source('; chipbench-ignore stack-effect'), '6800')).toEqual(both);
  });

  test('by a setting, which never hides an error', async () => {
    const editor = await edit(`${source()} JMP NOWHERE\n`, { settings: { cpu: '6800' } });
    const ignore = editor.diagnostics.get('main.asm')!.map(({ code }) => code);
    expect(ignore).toHaveLength(3);
    await editor.configure({ cpu: '6800', warnings: { ignore } });
    expect(editor.problems()).toEqual([expect.stringMatching(/^4:NOWHERE/)]);
  });
});
