import type { Fragment } from '../../isa/encoder';
import type { Diagnostic, SourceRange } from '../assembly';
import type { Dialect } from '../dialects/dialect';
import { limits } from '../limits';
import { explainNotation } from './foreign-notation';
import { codeOf, rangeOf, type LineRecord } from './line-record';

type Related = NonNullable<Diagnostic['related']>[number];

export interface Details {
  readonly severity?: Diagnostic['severity'];
  readonly related?: Related;
  readonly suggestions?: readonly string[];
}

/** Of a long chain of calls, only the innermost and outermost few are of use. */
const chainEnds = 4;

function chainOf(line: LineRecord): Related[] {
  const links: LineRecord[] = [];
  for (let link = line; link.parent; link = link.parent) links.push(link);
  links.splice(chainEnds, Math.max(0, links.length - 2 * chainEnds));
  return links.map(({ expansion, parent }) => ({
    message: !expansion
      ? 'included here'
      : expansion.kind === 'macro'
        ? `in this use of ${expansion.name}`
        : `repeated by this ${expansion.name}`,
    range: rangeOf(parent!, codeOf(parent!), false),
  }));
}

function placeKey({ file, line, start }: SourceRange): string {
  return `${line}:${start}:${file}`;
}

/** Collects one pass's diagnostics. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  /** Of all reports, kept or not. */
  count = 0;
  private attempts = 0;
  private warnings = 0;

  constructor(
    private readonly isWanted: boolean,
    private readonly dialect: Dialect,
  ) {}

  /** Whether a report would be kept, so that the work of wording it can be saved. */
  get isListening(): boolean {
    return this.isWanted && this.attempts <= limits.diagnostics;
  }

  report(line: LineRecord, at: Fragment, code: string, message: string, details: Details = {}): void {
    const { severity = 'error', suggestions } = details;
    this.count++;
    if (!this.isWanted || (!this.isListening && code !== 'limit')) return;
    // Warnings have their own allowance, so that they never crowd out an error.
    if (severity === 'warning' && ++this.warnings > limits.diagnostics) return;
    const fragment = at.text === '' ? codeOf(line) : at;
    const range = rangeOf(line, fragment);
    if (severity === 'error' && ++this.attempts > limits.diagnostics && code !== 'limit') {
      const refusal = `there are more than ${limits.diagnostics} errors, so the rest are not shown`;
      this.diagnostics.push({ severity, code: 'limit', message: refusal, range });
      return;
    }
    const chain = chainOf(line);
    const key = `${placeKey(range)} ${chain.length > 0 ? placeKey(chain.at(-1)!.range) : ''} ${code}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);

    const inBody = rangeOf(line, fragment, false);
    const related = [
      ...(details.related ? [details.related] : []),
      ...(placeKey(inBody) === placeKey(range) ? [] : [{ message: 'the argument is used here', range: inBody }]),
      ...chain.filter((link) => link.range.line !== range.line || link.range.file !== range.file),
    ];
    const isAboutText = severity === 'error' && code !== 'limit' && code !== 'user-error';
    const explanation = isAboutText ? explainNotation(line.text, fragment, code, this.dialect) : undefined;
    this.diagnostics.push({
      severity,
      code,
      message: explanation ?? message,
      range,
      ...(related.length > 0 && { related }),
      ...(suggestions?.length && !explanation && { suggestions }),
    });
  }
}
