import { relative } from 'node:path';
import type { Diagnostic } from '../assembler/assembly';
import { loadProgram } from '../project/load-program';
import { isInside } from '../project/paths';
import type { LoadResult, Program, ProgramOptions } from '../project/program';
import { formatDiagnostic, hasErrors, CPU_UNKNOWN_CODE, OPTION_CODE } from '../project/report';
import { CommandError, ExitStatus, printMessage, type Streams } from './host';

/** Loads a source or image and prints its diagnostics. Any error ends the command. */
export function loadOrFail(streams: Streams, path: string, options: ProgramOptions): Program {
  const { program, diagnostics } = loadWithFlags(path, options);
  printDiagnostics(streams, diagnostics);
  if (program && !hasErrors(diagnostics)) return program;
  const lacksFlag = diagnostics.every(({ code, severity }) => code === CPU_UNKNOWN_CODE || severity !== 'error');
  throw new CommandError('', lacksFlag ? ExitStatus.usage : ExitStatus.failure);
}

/** A wrong flag ends the command, since what else was found may only follow from it. */
export function loadWithFlags(path: string, options: ProgramOptions): LoadResult {
  const loaded = loadProgram({ path, options });
  const misuse = loaded.diagnostics.find(({ code }) => code === OPTION_CODE);
  if (misuse) throw new CommandError(misuse.message, ExitStatus.usage);
  return loaded;
}

export function printDiagnostics(streams: Streams, diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) printMessage(streams, formatDiagnostic(diagnostic, showPath));
}

/** Relative, if it is below the current folder. */
export function showPath(path: string): string {
  return (isInside(path, '.') && relative('.', path)) || path;
}
