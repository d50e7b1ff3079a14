import type { EncodeContext, Fragment, Statement } from '../../isa/encoder';
import type { Dialect } from '../dialects/dialect';
import type { LineRecord } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { shorten, type Expression } from '../syntax/expression';
import type { ParsedLine } from '../syntax/line-parser';
import { unsigned } from '../syntax/operators';
import { syntaxFor, type Syntax } from '../syntax/syntax';

function operationCount({ statements }: ParsedLine): number {
  return statements.filter(({ operation }) => operation).length;
}

/** Warns of lines to which another dialect, which fits the source as well, would give other bytes. */
export class Doubts {
  private readonly rivals: readonly Syntax[];
  private readonly lineRival: Syntax | undefined;
  private readonly sizeRival: Dialect | undefined;
  private hasSmallForwardValue = false;

  constructor(private readonly pass: Pass) {
    const { job, dialect } = pass;
    this.rivals = job.rivals.map((rival) => syntaxFor(job.part.family, rival));
    this.lineRival = this.rivals.find((rival) => rival.dialect.separatorEndsComment !== dialect.separatorEndsComment);
    this.sizeRival = job.rivals.find((rival) => rival.shortensForward !== dialect.shortensForward);
  }

  checkLine({ text, syntax }: LineRecord): void {
    const { lineRival, pass } = this;
    if (!lineRival) return;
    const separator = (lineRival.dialect.separatorEndsComment ? lineRival : pass).dialect.separator!;
    const start = text.indexOf(separator, syntax.comment?.start);
    if (!syntax.comment || start < 0) return;
    const extra = operationCount(lineRival.parseText(text, pass.isMacro)) - operationCount(syntax);
    const [ours, theirs] = extra > 0 ? ['comment', 'a statement'] : ['a statement', 'comment'];
    if (extra !== 0)
      this.warn(
        { text: text.slice(start).trimEnd(), start },
        `what follows this ${separator} is ${ours}`,
        theirs,
        lineRival.dialect,
      );
  }

  checkValue(expression: Expression, at: Fragment, value: number, modulus: number): void {
    const { pass } = this;
    if (this.sizeRival && pass.evaluator.isForward && value >= 0 && value <= 0xff && modulus > 0x100)
      this.hasSmallForwardValue = true;
    if (
      !expression.isSensitive &&
      !(pass.evaluator.usesLocation && pass.statement.operands.length > 1 && pass.statement.role === 'data')
    )
      return;
    for (const rival of this.rivals) {
      const other = pass.evaluator.tryAs(rival.dialect, rival.expression(expression.text, expression.radix), at);
      if (other === undefined || unsigned(other - value, modulus) === 0) continue;
      if (pass.statement.role === 'if' && (other === 0) === (value === 0)) continue;
      return this.warn(at, `${shorten(at.text)} is ${value}`, String(other), rival.dialect);
    }
  }

  checkCondition(at: Fragment, value: number): void {
    const { lowBitConditions } = this.pass.dialect;
    if (value === 0 || value & 1) return;
    const rival = this.pass.job.rivals.find((each) => each.lowBitConditions !== lowBitConditions);
    if (rival) this.warn(at, `this condition, ${value}, is ${!lowBitConditions}`, String(lowBitConditions), rival);
  }

  /** Call after encoding: tries the statement again as a dialect that treats forward references otherwise. */
  checkSize(statement: Statement, context: EncodeContext): void {
    if (!this.hasSmallForwardValue) return;
    const { pass } = this;
    const rival = this.sizeRival!;
    const forward = !rival.shortensForward;
    const start = pass.output.location;
    const ignore = (): void => {};
    const trial: EncodeContext = {
      location: start,
      dialectId: context.dialectId,
      statementId: context.statementId,
      evaluate: (at) => ({ ...context.evaluate(at), forward }),
      evaluateInRange: (...request) => ({ ...context.evaluateInRange(...request), forward }),
      isSymbol: (name) => context.isSymbol(name),
      emitInstruction: ignore,
      emit: ignore,
      report: ignore,
      requestPass: ignore,
    };
    if (pass.evaluator.isForward) pass.encoder.encode(statement, trial);
    else trial.location = context.location;
    this.hasSmallForwardValue = false;
    if (trial.location === context.location) return;
    this.warn(
      statement.operands[0],
      `with an address that is defined further down, this takes ${context.location - start} bytes`,
      String(trial.location - start),
      rival,
    );
  }

  private warn(at: Fragment, ours: string, theirs: string, rival: Dialect): void {
    const message = `${ours} in the ${this.pass.dialect.id} dialect, but ${theirs} in ${rival.id}, which fits this file too; set the dialect`;
    this.pass.warn(at, 'dialect-unsure', message);
  }
}
