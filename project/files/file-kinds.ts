import { extname } from 'node:path';
import { formatOfExtension } from '../../assembler/images/formats';

export const PROJECT_FILE_NAME = 'chipbench.json';

/** Whether a file's name marks it as an image rather than a source. */
export function isImagePath(path: string): boolean {
  return formatOfExtension(extname(path)) !== undefined;
}
