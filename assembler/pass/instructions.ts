import type { EmissionKind, EncodeContext, Fragment, Problem, Statement, Value } from '../../isa/encoder';
import type { InstructionForm, InstructionSet } from '../../isa/instruction';
import type { LineRecord } from './line-record';
import type { Pass } from './pass';

/** A plus sign before `<` or `>` keeps the encoder from taking it for the size of an address. */
function hideAngle(statement: Statement): Statement {
  const first = statement.operands.at(0);
  if (first?.text[0] !== '<' && first?.text[0] !== '>') return statement;
  return { ...statement, operands: statement.operands.with(0, { text: `+${first.text}`, start: first.start - 1 }) };
}

/** Hands instructions to the family's encoder, and serves it. */
export class Instructions implements EncodeContext {
  location = 0;
  statementId = -1;
  /** Of the instruction last emitted. */
  form: InstructionForm | undefined;
  /** The line of the statement last encoded. */
  private owner: LineRecord | undefined;
  /** By statement id, for an encoder that holds statements back and so reports on earlier ones. */
  private readonly sources: LineRecord[] = [];

  constructor(private readonly pass: Pass) {}

  get dialectId(): string {
    return this.pass.dialect.id;
  }

  encode(written: Statement): void {
    const { pass } = this;
    const statement = pass.dialect.anglesPickBytes ? hideAngle(written) : written;
    this.statementId++;
    this.owner = pass.line;
    this.form = undefined;
    if (pass.isChecking && pass.encoder.flush) this.sources.push(pass.source);
    this.location = pass.output.location;
    pass.encoder.encode(statement, this);
    pass.doubts?.checkEncoding(statement, this);
    pass.output.location = this.location;
    pass.labels.settle();
  }

  beforeLabel(colons: number): void {
    const { encoder, output } = this.pass;
    this.location = output.location;
    encoder.label?.(colons, this);
    output.location = this.location;
  }

  flush(): void {
    const { encoder, output, labels } = this.pass;
    if (!encoder.flush) return;
    this.location = output.location;
    encoder.flush(this);
    output.location = this.location;
    labels.settle(this.location);
  }

  evaluate(expression: Fragment): Value {
    return this.pass.evaluator.evaluate(expression);
  }

  evaluateInRange(expression: Fragment, min: number, max: number, what: string): Value {
    return this.pass.evaluator.evaluateInRange(expression, min, max, what);
  }

  isSymbol(name: string): boolean {
    const { symbols, labels, evaluator } = this.pass;
    const key = this.pass.keyOf(name);
    this.pass.shortcuts.learning = undefined;
    const entry = symbols.entries.get(symbols.qualify(key, labels.scope));
    return (entry !== undefined && symbols.exists(entry)) || evaluator.builtInValue(key) !== undefined;
  }

  emitInstruction(address: number, bytes: readonly number[], form: InstructionForm, set: InstructionSet): void {
    this.form = form;
    this.pass.output.emitCode(this.pass.line, 'instruction', address, bytes, form, set);
  }

  emit(address: number, bytes: readonly number[], kind: Exclude<EmissionKind, 'instruction'>): void {
    this.pass.output.emitCode(this.owner ?? this.pass.line, kind, address, bytes);
  }

  report({ at, code, message, severity }: Problem, statementId = this.statementId): void {
    const { pass } = this;
    pass.reporter.report(this.sources[statementId] ?? pass.source, at, code, message, { severity });
  }

  requestPass(): void {
    this.pass.wantsAnother = true;
  }
}
