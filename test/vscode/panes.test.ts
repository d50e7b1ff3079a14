import { expect, test } from 'vitest';
import { useWorkbench } from './support/use-workbench';
import { textOf } from './support/workbench';

const fill = [
  '\tORG\t100H',
  'START:\tLXI\tH,BUFFER',
  "\tMVI\tA,'a'",
  'FILL:\tMOV\tM,A',
  '\tINX\tH',
  '\tINR\tA',
  "\tCPI\t'e'",
  '\tJNZ\tFILL',
  'SPIN:\tLDA\tTICKS',
  '\tINR\tA',
  '\tSTA\tTICKS',
  '\tJMP\tSPIN',
  'TICKS:\tDB\t0',
  '\tORG\t4000H',
  'BUFFER:\tDS\t8',
];

const workbench = useWorkbench({
  files: { 'fill.asm': fill.join('\n'), 'wide.psc': 'start::\tpush\t#1\n\tpush\t#2\n\tadd\ndone::\tbr\tdone\n' },
});

async function stopAt(file: string, line: number) {
  const code = workbench();
  await code.open(file);
  await code.setBreakpoint(line);
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.stoppedLine()).toBe(line);
  return code;
}

test('the Registers pane edits values, flips flags and marks changes, and the editor shows operands', async () => {
  const code = await stopAt('fill.asm', 6);
  const registers = await code.showRegisters();
  const accumulator = registers.getByRole('textbox', { name: 'A', exact: true });
  await expect.poll(() => textOf(code.editor.locator('.view-line', { hasText: 'INR' }))).toMatch(/A = \S*61/);
  await accumulator.fill('7F');
  await accumulator.press('Enter');
  await registers.getByRole('button', { name: 'Z', exact: true }).click();
  await registers.getByRole('button', { name: 'Z', exact: true, pressed: true }).waitFor();

  await code.page.keyboard.press('F10');
  await expect.poll(() => code.register('A')).toBe('80');
  await registers.getByRole('button', { name: 'Z', exact: true, pressed: false }).waitFor();
  expect(await accumulator.getAttribute('class')).toBe('changed');
  expect(await registers.getByRole('textbox', { name: 'B', exact: true }).getAttribute('class')).not.toBe('changed');
});

test('the Memory pane follows a pointer, marks changes and shows labels', async () => {
  const code = await stopAt('fill.asm', 5);
  const memory = await code.showMemory('0');
  await memory.getByLabel('Follow').selectOption('HL');
  await code.page.keyboard.press('F5');
  await expect.poll(() => textOf(memory.getByRole('status'))).toContain('4001 · BUFFER+1');
  await expect.poll(() => textOf(memory.locator('.hex.changed'))).toBe('62');
  expect(await textOf(memory.getByRole('row').filter({ hasText: '4000' }))).toContain('BUFFER');
});

test('the Memory pane searches, edits in place, and finds who wrote a byte', async () => {
  const code = await stopAt('fill.asm', 9);
  const memory = await code.showMemory('0');
  await memory.getByLabel('Find').fill('"cd"');
  await memory.getByLabel('Find').press('Enter');
  await expect.poll(() => textOf(memory.getByRole('status'))).toContain('BUFFER+2');

  await memory.locator('.hex[title^="4006"]').click();
  await code.page.keyboard.type('5a');
  await expect.poll(() => textOf(memory.locator('.text[title^="4006"]'))).toBe('Z');

  await memory.locator('.hex[title^="4002"]').click();
  await memory.getByRole('button', { name: 'Who wrote this?' }).click();
  await expect.poll(() => code.stoppedLine()).toBe(4);
  await expect.poll(() => code.register('A')).toBe('63');
});

test('both panes keep up while the program runs', async () => {
  const code = workbench();
  await code.open('fill.asm');
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.terminalText()).toContain('fill.asm');
  await code.showRegisters();
  await expect.poll(() => code.cycles()).toBeGreaterThan(0);
  const memory = await code.showMemory('TICKS');
  await expect.poll(() => textOf(memory.getByRole('status'))).toContain('TICKS');
  for (const read of [() => code.cycles(), () => textOf(memory.getByRole('status'))]) {
    const before = await read();
    await expect.poll(read).not.toBe(before);
  }
});

test('the Memory pane reaches the last byte of 4 GiB', async () => {
  const code = await stopAt('wide.psc', 3);
  const memory = await code.showMemory('0x80000000');
  await expect.poll(() => textOf(memory.getByRole('status'))).toContain('80000000');
  await memory.getByRole('grid').press('Control+End');
  await memory.locator('.hex[title^="FFFFFFFF"]').waitFor();
});
