import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { examplesFolder } from '../../scripts/paths';
import { useWorkbench } from './support/use-workbench';
import { textOf } from './support/workbench';

const workbench = useWorkbench();
const example = 'm6800/square-wave.asm';
const lineOf = (text: RegExp) =>
  1 +
  readFileSync(path.join(examplesFolder, example), 'utf8')
    .split('\n')
    .findIndex((line) => text.test(line));

test('a trigger captures and stops the program, a row goes back in time, and the wave has its period', async () => {
  const code = workbench();
  await code.open(example);
  await code.setBreakpoint(lineOf(/^START/));
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.stoppedLine()).toBe(lineOf(/^START/));
  await code.command('Chipbench: Show Logic Analyser');
  const analyser = await code.webview('analyser');
  await analyser.getByRole('textbox', { name: 'Trigger' }).fill('MATCH');
  await analyser.getByRole('button', { name: 'OP', exact: true }).click();
  await analyser.getByLabel('Depth').fill('300');
  await analyser.getByLabel('The program').selectOption('full');
  await analyser.getByRole('button', { name: 'Capture' }).click();
  const status = analyser.getByRole('status', { name: 'Capture' });
  await status.filter({ hasText: 'Waiting for address F014' }).waitFor();

  await code.command('Debug: Continue');
  await status.filter({ hasText: '316 cycles, triggered at 1,004' }).waitFor();
  await expect.poll(() => code.cycles()).toBeGreaterThan(3000);

  // The handler's first pass: TCSR read as 49 in the cycle before, and A holds that.
  await analyser
    .getByRole('row', { name: /EOR A #01/ })
    .first()
    .click();
  await expect.poll(() => code.cycles()).toBe(1007);
  await expect.poll(() => code.stoppedLine()).toBe(lineOf(/EORA/));
  expect(await code.register('A')).toBe('49');

  await analyser.locator('[data-pin="P21"] .target').click();
  await expect
    .poll(() => textOf(analyser.getByRole('status', { name: 'Measurements' })))
    .toMatch(/500 = 500 µs\nperiod 1,000 = 1 ms, 1,000 Hz/);
});
