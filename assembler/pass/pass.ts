import type { Encoder, Fragment, Statement } from '../../isa/encoder';
import type { Part } from '../../isa/family';
import type { Inclusion, SourceFile } from '../assembly';
import { Doubts } from '../detection/doubts';
import type { Dialect } from '../dialects/dialect';
import { executeDirective } from '../directives/execute';
import { limits } from '../limits';
import { Blocks, type Macro } from '../macros/blocks';
import { Defines } from '../macros/defines';
import { commentLine, symbolKey, type ParsedStatement } from '../syntax/line-parser';
import { syntaxFor, type Syntax } from '../syntax/syntax';
import { Conditionals } from './conditionals';
import { Evaluator } from './evaluator';
import { Input } from './input';
import { Instructions } from './instructions';
import { Labels } from './labels';
import { checkLine } from './line-checks';
import { codeOf, type LineRecord } from './line-record';
import { Output } from './output';
import { Reporter, type Details } from './reporter';
import { Shortcuts } from './shortcuts';
import type { SourceFiles } from './source-files';
import type { SymbolTable } from './symbol-table';
import { reportUnknownOperation } from './unknown-names';

/** What the passes of one assembly share. */
export interface Job {
  readonly part: Part;
  readonly partIsForced: boolean;
  readonly dialect: Dialect;
  /** Other dialects that fit the source as well. */
  readonly rivals: readonly Dialect[];
  readonly defines: Readonly<Record<string, number>>;
  readonly files: SourceFiles;
  readonly symbols: SymbolTable;
  readonly encoders: Map<Part, Encoder>;
  readonly sectionStarts: Map<string, number>;
  earlierMacros: ReadonlyMap<string, Macro>;
  /** A limit was passed, so names may be missing through no fault of the lines that use them. */
  wasCutShort: boolean;
}

/** To `locate` only finds addresses, to `check` gives bytes and diagnostics, and to `record` lists lines and names. */
export type Purpose = 'locate' | 'check' | 'record';

/** One reading of the source from top to bottom. */
export class Pass {
  part: Part;
  encoder!: Encoder;
  readonly dialect: Dialect;
  readonly syntax: Syntax;
  readonly symbols: SymbolTable;
  readonly isChecking: boolean;
  readonly isRecording: boolean;
  readonly reporter: Reporter;
  readonly output: Output;
  readonly evaluator: Evaluator;
  readonly doubts: Doubts | undefined;
  readonly input = new Input(this);
  readonly labels = new Labels(this);
  readonly conditionals = new Conditionals(this);
  readonly blocks = new Blocks(this);
  readonly defines = new Defines(this);
  readonly shortcuts = new Shortcuts(this);
  readonly instructions = new Instructions(this);

  readonly lines: LineRecord[] = [];
  readonly files: Set<SourceFile>;
  readonly inclusions: Inclusion[] = [];
  line!: LineRecord;
  /** The text that is being assembled: `line`, or what #DEFINE made of it. */
  source!: LineRecord;
  statement!: ParsedStatement;
  /** The line with END, once it is reached. */
  endLine: LineRecord | undefined;
  /** The block comment that is open, and the delimiter that will end it. */
  comment: { readonly line: LineRecord; readonly end: string } | undefined;
  wantsAnother = false;
  private readonly refusals = new Set<string>();

  constructor(
    readonly job: Job,
    purpose: Purpose,
  ) {
    ({ part: this.part, dialect: this.dialect, symbols: this.symbols } = job);
    this.symbols.beginPass();
    this.isChecking = purpose === 'check';
    this.isRecording = purpose === 'record';
    this.syntax = syntaxFor(this.part.family, this.dialect);
    this.reporter = new Reporter(purpose === 'check', this.dialect);
    this.output = new Output(this);
    this.evaluator = new Evaluator(this);
    this.doubts = purpose === 'check' && job.rivals.length > 0 ? new Doubts(this) : undefined;
    this.files = new Set([job.files.main]);
    this.usePart(job.part);
  }

  /** Whether the next line is to be assembled, and not skipped or recorded. */
  get isAssembling(): boolean {
    return this.conditionals.isActive && !this.blocks.isOpen && !this.endLine && !this.comment;
  }

  get wasRefused(): boolean {
    return this.refusals.size > 0;
  }

  run(): void {
    const { input, job, symbols } = this;
    for (const [name, value] of Object.entries(job.defines)) {
      Object.assign(symbols.entry(this.keyOf(name)), {
        kind: 'constant',
        value,
        certainty: 'known',
        isForward: false,
        line: undefined,
        label: undefined,
        text: undefined,
        definedIn: symbols.stamp,
      });
    }
    input.pushFile(job.files.main);
    for (let line = input.nextAbove(0); line; line = input.nextAbove(0)) this.assembleLine(line);
    this.instructions.flush();
    if (this.comment) {
      const { line, end } = this.comment;
      this.reporter.report(
        line,
        line.syntax.statements[0].operation ?? codeOf(line),
        'unmatched-block',
        `this comment is never closed; end it with ${end}`,
      );
    }
    if (!this.output.placeSections()) this.wantsAnother = true;
    job.earlierMacros = this.blocks.macros;
  }

  usePart(part: Part): void {
    const { encoders } = this.job;
    if (!encoders.has(part)) encoders.set(part, part.family.createEncoder(part));
    this.part = part;
    this.encoder = encoders.get(part)!;
    this.encoder.beginPass?.();
    this.shortcuts.review();
  }

  keyOf(name: string): string {
    return symbolKey(name, this.dialect);
  }

  hex(value: number): string {
    return this.part.family.formatHex(value, value > 0xffff ? 1 : value > 0xff ? 4 : 2);
  }

  report(at: Fragment, code: string, message: string, details?: Details): void {
    this.reporter.report(this.source, at, code, message, details);
  }

  error(at: Fragment, code: string, message: string): void {
    this.report(at, code, message);
  }

  warn(at: Fragment, code: string, message: string): void {
    this.report(at, code, message, { severity: 'warning' });
  }

  /** Reports that a limit is passed, and goes on with the main file's next line. */
  refuse(message: string): void {
    if (!this.refusals.has(message)) this.error(codeOf(this.source), 'limit', message);
    this.refusals.add(message);
    this.job.wasCutShort = true;
    this.shortcuts.learning = undefined;
    this.input.unwindTo(1);
  }

  private assembleLine(line: LineRecord): void {
    this.line = this.source = line;
    line.address = this.output.location;
    line.scope = this.labels.scope;
    if (this.isRecording) this.lines.push(line);
    if (this.endLine) line.state = 'skipped';
    else if (this.comment) this.continueComment(line);
    else if (line.text.length > limits.lineLength)
      this.refuse(`this line is longer than the limit of ${limits.lineLength} characters`);
    else if (this.blocks.isOpen) this.blocks.record(line);
    else {
      if (!this.conditionals.isActive) line.state = 'skipped';
      else if (this.isChecking) checkLine(line, this);
      if (this.defines.isInUse) this.source = this.defines.apply(line);
      if (line.syntax.statements.length > 1) this.shortcuts.learning = undefined;
      this.executeStatements();
      if (this.shortcuts.learning) this.shortcuts.learn(line);
    }
  }

  /** Executes the line's statements. Those after a macro call or include wait until that has been read. */
  private executeStatements(): void {
    const { line, source, input, conditionals } = this;
    const { statements } = source.syntax;
    for (let index = 0; index < statements.length && !this.endLine; index++) {
      const statement = (this.statement = statements[index]);
      const { role } = statement;
      this.evaluator.ordinal = 0;
      const { depth } = input;
      if (role === 'if' || role === 'else' || role === 'endif') {
        if (statement.label && conditionals.isActive) this.labels.defineLabel(statement);
        if (conditionals.execute(statement)) line.state = 'assembled';
      } else if (conditionals.isActive) this.execute(statement);
      if (index + 1 === statements.length || input.depth < depth) return;
      if (this.blocks.isOpen) return this.blocks.recordRest(source, index + 1);
      for (let inner = input.nextAbove(depth); inner; inner = input.nextAbove(depth)) this.assembleLine(inner);
      if (input.depth < depth) return;
      this.line = line;
      this.source = source;
    }
  }

  private execute(statement: ParsedStatement): void {
    const { kind } = statement;
    if (kind === 'directive') return executeDirective(statement, this);
    if (statement.label) this.labels.defineLabel(statement);
    this.evaluator.here = this.output.location;
    if (kind === undefined) return;
    if (kind === 'unknown') return reportUnknownOperation(statement, this);
    if (this.blocks.macros.size > 0 && this.blocks.call(statement)) return;
    this.instructions.encode(statement as Statement);
  }

  private continueComment(line: LineRecord): void {
    line.syntax = commentLine(line.text);
    if (line.text.includes(this.comment!.end)) this.comment = undefined;
  }
}
