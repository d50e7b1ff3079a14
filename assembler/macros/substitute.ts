import type { Dialect } from '../dialects/dialect';
import { limits } from '../limits';
import type { Argument, Replacement } from '../pass/line-record';
import { isDigit, skipName } from '../syntax/characters';
import { symbolKey } from '../syntax/line-parser';
import { skipQuoted } from '../syntax/operand-field';
import { isQuote } from '../syntax/quotes';

/** What one expansion puts in place of its parameters. */
export interface Bindings {
  /** By symbol key. */
  readonly named: Map<string, Argument>;
  readonly positional: readonly Argument[];
  /** Differs from one expansion to the next. */
  readonly serial: number;
  /** A plain repeat block, which leaves `\1` and the like to the macro around it. */
  readonly isPlain?: boolean;
}

export interface Substitution {
  readonly text: string;
  readonly replacements: readonly Replacement[];
}

/** Builds a line from an earlier one, left to right, and remembers what went where. */
export class Rewriter {
  private readonly replacements: Replacement[] = [];
  private result = '';
  /** How much of the earlier text has been used. */
  done = 0;

  constructor(private readonly text: string) {}

  replace(from: number, to: number, argument: Argument): void {
    if (this.result.length > limits.lineLength) return;
    this.result += this.text.slice(this.done, from);
    const start = this.result.length;
    this.result += argument.text;
    this.replacements.push({ from, to, start, end: this.result.length, argument });
    this.done = to;
  }

  finish(): Substitution {
    return { text: this.result + this.text.slice(this.done), replacements: this.replacements };
  }
}

const nothing: Argument = { text: '' };

/** Reads `\1`, `\name`, `\@`, `\#`, `\()` or `{1}`. */
function readEscape(
  text: string,
  start: number,
  inQuotes: boolean,
  bindings: Bindings,
  dialect: Dialect,
): [Argument, end: number] | undefined {
  const { named, positional, serial } = bindings;
  const next = text[start + 1];
  if (text[start] === '{') {
    const braced = /^\{(\d+)\}/.exec(text.slice(start, start + 5));
    if (!braced) return undefined;
    const all = { text: positional.map((each) => each.text).join(',') };
    return [braced[1] === '0' ? all : (positional[Number(braced[1]) - 1] ?? nothing), start + braced[0].length];
  }
  if (next === '@') return [{ text: `_${serial}` }, start + 2];
  if (next === '#') return [{ text: String(positional.length) }, start + 2];
  if (text.startsWith('()', start + 1)) return [nothing, start + 3];
  if (isDigit(text.charCodeAt(start + 1))) {
    const argument = positional[Number(next) - dialect.firstArgument];
    return argument || !inQuotes ? [argument ?? nothing, start + 2] : undefined;
  }
  const name = /^\w*/.exec(text.slice(start + 1))![0];
  const argument = named.get(symbolKey(name, dialect));
  const end = start + 1 + name.length;
  return argument && [argument, dialect.macroLocals === 'all' && text[end] === '\\' ? end + 1 : end];
}

/** Puts arguments in place of parameters in one line of a body. */
export function substitute(text: string, bindings: Bindings, dialect: Dialect): Substitution {
  const rewriter = new Rewriter(text);
  if (bindings.isPlain && bindings.named.size === 0) return rewriter.finish();
  const { ampersandJoins, separatorEndsComment, separator } = dialect;
  let quoteEnd = 0;
  for (let index = 0; index < text.length;) {
    const character = text[index];
    const inQuotes = index < quoteEnd;
    const end = skipName(text, index);
    if (end > index) {
      const argument = bindings.named.get(symbolKey(text.slice(index, end), dialect));
      const joinsLeft = ampersandJoins && text[index - 1] === '&';
      const joinsRight = ampersandJoins && text[end] === '&';
      if (
        argument &&
        (!inQuotes || joinsLeft || joinsRight || (dialect.macroLocals === 'all' && !argument.isLocalName))
      ) {
        rewriter.replace(joinsLeft && rewriter.done < index ? index - 1 : index, joinsRight ? end + 1 : end, argument);
      }
      index = end;
    } else if (character === ';' && !inQuotes && text[index + 1] === '@') {
      // An annotation such as ;@assert holds an expression, in which parameters count.
      index = skipName(text, index + 2);
    } else if (character === ';' && !inQuotes) {
      index = separatorEndsComment ? text.indexOf(separator!, index) : -1;
      if (index < 0) break;
    } else if ((character === '\\' || character === '{') && !bindings.isPlain && !ampersandJoins) {
      const escape = readEscape(text, index, inQuotes, bindings, dialect);
      if (escape) rewriter.replace(index, escape[1], escape[0]);
      index = escape?.[1] ?? index + (inQuotes && character === '\\' ? 2 : 1);
    } else {
      if (isQuote(character) && !inQuotes) quoteEnd = skipQuoted(text, index, dialect);
      index++;
    }
  }
  return rewriter.finish();
}
