import type { Fragment } from '../../isa/encoder';
import type { AssemblySymbol } from '../assembly';
import type { Dialect } from '../dialects/dialect';
import type { StringElement } from '../syntax/quotes';
import type { LineRecord } from './line-record';

/** `failed` follows an error that has been reported; `pending` may yet be worked out. */
export type Certainty = 'known' | 'pending' | 'failed';

/** Joins a name that is local to an expansion and the number that makes it unique. */
export const uniqueMark = '??';

const spareEntries = 20_000;

export class SymbolEntry {
  kind: AssemblySymbol['kind'] = 'label';
  value = 0;
  /** Set if it names a string in double quotes. */
  text: readonly StringElement[] | undefined;
  certainty: Certainty = 'pending';
  /** Its value rests on a later line. */
  isForward = false;
  /** The stamp of the last pass that defined it. */
  definedIn = 0;
  line: LineRecord | undefined;
  label: Fragment | undefined;
  /** The last pass that read it before defining it, and what that pass saw. */
  readAheadIn = 0;
  valueRead = 0;
  certaintyRead: Certainty | undefined;

  constructor(readonly key: string) {}
}

/** The symbols of one assembly. Each pass starts with the values of the one before. */
export class SymbolTable {
  readonly entries = new Map<string, SymbolEntry>();
  /** Counts the passes of this assembly, from 1. */
  pass = 0;
  /** Differs for every pass, so that what earlier assemblies left in the entries means nothing. */
  stamp = 1;
  private readAhead: SymbolEntry[] = [];
  private loose: Map<string, SymbolEntry[]> | undefined;

  constructor(private readonly dialect: Dialect) {}

  private static readonly recent = new Map<Dialect, { table: SymbolTable; mostEntries: number }>();

  /** An empty table that may hold the storage of the last one, for an assembly that does not outlive its call. */
  static borrow(dialect: Dialect): SymbolTable {
    let recent = SymbolTable.recent.get(dialect);
    if (recent) recent.mostEntries ||= 2 * recent.table.entries.size + spareEntries;
    if (!recent || recent.table.entries.size > recent.mostEntries)
      recent = { table: new SymbolTable(dialect), mostEntries: 0 };
    SymbolTable.recent.set(dialect, recent);
    recent.table.pass = 0;
    recent.table.stamp++;
    return recent.table;
  }

  beginPass(): void {
    this.pass++;
    this.stamp++;
    this.readAhead = [];
    this.loose = undefined;
  }

  isLocalName(key: string): boolean {
    const { locals } = this.dialect;
    return locals !== undefined && key[0] === locals.prefix && !key.includes(uniqueMark);
  }

  qualify(key: string, scope: string): string {
    return this.isLocalName(key) ? scope + key : key;
  }

  entry(key: string): SymbolEntry {
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = new SymbolEntry(key)));
    return entry;
  }

  /** Whether this pass or the one before has defined it. */
  exists(entry: SymbolEntry): boolean {
    return entry.definedIn >= this.stamp - 1;
  }

  /** Notes that this pass relies on what the one before left in the entry. */
  noteReadAhead(entry: SymbolEntry): void {
    if (entry.readAheadIn === this.stamp) return;
    entry.readAheadIn = this.stamp;
    entry.valueRead = entry.value;
    entry.certaintyRead = this.exists(entry) ? entry.certainty : undefined;
    this.readAhead.push(entry);
  }

  /** At the end of a pass: a symbol that turned out otherwise than the pass took it to be. */
  findUnsettled(): SymbolEntry | undefined {
    return this.readAhead.find(({ definedIn, value, valueRead, certainty, certaintyRead }) =>
      definedIn === this.stamp ? value !== valueRead || certainty !== certaintyRead : certaintyRead !== undefined,
    );
  }

  /** After the last pass: the symbol with this key, in any letter case if there is just one. */
  findDefined(key: string): SymbolEntry | undefined {
    const exact = this.entries.get(key);
    if (exact?.definedIn === this.stamp) return exact;
    const alike = this.findLoosely(key);
    return alike?.definedIn === this.stamp && alike.key.toUpperCase() === key.toUpperCase() ? alike : undefined;
  }

  /** The one symbol that differs only in letter case, or beyond the characters that count. */
  findLoosely(key: string): SymbolEntry | undefined {
    const { caseSensitive, significantLength } = this.dialect;
    if (this.pass === 1 || (!caseSensitive && !significantLength)) return undefined;
    const fold = (name: string): string => name.slice(0, significantLength).toUpperCase();
    if (!this.loose) {
      this.loose = new Map();
      for (const entry of this.entries.values()) {
        if (!this.exists(entry)) continue;
        const alike = this.loose.get(fold(entry.key));
        if (alike) alike.push(entry);
        else this.loose.set(fold(entry.key), [entry]);
      }
    }
    const alike = this.loose.get(fold(key)) ?? [];
    const matches = alike.length > 1 ? alike.filter((each) => each.key.toUpperCase() === key.toUpperCase()) : alike;
    return matches.length === 1 ? matches[0] : undefined;
  }
}
