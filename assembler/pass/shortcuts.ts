import type { Fragment } from '../../isa/encoder';
import type { DirectiveId } from '../dialects/directives';
import { isName } from '../syntax/characters';
import type { Expression } from '../syntax/expression';
import type { ParsedStatement } from '../syntax/line-parser';
import type { CachedLine } from '../syntax/source-lines';
import { LineRecord } from './line-record';
import type { Pass } from './pass';
import type { SymbolEntry, SymbolTable } from './symbol-table';

const plainDirectives = new Set<DirectiveId>(['bytes', 'words', 'addresses', 'characters', 'markedString', 'constant']);
const settings = new Map<string, object>();

/** Chips have short forms only for the first and last page, so all addresses between are encoded alike. */
function isOrdinary(address: number): boolean {
  return address >= 0x100 && address < 0xff00;
}

/** What a line did when it was last assembled, and what that depended on. It also stands for the line in reports. */
export class Shortcut extends LineRecord {
  label: Fragment | undefined;
  labelKey = '';
  opensScope = false;
  /** The one symbol that it reads, or nothing. */
  key = '';
  /** The label's and that symbol's entries, and the table in which they were looked up. */
  labelEntry: SymbolEntry | undefined;
  entry: SymbolEntry | undefined;
  table: SymbolTable | undefined;
  /** Set if either name is local: the scope in which they were looked up. */
  entryScope: string | undefined;
  /** Its size in a first pass that has not met the symbol yet, or -1. */
  unknownSize = -1;

  /** The rest holds while the symbol has this value and is, or is not, a forward reference. */
  hasResult = false;
  symbolValue = 0;
  isForward = false;
  /** Set if it also depends on `address`; if `relative`, only on the distance from there to the symbol. */
  place: 'fixed' | 'relative' | undefined;
  /** Set if its one expression is the symbol plus this. */
  addend: number | undefined;
  bytes: ArrayLike<number> | undefined;
  /** The last two bytes hold that expression. */
  endsInAddress = false;
  size = 0;
  /** Set if it gives its label this value, and not an address. */
  constant: number | undefined;

  constructor(
    line: LineRecord,
    /** The part and dialects for which it holds. */
    readonly setting: object,
  ) {
    super(line.file, line.line, line.text, line.syntax, undefined, undefined, undefined);
  }
}

/**
 * Spares a keystroke the work of assembling again the simple lines that it does not affect. A shortcut never changes a
 * result: a line that reports anything, or depends on more than one symbol and its own address, gets none.
 */
export class Shortcuts {
  /** The line being watched, as long as it may get a shortcut. */
  learning: CachedLine | undefined;
  private setting: object | undefined;
  private key = '';
  private expressions = 0;
  private usesLocation = false;
  private addend: number | undefined;
  private bytes: ArrayLike<number> | undefined;
  private reports = 0;

  constructor(private readonly pass: Pass) {}

  /** Call when the pass begins, and when anything changes that bears on how every line is assembled. */
  review(): void {
    const { part, dialect, job, encoder, evaluator, output, defines, blocks, isRecording } = this.pass;
    const isPlain =
      evaluator.radix === 10 &&
      output.dataOrder === part.family.byteOrder &&
      !defines.isInUse &&
      !blocks.hidesInstruction;
    const key = [part.id, dialect.id, evaluator.marksForward, ...job.rivals.map(({ id }) => id)].join();
    if (!settings.has(key)) settings.set(key, {});
    this.setting = isPlain && !isRecording && !encoder.flush && !encoder.label ? settings.get(key) : undefined;
  }

  /** Does what the line did before, if that still holds. Otherwise it watches the line being assembled. */
  take(cached: CachedLine, index: number, parent: LineRecord | undefined): boolean {
    const { pass, setting } = this;
    if (!setting || !pass.isAssembling) return false;
    const { shortcut } = cached;
    const isReadAlike =
      shortcut?.setting === setting &&
      (pass.blocks.macros.size === 0 || pass.syntax.parse(cached, pass.blocks.macros) === shortcut.syntax);
    const size = isReadAlike ? this.sizeOf(shortcut) : -1;
    if (size < 0) return this.watch(cached);
    this.replay(shortcut!, size, index, parent);
    return true;
  }

  noteExpression({ terms, isSensitive }: Expression): void {
    this.expressions++;
    for (const { kind, name } of terms) {
      if (kind === 'location') this.usesLocation = true;
      else if (kind === 'symbol' && (this.key === '' || this.key === name)) this.key = name;
      else if (kind === 'symbol' || kind === 'defined' || kind === 'nameless') this.learning = undefined;
    }
    const isSum = terms.length === 3 && terms[1].kind === 'number' && (terms[2].name === '+' || terms[2].name === '-');
    const isLinear = terms[0]?.kind === 'symbol' && (terms.length === 1 || isSum) && !isSensitive;
    this.addend = !isLinear ? undefined : !isSum ? 0 : terms[2].name === '+' ? terms[1].value : 0 - terms[1].value;
  }

  noteBytes(bytes: ArrayLike<number>): void {
    if (this.bytes) this.learning = undefined;
    this.bytes = bytes;
  }

  /** Call after assembling the watched line. */
  learn(line: LineRecord): void {
    const { pass, key, learning: cached } = this;
    this.learning = undefined;
    const { statements, usesMacro } = line.syntax;
    const statement: ParsedStatement | undefined = statements[0];
    if (!cached || usesMacro || (statement && !this.isPlain(statement))) return;
    const old = cached.shortcut;
    const shortcut =
      old && old.setting === this.setting && old.syntax === line.syntax ? old : new Shortcut(line, this.setting!);
    cached.shortcut = shortcut;
    const entry = key === '' ? undefined : this.entryOf(key);
    const size = pass.output.location - line.address;
    if (entry && !pass.symbols.exists(entry)) {
      if (pass.symbols.pass > 1 || statement.directive === 'constant' || pass.evaluator.builtInValue(key) !== undefined)
        return;
      shortcut.unknownSize = size;
    } else {
      const isSound =
        pass.isChecking &&
        pass.reporter.count === this.reports &&
        (!entry || (entry.certainty === 'known' && !entry.text));
      if (!isSound || (size > 0 && this.bytes?.length !== size)) return;
      this.keepResult(shortcut, statement, entry, line.address, size);
    }
    shortcut.key = key;
    shortcut.table = undefined;
    shortcut.label = statement?.label;
    shortcut.labelKey = statement?.labelKey ?? '';
    shortcut.opensScope =
      statement?.label !== undefined &&
      statement.directive !== 'constant' &&
      pass.labels.opensScope(statement.labelKey);
  }

  private isPlain({ kind, directive, label, labelKey, operands }: ParsedStatement): boolean {
    const { symbols } = this.pass;
    if (label && !isName(labelKey)) return false;
    // The label is defined first, which may change what the symbol's name means.
    if (label && (labelKey === this.key || (symbols.isLocalName(this.key) && !symbols.isLocalName(labelKey))))
      return false;
    if (directive === 'constant')
      return labelKey.length > 0 && !'*.$'.includes(labelKey) && !this.usesLocation && operands[0]?.text[0] !== '"';
    return directive ? plainDirectives.has(directive) : kind === undefined || kind === 'instruction';
  }

  private keepResult(
    shortcut: Shortcut,
    statement: ParsedStatement | undefined,
    entry: SymbolEntry | undefined,
    address: number,
    size: number,
  ): void {
    const { instructions, symbols, labels } = this.pass;
    const isInstruction = statement?.kind === 'instruction';
    const isRelative = isInstruction && instructions.form?.mode === 'relative';
    shortcut.hasResult = true;
    shortcut.symbolValue = entry?.value ?? 0;
    shortcut.isForward = entry !== undefined && (entry.definedIn !== symbols.stamp || entry.isForward);
    shortcut.addend =
      this.expressions === 1 && (isInstruction || statement?.directive === 'words') ? this.addend : undefined;
    shortcut.place =
      this.usesLocation || (isRelative && shortcut.addend === undefined)
        ? 'fixed'
        : isRelative
          ? 'relative'
          : undefined;
    shortcut.address = address;
    shortcut.bytes = this.bytes;
    shortcut.endsInAddress = size === (isInstruction ? 3 : 2);
    shortcut.size = size;
    shortcut.constant = statement?.directive === 'constant' ? labels.lastValue : undefined;
  }

  private watch(cached: CachedLine): false {
    this.learning = cached;
    this.key = '';
    this.expressions = 0;
    this.usesLocation = false;
    this.bytes = undefined;
    this.reports = this.pass.reporter.count;
    return false;
  }

  private entryOf(key: string): SymbolEntry {
    const { symbols, labels } = this.pass;
    return symbols.entry(symbols.qualify(key, labels.scope));
  }

  private lookUp(shortcut: Shortcut): void {
    const { symbols, labels } = this.pass;
    const { key, labelKey } = shortcut;
    shortcut.table = symbols;
    shortcut.entry = key === '' ? undefined : this.entryOf(key);
    shortcut.labelEntry = labelKey === '' ? undefined : this.entryOf(labelKey);
    shortcut.entryScope = symbols.isLocalName(key) || symbols.isLocalName(labelKey) ? labels.scope : undefined;
  }

  /** The line's size, or -1 if the shortcut does not hold now. */
  private sizeOf(shortcut: Shortcut): number {
    const { symbols, labels, output, isChecking } = this.pass;
    const { key, place, addend, symbolValue } = shortcut;
    const shift = place ? output.location - shortcut.address : 0;
    if (shortcut.table !== symbols || (shortcut.entryScope !== undefined && shortcut.entryScope !== labels.scope))
      this.lookUp(shortcut);
    if (key === '') return shortcut.hasResult && shift === 0 ? shortcut.size : -1;
    const entry = shortcut.entry!;
    if (!symbols.exists(entry)) return symbols.pass === 1 && place !== 'fixed' ? shortcut.unknownSize : -1;
    const isAhead = entry.definedIn !== symbols.stamp;
    if (
      !shortcut.hasResult ||
      entry.certainty !== 'known' ||
      entry.text ||
      shortcut.isForward !== (isAhead || entry.isForward)
    )
      return -1;
    if (entry.value !== symbolValue || shift !== 0) {
      if (addend === undefined || !isOrdinary(entry.value + addend) || !isOrdinary(symbolValue + addend)) return -1;
      if (
        isChecking &&
        !(place === 'relative' ? entry.value - symbolValue === shift : this.patch(shortcut, entry.value))
      )
        return -1;
    }
    if (isAhead) symbols.noteReadAhead(entry);
    return shortcut.size;
  }

  /** Moves the address that ends the line's bytes along with the symbol, and tells whether there is one. */
  private patch(shortcut: Shortcut, value: number): boolean {
    const { size, endsInAddress } = shortcut;
    if (!endsInAddress) return false;
    const bytes = shortcut.bytes as number[];
    const [high, low] = this.pass.part.family.byteOrder === 'big' ? [size - 2, size - 1] : [size - 1, size - 2];
    const address = bytes[high] * 0x100 + bytes[low] + value - shortcut.symbolValue;
    bytes[high] = address >> 8;
    bytes[low] = address & 0xff;
    shortcut.symbolValue = value;
    return true;
  }

  private replay(shortcut: Shortcut, size: number, index: number, parent: LineRecord | undefined): void {
    const { pass } = this;
    const { labels, output } = pass;
    pass.line = pass.source = shortcut;
    shortcut.line = index;
    shortcut.parent = parent;
    const { labelEntry, label, constant } = shortcut;
    if (labelEntry) {
      if (constant === undefined) labels.set(labelEntry, label!, 'label', output.location, 'known', false);
      else labels.set(labelEntry, label!, 'constant', constant, 'known', shortcut.isForward);
      if (shortcut.opensScope) labels.scope = shortcut.labelKey;
      shortcut.scope = labels.scope;
    }
    if (size > 0) output.emitAgain(size, shortcut.bytes);
  }
}
