import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { startCodeServer } from '../../../scripts/code-server/server';
import { findProgram } from '../../../scripts/find-program';
import { examplesFolder } from '../../../scripts/paths';

export const PATIENCE = Number(process.env.CHIPBENCH_TEST_PATIENCE ?? 120_000);

/** No network use, and nothing that pops up unasked. */
export const quietSettings = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.reduceMotion': 'on',
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'debug.toolBarLocation': 'docked',
  // Without a GPU the terminal draws its rows as elements, which tests can read.
  'terminal.integrated.gpuAcceleration': 'off',
  'terminal.integrated.enableMultiLinePasteWarning': 'never',
};

export interface LaunchOptions {
  readonly vsixFiles?: readonly string[];
  /** Added to the workspace, by relative path. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Leaves workspace trust on, so that the folder opens in Restricted Mode. */
  readonly untrusted?: boolean;
}

/** A throw-away folder that holds `workspace`, a copy of the examples. */
export function createSandbox(files: LaunchOptions['files'] = {}) {
  const sandbox = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'chipbench-')));
  const workspace = path.join(sandbox, 'examples');
  fs.cpSync(examplesFolder, workspace, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(workspace, name)), { recursive: true });
    fs.writeFileSync(path.join(workspace, name), contents);
  }
  return { sandbox, workspace, remove: () => fs.rmSync(sandbox, { recursive: true, force: true, maxRetries: 10 }) };
}

/** code-server with a new profile, and a browser page for it. Always call `stop`. */
export async function launch({ vsixFiles = [], files, settings, untrusted }: LaunchOptions) {
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) throw new Error('These tests need Chromium: put it on the PATH, or its path in CHROMIUM.');
  const { sandbox, workspace, remove } = createSandbox(files);
  const server = await startCodeServer({
    profile: path.join(sandbox, 'profile'),
    settings: { ...quietSettings, 'security.workspace.trust.startupPrompt': 'never', ...settings },
    vsixFiles,
    args: untrusted ? [] : ['--disable-workspace-trust'],
  });
  let browser: Browser | undefined;
  const stop = async () => {
    await browser?.close();
    await server.stop();
    remove();
  };
  try {
    browser = await chromium.launch({
      executablePath,
      args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      locale: 'en-US',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultTimeout(PATIENCE);
    return {
      page,
      sandbox,
      workspace,
      stop,
      remoteUri: (file: string) => `vscode-remote://${new URL(server.origin).host}${file}`,
      open: (payload: string[][] = []) =>
        page.goto(`${server.origin}/?${new URLSearchParams({ folder: workspace, payload: JSON.stringify(payload) })}`),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
