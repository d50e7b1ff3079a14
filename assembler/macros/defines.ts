import type { Fragment } from '../../isa/encoder';
import { limits } from '../limits';
import { LineRecord, type Argument } from '../pass/line-record';
import type { Pass } from '../pass/pass';
import { skipBlanks, skipName } from '../syntax/characters';
import type { ParsedStatement } from '../syntax/line-parser';
import { scanOperands, skipQuoted } from '../syntax/operand-field';
import { isQuote } from '../syntax/quotes';
import { Rewriter, substitute, type Substitution } from './substitute';

interface Define {
  readonly parameters: readonly string[] | undefined;
  body: Argument;
}

/** Their operand is a name to look up, not to replace. */
const namingDirectives = new Set(['define', 'continueDefine', 'undefine', 'ifDefined', 'ifUndefined', 'include']);

/** The index of the bracket that closes the one at `start`, or -1. */
function closingBracket(text: string, start: number, pass: Pass): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    if (isQuote(text[index])) index = skipQuoted(text, index, pass.dialect) - 1;
    else if (text[index] === '(') depth++;
    else if (text[index] === ')' && --depth === 0) return index;
  }
  return -1;
}

/** The text replacements of #DEFINE. */
export class Defines {
  isInUse = false;
  private readonly defines = new Map<string, Define>();
  private latest: Define | undefined;

  constructor(private readonly pass: Pass) {}

  has(key: string): boolean {
    return this.defines.has(key);
  }

  define({ operation, operands }: ParsedStatement): void {
    const { pass } = this;
    const { text, start } = operands.at(0) ?? { text: '', start: 0 };
    const nameEnd = skipName(text, 0);
    const close = text[nameEnd] === '(' ? text.indexOf(')') : -1;
    if (nameEnd === 0) return pass.error(operation!, 'missing-operand', `${operation!.text} needs a name`);
    const parameters =
      close < 0
        ? undefined
        : text
            .slice(nameEnd + 1, close)
            .split(',')
            .map((each) => pass.keyOf(each.trim()));
    const bodyStart = skipBlanks(text, Math.max(nameEnd, close + 1));
    this.latest = {
      parameters,
      body: { text: text.slice(bodyStart), written: { line: pass.source, start: start + bodyStart } },
    };
    this.defines.set(pass.keyOf(text.slice(0, nameEnd)), this.latest);
    this.isInUse = true;
    pass.shortcuts.review();
  }

  extend({ operation, operands }: ParsedStatement): void {
    const { latest, pass } = this;
    if (!latest) return pass.error(operation!, 'unmatched-block', `${operation!.text} has no #DEFINE before it`);
    const text = `${latest.body.text} ${operands.at(0)?.text ?? ''}`;
    if (pass.input.spend(text.length)) latest.body = { text };
  }

  undefine(name: Fragment | undefined): void {
    if (name) this.defines.delete(this.pass.keyOf(name.text));
  }

  /** The line with every defined name replaced, again and again until none is left. */
  apply(line: LineRecord): LineRecord {
    const { pass } = this;
    const first = line.syntax.statements.at(0);
    if (!first || namingDirectives.has(first.directive ?? '')) return line;
    let earlier = line;
    const used = new Set<string>();
    for (let depth = 0; depth < limits.macroDepth; depth++) {
      const { text, replacements } = this.replaceOnce(earlier, used);
      if (replacements.length === 0) break;
      if (!pass.input.spend(text.length)) return line;
      const syntax = pass.syntax.parseText(text, pass.blocks.macros);
      earlier = new LineRecord(line.file, line.line, text, syntax, line.expansion, line.parent, {
        earlier,
        replacements,
      });
    }
    if (earlier === line) return line;
    Object.assign(earlier, { address: line.address, scope: line.scope, standsFor: line });
    const macros = new Set([...pass.blocks.macros.keys(), ...[...used].map((name) => name.toUpperCase())]);
    line.syntax = pass.syntax.parseText(line.text, macros);
    return earlier;
  }

  /** A name whose replacement holds the name again is replaced only once. */
  private replaceOnce(line: LineRecord, used: Set<string>): Substitution {
    const { pass } = this;
    const { text } = line;
    const rewriter = new Rewriter(text);
    const usedBefore = new Set(used);
    for (let index = 0; index < text.length && text[index] !== ';';) {
      const start = index;
      index = isQuote(text[start]) ? skipQuoted(text, start, pass.dialect) : Math.max(start + 1, skipName(text, start));
      const key = pass.keyOf(text.slice(start, index));
      const define = this.defines.get(key);
      if (
        !define ||
        (usedBefore.has(key) && define.body.text.split(/[^\w.]+/).some((word) => pass.keyOf(word) === key))
      )
        continue;
      if (text.slice(0, start).trimEnd().toUpperCase().endsWith('DEFINED(')) continue;
      let { body } = define;
      if (define.parameters) {
        const open = skipBlanks(text, index);
        const close = text[open] === '(' ? closingBracket(text, open, pass) : -1;
        if (close < 0) continue;
        const { operands } = scanOperands(
          text.slice(0, close),
          skipBlanks(text, open + 1),
          'expressions',
          pass.dialect,
        );
        const named = new Map(
          define.parameters.map((name, position) => [name, { text: operands.at(position)?.text ?? '' }]),
        );
        body = { text: substitute(body.text, { named, positional: [], serial: 0, isPlain: true }, pass.dialect).text };
        index = close + 1;
      }
      used.add(key);
      rewriter.replace(start, index, body);
    }
    return rewriter.finish();
  }
}
