// `npm start`: opens the examples with the extension loaded. The build has run by now.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { codeServerHome } from './code-server/install';
import { startCodeServer } from './code-server/server';
import { findProgram } from './find-program';
import { packageExtension } from './vsix';
import { examplesFolder, repositoryRoot, vsixFile } from './paths';

function openDesktop(): void {
  const args = ['--new-window', `--extensionDevelopmentPath=${repositoryRoot}`, examplesFolder];
  // On Windows `code` is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const { status } = spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { stdio: 'inherit', shell });
  process.exitCode = status ?? 1;
}

async function serveInBrowser(): Promise<void> {
  await packageExtension();
  const password = randomBytes(12).toString('base64url');
  const server = await startCodeServer({
    profile: path.join(codeServerHome, 'profile'),
    settings: { 'workbench.startupEditor': 'none' },
    vsixFiles: [vsixFile],
    password,
    args: [examplesFolder],
  });
  console.log(`\nChipbench is running in code-server. Press Ctrl+C to stop it.\n`);
  console.log(`  Address:  ${server.origin}/`);
  console.log(`  Password: ${password}\n`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void server.stop());
  await server.exited;
}

if (findProgram('code')) {
  openDesktop();
} else if (process.platform === 'win32') {
  console.error('code-server does not run on Windows. Install VS Code, with `code` on the PATH, and try again.');
  process.exitCode = 1;
} else {
  void serveInBrowser();
}
