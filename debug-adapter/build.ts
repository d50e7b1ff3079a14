import { basename } from 'node:path';
import type { Diagnostic } from '../assembler/assembly';
import { DisassemblyError } from '../assembler/disassembly/disassemble';
import { withImageSource } from '../project/image-source';
import { loadProgram } from '../project/load-program';
import { canonicalPath } from '../project/paths';
import type { Program, ProgramOptions } from '../project/program';
import { optionEntries } from '../project/options-schema';
import { formatDiagnostic, hasErrors } from '../project/report';
import type { LaunchAttributes } from './custom-requests';
import { DebugError } from './debug-error';
import { Target } from './target';
import { armAssertions, programToLaunch } from './testing/assertions';

const USUAL_HISTORY_MIB = 256;

/** The program has errors, so it is not launched. */
export class BuildError extends DebugError {
  constructor(readonly errors: readonly Diagnostic[]) {
    const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
    super(formatDiagnostic({ ...errors[0], related: [] }, (path) => basename(path)) + more);
  }
}

/** Assembles or loads a program and builds its machine. `report` hears every warning and error. */
export function buildTarget(attributes: LaunchAttributes, report: (text: string) => void): Target {
  const { cwd, settings, confineTo, noDebug, historyLimit = USUAL_HISTORY_MIB } = attributes;
  const path = canonicalPath(attributes.program, cwd);
  const { program, diagnostics } = loadProgram({ path, options: optionsOf(attributes), settings, confineTo });
  if (diagnostics.length > 0) report(diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
  if (!program || hasErrors(diagnostics))
    throw new BuildError(diagnostics.filter(({ severity }) => severity === 'error'));
  const launched = programToLaunch(program, attributes);
  const target = noDebug
    ? new Target(launched, { limitBytes: 0 })
    : new Target(withSource(launched, report), { limitBytes: historyLimit * 2 ** 20 });
  armAssertions(target, attributes, report);
  return target;
}

/** What was chosen for the user, and why. */
export function describeChoices(target: Target): string {
  const { path, part, board, entry, assembly } = target.program;
  const dialect = assembly?.files[0].path === path ? assembly.dialect : undefined;
  const start = entry.value === undefined ? 'reset' : target.hexAddress(entry.value);
  const choices = [
    `CPU ${part.value.title} (${part.reason})`,
    ...(dialect ? [`dialect ${dialect.id} (${dialect.reason})`] : []),
    `board ${board.value.name} (${board.reason})`,
    `starts at ${start} (${entry.reason})`,
  ];
  return `${basename(path)}: ${choices.join(', ')}. Type "help" here for commands.`;
}

/** An editor adds keys of its own to a launch configuration. */
function optionsOf(attributes: LaunchAttributes): ProgramOptions {
  const { cwd, includePaths } = attributes;
  const options = Object.fromEntries(Object.entries(attributes).filter(([key]) => Object.hasOwn(optionEntries, key)));
  if (cwd === undefined || !Array.isArray(includePaths)) return options;
  return {
    ...options,
    includePaths: includePaths.map((each) => (typeof each === 'string' ? canonicalPath(each, cwd) : each)),
  };
}

function withSource(program: Program, report: (text: string) => void): Program {
  try {
    return withImageSource(program);
  } catch (error) {
    if (!(error instanceof DisassemblyError)) throw error;
    report(`No source is made for this image (${error.message}); use the Disassembly view.`);
    return program;
  }
}
