import type { Diagnostic } from '../../assembler/assembly';
import type { WarningCode } from '../custom-requests';
import type { Step } from '../flow/graph';
import type { Analysis } from '../workspace/analysis';
import { visibleRange } from '../workspace/source-view';

export function warningAt(step: Step, code: WarningCode, message: string, ...notes: [Step, string][]): Diagnostic {
  const related = notes.map(([other, note]) => ({ message: note, range: visibleRange(other.line) }));
  return { severity: 'warning', code, message, range: visibleRange(step.line), related };
}

/** The steps that the source writes as instructions, on lines with no error. */
export function writtenSteps({ flow, code, brokenLines }: Analysis): Step[] {
  return flow().graph.steps.filter(({ decoded, line }) => {
    const emission = code().at(decoded.address)?.emission;
    return emission?.kind === 'instruction' && emission.address === decoded.address && !brokenLines().has(line);
  });
}
