import type { Diagnostic, SourceRange } from '../../assembler/assembly';
import { commentsOn, commentText, isCommentLine } from '../features/comments';
import type { StackUse } from '../flow/stack';
import { count } from '../wording';
import type { Analysis } from '../workspace/analysis';
import { warningAt } from './warning';

interface Claim {
  readonly text: string;
  readonly takes: number;
  readonly leaves: number;
}

/** For processors with an operand stack: a routine against the Forth-style comment at its label. */
export function stackEffect(analysis: Analysis): Diagnostic[] {
  const { routines, operandStack } = analysis.flow();
  if (!analysis.part.instructionSets.some(({ forms }) => forms.some((form) => form.operandStack))) return [];
  return routines().all.flatMap(({ entry, symbol }) => {
    if (!symbol?.definition) return [];
    const claim =
      commentsOn(analysis, symbol.definition).map(readClaim).findLast(Boolean) ??
      claimBelow(analysis, symbol.definition);
    const fault = claim && contradiction(claim, operandStack()[entry.index]);
    if (!fault) return [];
    const message = `the comment says ${claim.text}, but ${symbol.name} ${fault}`;
    return [{ ...warningAt(entry, 'stack-effect', message), range: symbol.definition }];
  });
}

/** A label that stands alone may have its comment on the next line. */
function claimBelow(analysis: Analysis, { file, line }: SourceRange): Claim | undefined {
  const view = analysis.view(file);
  const standsAlone = view.written(line)?.syntax.statements.every(({ operation }) => !operation);
  return standsAlone && isCommentLine(view, line + 1) ? readClaim(commentText(view, line + 1)) : undefined;
}

/** A comment with alternatives or a run of cells claims no fixed effect, and one with a prefix is about another stack. */
function readClaim(comment: string): Claim | undefined {
  const [text, before, after] = /\(\s*(?!\w+:)([^():]*?)(?<![^\s(])--(?![^\s)])([^()]*)\)/.exec(comment) ?? [];
  if (text === undefined || /\.\.|\||\*x|\bor\b/.test(text)) return undefined;
  const [takes, leaves] = [before, after].map((cells) => cells.match(/\S+/g)?.length ?? 0);
  return { text, takes, leaves };
}

function contradiction(
  { takes, leaves }: Claim,
  { returns, isOpaque, low, high, floor }: StackUse,
): string | undefined {
  if (!returns || isOpaque) return undefined;
  if (-floor > takes) return `uses ${count(-floor, 'cells')} of its caller's`;
  const left = [low, high].map((change) => takes + change).find((cells) => cells !== leaves);
  return left === undefined ? undefined : `leaves ${count(left, 'cells')}${low === high ? '' : ' on one path'}`;
}
