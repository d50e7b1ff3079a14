import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { useWorkbench } from './support/use-workbench';
import { textOf } from './support/workbench';

const HOSTILE = '<img src=x onerror=alert(1)> [run](command:workbench.action.terminal.new)';

const files = {
  'flood.asm': "LOOP:\tMVI\tA,'x'\n\tOUT\t11H\n\tMVI\tA,10\n\tOUT\t11H\n\tJMP\tLOOP\n",
  // Counts keys in HL, up to a full stop.
  'paste.asm': [
    '\tLXI\tH,0',
    'WAIT:\tIN\t10H',
    '\tRRC',
    '\tJNC\tWAIT',
    '\tIN\t11H',
    '\tINX\tH',
    "\tCPI\t'.'",
    '\tJNZ\tWAIT',
    '\tHLT',
  ].join('\n'),
  'typo.asm': '\tLXI\tH,0\n\tMVI\tA,NOWHERE\n',
  'hostile/main.asm': `; ${HOSTILE}\nSTART:\tLXI\tH,TEXT\n\tJMP\tSTART\nTEXT:\tDB\t'${HOSTILE}'\n`,
  'hostile/missing.asm': `\tLXI\tH,0\n\tERROR\t'${HOSTILE}'\n`,
  'hostile/chipbench.json': JSON.stringify({
    version: 1,
    board: 'odd',
    boards: { odd: { memory: [{ type: 'ram', name: HOSTILE, start: 0, size: 4096 }] } },
  }),
};

const workbench = useWorkbench({ files });

test('a program that floods its console can still be paused, and the editor goes on working', async () => {
  const code = workbench();
  await code.open('flood.asm');
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.terminalText()).toMatch(/(x\s+){5}/);
  // Each pass prints two bytes in 44 states, so by now it has printed 2 MB.
  await code.showRegisters();
  await expect.poll(() => code.cycles()).toBeGreaterThan(44_000_000);
  await code.command('Debug: Pause');
  await expect.poll(() => code.stoppedLine()).toBeDefined();
  expect(await code.hover(1, 8)).toContain('MVI');
});

test('a paste of 1 MB reaches the program whole', async () => {
  const code = workbench();
  const size = 2 ** 20 + 0x1234;
  await code.open('paste.asm');
  await code.setBreakpoint(9);
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.terminalText()).toContain('paste.asm');
  await code.page.evaluate((length) => navigator.clipboard.writeText('.'.padStart(length, 'k')), size);
  await code.typeInTerminal('');
  await code.command('Terminal: Paste into Active Terminal');
  await expect.poll(() => code.stoppedLine(), { timeout: 500_000 }).toBe(9);
  await code.showRegisters();
  await expect.poll(() => code.register('HL')).toBe('1234');
});

test('the language server comes back after a crash', async () => {
  const code = workbench();
  await code.open('typo.asm');
  await code.editor.locator('.squiggly-error').waitFor();
  // The sandbox's path is in the command line of this workbench's server and of no other.
  const servers = () =>
    execFileSync('ps', ['-eww', '-o', 'pid=,args='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => line.includes(code.sandbox) && line.includes('chipbench.js lsp'))
      .map((line) => parseInt(line));
  const [crashed] = servers();
  process.kill(crashed, 'SIGKILL');
  await expect.poll(() => servers().some((pid) => pid !== crashed)).toBe(true);
  expect(await code.hover(1, 3)).toContain('LXI');
  await code.goTo(3);
  await code.page.keyboard.insertText('NOWHERE EQU 1');
  await code.editor.locator('.squiggly-error').waitFor({ state: 'detached' });
});

test('markup in names, comments and messages stays text', async () => {
  const code = workbench();
  const { page } = code;
  await code.open('hostile/main.asm');
  expect(await code.hover(3, 7)).toContain(HOSTILE);
  await code.setBreakpoint(3);
  await page.keyboard.press('F5');
  await expect.poll(() => code.stoppedLine()).toBe(3);
  const memory = await code.showMemory('TEXT');
  await expect.poll(() => textOf(memory.getByRole('status'))).toContain(HOSTILE);
  expect(await memory.locator('img, a').count()).toBe(0);
  await code.stopDebugging();

  await code.open('hostile/missing.asm');
  await page.keyboard.press('F5');
  await expect.poll(() => textOf(page.locator('.markers-panel'))).toContain('<img src=x');
  expect(await page.locator('a[href*="terminal.new"], a[data-href*="terminal.new"], img[src=x]').count()).toBe(0);
});

test('a webview runs no script but its own', async () => {
  const code = workbench();
  await code.command('Chipbench: Instruction Reference');
  const ran = await (await code.webview('reference')).locator('body').evaluate((body) => {
    const script = document.createElement('script');
    script.textContent = 'document.body.dataset.ran = "yes"';
    body.append(script);
    return body.dataset.ran;
  });
  expect(ran).toBeUndefined();
});
