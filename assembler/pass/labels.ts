import type { Fragment } from '../../isa/encoder';
import type { AssemblySymbol } from '../assembly';
import { isName } from '../syntax/characters';
import { shorten } from '../syntax/expression';
import type { ParsedStatement } from '../syntax/line-parser';
import { rangeOf, type LineRecord } from './line-record';
import type { Pass } from './pass';
import { uniqueMark, type Certainty, type SymbolEntry } from './symbol-table';

/** Uses of symbols, in parallel lists: a pass makes many, and most assemblies are never asked for them. */
export class Mentions {
  readonly entries: SymbolEntry[] = [];
  readonly lines: LineRecord[] = [];
  /** A start and an end for each. */
  readonly columns: number[] = [];

  add(entry: SymbolEntry, line: LineRecord, start: number, end: number): void {
    this.entries.push(entry);
    this.lines.push(line);
    this.columns.push(start, end);
  }
}

/** Defines one pass's symbols, and tracks the scopes of local and nameless labels. */
export class Labels {
  scope = '';
  /** The value last offered for a name. */
  lastValue = 0;
  readonly mentions = new Mentions();
  private scopes = 0;
  private backward = 0;
  private forward = 0;
  /** Labels since the last instruction, which go with the data if a word has to be padded first. */
  private loose: SymbolEntry[] = [];

  constructor(private readonly pass: Pass) {}

  openScope(name: string): void {
    this.scope = `${name || 'scope'}#${++this.scopes}`;
  }

  /** The key of the nameless label that is this many ahead, or behind if negative. */
  namelessKey(distance: number): string {
    return distance > 0 ? `+${this.forward + distance}` : `-${this.backward + distance + 1}`;
  }

  defineLabel({ label, labelKey, colons }: ParsedStatement): void {
    const { pass } = this;
    if (pass.encoder.label) {
      pass.instructions.beforeLabel(colons);
      pass.line.address = pass.output.location;
    }
    const { location } = pass.output;
    if (pass.dialect.namelessLabels && labelKey.length === 1 && '+-/'.includes(labelKey)) {
      if (labelKey !== '+')
        this.set(pass.symbols.entry(`-${++this.backward}`), label!, 'label', location, 'known', false);
      if (labelKey !== '-')
        this.set(pass.symbols.entry(`+${++this.forward}`), label!, 'label', location, 'known', false);
      return;
    }
    const entry = this.define(label!, labelKey, 'label', location, 'known', false);
    if (entry && pass.encoder.flush) this.loose.push(entry);
    if (this.opensScope(labelKey)) this.scope = pass.line.scope = labelKey;
  }

  /** Whether the local labels that follow a label belong to it. */
  opensScope(key: string): boolean {
    const { dialect, symbols } = this.pass;
    return dialect.locals?.boundary === 'label' && !symbols.isLocalName(key) && !key.includes(uniqueMark);
  }

  /** Ties the labels that nothing has followed yet to where they stand, or to a new address. */
  settle(address?: number): void {
    if (this.loose.length === 0) return;
    if (address !== undefined) for (const entry of this.loose) entry.value = entry.line!.address = address;
    this.loose = [];
  }

  define(
    label: Fragment,
    key: string,
    kind: AssemblySymbol['kind'],
    value: number,
    certainty: Certainty,
    isForward: boolean,
  ): SymbolEntry | undefined {
    const { pass } = this;
    this.lastValue = value;
    if (isName(key))
      return this.set(
        pass.symbols.entry(pass.symbols.qualify(key, this.scope)),
        label,
        kind,
        value,
        certainty,
        isForward,
      );
    pass.error(
      label,
      'bad-label',
      `"${shorten(label.text)}" cannot be a name: begin with a letter, and use letters, digits and _`,
    );
    return undefined;
  }

  set(
    entry: SymbolEntry,
    label: Fragment,
    kind: AssemblySymbol['kind'],
    value: number,
    certainty: Certainty,
    isForward: boolean,
  ): SymbolEntry | undefined {
    const { pass } = this;
    if (entry.definedIn === pass.symbols.stamp) {
      if (pass.isRecording) this.mentions.add(entry, pass.source, label.start, label.start + label.text.length);
      if (kind !== 'variable' || entry.kind !== 'variable') {
        this.refuseSecond(entry, label, kind, certainty === 'known' ? value : entry.value);
        return undefined;
      }
    } else {
      entry.definedIn = pass.symbols.stamp;
      entry.kind = kind;
      entry.line = pass.source;
      entry.label = label;
    }
    entry.value = value;
    entry.certainty = certainty;
    entry.isForward = isForward;
    entry.text = undefined;
    return entry;
  }

  private refuseSecond(entry: SymbolEntry, label: Fragment, kind: AssemblySymbol['kind'], value: number): void {
    const { pass } = this;
    // Two-pass assemblers only notice a second definition that disagrees, and old sources rely on it.
    if (value === entry.value && (kind !== 'label' || entry.kind !== 'label')) return;
    if (!pass.reporter.isListening) return;
    if (!entry.line) {
      const message = `${label.text} is given the value ${entry.value} from outside the source, so this line has no effect`;
      return pass.report(label, kind === 'label' ? 'duplicate-symbol' : 'overridden-symbol', message, {
        severity: kind === 'label' ? 'error' : 'warning',
      });
    }
    const isSameLine = entry.line.line === pass.source.line && entry.line.file === pass.source.file;
    const remedy =
      kind !== 'label' && entry.kind !== 'label'
        ? 'define it with SET each time if it is meant to change'
        : isSameLine && pass.source.expansion
          ? `declare it with LOCAL ${label.text}, so that each expansion has its own`
          : isSameLine && pass.source.parent
            ? 'this file is included twice'
            : 'rename one of them';
    const related = { message: 'first defined here', range: rangeOf(entry.line, entry.label!) };
    pass.report(label, 'duplicate-symbol', `${label.text} is already defined; ${remedy}`, { related });
  }
}
