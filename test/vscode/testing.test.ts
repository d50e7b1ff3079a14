import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from './support/use-workbench';
import { textOf } from './support/workbench';

const SOURCE = `        CPU     8080
        ORG     100H
;@test doubles <3> & "passes"
;@set A = 3
;@expect A == 6
;@test is wrong on purpose
;@set A = 4
;@expect A == 9
DOUBLE: ADD     A
        RNC
        MVI     A,255
        RET
`;

const workbench = useWorkbench({ files: { 'double.asm': SOURCE } });
const row = (label: string) => workbench().page.locator(`.test-explorer .monaco-list-row[aria-label^='${label}']`);
const stateOf = (label: string) => row(label).getAttribute('aria-label');

async function showTests() {
  const code = workbench();
  await code.open('double.asm');
  await code.command('Testing: Focus on Test Explorer View');
  await row('double.asm').waitFor();
  if ((await row('double.asm').getAttribute('aria-expanded')) === 'false') {
    await row('double.asm').locator('.monaco-tl-twistie').click();
  }
  return code;
}

async function press(label: string, action: string) {
  await row(label).hover();
  await row(label).locator(`[aria-label^="${action}"]`).first().click();
}

test('the Test Explorer shows one pass and one fail, with the values at the line', async () => {
  const code = await showTests();
  await press('double.asm', 'Run Test');
  await expect.poll(() => stateOf('doubles <3> & "passes"')).toContain('(Passed)');
  await expect.poll(() => stateOf('is wrong on purpose')).toContain('(Failed)');
  await expect.poll(() => textOf(code.editor)).toContain('A is 8, not 9');
});

test('a debugged test stops at its return when an expectation fails', async () => {
  const code = await showTests();
  await press('is wrong on purpose', 'Debug Test');
  await expect.poll(() => textOf(code.page.locator('.exception-widget'))).toContain('A is 8, not 9');
  await code.command('View: Show Run and Debug');
  await expect.poll(() => code.stoppedLine()).toBe(10);
});

test('coverage shows two lines of four, and one way of the branch', async () => {
  const code = await showTests();
  await press('double.asm', 'Run Test with Coverage');
  const file = code.page.locator('.test-coverage-list-item', { hasText: 'double.asm' });
  await expect.poll(() => textOf(file)).toContain('50.00%');
});

test('the profile command shows heat, and writes a profile', async () => {
  const code = workbench();
  await code.open('i8080/primes.asm');
  await code.command('Chipbench: Profile Program');
  const heat = () =>
    code.editor
      .locator('.view-line span')
      .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, '::before').content).join());
  // LXI SP runs once, in 10 states.
  await expect.poll(heat).toMatch(/\s10\s+1×/);
  await expect.poll(() => existsSync(path.join(code.workspace, 'i8080/primes.cpuprofile'))).toBe(true);
  await code.command('Chipbench: Clear Profile Heat');
  await expect.poll(heat).not.toContain('×');
});
