import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repositoryRoot = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '..');
export const examplesFolder = path.join(repositoryRoot, 'examples');
export const vsixFile = path.join(repositoryRoot, 'chipbench.vsix');
