import type { Family } from '../../isa/family';
import type { Dialect } from '../dialects/dialect';
import { parseExpression, type Expression } from './expression';
import { parseLine, type MacroNames, type ParsedLine, type Vocabulary } from './line-parser';
import type { CachedLine } from './source-lines';

const mostEntries = 50_000;
const longestEntry = 400;

function remember<T>(cache: Map<string, T>, text: string, value: T): T {
  if (cache.size >= mostEntries) cache.clear();
  if (text.length <= longestEntry) cache.set(text, value);
  return value;
}

function holds({ assumptions, usesMacro }: ParsedLine, macros: MacroNames): boolean {
  if (macros.size === 0) return !usesMacro;
  if (assumptions) for (const each of assumptions) if (macros.has(each.name) !== each.isMacro) return false;
  return true;
}

/** Parses for one dialect and processor, and keeps the results by text from one assembly to the next. */
export class Syntax {
  private readonly lines = new Map<string, ParsedLine>();
  private readonly expressions = new Map<string, Expression>();

  constructor(
    readonly dialect: Dialect,
    private readonly vocabulary: Vocabulary,
  ) {}

  parseText(text: string, macros: MacroNames): ParsedLine {
    const known = this.lines.get(text);
    if (known && holds(known, macros)) return known;
    return remember(this.lines, text, parseLine(text, this.dialect, this.vocabulary, macros));
  }

  parse(line: CachedLine, macros: MacroNames): ParsedLine {
    if (line.parsedBy !== this || !holds(line.parsed!, macros)) {
      line.parsed = this.parseText(line.text, macros);
      line.parsedBy = this;
    }
    return line.parsed!;
  }

  expression(text: string, radix: number): Expression {
    const known = this.expressions.get(text);
    return known?.radix === radix
      ? known
      : remember(this.expressions, text, parseExpression(text, this.dialect, radix));
  }
}

const vocabularies = new Map<Family, Vocabulary>();

export function vocabularyOf(family: Family): Vocabulary {
  if (!vocabularies.has(family)) vocabularies.set(family, family.createEncoder(family.parts[0]));
  return vocabularies.get(family)!;
}

const syntaxes = new Map<Family, Map<Dialect, Syntax>>();

export function syntaxFor(family: Family, dialect: Dialect): Syntax {
  if (!syntaxes.has(family)) syntaxes.set(family, new Map());
  const byDialect = syntaxes.get(family)!;
  if (!byDialect.has(dialect)) byDialect.set(dialect, new Syntax(dialect, vocabularyOf(family)));
  return byDialect.get(dialect)!;
}
