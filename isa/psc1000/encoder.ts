import type { EncodeContext, Encoder, Statement } from '../encoder';
import { GROUP_SIZE, LAST_SLOT } from './group-format';
import { GroupPacker } from './group-packer';
import { mpu, vpu } from './instruction-sets';
import { findMnemonic } from './mnemonics';
import { predefinedNames } from './predefined-names';
import { Relaxation } from './relaxation';
import { StatementEncoder } from './statement-encoder';

/** Options of Patriot's assembler that only shape its listing. */
const LISTING_OPTIONS = new Set(['incl', 'noincl']);

export class Psc1000Encoder implements Encoder {
  readonly predefined = predefinedNames;
  private readonly relaxation = new Relaxation();
  private packer = new GroupPacker(mpu, this.relaxation);
  /** The statements since the last instruction that have a label with one colon. */
  private waitingLabels: number[] = [];

  knows(name: string): boolean {
    return name === '.OPT' || name === '.QUAD' || [mpu, vpu].some((set) => findMnemonic(set, name));
  }

  takesOperands(): boolean {
    return true;
  }

  beginPass(): void {
    this.relaxation.beginPass();
    this.waitingLabels = [];
    this.packer = new GroupPacker(mpu, this.relaxation);
  }

  encode(statement: Statement, context: EncodeContext): void {
    // Code that follows loose bytes starts at the next cell.
    this.settleLabels(!this.packer.isOpen && context.location % GROUP_SIZE !== 0, context);
    if (statement.name === '.OPT') return this.setOptions(statement, context);
    if (statement.name === '.QUAD') return this.reserveSlots(statement, context);
    const mnemonic = findMnemonic(this.packer.set, statement.name);
    if (mnemonic) return new StatementEncoder(statement, mnemonic, this.packer, this.relaxation, context).encode();
    const other = this.packer.set === mpu ? vpu : mpu;
    context.report({
      at: statement.operation,
      code: 'wrong-processor',
      message: `${statement.operation.text} is an instruction of the ${other.title}, and this is ${this.packer.set.title} code; switch with ${other.directive}`,
    });
  }

  label(colons: number, context: EncodeContext): void {
    if (colons < 2 && !this.relaxation.alignedLabels.has(context.statementId)) {
      this.waitingLabels.push(context.statementId);
      return;
    }
    this.packer.close(context);
    context.location += -context.location & LAST_SLOT;
  }

  flush(context: EncodeContext): void {
    this.settleLabels(this.packer.isOpen, context);
    this.packer.close(context);
  }

  /** A label on a line of its own names what follows, never the padding before it. That shows only afterwards. */
  private settleLabels(namePadding: boolean, context: EncodeContext): void {
    if (namePadding && this.waitingLabels.length > 0) {
      for (const id of this.waitingLabels) this.relaxation.alignedLabels.add(id);
      context.requestPass();
    }
    this.waitingLabels = [];
  }

  private setOptions({ operation, operands }: Statement, context: EncodeContext): void {
    for (const option of operands.length > 0 ? operands : [operation]) {
      const name = option.text.toLowerCase();
      const set = [mpu, vpu].find((each) => each.id === name);
      if (set) {
        this.packer.close(context);
        this.packer = new GroupPacker(set, this.relaxation);
      } else if (!LISTING_OPTIONS.has(name)) {
        context.report({ at: option, code: 'bad-operand', message: '.opt takes mpu, vpu, incl or noincl' });
      }
    }
  }

  private reserveSlots({ operation, operands }: Statement, context: EncodeContext): void {
    const slots = operands.length === 1 ? context.evaluate(operands[0]) : undefined;
    if (slots && slots.value >= 1 && slots.value <= GROUP_SIZE) this.packer.reserve(slots.value, context);
    else if (!slots || slots.known) {
      const message = '.quad takes the number of instructions to keep in one group, 1 to 4; for data, use .long';
      context.report({ at: operands[0] ?? operation, code: 'bad-operand', message });
    }
  }
}
