import { createVSIX } from '@vscode/vsce';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { repositoryRoot } from '../../scripts/paths';
import { useWorkbench } from './support/use-workbench';
import { textOf } from './support/workbench';

const folder = path.join(repositoryRoot, 'test-results/rival');
const rival = `${folder}.vsix`;

beforeAll(async () => {
  const manifest = {
    name: 'rival',
    displayName: 'Rival Tools',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    files: ['package.json'],
    // A pattern outranks an extension, so this wins whichever is loaded first.
    contributes: { languages: [{ id: 'rival', filenamePatterns: ['*.asm'] }] },
  };
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  await createVSIX({
    cwd: folder,
    packagePath: rival,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
});

const workbench = useWorkbench({ vsixFiles: [rival], files: { 'main.asm': "\tMVI\tA,'K'\n\tOUT\t11H\n\tHLT\n" } });

test('when another extension has claimed .asm, F5 explains and offers to switch', async () => {
  const code = workbench();
  await code.open('main.asm');
  await code.page.locator('[id="status.editor.mode"]', { hasText: 'rival' }).waitFor();
  await code.page.keyboard.press('F5');
  const dialog = code.page.locator('.monaco-dialog-box');
  await expect.poll(() => textOf(dialog)).toContain('a language of Rival Tools');
  await dialog.getByRole('button', { name: 'Switch *.asm' }).click();

  await expect.poll(() => code.terminalText()).toMatch(/main\.asm.*\s+K/);
  await expect.poll(() => textOf(code.statusItem('cpu'))).toContain('8080');
  const settings = JSON.parse(fs.readFileSync(path.join(code.workspace, '.vscode/settings.json'), 'utf8'));
  expect(settings['files.associations']).toEqual({ '*.asm': 'chipbench-asm' });
});
