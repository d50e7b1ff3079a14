import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from './support/use-workbench';
import { textOf } from './support/workbench';

const workbench = useWorkbench({
  files: {
    'broken.asm': '\tLXI\tH,0\n\tNOP\n\tMVI\tA,NOWHERE\n',
    'timed.asm': '\tMVI\tA,1\n\tLXI\tH,0\n\tIF\t0\n\tNOP\n\tENDIF\n\tHLT\n',
    'plain/main.asm': '\tNAM\tMAIN\n\tLDA A\t#1\tA COMMENT\n',
    // MVI A,'K'; OUT 11H; HLT. The zeros make VS Code refuse to show it as text.
    'dump/rom.bin': Uint8Array.of(0x3e, 0x4b, 0xd3, 0x11, 0x76, 0, 0),
    'echo.asm': 'WAIT:\tIN\t10H\n\tRRC\n\tJNC\tWAIT\n\tIN\t11H\n\tXRI\t20H\n\tOUT\t11H\n\tJMP\tWAIT\n',
  },
});

test('the walkthrough leads to a new program, which prints its greeting', async () => {
  const code = workbench();
  await code.command('Chipbench: Get Started');
  await code.page.getByRole('button', { name: 'New Program' }).click();
  await code.pick('processor', '6803');
  await code.quickInput.getByRole('button', { name: 'OK' }).click();
  await expect.poll(() => textOf(code.statusItem('cpu'))).toContain('6803');
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.terminalText()).toContain('Hello from the 6803!');
});

test('the console takes typed input', async () => {
  const code = workbench();
  await code.open('echo.asm');
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.terminalText()).toContain('echo.asm');
  await code.typeInTerminal('shout');
  await expect.poll(() => code.terminalText()).toContain('SHOUT');
});

test('a source with errors does not launch: the cursor goes to the first', async () => {
  const code = workbench();
  await code.open('broken.asm');
  await code.page.keyboard.press('F5');
  await expect.poll(() => textOf(code.page.locator('.markers-panel'))).toContain('NOWHERE');
  await code.page.locator('[id="status.editor.selection"]', { hasText: 'Ln 3,' }).waitFor();
  expect(await code.notifications()).toContain('broken.asm cannot run');
  await expect.poll(() => code.debugToolbar.count()).toBe(0);
});

test('a click on the CPU in the status bar changes it', async () => {
  const code = workbench();
  await code.open('plain/main.asm');
  await expect.poll(() => textOf(code.statusItem('cpu'))).toContain('6800');
  expect(await textOf(code.statusItem('dialect'))).toContain('Motorola');
  await code.statusItem('cpu').click();
  await code.pick('processor', '6802NS');
  await expect.poll(() => textOf(code.statusItem('cpu'))).toContain('6802NS');
});

test('a selection is timed, and lines that are not assembled are dimmed', async () => {
  const code = workbench();
  await code.open('timed.asm');
  await code.goTo(1);
  await code.page.keyboard.press('Shift+ArrowDown');
  await code.page.keyboard.press('Shift+End');
  await expect.poll(() => textOf(code.statusItem('timing'))).toContain('5 bytes, 17 states, 8.5 µs');
  const opacityOf = (word: string) =>
    code.editor.locator('.view-line span span', { hasText: word }).evaluate((span) => getComputedStyle(span).opacity);
  await expect.poll(() => opacityOf('NOP')).toBe('0.5');
  expect(await opacityOf('HLT')).toBe('1');
});

test('Tab moves on after a whole mnemonic, and accepts a snippet with its label in column one', async () => {
  const code = workbench();
  const { keyboard } = code.page;
  const typeAndTab = async (word: string) => {
    await keyboard.type(word);
    await code.editor.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: word }).waitFor();
    await keyboard.press('Tab');
  };
  await code.open('timed.asm');
  await code.goTo(7);
  await keyboard.insertText('\t');
  await typeAndTab('ADI');
  await keyboard.insertText('1');
  await keyboard.press('Escape');
  await keyboard.press('Enter');
  await typeAndTab('loop16');
  await expect.poll(() => textOf(code.editor.locator('.view-line'))).toMatch(/^LOOP: +NOP/m);
  expect(await textOf(code.editor.locator('.view-line'))).toMatch(/^ +ADI +1/m);
});

test('the instruction reference opens on the word at the cursor, and can be searched', async () => {
  const code = workbench();
  await code.open('timed.asm');
  await code.goTo(2, 3);
  await code.command('Chipbench: Instruction Reference');
  const reference = await code.webview('reference');
  await expect.poll(() => textOf(reference.locator('details[open]'))).toContain('LXI');
  await reference.getByLabel('Search').fill('EB');
  await expect.poll(() => textOf(reference.locator('details[open]'))).toContain('XCHG');
});

test('F5 on an image asks for its processor once, and runs it', async () => {
  const code = workbench();
  await code.open('dump/rom.bin');
  await code.page.keyboard.press('F5');
  await code.pick('processor that rom.bin', '8080');
  await expect.poll(() => code.terminalText()).toMatch(/rom\.bin.*\s+K/);
  expect(fs.readFileSync(path.join(code.workspace, 'chipbench.json'), 'utf8')).toContain('dump/rom.bin');
});
