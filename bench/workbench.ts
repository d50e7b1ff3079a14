import { readFileSync } from 'node:fs';
import { installCodeServer } from '../scripts/code-server/install';
import { vsixFile } from '../scripts/paths';
import { launch } from '../test/vscode/support/launch';
import { textOf, until, Workbench } from '../test/vscode/support/workbench';
import { median, millisecondsOf, ownWorkload, type Figures, type Row } from './rows';

const LAUNCHES = 5;

async function timeWorkbench(code: Workbench, firstLine: number): Promise<Figures> {
  await code.open('timed.asm');
  await code.setBreakpoint(firstLine);
  const times: number[] = [];
  while (times.length < LAUNCHES) {
    const stopped = code.editor.locator('.debug-top-stack-frame-line').first();
    times.push(await millisecondsOf(() => code.page.keyboard.press('F5').then(() => stopped.waitFor())));
    await code.stopDebugging();
    await code.goTo(firstLine);
  }
  await code.command('Developer: Show Running Extensions');
  const entry = code.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Chipbench' });
  const activation = await until('the activation time', async () => /Activation: (\d+)ms/.exec(await textOf(entry)));
  return {
    'ms to activate, as VS Code reports it': Number(activation[1]),
    'ms from the first F5 to the stop on screen': times[0],
    'ms from a later F5 to the stop on screen': median(times.slice(1)),
  };
}

/** It needs Chromium and the .vsix that `npm run package` makes. */
export const workbenchRow: Row = {
  name: 'vscode',
  onRequest: true,
  async measure() {
    installCodeServer();
    const source = readFileSync(ownWorkload('8080'), 'utf8');
    const { page, workspace, open, stop } = await launch({ vsixFiles: [vsixFile], files: { 'timed.asm': source } });
    try {
      await open();
      const code = new Workbench(page, workspace);
      await code.ready();
      return await timeWorkbench(code, 1 + source.split('\n').findIndex((line) => line.startsWith('START')));
    } finally {
      await stop();
    }
  },
};
