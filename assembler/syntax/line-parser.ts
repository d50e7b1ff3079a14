import type { Encoder, Fragment } from '../../isa/encoder';
import { findPart } from '../../isa/registry';
import type { DirectiveRole, LineSyntax, StatementSyntax } from '../assembly';
import type { Dialect } from '../dialects/dialect';
import { limits } from '../limits';
import { directives, findDirective, type DirectiveId, type FieldKind } from '../dialects/directives';
import { isBlank, isDigit, isNameCharacter, skipBlanks, skipBlanksBack, skipName } from './characters';
import type { DataItem } from './data-items';
import type { Expression } from './expression';
import { endsStatement, scanOperands } from './operand-field';

export interface ParsedStatement extends StatementSyntax {
  readonly colons: number;
  /** The label as the symbol table knows it. */
  readonly labelKey: string;
  readonly directive: DirectiveId | undefined;
  /** Parsed on first use, and kept for later passes and assemblies. Expressions are in the order of evaluation. */
  items: readonly DataItem[] | undefined;
  expression: Expression | undefined;
  moreExpressions: Expression[] | undefined;
}

export interface ParsedLine extends LineSyntax {
  readonly statements: readonly ParsedStatement[];
  /** Words whose being a macro or not decided the parse, which holds only while these answers do. */
  readonly assumptions: readonly { readonly name: string; readonly isMacro: boolean }[] | undefined;
  /** One of those words was a macro. */
  readonly usesMacro: boolean;
}

/** By `macroKey`. */
export type MacroNames = Pick<ReadonlySet<string>, 'has' | 'size'>;

export type Vocabulary = Pick<Encoder, 'knows' | 'takesOperands' | 'joinWords'>;

/** The name under which the dialect files a symbol. */
export function symbolKey(name: string, dialect: Dialect): string {
  const spelt = dialect.dollar === 'ignored' ? name.replaceAll('$', '') : name;
  return dialect.caseSensitive ? spelt : spelt.toUpperCase();
}

/** A macro's name is case-blind in every dialect. */
export function macroKey(name: string, dialect: Dialect): string {
  return symbolKey(name, dialect).toUpperCase();
}

/** Where the text proper begins, after any line number that an old editor put in. */
export function afterLineNumber(text: string): number {
  let index = 0;
  while (index < text.length && (text[index] === '\f' || text[index] === '\0' || text[index] === '\ufeff')) index++;
  const start = index;
  while (index < text.length && isDigit(text.charCodeAt(index))) index++;
  if (index === start || index === text.length) return index;
  return isBlank(text.charCodeAt(index)) ? index + 1 : start;
}

/** `=` or `EQU`, if the `*` at `start` is followed by that and an address, and so may not begin a comment. */
export function starOriginAt(text: string, start: number): string | undefined {
  const origin = /^\*\s*(=|EQU(?=\s))\s*[(]*[\w$%@*.]+\)*(?:\s*[-+*/&|]\s*[(]*[\w$%@.]+\)*)*\s*(?:;|$)/i;
  return origin.exec(text.slice(start, start + 200))?.[1].toUpperCase();
}

interface Meaning {
  readonly kind: NonNullable<StatementSyntax['kind']>;
  readonly field: FieldKind;
  readonly directive?: DirectiveId;
  readonly role?: DirectiveRole;
  readonly takesName?: boolean;
}

const macroCall: Meaning = { kind: 'macro', field: 'arguments' };
const unknown: Meaning = { kind: 'unknown', field: 'expressions' };
const infixWord = /^(?:AND|OR|XOR|MOD|SHL|SHR|EQ|NE|LT|LE|GT|GE)\b/i;
const structure = /^\.?(?:IF|ELSE|ENDIF|MACRO|ENDM|EQU|=)$/;
const noOperands: readonly Fragment[] = [];

function directiveMeaning(directive: DirectiveId): Meaning {
  const { field, role, takesName } = directives[directive];
  return { kind: 'directive', field, directive, role, takesName };
}

/** Splits one line into labels, operations, operands and a comment. It accepts any text. */
class LineParser {
  private assumptions: { name: string; isMacro: boolean }[] | undefined;
  private index = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly vocabulary: Vocabulary,
    private readonly macros: MacroNames,
  ) {}

  parse(): ParsedLine {
    const { text, dialect } = this;
    const statements: ParsedStatement[] = [];
    const firstColumn = afterLineNumber(text);
    let comment: Fragment | undefined;
    this.index = firstColumn;
    while ((this.index = skipBlanks(text, this.index)) < text.length) {
      const start = this.index;
      if (text[start] === dialect.separator) {
        this.index++;
        continue;
      }
      const isComment = this.startsComment(start, start === firstColumn);
      if (!isComment) {
        const statement = this.parseStatement(start === firstColumn);
        statements.push(statement);
        this.index = skipBlanks(text, this.index);
        if (this.index >= text.length || text[this.index] === dialect.separator) continue;
        if (!statement.operation && this.index > start) continue;
      }
      const resume = dialect.separatorEndsComment ? this.statementAfterComment() : -1;
      const end = resume < 0 ? text.length : resume;
      comment = { text: text.slice(this.index, skipBlanksBack(text, end, this.index)), start: this.index };
      this.index = end;
    }
    // A copy has no spare capacity, which matters in a cache of many lines.
    const assumptions = this.assumptions?.slice();
    return {
      statements: statements.slice(),
      comment,
      assumptions,
      usesMacro: assumptions?.some(({ isMacro }) => isMacro) ?? false,
    };
  }

  /** Prose after the separator is left as comment: it could only be an error, or a label that nothing uses. */
  private statementAfterComment(): number {
    const { text } = this;
    const separator = this.dialect.separator!;
    for (let at = text.indexOf(separator, this.index); at >= 0; at = text.indexOf(separator, at + 1)) {
      const start = skipBlanks(text, at + 1);
      const end = skipName(text, start);
      const meaning = this.meaningAt(start, end);
      if (end > start && (text[end] === ':' || (meaning !== unknown && meaning.role !== 'text'))) return at;
    }
    return -1;
  }

  private startsComment(start: number, inFirstColumn: boolean): boolean {
    const { text, dialect } = this;
    if (text[start] === '*') {
      return !dialect.starOrigin.includes(starOriginAt(text, start) ?? '');
    }
    // Assembler controls such as $TITLE('x') and $-MACRO only shape the listing.
    if (text[start] === '$' && inFirstColumn)
      return /^\$\s*(?:[-+*][A-Z]|(?:NO)?(?:TITLE|EJECT|MOD85|MACRO\w*|PAG\w+|LIST|XREF|DEBUG|GEN|COND|PRINT|OBJECT|SYMBOLS)\b(?!:))/i.test(
        text.slice(start),
      );
    return endsStatement(text, start, dialect);
  }

  /** A word may hold the marks of macro parameters, so that a body parses before they are replaced. */
  private wordEnd(start: number): number {
    const { text } = this;
    if (start >= text.length) return start;
    if (text[start] === '=') return start + 1;
    if (text[start + 1] === '=' && ':.*'.includes(text[start])) return start + 2;
    let end = skipName(text, text[start] === '#' ? start + 1 : start);
    while (end < text.length && '&{}\\'.includes(text[end]) && text[end] !== this.dialect.separator)
      end = skipName(text, end + 1);
    return end;
  }

  private meaningAt(start: number, end: number): Meaning {
    if (end === start) return unknown;
    const name = this.text.slice(start, end).toUpperCase();
    const builtIn = this.builtInMeaning(name);
    // Structure cannot be redefined, and the pass looks for a macro that hides an instruction itself.
    if (builtIn.kind === 'instruction' || structure.test(name)) return builtIn;
    const key = macroKey(name, this.dialect);
    const isMacro = this.macros.has(key);
    (this.assumptions ??= []).push({ name: key, isMacro });
    return isMacro ? macroCall : builtIn;
  }

  private builtInMeaning(name: string): Meaning {
    const { vocabulary, dialect } = this;
    if (vocabulary.knows(name))
      return { kind: 'instruction', field: vocabulary.takesOperands(name) ? 'expressions' : 'none' };
    const directive = findDirective(name, dialect);
    if (directive) return directiveMeaning(directive);
    const namesProcessor = name[0] === '.' && (/^\.Z?\d+$/.test(name) || findPart(name.slice(1)));
    return namesProcessor ? directiveMeaning('processor') : unknown;
  }

  /** The one name of the word that ends at `end` and the next, with the index after them. */
  private joined(start: number, end: number): { name: string; end: number } | undefined {
    const { text, vocabulary } = this;
    if (!vocabulary.joinWords) return undefined;
    const second = skipBlanks(text, end);
    const secondEnd = skipName(text, second);
    if (secondEnd === second) return undefined;
    if (
      !isBlank(text.charCodeAt(secondEnd)) &&
      text[secondEnd] !== '#' &&
      !endsStatement(text, secondEnd, this.dialect)
    )
      return undefined;
    const name = vocabulary.joinWords(
      text.slice(start, end).toUpperCase(),
      text.slice(second, secondEnd).toUpperCase(),
    );
    return name === undefined ? undefined : { name, end: secondEnd };
  }

  /** Whether a first word with no colon is a label. No name is reserved, so the next word often decides. */
  private isLabel(start: number, end: number, inFirstColumn: boolean): boolean {
    const { text, dialect } = this;
    if (!isNameCharacter(text.charCodeAt(start)) && !'&{\\'.includes(text[start])) return false;
    if (text[end - 1] === '=' || this.joined(start, end)) return false;
    const first = this.meaningAt(start, end);
    const next = skipBlanks(text, end);
    if (endsStatement(text, next, dialect)) return this.isLoneLabel(first, text[start] === '.', inFirstColumn);
    if (text[next] === '=' && first.kind === 'instruction' && !inFirstColumn) return false;
    const nextEnd = this.wordEnd(next);
    // Most lines are an indented operation with operands, and need no look at the second word's meaning.
    const rest = skipBlanks(text, nextEnd);
    const hasRest = !endsStatement(text, rest, dialect);
    if (first !== unknown && !inFirstColumn) {
      const directive = findDirective(text.slice(next, nextEnd).toUpperCase(), dialect);
      if (directive === 'macro') return /^\.?MACRO$/i.test(text.slice(next, nextEnd)) && first.field !== 'text';
      if (!directive || !directives[directive].takesName || !hasRest) return false;
      const isAssignment =
        text[nextEnd - 1] === '='
          ? first.kind === 'macro'
          : rest > nextEnd && first.role !== 'if' && first.field !== 'text';
      return isAssignment && !dialect.unmarkedComments && !infixWord.test(text.slice(rest));
    }
    const second = this.joined(next, nextEnd) ? macroCall : this.meaningAt(next, nextEnd);
    if (first === unknown) {
      if (inFirstColumn) return true;
      if (second.takesName) return hasRest || second.directive === 'macro';
      return dialect.labels !== 'column' && second !== unknown && (!hasRest || text[rest] !== ',');
    }
    if (second === unknown) return false;
    if (second.takesName && (hasRest || second.directive === 'macro')) return first.role !== 'if' || text[next] !== '=';
    if (text[start] === '.' && first.kind === 'directive' && dialect.locals?.prefix !== '.') return false;
    if (hasRest && (text[rest] === ',' || rest === nextEnd)) return false;
    if (dialect.labels === 'column' || first.field === 'none') return true;
    // A title may be any words, but NAME takes only one.
    const mayBeTitle = first.directive === 'title' && second.role !== 'data' && !/^NAME$/i.test(text.slice(start, end));
    if (hasRest) return !infixWord.test(text.slice(rest)) && !mayBeTitle;
    return second.field === 'none' && (first.field === 'text' || first.field === 'optional' || !dialect.reservedValues);
  }

  private isLoneLabel(word: Meaning, isDotted: boolean, inFirstColumn: boolean): boolean {
    const { labels, locals } = this.dialect;
    if (word === unknown) return inFirstColumn || labels === 'anywhere';
    if (!inFirstColumn || word.kind === 'macro') return false;
    if (word.role === 'else' || word.role === 'endif' || word.role === 'end-block') return false;
    if (
      word.field === 'expressions' ||
      word.field === 'delimited' ||
      word.directive === 'error' ||
      word.directive === 'title'
    )
      return true;
    return labels === 'column' && (!isDotted || locals?.prefix === '.');
  }

  private parseLabel(inFirstColumn: boolean): { label: Fragment; colons: number } | undefined {
    const { text, dialect, index: start } = this;
    const end = this.wordEnd(start);
    if (end === start) {
      const isMark = text[start] === '*' || (dialect.namelessLabels && inFirstColumn && '+-/'.includes(text[start]));
      if (!isMark) return undefined;
      this.index = start + 1;
      return { label: { text: text[start], start }, colons: 0 };
    }
    let colons = 0;
    while (text[end + colons] === ':' && text[end + colons + 1] !== '=') colons++;
    if (colons === 0 && !this.isLabel(start, end, inFirstColumn)) return undefined;
    this.index = end + colons;
    return { label: { text: text.slice(start, end), start }, colons };
  }

  private parseStatement(inFirstColumn: boolean): ParsedStatement {
    const { text, dialect } = this;
    const { label, colons = 0 } = this.parseLabel(inFirstColumn) ?? {};
    const start = skipBlanks(text, this.index);
    let end = this.wordEnd(start);
    let operation: Fragment | undefined;
    let name: string | undefined;
    let meaning: Meaning | undefined;
    let operands = noOperands;
    const isLabelOnly =
      label &&
      (endsStatement(text, start, dialect) ||
        (text[start] === '*' && text[start + 1] !== '=') ||
        (end > start && text[end] === ':'));
    if (!isLabelOnly) {
      if (end === start)
        do end++;
        while (!endsStatement(text, end, dialect) && !isBlank(text.charCodeAt(end)));
      const joined = this.joined(start, end);
      meaning = joined ? this.builtInMeaning(joined.name) : this.meaningAt(start, end);
      end = joined?.end ?? end;
      operation = { text: text.slice(start, end), start };
      name = joined?.name ?? operation.text.toUpperCase();
      ({ operands, end: this.index } = scanOperands(text, skipBlanks(text, end), meaning.field, dialect));
    }
    return {
      label,
      colons,
      labelKey: label ? symbolKey(label.text, dialect) : '',
      operation,
      name,
      kind: meaning?.kind,
      role: meaning?.role,
      directive: meaning?.directive,
      operands: operands.length > 0 ? operands.slice() : noOperands,
      items: undefined,
      expression: undefined,
      moreExpressions: undefined,
    };
  }
}

export function commentLine(text: string): ParsedLine {
  return { statements: [], comment: text ? { text, start: 0 } : undefined, assumptions: undefined, usesMacro: false };
}

export function parseLine(text: string, dialect: Dialect, vocabulary: Vocabulary, macros: MacroNames): ParsedLine {
  if (text.length > limits.lineLength) return commentLine('');
  return new LineParser(text, dialect, vocabulary, macros).parse();
}
