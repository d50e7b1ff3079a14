import type { EncodeContext, Fragment, Statement } from '../../isa/encoder';
import type { InstructionForm } from '../../isa/instruction';
import type { Dialect } from '../dialects/dialect';
import type { LineRecord } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { shorten, type Expression } from '../syntax/expression';
import type { ParsedLine, ParsedStatement } from '../syntax/line-parser';
import { unsigned } from '../syntax/operators';
import { wholeString, type StringElement } from '../syntax/quotes';
import { syntaxFor, type Syntax } from '../syntax/syntax';
import { silentContext } from './silent-context';

function operationCount({ statements }: ParsedLine): number {
  return statements.filter(({ operation }) => operation).length;
}

/** Warns of lines to which another dialect, which fits the source as well, would give other bytes. */
export class Doubts {
  private readonly rivals: readonly Syntax[];
  private readonly lineRival: Syntax | undefined;
  private readonly encodingRival: Dialect | undefined;
  private hasSmallAddress = false;

  constructor(private readonly pass: Pass) {
    const { job, dialect } = pass;
    this.rivals = job.rivals.map((rival) => syntaxFor(job.part.family, rival));
    this.lineRival = this.rivals.find((rival) => rival.dialect.separatorEndsComment !== dialect.separatorEndsComment);
    this.encodingRival = job.rivals.find(
      (rival) =>
        rival.shortensForward !== dialect.shortensForward || rival.hasOwnAddressing !== dialect.hasOwnAddressing,
    );
  }

  checkLine({ text, syntax }: LineRecord): void {
    const { lineRival, pass } = this;
    if (!lineRival) return;
    const separator = (lineRival.dialect.separatorEndsComment ? lineRival : pass).dialect.separator!;
    const start = text.indexOf(separator, syntax.comment?.start);
    if (!syntax.comment || start < 0) return;
    const extra = operationCount(lineRival.parseText(text, pass.blocks.macros)) - operationCount(syntax);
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
    const { evaluator, statement, dialect } = pass;
    if (this.encodingRival && value <= 0xff && modulus > 0x100 && statement.kind === 'instruction') {
      this.hasSmallAddress = evaluator.isForward || this.encodingRival.hasOwnAddressing !== dialect.hasOwnAddressing;
    }
    if (!expression.isSensitive && !(evaluator.usesLocation && evaluator.itemOffset > 0)) return;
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

  checkText(at: Fragment, text: readonly StringElement[]): void {
    const { job, dialect } = this.pass;
    const rival =
      at.text.includes('\\') && job.rivals.find((each) => each.backslashEscapes !== dialect.backslashEscapes);
    const other = rival && wholeString(at.text, rival);
    if (other && other.length !== text.length)
      this.warn(at, `this text has ${text.length} characters`, String(other.length), rival);
  }

  checkFill({ operation, operands }: ParsedStatement): void {
    const { fillByte } = this.pass.dialect;
    const rival = operands.length === 1 && this.pass.job.rivals.find((each) => each.fillByte !== fillByte);
    if (rival) this.warn(operation!, `with no value, this stores ${fillByte}`, String(rival.fillByte), rival);
  }

  /** Call after encoding: tries a statement with a small address again, as a dialect that may encode it otherwise. */
  checkEncoding(statement: Statement, context: EncodeContext): void {
    if (!this.hasSmallAddress) return;
    const { pass } = this;
    const rival = this.encodingRival!;
    const ours = pass.instructions.form;
    const forward = pass.evaluator.isForward && !rival.shortensForward;
    let theirs: InstructionForm | undefined;
    pass.encoder.encode(statement, {
      ...silentContext,
      location: pass.output.location,
      statementId: context.statementId,
      dialectId: rival.id,
      evaluate: (at) => ({ ...context.evaluate(at), forward }),
      evaluateInRange: (...request) => ({ ...context.evaluateInRange(...request), forward }),
      isSymbol: (name) => context.isSymbol(name),
      emitInstruction: (_address, _bytes, form) => (theirs = form),
    });
    this.hasSmallAddress = false;
    if (ours && theirs && ours !== theirs)
      this.warn(statement.operands.at(-1)!, `this address is ${ours.mode}`, theirs.mode, rival);
  }

  private warn(at: Fragment, ours: string, theirs: string, rival: Dialect): void {
    const { id } = this.pass.dialect;
    const other =
      rival.id === id
        ? `${rival.title}; write it so that both agree`
        : `${rival.id}, which fits this file too; add the line ;@dialect ${id} or ;@dialect ${rival.id}`;
    const message = `${ours} in the ${id} dialect, but ${theirs} in ${other}`;
    this.pass.warn(at, 'dialect-unsure', message);
  }
}
