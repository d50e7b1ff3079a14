import { describe, expect, test } from 'vitest';
import { edit, lines, wholeFile } from './editor';

// Cycle counts are from the makers' instruction tables.

describe('inlay hints', () => {
  async function hints(source: string, cpu: string, inlayHints = {}) {
    const found = await (await edit(source, { settings: { cpu, inlayHints } })).ask('inlayHint', { range: wholeFile });
    return found.map(({ position, label }: any) => `${position.line + 1}: ${label.replace('\u2007', '')}`);
  }
  const source = lines(' ORG 100H', ' MVI A,5 ; five', ' CNZ 1234H', " DB 'Hello, you'", ' DS 2');

  test('show only cycles at first, not taken and taken, at the end of the line', async () => {
    expect(await hints(source, '8080')).toEqual(['2: 7 cy', '3: 11/17 cy']);
    const [, hint] = await (await edit(source)).ask('inlayHint', { range: wholeFile });
    expect(hint).toMatchObject({
      position: { line: 2, character: 10 },
      tooltip: '11 states if not taken, 17 if taken.',
    });
  });

  test('have a switch for each kind', async () => {
    expect(await hints(source, '8080', { address: true, bytes: true, cycles: false })).toEqual([
      '2: 0100H · 3E 05',
      '3: 0102H · C4 34 12',
      '4: 0105H · 48 65 6C 6C 6F 2C…',
      '5: 010FH · 2 bytes',
    ]);
    expect(await hints(source, '8080', { cycles: false })).toEqual([]);
  });

  test("sum a macro's call, show one round of a repeat, and leave out errors and inactive lines", async () => {
    const text = lines(
      'TWO MACRO',
      ' NOP',
      ' RZ',
      ' ENDM',
      ' TWO',
      ' REPT 3',
      ' INX H',
      ' ENDM',
      ' JMP X',
      ' IF 0',
      ' NOP',
      ' ENDIF',
    );
    expect(await hints(text, '8080')).toEqual(['5: 9–15 cy', '7: 5 cy']);
  });

  test('add the time with external memory where a part has two', async () => {
    expect(await hints(' NOP\n', '8070')).toEqual(['1: 3 (4) cy']);
  });

  test('draw instruction groups with their padding and literals', async () => {
    expect(await hints(lines(' add', ' push #100', 'next:: push', ' ld []', 'last::'), 'psc1000')).toEqual([
      '1: [■□_□] · 1 cy',
      '2: [□■_■] · 1 cy',
      '3: [■□__] · 1 cy',
      '4: [□■__] · mem',
    ]);
  });
});

describe('the timing of a selection', () => {
  async function timing(source: string, cpu: string, ...spans: number[][]) {
    const editor = await edit(source, { settings: { cpu } });
    const ranges = spans.map(([from, to]) => ({
      start: { line: from, character: 1 },
      end: { line: to, character: 0 },
    }));
    return editor.send('chipbench/selectionTiming', { uri: editor.uri('main.asm'), ranges });
  }
  const source = lines(' MVI A,5', ' CNZ 0', ' NOP', '; nothing', ' DW 1');

  test('sums bytes, cycles and time over the lines that it touches, each once', async () => {
    expect(await timing(source, '8080', [0, 2], [1, 2])).toMatchObject({
      instructions: 2,
      bytes: 5,
      cycles: { least: 18, most: 24 },
      microseconds: { least: 9, most: 12 },
      text: '5 bytes, 18–24 states, 9–12 µs',
    });
  });

  test('gives only bytes for data, nothing for a comment, and no most where memory decides', async () => {
    expect(await timing(source, '8080', [4, 5])).toMatchObject({ text: '2 bytes' });
    expect(await timing(source, '8080', [3, 4])).toBeNull();
    expect((await timing(' add\n ld []\n add\n add\n', 'psc1000', [0, 4])).cycles).toEqual({ least: 3 });
  });
});

describe('code lenses', () => {
  async function lenses(source: string, cpu: string, codeLens = {}) {
    const found = await (await edit(source, { settings: { cpu, codeLens } })).ask('codeLens');
    return found.map(({ range, command }: any) => `${range.start.line + 1}: ${command.title}`);
  }
  /** The lenses of a routine from line 3 on. */
  const ofCalled = async (...body: string[]) =>
    (await lenses(lines('START: CALL WORK', ' HLT', `WORK:${body.join('\n')}`), '8080')).slice(1);

  test("give a routine's size, its best and worst time with callees, and its stack depth", async () => {
    expect(await ofCalled(' RZ', ' PUSH B', ' CALL LEAF', ' POP B', ' RET', 'LEAF: PUSH H', ' POP H', ' RET')).toEqual([
      `3: 7 bytes · 11–${5 + 11 + 17 + 31 + 10 + 10} states · stack 6 bytes`,
      '8: 3 bytes · 31 states · stack 2 bytes',
    ]);
  });

  test('make no routine of the line after a call to an undefined name', async () => {
    expect(await lenses(lines('START BSR NOWHERE', ' CLRA', ' RTS'), '6800')).toEqual([expect.stringMatching(/^1: /)]);
  });

  test("give each loop's time per pass, and can be switched off", async () => {
    const source = lines('WAIT: LDAA $8004', ' BMI OVER', ' NOP', 'OVER: ASRA', ' BCC WAIT', ' RTS');
    const [routine, loop] = [
      '1: 10 bytes · ≥19 cycles, worst unknown (loop, line 1) · stack 0 bytes',
      '1: loop: 14–16 cycles per pass',
    ];
    expect(await lenses(source, '6800')).toEqual([routine, loop]);
    expect(await lenses(source, '6800', { loops: false })).toEqual([routine]);
    expect(await lenses(source, '6800', { routines: false })).toEqual([loop]);
  });

  test.each([
    ['indirect jump, line 3', [' PCHL']],
    ['calls out, line 3', [' CALL 0F000H', ' RET']],
    ['recursion, line 4', [' RZ', ' CALL WORK', ' RET']],
    ['returns elsewhere, line 3', [' PUSH H', ' RET']],
    ['self-modifying, line 4', [' SHLD GO+1', 'GO: JMP DONE', 'DONE: RET']],
    ['waits, line 3', [' HLT', ' RET']],
    ['error, line 3', [' NOP', ' BOGUS 1', ' RET']],
  ])('never guess: %s', async (cause, body) => {
    expect((await ofCalled(...body))[0]).toContain(`worst unknown (${cause})`);
  });

  test('bound a loop that counts down from a constant, also around another', async () => {
    const inner = 7 + 256 * 15;
    expect(
      await ofCalled(' MVI B,3', 'OUTER: MVI C,0', 'INNER: DCR C', ' JNZ INNER', ' DCR B', ' JNZ OUTER', ' RET'),
    ).toEqual([
      `3: 13 bytes · ${7 + 3 * (inner + 15) + 10} states · stack 0 bytes`,
      `4: loop 3 times: ${inner + 15} states per pass`,
      '5: loop 256 times: 15 states per pass',
    ]);
    expect(await ofCalled(' MVI B,4', 'TRY: IN 0', ' RLC', ' RC', ' DCR B', ' JNZ TRY', ' RET')).toEqual([
      `3: 11 bytes · ${7 + 14 + 11}–${7 + 4 * 34 + 10} states · stack 0 bytes`,
      '4: loop up to 4 times: 34 states per pass',
    ]);
  });

  test.each([
    ['its body changes the counter', [' MVI B,3', 'L: INX B', ' DCR B', ' JNZ L', ' RET']],
    ['a callee changes the counter', [' MVI B,3', 'L: CALL M', ' DCR B', ' JNZ L', ' RET', 'M: MOV B,A', ' RET']],
    ['a callee is unknown', [' MVI B,3', 'L: CALL 0F000H', ' DCR B', ' JNZ L', ' RET']],
    ['the count is changed first', [' MVI B,3', ' POP B', ' PUSH B', 'L: DCR B', ' JNZ L', ' RET']],
    ['the count is patched', [' STA N+1', 'N: MVI B,3', 'L: DCR B', ' JNZ L', ' RET']],
    ['there is another way in', [' JZ L', ' MVI B,3', 'L: DCR B', ' JNZ L', ' RET']],
    ['there is a way past the decrement', [' MVI B,3', 'L: JC M', ' DCR B', 'M: JNZ L', ' RET']],
  ])('do not count a loop where %s', async (_, body) => {
    expect((await ofCalled(...body))[0]).toContain('worst unknown');
  });

  test('stand at a vector and at the handler that it jumps to', async () => {
    expect(await lenses(lines(' HLT', ' ORG 8', ' JMP TICK', 'TICK: EI', ' RET'), '8080')).toEqual([
      '1: 1 byte · 7 states · stack 0 bytes',
      '3: 3 bytes · 24 states · stack 0 bytes',
      '4: 2 bytes · 14 states · stack 0 bytes',
    ]);
  });

  test('say that a main loop never ends, and count its stack from where it sets the pointer', async () => {
    const [title] = await lenses(
      lines('START: LDS #$FF', 'MAIN: BSR WORK', ' BRA MAIN', 'WORK: PSHA', ' PULA', ' RTS'),
      '6800',
    );
    expect(title).toBe('1: 7 bytes · never ends · stack 3 bytes');
  });

  test('give both times on a part with slower external memory', async () => {
    expect(await lenses(lines('WORK: NOP', ' RET'), '8070')).toEqual([
      '1: 2 bytes · 13 microcycles, 17 with external memory · stack 0 bytes',
    ]);
  });
});
