import type { Image } from '../../isa/image';
import { groupBy } from '../collections';
import { applyEdits, type TextEdit } from '../ranges';
import type { Analysis } from '../workspace/analysis';
import type { Workspace } from '../workspace/workspace';

/** A request that cannot be met. Its message is for the user. */
export class Refusal extends Error {}

/** Assembles a program with edits made, to judge them before they are offered. */
export function tryEdits(workspace: Workspace, analysis: Analysis, edits: readonly TextEdit[]): Analysis | undefined {
  const byFile = [...groupBy(edits, ({ range }) => range.file)];
  const texts = new Map(byFile.map(([file, own]) => [file, applyEdits(analysis.view(file).text, own)]));
  return workspace.tryOut(analysis.program.path, texts).analysis;
}

/** What edits that should change nothing would change, as the end of a sentence. */
export function harmOf(workspace: Workspace, analysis: Analysis, edits: readonly TextEdit[]): string | undefined {
  const edited = tryEdits(workspace, analysis, edits);
  const errorsOf = (each: Analysis): string[] =>
    each.assembly.diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  const [before, after] = [errorsOf(analysis), edited ? errorsOf(edited) : []];
  if (after.length > before.length) {
    return `would cause an error: ${after.find((message) => !before.includes(message)) ?? after[0]}`;
  }
  return edited && isSameImage(analysis.assembly.image, edited.assembly.image) ? undefined : 'would change the bytes';
}

function isSameImage(first: Image, second: Image): boolean {
  return (
    first.entry === second.entry &&
    first.segments.length === second.segments.length &&
    first.segments.every(({ address, bytes }, index) => {
      const other = second.segments[index];
      return address === other.address && Buffer.compare(bytes, other.bytes) === 0;
    })
  );
}
