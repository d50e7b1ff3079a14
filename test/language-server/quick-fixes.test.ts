import { expect, test } from 'vitest';
import { edit, lines, wholeFile } from './editor';

/** Applies the first fix whose title matches, after which the file must have no diagnostics. */
async function fixed(source: string, cpu: string, title: RegExp) {
  const editor = await edit(source, { settings: { cpu } });
  const actions = await editor.ask('codeAction', { range: wholeFile, context: { diagnostics: [] } });
  expect(actions.map((action: any) => action.title)).toContainEqual(expect.stringMatching(title));
  const text = await editor.apply(actions.find((action: any) => title.test(action.title)).edit);
  expect(editor.problems()).toEqual([]);
  return text;
}

test('a misspelt mnemonic or symbol is put right', async () => {
  expect(await fixed(' XCGH\n', '8080', /^Change to XCHG$/)).toBe(' XCHG\n');
  expect(await fixed('PRINT: JMP PRNIT+1\n', '8080', /^Change to PRINT$/)).toBe('PRINT: JMP PRINT+1\n');
});

const far = (branch: string, end = '\n') => ['start:  nop', branch, '        org   300', 'far:    nop', ''].join(end);

test('a branch out of range is inverted over a jump, keeping its label, comment and line ends', async () => {
  expect(await fixed(far('test:   beq   far ; why', '\r\n'), '6800', /^Invert to bne and use jmp$/)).toBe(
    far('test:   bne   *+5\r\n        jmp   far ; why', '\r\n'),
  );
});

test('an unconditional branch or call takes its long form', async () => {
  expect(await fixed(far(' bra far'), '6800', /^Use jmp$/)).toBe(far(' jmp far'));
  expect(await fixed(far(' bsr far'), '6801', /^Use jsr$/)).toBe(far(' jsr far'));
});

test('a branch with no opposite goes to a jump', async () => {
  expect(await fixed(far('\tbz far'), '8070', /^Invert/)).toBe(far('\tbnz $+5\n\tjmp far'));
  expect(await fixed(far('\tbp far'), '8070', /^Branch to a jmp$/)).toBe(far('\tbp $+4\n\tbra $+5\n\tjmp far'));
});

test('an instruction of another part changes the directive, or adds one', async () => {
  expect(await fixed(lines(' CPU 6800', ' MUL'), '8080', /MC6803$/)).toBe(lines(' CPU 6803', ' MUL'));
  expect(await fixed(lines('; Title', '    mul'), '6800', /MC6801$/)).toBe(lines('; Title', '    cpu 6801', '    mul'));
});

test('a forgotten # is put in, or its warning silenced', async () => {
  const source = lines(' NOP', " CMPA 'A'");
  expect(await fixed(source, '6800', /^Change to/)).toBe(lines(' NOP', " CMPA #'A'"));
  expect(await fixed(source, '6800', /on this line$/)).toMatch(
    /^ NOP\n ?[;*] chipbench-ignore missing-immediate\n CMPA 'A'\n$/,
  );
  expect(await fixed(source, '6800', /in this file$/)).toMatch(/^[;*] chipbench-ignore-file missing-immediate\n NOP/);
});

test('a dialect that is unsure is named', async () => {
  expect(await fixed(" DW 'AB'\n", '8080', /^Add ;@dialect dri$/)).toBe(";@dialect dri\n DW 'AB'\n");
});
