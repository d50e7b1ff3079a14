import type { Part } from '../isa/family';
import type { AssembleOptions, Assembly, Diagnostic, SourceFile } from './assembly';
import { CrossReference } from './cross-reference';
import { partFromDirective } from './detect-part';
import { detectDialect, dialectFromComment, type DialectChoice } from './detection/detect-dialect';
import { adaptDialect, dialects, findDialect } from './dialects/registry';
import { limits } from './limits';
import { Pass, type Job } from './pass/pass';
import { refusalOfSize, SourceFiles } from './pass/source-files';
import { SymbolTable, type SymbolEntry } from './pass/symbol-table';

interface NamedDialect {
  readonly id: string;
  readonly reason: string;
  /** The line that names it, and its length. */
  readonly line: number;
  readonly end: number;
}

function namedDialect(
  files: SourceFiles,
  { dialect, dialectReason, dialectIsDefault }: AssembleOptions,
): NamedDialect | undefined {
  const comment = dialect === undefined || dialectIsDefault ? dialectFromComment(files) : undefined;
  if (comment) return { ...comment, reason: `from the comment on line ${comment.line + 1}` };
  return dialect === undefined
    ? undefined
    : { id: dialect, reason: dialectReason ?? 'it was asked for', line: 0, end: 0 };
}

function chooseDialect(files: SourceFiles, { family }: Part, named: NamedDialect | undefined): DialectChoice {
  const dialect = named && findDialect(named.id);
  return dialect
    ? { dialect: adaptDialect(dialect, family), reason: named.reason, rivals: [] }
    : detectDialect(files, family);
}

function reportPhaseError(pass: Pass, symbol: SymbolEntry | undefined): void {
  const { pass: count, stamp } = pass.symbols;
  if (!symbol?.line || !symbol.label) return pass.refuse(`addresses have not settled after ${count} passes`);
  const { label, value, valueRead, definedIn } = symbol;
  const change = definedIn === stamp && value !== valueRead ? `moves from ${valueRead} to ${value}` : 'keeps changing';
  const message = `phase error: after ${count} passes ${label.text} still ${change}; an IF, ORG or size above it depends on it, or on a later name`;
  pass.reporter.report(symbol.line, label, 'phase-error', message);
}

/** Reads the source until every name has the value that it was taken to have, and gives the last pass. */
function checkSource(job: Job): Pass {
  let linesRead = 0;
  for (;;) {
    const pass = new Pass(job, job.symbols.pass === 0 ? 'locate' : 'check');
    pass.run();
    linesRead += pass.input.linesRead;
    if (!pass.isChecking) continue;
    const unsettled = job.symbols.findUnsettled();
    if (pass.wasRefused || (!unsettled && !pass.wantsAnother)) return pass;
    if (job.symbols.pass >= limits.passes || linesRead > limits.linesInAllPasses) {
      reportPhaseError(pass, unsettled);
      return pass;
    }
  }
}

/** Makes the same passes again, and has the last one list what it meets. */
function recordSource(job: Job, passes: number): Pass {
  while (job.symbols.pass + 1 < passes) new Pass(job, 'locate').run();
  const pass = new Pass(job, 'record');
  pass.run();
  return pass;
}

function problemsOfRequest(source: SourceFile, named: NamedDialect | undefined): Diagnostic[] {
  const range = { file: source.path, line: 0, start: 0, end: 0 };
  const problems: Diagnostic[] = [];
  const refusal = refusalOfSize(source);
  if (refusal) problems.push({ severity: 'error', code: 'limit', message: refusal, range });
  if (named && !findDialect(named.id)) {
    const message = `there is no dialect "${named.id}"; choose from ${dialects.map(({ id }) => id).join(', ')}`;
    problems.push({
      severity: 'error',
      code: 'unknown-dialect',
      message,
      range: { ...range, line: named.line, end: named.end },
    });
  }
  return problems;
}

/** Assembles any text: what is wrong with it comes back as diagnostics. */
export function assemble(source: SourceFile, options: AssembleOptions): Assembly {
  const { partIsForced = false, defines = {} } = options;
  const part = partIsForced ? options.part : (partFromDirective(source, options.includes)?.part ?? options.part);
  const files = new SourceFiles(source, options.includes);
  const named = namedDialect(files, options);
  const { dialect, reason, rivals } = chooseDialect(files, part, named);
  const newJob = (symbols: SymbolTable): Job => ({
    part,
    partIsForced,
    dialect,
    rivals,
    defines,
    files,
    symbols,
    encoders: new Map(),
    sectionStarts: new Map(),
    earlierMacros: new Map(),
    wasCutShort: false,
  });
  const pass = checkSource(newJob(SymbolTable.borrow(dialect)));
  const { memory, entry } = pass.output;
  const passes = pass.symbols.pass;
  // A keystroke needs only the diagnostics, which cost a fraction of the rest.
  let recording: Pass | undefined;
  const recorded = (): Pass => (recording ??= recordSource(newJob(new SymbolTable(dialect)), passes));
  let names: CrossReference | undefined;
  const crossReference = (): CrossReference => (names ??= new CrossReference(recorded()));
  return {
    part: pass.part,
    dialect: { id: dialect.id, title: dialect.title, reason },
    image: { segments: memory.segments(), ...(entry !== undefined && { entry }) },
    diagnostics: [...problemsOfRequest(source, named), ...pass.reporter.diagnostics],
    files: [...pass.files],
    inclusions: pass.inclusions,
    get lines() {
      return recorded().lines;
    },
    get symbols() {
      return crossReference().symbols;
    },
    get macros() {
      return crossReference().macros;
    },
    findSymbol: (name, scope) => crossReference().findSymbol(name, scope),
  };
}
