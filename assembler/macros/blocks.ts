import { sliceFragment, type Fragment } from '../../isa/encoder';
import { LineRecord, type Argument } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { uniqueMark } from '../pass/symbol-table';
import { isName } from '../syntax/characters';
import { shorten } from '../syntax/expression';
import { macroKey, type ParsedStatement } from '../syntax/line-parser';
import { toArgument } from './arguments';
import { Rewriter, type Bindings } from './substitute';

export interface Macro {
  readonly name: Fragment;
  readonly line: LineRecord;
  readonly parameters: readonly { readonly name: string; readonly fallback: string }[];
  readonly body: readonly LineRecord[];
  /** It reaches its arguments by number too. */
  readonly countsArguments: boolean;
  readonly endLine: number;
  readonly calls: { readonly line: LineRecord; readonly at: Fragment }[];
}

interface OpenBlock {
  readonly line: LineRecord;
  readonly opener: Fragment;
  readonly inputDepth: number;
  readonly body: LineRecord[];
  readonly close: (body: readonly LineRecord[], endLine: number) => void;
  nesting: number;
}

function startOf({ label, operation }: ParsedStatement): number {
  return (label ?? operation)!.start;
}

function labelsIn(body: readonly LineRecord[], onlyDotted: boolean): string[] {
  return body
    .flatMap(({ syntax }) => syntax.statements)
    .flatMap(({ label, role }) => (label && role !== 'assignment' && role !== 'block' ? [label.text] : []))
    .filter((name) => isName(name) && (!onlyDotted || name[0] === '.'));
}

/** Records the bodies of macros and repeat blocks, and expands macros. */
export class Blocks {
  readonly macros = new Map<string, Macro>();
  /** Those that a later definition has replaced too. */
  readonly definitions: Macro[] = [];
  /** A macro has the name of an instruction. */
  hidesInstruction = false;
  private block: OpenBlock | undefined;
  private readonly localNames = new WeakMap<readonly LineRecord[], readonly string[]>();
  private serial = 0;

  constructor(private readonly pass: Pass) {}

  get isOpen(): boolean {
    return this.block !== undefined;
  }

  open(opener: Fragment, close: OpenBlock['close']): void {
    const { source: line, input } = this.pass;
    this.block = { line, opener, inputDepth: input.depth, body: [], close, nesting: 0 };
  }

  record(line: LineRecord): void {
    const block = this.block!;
    for (const statement of line.syntax.statements) {
      if (statement.role === 'block') block.nesting++;
      else if (statement.role === 'end-block' && block.nesting-- === 0) {
        const hasMore = statement.label !== undefined || statement !== line.syntax.statements[0];
        if (hasMore) block.body.push(this.without(line, statement.operation!.start, line.text.length));
        this.block = undefined;
        return block.close(block.body, line.line);
      }
    }
    line.state = 'definition';
    block.body.push(line);
  }

  /** Records the statements that share a line with the block's opening. */
  recordRest(line: LineRecord, first: number): void {
    this.record(this.without(line, 0, startOf(line.syntax.statements[first])));
  }

  abandon(): void {
    this.block = undefined;
  }

  /** Reports a block that is still open at the end of the file or body in which it began. */
  closeAt(inputDepth: number): void {
    if (this.block?.inputDepth !== inputDepth) return;
    const { line, opener } = this.block;
    this.pass.reporter.report(line, opener, 'unmatched-block', `this ${opener.text} has no ENDM`);
    this.abandon();
  }

  define({ label, operation, operands }: ParsedStatement): void {
    const { pass } = this;
    const { source: line } = pass;
    // With no label, the name is the first word of the operands.
    const words = operands.flatMap((operand) =>
      operand.text.includes('=') && label ? [operand] : splitWords(operand),
    );
    const name = label ?? words.shift();
    const parameters = words
      .filter(({ text }) => !/^\{\w+\}$/.test(text))
      .map((word) => {
        const [written, ...fallback] = word.text.split('=');
        const parameter = written.trim().replace(/^[&\\]/, '');
        if (!isName(parameter))
          pass.error(word, 'bad-operand', `"${shorten(word.text)}" cannot be the name of a parameter`);
        return { name: parameter, fallback: fallback.join('=').trim() };
      });
    const isNamed = name !== undefined && isName(name.text);
    if (!isNamed) pass.error(name ?? operation!, 'bad-label', `a macro needs a name, as in NAME ${operation!.text}`);
    this.open(operation!, (body, endLine) => {
      if (!isNamed) return;
      const countsArguments = body.some(({ text }) => /\\\d|\{\d|ARGCOUNT|NARG/i.test(text));
      const macro = { name, line, parameters, body, countsArguments, endLine, calls: [] };
      this.macros.set(macroKey(name.text, pass.dialect), macro);
      this.hidesInstruction ||= pass.encoder.knows(macroKey(name.text, pass.dialect));
      pass.shortcuts.review();
      if (pass.isRecording) this.definitions.push(macro);
    });
  }

  /** Expands the statement if it names a macro, and tells whether it does. */
  call(statement: ParsedStatement): boolean {
    const { pass } = this;
    const macro = this.macros.get(
      statement.kind === 'macro' ? macroKey(statement.name!, pass.dialect) : statement.name!,
    );
    if (!macro) return statement.kind === 'macro';
    if (statement.kind === 'instruction') {
      // A macro that hides an instruction may use the instruction itself.
      if (pass.line.expansion?.name === macro.name.text) return false;
      const statements = pass.line.syntax.statements.map((each) =>
        each === statement ? { ...each, kind: 'macro' as const } : each,
      );
      pass.line.syntax = { ...pass.line.syntax, statements };
    }
    if (pass.isRecording) macro.calls.push({ line: pass.source, at: statement.operation! });
    let rounds = 0;
    const nextRound = (): Bindings | undefined => (rounds++ === 0 ? this.bind(macro, statement.operands) : undefined);
    if (pass.input.spendOnNames(macro.parameters.length))
      pass.input.pushBody({ kind: 'macro', name: macro.name.text, call: pass.line }, macro.body, nextRound);
    return true;
  }

  /** New bindings, in which the labels that the dialect keeps local to an expansion have unique names. */
  newBindings(body: readonly LineRecord[], positional: readonly Argument[], isPlain: boolean): Bindings {
    const bindings: Bindings = { named: new Map(), positional, serial: ++this.serial, isPlain };
    const { macroLocals } = this.pass.dialect;
    if (!this.localNames.has(body))
      this.localNames.set(body, macroLocals === 'none' ? [] : labelsIn(body, macroLocals === 'dotted'));
    const names = this.localNames.get(body)!;
    if (this.pass.input.spendOnNames(names.length)) for (const name of names) this.makeLocal(name, bindings);
    return bindings;
  }

  /** Gives the name that stands for this one in the expansion. */
  makeLocal(name: string, bindings: Bindings): string {
    const text = `${name}${uniqueMark}${bindings.serial}`;
    bindings.named.set(this.pass.keyOf(name), { text, isLocalName: true });
    return text;
  }

  private bind({ name, parameters, body, countsArguments }: Macro, operands: readonly Fragment[]): Bindings {
    const { pass } = this;
    const positional = operands.map((operand) => toArgument(operand, pass));
    const bindings = this.newBindings(body, positional, false);
    parameters.forEach((parameter, index) => {
      bindings.named.set(
        pass.keyOf(parameter.name),
        positional[index]?.text ? positional[index] : { text: parameter.fallback },
      );
    });
    const extra = operands.at(parameters.length);
    if (extra?.text && parameters.length > 0 && !countsArguments) {
      const count = `${parameters.length} ${parameters.length === 1 ? 'argument' : 'arguments'}`;
      pass.warn(extra, 'extra-argument', `${name.text} takes ${count}, so this one is not used`);
    }
    return bindings;
  }

  private without(earlier: LineRecord, from: number, to: number): LineRecord {
    const rewriter = new Rewriter(earlier.text);
    rewriter.replace(from, to, { text: ' ' });
    const { text, replacements } = rewriter.finish();
    const syntax = this.pass.syntax.parseText(text, this.macros);
    return new LineRecord(earlier.file, earlier.line, text, syntax, earlier.expansion, earlier.parent, {
      earlier,
      replacements,
    });
  }
}

function splitWords(operand: Fragment): Fragment[] {
  return [...operand.text.matchAll(/[^\s=]+(?:\s*=.*)?/g)].map(({ index, 0: word }) =>
    sliceFragment(operand, index, index + word.length),
  );
}
