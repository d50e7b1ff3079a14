import { createVSIX } from '@vscode/vsce';
import { repositoryRoot, vsixFile } from './paths';

/** Packs what package.json's `files` lists. Everything is bundled, so no dependency goes in. */
export function packageExtension(): Promise<void> {
  return createVSIX({
    cwd: repositoryRoot,
    packagePath: vsixFile,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}
