import { sliceFragment, type Fragment } from '../isa/encoder';
import type { AssembledLine, AssemblySymbol, MacroInfo, SourceRange } from './assembly';
import { locate, rangeOf, type LineRecord, type Place } from './pass/line-record';
import type { Pass } from './pass/pass';
import { uniqueMark, type SymbolEntry } from './pass/symbol-table';
import { skipName } from './syntax/characters';
import { macroKey } from './syntax/line-parser';
import { skipQuoted } from './syntax/operand-field';
import { isQuote } from './syntax/quotes';

interface Draft extends AssemblySymbol {
  references: SourceRange[];
  renameObstacle?: string;
}

function keyOf({ file, line, start }: SourceRange): string {
  return `${line}:${start}:${file}`;
}

function inOrder(ranges: readonly SourceRange[], except?: SourceRange): SourceRange[] {
  const unique = new Map(ranges.map((range) => [keyOf(range), range]));
  if (except) unique.delete(keyOf(except));
  return [...unique.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line || a.start - b.start : a.file < b.file ? -1 : 1,
  );
}

/** The symbols and macros of the last pass with their uses. It is built when first asked for. */
export class CrossReference {
  readonly symbols: readonly AssemblySymbol[];
  readonly macros: readonly MacroInfo[];
  private readonly drafts = new Map<SymbolEntry, Draft>();

  constructor(private readonly pass: Pass) {
    for (const entry of pass.symbols.entries.values()) {
      if (entry.definedIn === pass.symbols.stamp && !/^[-+]/.test(entry.key)) this.drafts.set(entry, this.draft(entry));
    }
    for (const entry of this.drafts.keys()) {
      const { line, label } = entry;
      if (line?.derivation && label) this.mention(entry, locate(line, label.start, label.start + label.text.length));
    }
    const { entries, lines, columns } = pass.labels.mentions;
    entries.forEach((entry, index) =>
      this.mention(entry, locate(lines[index], columns[2 * index], columns[2 * index + 1])),
    );
    this.readIdleLines();
    const order = new Map<AssembledLine | undefined, number>(pass.lines.map((line, index) => [line, index]));
    const drafts = [...this.drafts.values()].sort(
      (a, b) => (order.get(a.definedBy) ?? -1) - (order.get(b.definedBy) ?? -1),
    );
    for (const draft of drafts)
      if (draft.references.length > 0) draft.references = inOrder(draft.references, draft.definition);
    this.symbols = drafts;
    this.macros = pass.blocks.definitions.map((macro) => ({
      name: macro.name.text,
      parameters: macro.parameters.map(({ name }) => name),
      definition: rangeOf(macro.line, macro.name),
      endLine: macro.endLine,
      references: inOrder(macro.calls.map(({ line, at }) => rangeOf(line, at))),
    }));
  }

  findSymbol(name: string, scope?: AssembledLine): AssemblySymbol | undefined {
    const entry = this.findEntry(name, scope as LineRecord | undefined);
    if (entry) return this.drafts.get(entry);
    const value = this.pass.encoder.predefined?.get(name.toUpperCase());
    if (value !== undefined) return { name, kind: 'constant', value, references: [], isLocal: false };
    return this.symbols.find((symbol) => symbol.isLocal && symbol.name === name);
  }

  private findEntry(name: string, line: LineRecord | undefined): SymbolEntry | undefined {
    const { symbols } = this.pass;
    return symbols.findDefined(symbols.qualify(this.pass.keyOf(name), line?.scope ?? ''));
  }

  private draft({ key, kind, value, line, label }: SymbolEntry): Draft {
    if (!line || !label)
      return {
        name: key,
        kind,
        value,
        references: [],
        isLocal: false,
        renameObstacle: 'it is defined outside the source',
      };
    const { range } = locate(line, label.start, label.start + label.text.length);
    const isScoped = this.pass.symbols.isLocalName(label.text) && line.scope !== '';
    const owner = this.pass.symbols.entries.get(line.scope)?.label?.text ?? line.scope;
    return {
      name: isScoped ? owner + label.text : label.text,
      kind,
      value,
      definition: range,
      definedBy: line.standsFor ?? line,
      references: [],
      isLocal: isScoped || key.includes(uniqueMark),
    };
  }

  private mention(entry: SymbolEntry, { range, pieces }: Place): void {
    const draft = this.drafts.get(entry);
    if (!draft) return;
    if (pieces.length === 0) return void draft.references.push(range);
    draft.renameObstacle ??= `a macro builds its name from pieces on line ${range.line + 1}`;
    for (const piece of pieces) {
      const other = this.drafts.get(this.findEntry(piece, undefined)!);
      if (other) other.renameObstacle ??= `a macro builds the name ${draft.name} from it on line ${range.line + 1}`;
    }
  }

  /** Names in false conditionals, in bodies and in arguments count too: they may be assembled another day. */
  private readIdleLines(): void {
    const { lines, blocks, dialect } = this.pass;
    const hidden = new Map<LineRecord, Set<string>>();
    for (const { body, parameters } of blocks.definitions) {
      const names = new Set(parameters.map(({ name }) => this.pass.keyOf(name)));
      for (const line of body) hidden.set(line, names);
    }
    let names = new Set<string>();
    let added: Set<string> | undefined;
    for (const line of lines) {
      if (line === this.pass.endLine) break;
      if (line.expansion) continue;
      if (line.state === 'assembled') names = new Set();
      const parameters = hidden.get(line);
      if (parameters !== added) for (const name of (added = parameters) ?? []) names.add(name);
      for (const { label, operation, operands, name, directive, role, kind } of line.syntax.statements) {
        const declared =
          directive === 'local' || directive === 'macro'
            ? operands
            : directive === 'repeatItems' || directive === 'repeatCharacters'
              ? operands.slice(0, 1)
              : [];
        for (const { text } of declared) names.add(this.pass.keyOf(text));
        if (directive === 'define' && operands.length > 0) this.readDefine(line, operands[0]);
        if (line.state === 'assembled' && kind === 'macro' && !line.expansion)
          for (const each of operands) this.readNames(line, each, names);
        if (line.state === 'assembled' || role === 'text' || role === 'include' || directive === 'characters') continue;
        const macro = operation ? blocks.macros.get(macroKey(name!, dialect)) : undefined;
        macro?.calls.push({ line, at: operation! });
        if (kind === 'unknown' && !macro) continue;
        for (const fragment of label ? [label, ...operands] : operands) this.readNames(line, fragment, names);
      }
    }
  }

  private readDefine(line: LineRecord, operand: Fragment): void {
    const [head, parameters = ''] = /^[^\s(]*(?:\(([^)]*)\))?/.exec(operand.text)!;
    const hidden = new Set(parameters.split(',').map((name) => this.pass.keyOf(name.trim())));
    this.readNames(line, sliceFragment(operand, head.length), hidden);
  }

  private readNames(line: LineRecord, { text, start }: Fragment, hidden: ReadonlySet<string>): void {
    const { dialect } = this.pass;
    for (let index = 0; index < text.length;) {
      const from = index;
      index = isQuote(text[from]) ? skipQuoted(text, from, dialect) : Math.max(from + 1, skipName(text, from));
      const key = this.pass.keyOf(text.slice(from, index));
      const isParameter =
        hidden.has(key) ||
        text[from - 1] === '\\' ||
        (dialect.ampersandJoins && (text[from - 1] === '&' || text[index] === '&'));
      const entry = isParameter ? undefined : this.findEntry(key, line);
      if (entry) this.mention(entry, locate(line, start + from, start + index));
    }
  }
}
