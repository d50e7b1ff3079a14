// `npm run test:release`: checks the packaged .vsix, and the command line as users install it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { repositoryRoot, vsixFile } from './paths';

const EXAMPLE = 'm6800/hello.asm';
const MOST_VSIX_BYTES = 2_000_000;

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function checkVsix(): void {
  const { size } = fs.statSync(vsixFile);
  assert.ok(size < MOST_VSIX_BYTES, `the .vsix has ${size} bytes`);
  // A zip file lists its members' names uncompressed.
  const archive = fs.readFileSync(vsixFile, 'latin1').toLowerCase();
  for (const file of ['license.txt', 'readme.md', 'media/icon.png', 'dist/thirdpartynotices.txt']) {
    assert.ok(archive.includes(`extension/${file}`), `the .vsix lacks ${file}`);
  }
  console.log(`The .vsix has ${size} bytes.`);
}

function checkInstall(origin: string, specifier: (folder: string) => string): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'chipbench-'));
  try {
    fs.writeFileSync(path.join(folder, 'package.json'), '{"private":true}');
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', specifier(folder));
    const chipbench = path.join(folder, 'node_modules/.bin/chipbench');
    const example = path.join(folder, 'node_modules/chipbench/examples', EXAMPLE);
    run(folder, chipbench, 'asm', example, '-o', 'example.hex');
    assert.match(fs.readFileSync(path.join(folder, 'example.hex'), 'utf8'), /^:10010000/m);
    assert.match(run(folder, chipbench, 'run', example), /Hello/i);
    console.log(`Installed from ${origin}, chipbench assembles and runs an example.`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

checkVsix();
checkInstall('npm pack', (folder) => {
  const [{ filename }] = JSON.parse(run(repositoryRoot, 'npm', 'pack', '--json', '--pack-destination', folder));
  return path.join(folder, filename);
});
checkInstall('a git URL', () => `git+${pathToFileURL(repositoryRoot)}`);
