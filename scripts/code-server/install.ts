import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { repositoryRoot } from '../paths';

/**
 * code-server's own install step downloads binaries and refuses to run as root, so it is skipped and its work is done
 * here. These versions of argon2 and ripgrep carry their binaries in their npm packages.
 */
const manifest = JSON.stringify({
  private: true,
  dependencies: { 'code-server': '4.100.3', '@vscode/ripgrep': '1.18.0' },
  overrides: { argon2: '0.44.0' },
});

export const codeServerHome = path.join(repositoryRoot, '.code-server');
const packageFolder = path.join(codeServerHome, 'node_modules/code-server');
const workbenchFolder = path.join(packageFolder, 'lib/vscode');
const installedMarker = path.join(codeServerHome, 'installed.json');

/** Installs code-server inside the checkout unless it is there already, and returns the script that starts it. */
export function installCodeServer(): string {
  if (!fs.existsSync(installedMarker) || fs.readFileSync(installedMarker, 'utf8') !== manifest) {
    console.log('Installing code-server into .code-server/ (about 300 MB, once).');
    installPackages();
    linkRipgrep();
    if (buildNativeModules()) fs.writeFileSync(installedMarker, manifest);
  }
  return path.join(packageFolder, 'out/node/entry.js');
}

function installPackages(): void {
  fs.mkdirSync(codeServerHome, { recursive: true });
  for (const name of ['node_modules', 'package-lock.json']) {
    fs.rmSync(path.join(codeServerHome, name), { recursive: true, force: true });
  }
  fs.writeFileSync(path.join(codeServerHome, 'package.json'), manifest);
  for (const folder of [codeServerHome, workbenchFolder, path.join(workbenchFolder, 'extensions')]) {
    npm(folder, 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  }
  fs.symlinkSync('node_modules', path.join(workbenchFolder, 'node_modules.asar'));
}

function linkRipgrep(): void {
  const binary = `@vscode/ripgrep-${process.platform}-${process.arch}/bin/rg`;
  const folder = path.join(workbenchFolder, 'node_modules/@vscode/ripgrep/bin');
  fs.mkdirSync(folder, { recursive: true });
  fs.symlinkSync(createRequire(installedMarker).resolve(binary), path.join(folder, 'rg'));
}

/** Editing and debugging work without these, so a machine with no compiler still gets a workbench. */
function buildNativeModules(): boolean {
  try {
    // `npm rebuild` would also run node-pty's postinstall, which fetches a second node-gyp.
    for (const name of ['node-pty', '@vscode/spdlog', 'native-watchdog']) {
      npm(workbenchFolder, 'explore', name, '--', 'node-gyp', 'rebuild', '--jobs=max');
    }
    return true;
  } catch (error) {
    console.warn(String(error).slice(-2000));
    console.warn('Shell terminals and tasks will not work: building them needs python3, make and a C++ compiler.');
    return false;
  }
}

function npm(cwd: string, ...args: string[]): void {
  execFileSync('npm', args, { cwd, stdio: 'pipe', maxBuffer: Infinity });
}
