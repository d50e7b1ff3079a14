import type { Part } from '../../isa/family';
import { formatOperands, type DecodedInstruction, type InstructionSet } from '../../isa/instruction';
import { formatAddress, hex } from '../../isa/numbers';
import { dataLines, numberLines, type DataLine } from './data-lines';
import type { Findings, Pointer } from './findings';
import type { Item } from './layout';
import type { Names } from './names';
import { notationOf, type Notation } from './notation';
import { fallsThrough, type Unit } from './units';

export interface SourceLine {
  readonly text: string;
  /** What its bytes belong to. */
  readonly item?: Item;
}

export interface Plan {
  readonly findings: Findings;
  readonly items: readonly Item[];
  readonly names: Names;
  readonly part: Part;
  readonly title?: string;
  readonly entry?: number;
}

export interface Manner {
  /** Items whose usual text does not give their bytes. */
  readonly asNumbers: ReadonlySet<Item>;
  /** Each item has its own origin, so that one of the wrong size moves no other. */
  readonly pinned?: boolean;
}

/** A label's field is this much wider than an address. */
const [LABEL_MARGIN, OPERATION_WIDTH, OPERAND_WIDTH] = [8, 8, 24];
const CALLERS_SHOWN = 6;

export function writeSource(plan: Plan, manner: Manner): SourceLine[] {
  return new SourceWriter(plan, manner).write();
}

/** Without the characters that end a comment or a line in some dialect. */
function plainWords(text: string): string {
  return text.replace(/[^ -~]|[!\\]/g, '?').slice(0, 200);
}

class SourceWriter {
  private readonly lines: SourceLine[] = [];
  private readonly notation: Notation;
  private set: InstructionSet;
  private item?: Item;

  constructor(
    private readonly plan: Plan,
    private readonly manner: Manner,
  ) {
    this.notation = notationOf(plan.part.family);
    this.set = plan.findings.mainSet;
  }

  write(): SourceLine[] {
    const { items, names, entry } = this.plan;
    this.writeHeading();
    items.forEach((item, index) => {
      const before: Item | undefined = items[index - 1];
      const adjoins = before && before.address + before.size === item.address;
      this.item = undefined;
      if (!adjoins || this.startsParagraph(item, before)) this.lines.push({ text: '' });
      if (!adjoins || this.manner.pinned) this.line('', this.notation.origin, this.address(item.address));
      this.writeIntroduction(item);
      this.item = item;
      this.writeItem(item, items[index + 1]);
    });
    this.item = undefined;
    this.lines.push({ text: '' });
    this.line('', this.notation.end, entry === undefined ? '' : (names.expression(entry, true) ?? this.address(entry)));
    return this.lines;
  }

  private writeHeading(): void {
    const { part, title, names } = this.plan;
    this.lines.push({ text: `;@dialect ${part.family.dialects[0]}` });
    this.comment(`Disassembly${title ? ` of ${plainWords(title)}` : ''} for the ${part.title}`);
    this.lines.push({ text: '' });
    this.line('', this.notation.cpu, part.id);
    if (names.equates.size > 0) this.lines.push({ text: '' });
    for (const { name, value, description } of [...names.equates.values()].sort((a, b) => a.value - b.value)) {
      this.line(name, this.notation.equate, this.address(value), description && plainWords(description));
    }
  }

  private startsParagraph(item: Item, before: Item): boolean {
    const { findings } = this.plan;
    if ('unit' in item !== 'unit' in before) return true;
    if (!('unit' in before) || !('unit' in item)) return false;
    const [first, previous] = [item, before].map(({ unit }) => unit.instructions[0]);
    if (first.form === previous.form && !findings.isReferred(item.address, 'call')) return false;
    const ends = before.unit.instructions.some((each) => each.form?.flow !== 'skip' && !fallsThrough(each));
    return (ends && findings.startsRoutine(item.address)) || findings.isReferred(item.address, 'call');
  }

  private writeIntroduction(item: Item): void {
    const { findings } = this.plan;
    if (!('unit' in item)) return;
    const callers = [...(findings.references.call.get(item.address) ?? [])].sort((a, b) => a - b);
    if (callers.length > 0) {
      const shown = callers.slice(0, CALLERS_SHOWN).map((address) => this.digits(address));
      const more = callers.length - shown.length;
      this.comment(`Called from ${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}`);
    } else if (findings.isOrphan(item.address)) {
      this.comment('No known path leads here, but it reads as code');
    }
    const { set } = item.unit;
    if (set !== this.set && set.directive) this.line('', ...splitStatement(set.directive));
    this.set = set;
  }

  private writeItem(item: Item, next: Item | undefined): void {
    if (item.kind === 'data') return this.writeData(item, this.manner.asNumbers.has(item) ? numberLines : dataLines);
    if (item.kind === 'pointer') {
      return this.manner.asNumbers.has(item) ? this.writeData(item, numberLines) : this.writePointer(item.pointer);
    }
    if (this.isWrittenAsCode(item)) return this.writeUnit(item.unit, next);
    const meaning = item.unit.instructions.map((each) => `${each.mnemonic} ${formatOperands(each)}`.trim()).join(' / ');
    this.writeData(item, numberLines, item.kind === 'overlapped' ? `${meaning}, overlapping the next line` : meaning);
  }

  private isWrittenAsCode(item: Item): boolean {
    if (item.kind !== 'code' || this.manner.asNumbers.has(item)) return false;
    return item.unit.instructions.every(({ reassembles }) => reassembles);
  }

  private writeUnit(unit: Unit, next: Item | undefined): void {
    const { labels } = this.plan.names;
    const { grouping } = unit.set;
    const isPadding = (each: DecodedInstruction): boolean =>
      each.form?.opcode === grouping?.padding && each.address !== unit.address && !labels.has(each.address);
    const instructions = unit.instructions.slice(0, unit.instructions.findLastIndex((each) => !isPadding(each)) + 1);
    for (const instruction of instructions) this.writeInstruction(instruction, unit);

    // A skip at the end of a full group is taken for a mistake unless the source ends the group itself.
    const staysOpen =
      unit.instructions.length > instructions.length || instructions.some(({ form }) => form?.flow === 'skip');
    const nextWouldJoin =
      next?.address === unit.address + unit.size && this.isWrittenAsCode(next) && !labels.has(next.address);
    if (grouping && staysOpen && nextWouldJoin) this.line('', ...splitStatement(grouping.close));
  }

  private writeInstruction(instruction: DecodedInstruction, unit: Unit): void {
    const { findings, names } = this.plan;
    const { address, size, mnemonic, dataAddress, target, form } = instruction;
    const isCertain = (value: number): boolean => value === dataAddress || value === target;
    const operands = formatOperands(instruction, (value) => names.expression(value, isCertain(value)));
    const bytes = findings.map.bytesFrom(address, size);
    const character = form?.mode === 'immediate' && size === 2 ? String.fromCharCode(bytes[1]) : '';
    const notes = [this.digits(address), Array.from(bytes, (byte) => hex(byte, 2)).join(' ')];
    if (/^[ -~]$/.test(character) && plainWords(character) === character) notes.push(`'${character}'`);
    const suffix = address === unit.address ? unit.set.grouping?.labelSuffix : undefined;
    this.line(this.labelAt(address, suffix), mnemonic, operands, notes.join('  '));
  }

  private writePointer({ address, target, bias, vector }: Pointer): void {
    const name = this.plan.names.expression(target, true);
    const stored = (target - bias + 2 ** this.plan.part.family.addressBits) % 2 ** this.plan.part.family.addressBits;
    const value = name === undefined || target < bias ? this.address(stored) : bias ? `${name}-${bias}` : name;
    const note = vector ? `${this.digits(address)}  ${vector} vector` : this.digits(address);
    this.line(this.labelAt(address), this.notation.addresses, value, note);
  }

  private writeData({ address, size }: Item, format: typeof dataLines, meaning?: string): void {
    const { findings, names, part } = this.plan;
    const write = (line: DataLine): void => {
      const words = meaning === undefined ? line.characters : line.address === address && meaning;
      const note = words ? `  ${plainWords(words)}` : '';
      this.line(this.labelAt(line.address), line.operation, line.operands, this.digits(line.address) + note);
    };
    for (let start = address, end = address + 1; start < address + size; end++) {
      if (end < address + size && !names.labels.has(end)) continue;
      format(part.family, start, findings.map.bytesFrom(start, end - start)).forEach(write);
      start = end;
    }
  }

  private labelAt(address: number, suffix = this.notation.labelSuffix): string {
    const name = this.plan.names.labels.get(address);
    return name === undefined ? '' : name + suffix;
  }

  private address(value: number): string {
    return formatAddress(this.plan.part.family, value);
  }

  private digits(address: number): string {
    return hex(address, this.plan.part.family.addressBits / 4);
  }

  private comment(text: string): void {
    this.lines.push({ text: `${this.notation.commentLine} ${text}` });
  }

  private line(label: string, operation: string, operands: string, comment?: string): void {
    const pad = (text: string, column: number): string => `${text} `.padEnd(column);
    const operationColumn = this.digits(0).length + LABEL_MARGIN;
    const operandColumn = operationColumn + OPERATION_WIDTH;
    const statement = pad(pad(label, operationColumn) + operation, operandColumn) + operands;
    this.lines.push({
      text: comment ? `${pad(statement, operandColumn + OPERAND_WIDTH)}; ${comment}` : statement.trimEnd(),
      item: this.item,
    });
  }
}

function splitStatement(statement: string): [operation: string, operands: string] {
  const [operation, ...operands] = statement.split(' ');
  return [operation, operands.join(' ')];
}
