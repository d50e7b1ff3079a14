import { extname } from 'node:path';
import { formatOfExtension } from '../../assembler/images/formats';
import { families } from '../../isa/registry';

export const SOURCE_EXTENSIONS = [
  '.asm',
  '.mac',
  '.inc',
  '.s',
  '.src',
  ...families.flatMap((each) => each.fileExtensions),
];

export const PROJECT_FILE_NAME = 'chipbench.json';

/** Whether a file's name marks it as an image rather than a source. */
export function isImagePath(path: string): boolean {
  return formatOfExtension(extname(path)) !== undefined;
}

export function isSourcePath(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extname(path).toLowerCase());
}
