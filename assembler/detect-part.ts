import type { Part } from '../isa/family';
import { families } from '../isa/registry';
import type { IncludeResolver, SourceFile } from './assembly';
import { dialectFromComment } from './detection/detect-dialect';
import { describePlace, surveyFiles, type Mnemonic } from './detection/survey';
import { dialectsOf } from './dialects/registry';
import { SourceFiles } from './pass/source-files';

export interface PartChoice {
  readonly part: Part;
  readonly reason: string;
}

/** The part that the first `CPU`, `PROCESSOR` or `.8080` directive names. */
export function partFromDirective(source: SourceFile, includes?: IncludeResolver): PartChoice | undefined {
  const files = new SourceFiles(source, includes);
  for (const { file, directives } of surveyFiles(files)) {
    const found = directives.find(({ gist }) => gist.part);
    if (found)
      return { part: found.gist.part!, reason: `from the directive on ${describePlace(file, found.line, files)}` };
  }
  return undefined;
}

/**
 * The least part that has every mnemonic used, in the family that has most of them. Between equals, as in a file of
 * data alone, the dialect that is named decides, and then a maker's own directives.
 */
export function partFromMnemonics(
  source: SourceFile,
  includes?: IncludeResolver,
  dialect?: string,
): PartChoice | undefined {
  const files = new SourceFiles(source, includes);
  const dialectId = (dialect ?? dialectFromComment(files)?.id)?.toLowerCase();
  const scores = families.map((family) => ({
    family,
    total: 0,
    hasDialect: Number(dialectsOf(family).some(({ id }) => id === dialectId)),
    directives: 0,
    least: 0,
    latest: undefined as Mnemonic | undefined,
  }));
  for (const { hints } of surveyFiles(files)) {
    for (const [{ mnemonic, maker }, { count }] of hints) {
      for (const score of scores) {
        if (maker === score.family) score.directives += count;
        const least = mnemonic?.leastParts.get(score.family);
        if (least === undefined) continue;
        score.total += count;
        if (least > score.least) Object.assign(score, { least, latest: mnemonic });
      }
    }
  }
  const [{ family, total, hasDialect, directives, least, latest }, next] = scores.sort(
    (a, b) => b.total - a.total || b.hasDialect - a.hasDialect || b.directives - a.directives,
  );
  const part = family.parts[least];
  if (total > 0) return { part, reason: `from its mnemonics${latest ? `, such as ${latest.name}` : ''}` };
  if (hasDialect > next.hasDialect) return { part, reason: `from the dialect ${dialectId}` };
  return directives > 0 ? { part, reason: 'from its directives' } : undefined;
}
