import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { repositoryRoot } from '../../scripts/paths';
import { createSandbox, launch } from './support/launch';

// The suite must lie inside the extension to get the extension's own `vscode` object.
const suite = path.join(repositoryRoot, 'test-results/host-suite.cjs');

/** CHIPBENCH_TEST_HOST=code-server spares a machine with no way out the attempt to download. */
async function desktopVsCode() {
  if (process.env.CHIPBENCH_TEST_HOST === 'code-server') return undefined;
  return downloadAndUnzipVSCode().catch((error) => void console.log(`Using code-server: ${error}`));
}

function runOnDesktop(vscodeExecutablePath: string) {
  const { sandbox, workspace, remove } = createSandbox();
  onTestFinished(remove);
  return runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: repositoryRoot,
    extensionTestsPath: suite,
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${path.join(sandbox, 'profile')}`],
  });
}

async function runInCodeServer() {
  const { page, open, remoteUri, stop } = await launch({});
  onTestFinished(stop);
  let finish: (code: number) => void;
  const exitCode = new Promise<number>((resolve) => (finish = resolve));
  await page.exposeFunction(
    'codeAutomationLog',
    (_type: string, [text]: unknown[]) => /^(ok|FAILED|Error):/.test(`${text}`) && console.log(text),
  );
  await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));
  await open([
    ['extensionDevelopmentPath', remoteUri(repositoryRoot)],
    ['extensionTestsPath', remoteUri(suite)],
  ]);
  return exitCode;
}

test('the extension-host suite passes', { timeout: 1_200_000 }, async () => {
  await build({
    entryPoints: [path.join(repositoryRoot, 'test/vscode/host/index.ts')],
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    outfile: suite,
  });
  const desktop = await desktopVsCode();
  expect(await (desktop ? runOnDesktop(desktop) : runInCodeServer())).toBe(0);
});
