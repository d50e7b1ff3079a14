import type { Part } from '../../isa/family';
import { hex } from '../../isa/numbers';
import type { AssemblySymbol } from '../assembly';
import { findDirective } from '../dialects/directives';
import type { Findings } from './findings';
import { Use } from './image-map';
import { itemAt, type Item } from './layout';
import { notationOf } from './notation';
import { LEAST_LIKELY_ADDRESS } from './pointer-tables';
import { printableLength, readsAsWords } from './text-runs';

export type GivenSymbol = Pick<AssemblySymbol, 'name' | 'value' | 'kind' | 'isLocal'>;

/** A name for an address that has no line of its own. */
export interface Equate {
  readonly name: string;
  readonly value: number;
  readonly description?: string;
}

const OPERATORS = 'AND OR XOR NOT MOD SHL SHR HIGH LOW EQ NE LT LE GT GE NUL TYPE'.split(' ');
const LONGEST_NAME = 64;

/** Names the addresses that a program refers to. */
export class Names {
  readonly labels = new Map<number, string>();
  readonly equates = new Map<number, Equate>();
  /** Names that only an operand which is certainly an address may use. */
  private readonly notForValues = new Set<number>();
  private readonly taken: Set<string>;
  private readonly isMnemonic: (name: string) => boolean;

  constructor(
    private readonly findings: Findings,
    private readonly items: readonly Item[],
    { part, mode, symbols = [] }: { part: Part; mode?: number; symbols?: readonly GivenSymbol[] },
  ) {
    const encoder = part.family.createEncoder(part);
    this.isMnemonic = (name) => encoder.knows(name);
    this.taken = new Set([
      ...OPERATORS,
      ...part.instructionSets.flatMap(({ registers }) => registers.map(({ name }) => name.toUpperCase())),
      ...[encoder.predefined, encoder.reservedValues].flatMap((names) => [...(names?.keys() ?? [])]),
    ]);
    this.nameFromSymbols(symbols);
    for (const { name, address, space, description } of part.onChipRegisters(mode)) {
      if (!space && findings.isReferred(address, 'data')) this.define(address, name, description);
    }
    for (const [address, name] of findings.entryNames) {
      if (name === undefined) this.invent(address);
      else this.define(address, this.inCase(this.isMnemonic(name.toUpperCase()) ? `ON_${name}` : name));
    }
    for (const kind of ['call', 'jump', 'pointer', 'data'] as const) {
      for (const address of findings.references[kind].keys()) this.invent(this.anchorOf(address));
    }
    for (const address of findings.guesses) if (findings.isOrphan(address)) this.invent(address);
    for (const address of findings.references.value.keys()) {
      if (this.isLikelyAddress(address)) this.invent(address);
      else this.notForValues.add(address);
    }
  }

  /** A name, or a name and an offset for an address inside an instruction. */
  expression(address: number, isCertain: boolean): string | undefined {
    if (!isCertain && this.notForValues.has(address)) return undefined;
    const name = this.nameAt(address);
    if (name || !isCertain) return name;
    const anchor = this.anchorOf(address);
    return this.labels.has(anchor) ? `${this.labels.get(anchor)}+${address - anchor}` : undefined;
  }

  private nameAt(address: number): string | undefined {
    return this.labels.get(address) ?? this.equates.get(address)?.name;
  }

  private nameFromSymbols(symbols: readonly GivenSymbol[]): void {
    const { findings } = this;
    const rank = ({ kind, isLocal }: GivenSymbol): number => (kind === 'label' ? 0 : 2) + (isLocal ? 1 : 0);
    for (const { name, value, kind } of [...symbols].sort((a, b) => rank(a) - rank(b))) {
      const isPlace = findings.map.has(value) ? kind === 'label' : false;
      const isUsed =
        findings.isReferred(value, 'call', 'jump', 'pointer', 'data') ||
        (value >= LEAST_LIKELY_ADDRESS && findings.isReferred(value, 'value'));
      // A constant that happens to equal an address in the image does not name it.
      if (kind !== 'variable' && (isPlace || (isUsed && !findings.map.has(value)))) this.define(value, name);
    }
  }

  private isLikelyAddress(value: number): boolean {
    const { map } = this.findings;
    const use = map.useAt(value);
    if (this.findings.indirectTargets.has(value) && this.findings.sites.has(value)) return true;
    if (value < LEAST_LIKELY_ADDRESS) return use !== undefined && use !== Use.code && this.startsText(value);
    if (use === undefined) return this.equates.has(value);
    // A round number is more often a count.
    const isRound = value % 0x100 === 0;
    if (use !== Use.code)
      return isRound ? itemAt(this.items, value)?.address === value : this.anchorOf(value) === value;
    return !isRound && (this.labels.has(value) || this.findings.startsRoutine(value));
  }

  private startsText(address: number): boolean {
    const bytes = this.findings.map.bytesFrom(address, 32);
    const length = printableLength(bytes);
    return this.findings.map.useAt(address) === Use.text || (length > 2 && readsAsWords(bytes.subarray(0, length)));
  }

  /** The nearest address at or below this one where a label can stand. */
  private anchorOf(address: number): number {
    const item = itemAt(this.items, address);
    if (!item || item.kind === 'data') return address;
    const isInstruction = item.kind === 'code' && item.unit.instructions.some((each) => each.address === address);
    return isInstruction ? address : item.address;
  }

  private invent(address: number): void {
    if (this.nameAt(address) !== undefined) return;
    this.define(address, this.inCase(`${this.prefixOf(address)}_${hex(address, 4)}`));
  }

  private prefixOf(address: number): string {
    const { findings } = this;
    if (!findings.map.has(address)) return findings.isReferred(address, 'call', 'jump', 'pointer') ? 'EXT' : 'MEM';
    if (findings.isReferred(address, 'call')) return 'SUB';
    if (findings.map.useAt(address) === Use.code) return 'L';
    if (findings.pointers.has(address)) return 'TBL';
    return this.startsText(address) ? 'STR' : 'DAT';
  }

  private inCase(name: string): string {
    return notationOf(this.findings.family).lowerCaseNames ? name.toLowerCase() : name.toUpperCase();
  }

  private define(value: number, wanted: string, description?: string): void {
    if (this.nameAt(value) !== undefined) return;
    const name = this.unusedName(wanted);
    if (this.findings.map.has(value) && this.anchorOf(value) === value) this.labels.set(value, name);
    else this.equates.set(value, { name, value, description });
  }

  /** Other assemblers allow names that this dialect does not. */
  private unusedName(wanted: string): string {
    const legal = wanted.slice(0, LONGEST_NAME).replace(/\W/g, '_');
    const base = /^[A-Za-z]/.test(legal) ? legal : `${this.inCase('L')}${legal}`;
    for (let count = 1; ; count++) {
      const name = count === 1 ? base : `${base}_${count}`;
      const key = name.toUpperCase();
      if (this.taken.has(key) || this.isMnemonic(key) || findDirective(key)) continue;
      this.taken.add(key);
      return name;
    }
  }
}
