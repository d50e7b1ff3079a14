import path from 'node:path';
import { families } from '../isa/registry';

/** Public names that both the manifest and the code need. */

export const debugType = 'chipbench';
export const taskType = 'chipbench';
export const problemMatcher = 'chipbench';
export const walkthroughId = 'start';
/** A context key, set by the first run, so that our panes are not in the way in other kinds of project. */
export const panesWantedKey = 'chipbench.panesWanted';

/** For files whose name does not tell the processor. */
export const plainLanguage = { id: 'chipbench-asm', extensions: ['.asm', '.mac', '.inc'] };
export const imageLanguageId = 'chipbench-image';
export const sourceLanguageIds: readonly string[] = [plainLanguage.id, ...families.map((each) => each.languageId)];

/** The path with another ending in place of its extension. */
export function withEnding(file: string, ending: string): string {
  return file.slice(0, file.length - path.extname(file).length) + ending;
}
