import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from './support/use-workbench';
import { textOf } from './support/workbench';

const workbench = useWorkbench();

/** `at` finds the instruction to step over. Its cycles are the datasheet's, where the bus does not decide them. */
const examples = [
  {
    file: 'i8080/primes.asm',
    cpu: '8080',
    at: /ADD +C/,
    hover: /add/i,
    after: { register: 'A', value: '04', cycles: 4 },
    memory: { label: 'BANNER', byte: '50' },
    prints: 'Primes: 2 3 5 7 11',
  },
  {
    file: 'm6800/hello.asm',
    cpu: '6800',
    at: /LDAA +0,X/,
    hover: /load/i,
    after: { register: 'A', value: '48', cycles: 5 },
    memory: { label: 'HELLO', byte: '48' },
    prints: 'Hello from the 6800',
  },
  {
    file: 'ins8070/squares.asm',
    cpu: '8070',
    at: /LD +A,=' '/,
    hover: /external memory/,
    after: { register: 'A', value: '20', cycles: 7 },
    memory: { label: 'number', byte: '01' },
    prints: '1 4 9 16 25',
  },
  {
    file: 'psc1000/boot-serial.asm',
    cpu: 'PSC1000',
    at: /ld\.b +\[]/,
    hover: /--/,
    after: { register: 's0', value: '00000048' },
    memory: { label: 'text', byte: '48' },
    prints: 'Hello from the VPU!',
  },
];

test.each(examples)('edit and debug $file', async ({ file, cpu, at, hover, after, memory, prints }) => {
  const code = workbench();
  const { keyboard } = code.page;
  const lines = fs.readFileSync(path.join(code.workspace, file), 'utf8').split('\n');
  const line = lines.findIndex((text) => at.test(text)) + 1;
  const column = lines[line - 1].search(at) + 1;
  await code.open(file);
  await expect.poll(() => textOf(code.statusItem('cpu'))).toContain(cpu);

  await code.goTo(line, column);
  await keyboard.insertText('QQ');
  await code.editor.locator('.squiggly-error').first().waitFor();
  await code.command('File: Revert File');
  await expect.poll(() => code.editor.locator('.squiggly-error').count()).toBe(0);
  expect(await code.hover(line, column + 1)).toMatch(hover);

  await code.setBreakpoint(line);
  await keyboard.press('F5');
  await expect.poll(() => code.stoppedLine()).toBe(line);
  const pane = await code.showMemory(memory.label);
  await expect.poll(() => textOf(pane.getByRole('status'))).toContain(memory.label);
  expect(await textOf(pane.locator('#cursor'))).toBe(memory.byte);

  const before = await code.cycles();
  await keyboard.press('F10');
  await expect.poll(() => code.stoppedLine()).toBe(line + 1);
  await expect.poll(() => code.register(after.register)).toBe(after.value);
  await expect.poll(() => code.cycles()).toBeGreaterThan(before);
  if (after.cycles) expect((await code.cycles()) - before).toBe(after.cycles);

  await code.command('Remove All Breakpoints');
  await keyboard.press('F5');
  await code.command('Terminal: Focus Terminal');
  await expect.poll(() => code.terminalText()).toContain(prints);
});
