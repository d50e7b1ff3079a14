import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { generatedManifest } from '../../scripts/manifest/manifest';
import { repositoryRoot } from '../../scripts/paths';

test('package.json is current: run `npm run manifest` if not', () => {
  const { activationEvents, contributes } = manifest;
  expect({ activationEvents, contributes }).toEqual(JSON.parse(JSON.stringify(generatedManifest())));
});

test('each file that the manifest names exists and is packaged', () => {
  const named = JSON.stringify([manifest.icon, manifest.contributes]).match(
    /(?<="(\.\/)?)\w+\/[\w/.-]+\.(json|md|png|svg)(?=")/g,
  )!;
  expect(named).toContain('schemas/chipbench.schema.json');
  for (const file of named) {
    expect(
      manifest.files.some((listed) => file.startsWith(listed)),
      file,
    ).toBe(true);
    if (!file.startsWith('dist/')) expect(fs.existsSync(path.join(repositoryRoot, file)), file).toBe(true);
  }
});

test('the problem matcher reads the form of our diagnostics, Windows paths included', () => {
  const { regexp } = manifest.contributes.problemMatchers[0].pattern;
  const fields = new RegExp(regexp).exec('c:\\rom\\main.asm:12:9: error: 3:4: is odd')!.slice(1);
  expect(fields).toEqual(['c:\\rom\\main.asm', '12', '9', 'error', '3:4: is odd']);
});
