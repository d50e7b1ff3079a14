import type { Fragment, Value } from '../../isa/encoder';
import type { Dialect } from '../dialects/dialect';
import { shorten, type Expression, type Term } from '../syntax/expression';
import { applyBinary, applyUnary, unsigned, type BinaryOperator, type UnaryOperator } from '../syntax/operators';
import { encodeText } from './encode-text';
import type { Pass } from './pass';
import type { Certainty, SymbolEntry } from './symbol-table';
import { reportUndefined } from './unknown-names';

const word = 0x10000;
/** From this pass on, no operand is shortened on the strength of a later line, so that sizes stop swinging. */
const lastShorteningPass = 24;

/** Works out expressions in the state of one pass. */
export class Evaluator {
  radix = 10;
  /** What the location counter's symbol stands for. */
  here = 0;
  /** In a list of data, how many bytes come before the item. */
  itemOffset = 0;
  /** How many expressions the statement has had evaluated. */
  ordinal = 0;
  /** More about the expression last evaluated. */
  certainty: Certainty = 'known';
  isForward = false;
  usesLocation = false;
  /** The text that it stands for, if it is just the name of one. */
  text: SymbolEntry['text'];
  private termCount = 0;
  /** Set while another dialect's reading is tried, which must leave no trace. */
  private isTrial = false;
  private readonly stack: number[] = [];
  readonly marksForward: boolean;

  constructor(private readonly pass: Pass) {
    this.marksForward = !pass.dialect.shortensForward || pass.symbols.pass > lastShorteningPass;
  }

  /** `modulus` says how much of the value is used. */
  evaluate(at: Fragment, modulus = this.pass.output.addressSpace): Value {
    const { pass } = this;
    const expression = this.parse(at.text);
    if (pass.shortcuts.learning) pass.shortcuts.noteExpression(expression);
    const value = this.run(expression, at, pass.dialect);
    const known = this.certainty === 'known';
    const forward = this.isForward && this.marksForward;
    if (known && pass.doubts) pass.doubts.checkValue(expression, at, value, modulus);
    return { value: known ? value : 0, known, forward };
  }

  evaluateInRange(at: Fragment, min: number, max: number, what: string): Value {
    const modulus = max < 0x100 ? 0x100 : max < word ? word : 2 ** 32;
    const result = this.evaluate(at, modulus);
    const { value } = result;
    if (value >= min && value <= max && value >= 0) return result;
    if (result.known && !this.text && (value < min || value > max)) this.reportMisfit(at, value, min, max, what);
    else if (min === -modulus && value < min / 2 && !holdsComplement(at)) {
      this.pass.warn(
        at,
        'value-wraps',
        `${value} is below ${min / 2}, so in ${what} it is the same as ${value + modulus}`,
      );
    }
    return { value: unsigned(result.value, modulus), known: result.known, forward: result.forward };
  }

  /** The value that another dialect gives to its own parse of the text, if it gives one. */
  tryAs(dialect: Dialect, expression: Expression, at: Fragment): number | undefined {
    const { certainty, isForward, usesLocation, termCount } = this;
    this.isTrial = true;
    const value = this.run(expression, at, dialect);
    const isKnown = this.certainty === 'known';
    Object.assign(this, { certainty, isForward, usesLocation, termCount, isTrial: false });
    return isKnown ? value : undefined;
  }

  /** Whether a line above defines the name. */
  isDefined(key: string, start: number, end: number): boolean {
    const { symbols, labels, defines, blocks, isRecording, source } = this.pass;
    const entry = symbols.entry(symbols.qualify(key, labels.scope));
    if (isRecording) labels.mentions.add(entry, source, start, end);
    return entry.definedIn === symbols.stamp || defines.has(key) || blocks.macros.has(key.toUpperCase());
  }

  /** The value of a name that the source does not define. */
  builtInValue(key: string): number | undefined {
    const { encoder, dialect, input } = this.pass;
    const name = key.toUpperCase();
    if (name === 'NARG' || name === 'ARGCOUNT') return input.argumentCount;
    const reserved = dialect.reservedValues ? encoder.reservedValues?.get(name) : undefined;
    return reserved ?? encoder.predefined?.get(name) ?? dialect.constants?.[name];
  }

  /** A statement keeps its expressions, which saves looking them up by text. */
  private parse(text: string): Expression {
    const { statement, syntax } = this.pass;
    const ordinal = this.ordinal++;
    const kept = ordinal === 0 ? statement.expression : statement.moreExpressions?.[ordinal - 1];
    if (kept !== undefined && kept.text === text && kept.radix === this.radix) return kept;
    const expression = syntax.expression(text, this.radix);
    if (ordinal === 0) statement.expression = expression;
    else if (ordinal < statement.operands.length) (statement.moreExpressions ??= [])[ordinal - 1] = expression;
    return expression;
  }

  private reportMisfit(at: Fragment, value: number, min: number, max: number, what: string): void {
    const { pass } = this;
    const { wordArithmetic, negativeWordsFitBytes } = pass.dialect;
    const isComplement = wordArithmetic && holdsComplement(at);
    if ((negativeWordsFitBytes || isComplement) && min < 0 && value < word && value - word >= min) return;
    const shown = value < 0 ? String(value) : `${value} (${pass.hex(value)})`;
    const subject = /^-?\d+$/.test(at.text) ? at.text : `${shorten(at.text)} is ${shown}, which`;
    const wrapped = unsigned(value, word);
    if (wordArithmetic && this.termCount > 1 && value !== wrapped && (wrapped <= max || wrapped - word >= min)) {
      return pass.warn(at, 'value-wraps', `${subject} wraps round to ${pass.hex(wrapped)} in 16 bits`);
    }
    const mask = `${wordArithmetic && negativeWordsFitBytes ? ' AND ' : '&'}${pass.hex(0xff)}`;
    const remedy = max === 0xff && min < 0 ? `; for its low byte, add ${mask.trim()}` : ` (${min} to ${max})`;
    pass.error(at, 'value-out-of-range', `${subject} does not fit ${what}${remedy}`);
  }

  private run({ terms, problem }: Expression, at: Fragment, dialect: Dialect): number {
    const { stack } = this;
    this.certainty = 'known';
    this.isForward = false;
    this.usesLocation = false;
    this.text = undefined;
    this.termCount = terms.length;
    let top = -1;
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index];
      if (term.kind === 'number') stack[++top] = term.value;
      else if (term.kind === 'symbol') stack[++top] = this.symbolValue(term, at, problem !== undefined);
      else if (term.kind === 'binary') {
        top--;
        stack[top] = this.combine(term, stack[top], stack[top + 1], at, dialect);
      } else if (term.kind === 'unary')
        stack[top] = applyUnary(term.name as UnaryOperator, stack[top], this.modulusFor(term, dialect));
      else stack[++top] = this.otherValue(term, at, dialect);
    }
    return problem ? this.fail(at, problem, problem.code, problem.message) : stack[0];
  }

  private modulusFor(term: Term, dialect: Dialect): number {
    return dialect.wordArithmetic ? word : term.isWord ? this.pass.output.addressSpace : 0;
  }

  private combine(term: Term, left: number, right: number, at: Fragment, dialect: Dialect): number {
    if (this.certainty !== 'known') return 0;
    const value = applyBinary(term.name as BinaryOperator, left, right, this.modulusFor(term, dialect));
    if (Number.isSafeInteger(value)) return value;
    const isDivision = term.name === '/' || term.name === '%';
    if (isDivision) return this.fail(at, term, 'division-by-zero', 'this divides by zero');
    return this.fail(at, term, 'value-out-of-range', 'the result of this operation is too large');
  }

  private otherValue(term: Term, at: Fragment, dialect: Dialect): number {
    const { pass } = this;
    if (term.kind === 'location') {
      this.usesLocation = true;
      return this.here + (dialect.locationMovesInLine ? this.itemOffset : 0);
    }
    if (term.kind === 'defined') return Number(this.isDefined(term.name, at.start + term.start, at.start + term.end));
    if (term.kind === 'nameless') {
      const entry = pass.symbols.entry(pass.labels.namelessKey(term.value));
      if (entry.definedIn !== pass.symbols.stamp) pass.symbols.noteReadAhead(entry);
      if (pass.symbols.exists(entry)) return this.read(entry, term, at);
      this.isForward = true;
      return this.fail(
        at,
        term,
        'undefined-symbol',
        `there is no ${at.text[0]} label that far ${term.value > 0 ? 'below' : 'above'}`,
      );
    }
    const bytes = encodeText(term.elements!, partOf(at, term), pass);
    const most = dialect.wordArithmetic ? 2 : 4;
    if (bytes.length > most)
      return this.fail(
        at,
        term,
        'value-out-of-range',
        `text that stands for a number can have at most ${most} characters`,
      );
    return (dialect.firstCharacterLow ? bytes.reverse() : bytes).reduce((sum, byte) => sum * 256 + byte, 0);
  }

  private symbolValue(term: Term, at: Fragment, isBroken: boolean): number {
    const { pass } = this;
    const { symbols } = pass;
    const key = this.isTrial ? pass.keyOf(at.text.slice(term.start, term.end)) : term.name;
    let entry = symbols.entry(symbols.qualify(key, pass.labels.scope));
    if (entry.definedIn !== symbols.stamp) {
      if (!this.isTrial) symbols.noteReadAhead(entry);
      if (!symbols.exists(entry)) {
        const builtIn = this.builtInValue(key);
        if (builtIn !== undefined) return builtIn;
        const alike = symbols.findLoosely(entry.key);
        if (!alike) return this.missing(term, at, isBroken);
        if (alike.key.toUpperCase() !== entry.key.toUpperCase() && !this.isTrial) {
          const message = `${key} is taken as ${alike.key}, since only ${pass.dialect.significantLength} characters of a name count`;
          pass.report(partOf(at, term), 'shortened-name', message, { severity: 'warning', suggestions: [alike.key] });
        }
        entry = alike;
        if (entry.definedIn !== symbols.stamp) symbols.noteReadAhead(entry);
      }
    }
    if (pass.isRecording && !this.isTrial)
      pass.labels.mentions.add(entry, pass.source, at.start + term.start, at.start + term.end);
    return this.read(entry, term, at);
  }

  private missing(term: Term, at: Fragment, isBroken: boolean): number {
    this.isForward = true;
    if (this.pass.symbols.pass > 1) this.certainty = 'failed';
    else if (this.certainty === 'known') this.certainty = 'pending';
    if (!this.isTrial && !isBroken && this.pass.reporter.isListening) reportUndefined(partOf(at, term), this.pass);
    return 0;
  }

  private read(entry: SymbolEntry, term: Term, at: Fragment): number {
    const isAhead = entry.definedIn !== this.pass.symbols.stamp;
    if (isAhead || entry.isForward) this.isForward = true;
    if (entry.certainty !== 'known' && this.certainty !== 'failed') this.certainty = entry.certainty;
    if (entry.certainty === 'pending' && isAhead && !this.isTrial) {
      const name = partOf(at, term);
      this.pass.error(
        name,
        'circular-definition',
        `${name.text} has no value, because its definition goes round in a circle`,
      );
    }
    if (entry.text) this.readText(entry.text, term, at);
    return entry.value;
  }

  private readText(text: NonNullable<SymbolEntry['text']>, term: Term, at: Fragment): void {
    if (this.termCount === 1 && this.pass.statement.directive === 'bytes') this.text = text;
    else if (text.length > 4)
      this.fail(at, term, 'value-out-of-range', `${partOf(at, term).text} is text, and too long to stand for a number`);
  }

  private fail(at: Fragment, span: { start: number; end: number }, code: string, message: string): number {
    this.certainty = 'failed';
    if (!this.isTrial) this.pass.error(partOf(at, span), code, message);
    return 0;
  }
}

/** A mask with its high bits set fits wherever its complement does. */
function holdsComplement({ text }: Fragment): boolean {
  return /~|\bNOT\b/i.test(text);
}

function partOf(at: Fragment, { start, end }: { start: number; end: number }): Fragment {
  return { text: at.text.slice(start, end), start: at.start + start };
}
