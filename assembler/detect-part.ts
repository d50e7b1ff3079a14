import type { Family, Part } from '../isa/family';
import { families } from '../isa/registry';
import type { IncludeResolver, SourceFile } from './assembly';
import { describePlace, surveyFiles, type Mnemonic } from './detection/survey';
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

/** The least part that has every mnemonic used, in the family that has most of them or in the one given. */
export function partFromMnemonics(
  source: SourceFile,
  includes?: IncludeResolver,
  within?: Family,
): PartChoice | undefined {
  const scores = (within ? [within] : families).map((family) => ({
    family,
    total: 0,
    least: 0,
    latest: undefined as Mnemonic | undefined,
  }));
  for (const { mnemonics } of surveyFiles(new SourceFiles(source, includes))) {
    for (const [{ mnemonic }, { count }] of mnemonics) {
      for (const score of scores) {
        const least = mnemonic!.leastParts.get(score.family);
        if (least === undefined) continue;
        score.total += count;
        if (least > score.least) Object.assign(score, { least, latest: mnemonic });
      }
    }
  }
  const [{ family, total, least, latest }] = scores.sort((a, b) => b.total - a.total);
  if (total === 0) return undefined;
  return { part: family.parts[least], reason: `from its mnemonics${latest ? `, such as ${latest.name}` : ''}` };
}
