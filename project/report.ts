import type { Diagnostic, SourceRange } from '../assembler/assembly';

export type Report = (diagnostic: Diagnostic) => void;

/** The code of a fault in a flag or launch attribute, which has no place in any file. */
export const OPTION_CODE = 'option';

/** The code of the error for an image whose processor nothing names, so that a client can ask the user. */
export const CPU_UNKNOWN_CODE = 'cpu-unknown';

/** Where a fault of a whole file is shown. */
export function startOf(file: string): SourceRange {
  return { file, line: 0, start: 0, end: 0 };
}

export function errorAt(range: SourceRange, code: string, message: string): Diagnostic {
  return { severity: 'error', code, message, range };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** As compilers print it, with a further line for each related place. `showPath` may shorten a path. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath = (path: string): string => path): string {
  const format = ({ file, line, start }: SourceRange, kind: string, message: string): string =>
    `${showPath(file)}:${line + 1}:${start + 1}: ${kind}: ${message}`;
  const notes = (diagnostic.related ?? []).map(({ range, message }) => format(range, 'note', message));
  return [format(diagnostic.range, diagnostic.severity, diagnostic.message), ...notes].join('\n');
}

/** Several steps of a load may come upon the same fault. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic])).values()];
}
