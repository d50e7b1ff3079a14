import { sliceFragment, type EncodeContext, type Fragment, type Statement, type Value } from '../encoder';
import type { InstructionForm } from '../instruction';
import type { Member } from './group-checks';
import { groupRole } from './group-format';
import type { GroupPacker } from './group-packer';
import { mpu } from './instruction-sets';
import { describeOperands, findMnemonic, type Mnemonic } from './mnemonics';
import { onChipRegisters } from './on-chip-registers';
import { literalFits, type LiteralSize, type Relaxation } from './relaxation';

/** Operations for which `op #value` means a push and then the operation. */
const TAKES_PUSHED_VALUE = new Set(
  'add adda addc sub subb and iand or xor cmp mxm shift shiftd lcache scache lframe sframe'.split(' '),
);

const LITERAL_RANGES = { 'push.n': '-7 to 8', 'push.b': '0 to 255' };

/** Brackets that hold a register, whether or not the chip has that form. */
const REGISTER_IN_BRACKETS = /^\[[+-]*(?:x|[rgs]\d+|ct|sa|la|pc)[+-]*\]$/;

function spelling(operands: readonly Fragment[]): string {
  return operands.map((operand) => operand.text.toLowerCase().replace(/\s+/g, '')).join(',');
}

function immediate(operand: Fragment | undefined): Fragment | undefined {
  return operand?.text.startsWith('#') ? sliceFragment(operand, 1) : undefined;
}

/** Reads one instruction's operands, and hands the one or two instructions that it stands for to the packer. */
export class StatementEncoder {
  constructor(
    private readonly statement: Statement,
    private readonly mnemonic: Mnemonic,
    private readonly packer: GroupPacker,
    private readonly relaxation: Relaxation,
    private readonly context: EncodeContext,
  ) {}

  encode(): void {
    const { operands, operation } = this.statement;
    const accepted = this.packer.set === mpu ? this.encodeForMpu(operands) : this.encodeForVpu(operands);
    if (accepted) return;
    const { name } = this.mnemonic;
    const shorthand =
      name === 'push' || TAKES_PUSHED_VALUE.has(name) ? '; for a number or an address, write #value' : '';
    const message = `${name} takes ${describeOperands(this.mnemonic)}${shorthand}`;
    this.context.report({ at: operands[0]?.text ? operands[0] : operation, code: 'bad-operand', message });
  }

  private encodeForMpu(operands: readonly Fragment[]): boolean {
    const { name, forms } = this.mnemonic;
    const written = spelling(operands);
    const bare = forms.get('');
    if (bare && ['skip', 'loop'].includes(groupRole(bare))) {
      // `skipz stack,label` names s0 as the value tested.
      const namesStack = spelling(operands.slice(0, 1)) === 'stack';
      return this.addWithLabel(bare, namesStack && !this.isLoneSymbol(operands) ? operands.slice(1) : operands);
    }
    if (name === 'push' && written === 's0') return this.add(bare);
    if (name === 'dec' && operands.length <= 2 && spelling(operands.slice(0, 1)) === 'ct') {
      const amount = immediate(operands[1]);
      return operands.length === 1 ? this.add(forms.get('ct,#1')) : !!amount && this.addNumbered('ct,#', amount);
    }
    if (operands.length > 1) return false;

    const value = immediate(operands[0]);
    if (value) return this.encodeImmediate(value);
    if (written !== 'label' && forms.has(written)) return this.add(forms.get(written));
    if (written.startsWith('[')) return this.encodeInlineAddress(operands[0], written);
    return this.addBranch(operands[0]);
  }

  /** `mloop stack` may also mean a label of that name. */
  private isLoneSymbol(operands: readonly Fragment[]): boolean {
    return operands.length === 1 && this.context.isSymbol(operands[0].text);
  }

  private encodeImmediate(expression: Fragment): boolean {
    const { name, forms } = this.mnemonic;
    if (name === 'push') return this.push(expression);
    if (name === 'push.n' || name === 'push.b' || name === 'push.l') return this.push(expression, name);
    if (name === 'shift' || name === 'shiftd') this.checkShiftCount(expression);
    if (TAKES_PUSHED_VALUE.has(name)) return this.push(expression) && this.add(forms.get(''));
    return forms.has('#1') && this.addNumbered('#', expression);
  }

  private checkShiftCount(at: Fragment): void {
    const { value } = this.context.evaluate(at);
    if (value >= 0 || value < -63) return;
    const message = `a shift count is sign and magnitude, so ${value} shifts right by ${value & 63}; for ${-value}, write 0x80000000+${-value}`;
    this.context.report({ at, code: 'shift-count', severity: 'warning', message });
  }

  /** `ldo [ioin]` and `br [#far]` push the address, then use the form with empty brackets. */
  private encodeInlineAddress(operand: Fragment, written: string): boolean {
    const form = this.mnemonic.forms.get('[]');
    if (!form || !written.endsWith(']') || REGISTER_IN_BRACKETS.test(written)) return false;
    const inside = sliceFragment(operand, 1, -1);
    const address = immediate(inside) ?? inside;
    if (form.mnemonic === 'sto') this.checkWritable(address);
    return this.push(address, form.flow === 'next' ? undefined : 'push.l') && this.add(form);
  }

  private checkWritable(at: Fragment): void {
    const { value } = this.context.evaluate(at);
    const registers = onChipRegisters.filter(({ address }) => address === value);
    if (registers.length === 0 || registers.some(({ access }) => access !== 'read')) return;
    const message = `this store has no effect: ${registers[0].name} is a read-only register`;
    this.context.report({ at, code: 'read-only-store', severity: 'warning', message });
  }

  private encodeForVpu(operands: readonly Fragment[]): boolean {
    const { name, forms } = this.mnemonic;
    const [first, ...rest] = operands;
    if (name === 'jump') return rest.length === 0 && this.addBranch(first);
    if (name === 'ld') {
      const expression = immediate(first);
      const form = forms.get(`#cell,${spelling(rest)}`);
      if (!expression || !form) return false;
      this.packer.addWithCell(this.member(form), this.evaluateCell(expression), this.context);
      return true;
    }
    const form =
      forms.has('0') && first
        ? this.numberedForm('', immediate(first) ?? first)
        : forms.get(spelling(operands.slice(0, 1)));
    if (form && groupRole(form) !== 'plain') return this.addWithLabel(form, rest);
    return rest.length === 0 && this.add(form);
  }

  private push(expression: Fragment, wanted?: LiteralSize): boolean {
    const { context, packer } = this;
    const literal = this.evaluateCell(expression);
    const size = wanted ?? this.relaxation.literalSize(context.statementId, literal);
    const fits = literalFits(size, literal.value);
    if (!fits && size !== 'push.l') {
      const message = `${size} holds ${LITERAL_RANGES[size]}, not ${literal.value}; write push, which picks a size that fits`;
      context.report({ at: expression, code: 'value-out-of-range', message });
    }
    const operands = { 'push.n': `#${fits ? literal.value : 0}`, 'push.b': '#byte', 'push.l': '#cell' }[size];
    const form = findMnemonic(mpu, size.toUpperCase())?.forms.get(operands);
    if (!form) return false;
    if (size === 'push.n') packer.add(this.member(form), context);
    else if (size === 'push.b') packer.addWithByte(this.member(form), literal, context);
    else packer.addWithCell(this.member(form), literal, context);
    return true;
  }

  /** As a signed number, so that 0xffffffff and -1 are the same. */
  private evaluateCell(expression: Fragment): Value {
    const result = this.context.evaluateInRange(expression, -(2 ** 31), 2 ** 32 - 1, 'a cell');
    return { ...result, value: result.value | 0 };
  }

  /** The form whose operand is a given number, such as `inc #4` or `outt 3`. Any of them will do while it is unknown. */
  private numberedForm(prefix: string, expression: Fragment): InstructionForm | undefined {
    const { value, known } = this.context.evaluate(expression);
    return this.mnemonic.forms.get(`${prefix}${known ? value : 1}`);
  }

  private addNumbered(prefix: string, expression: Fragment): boolean {
    return this.add(this.numberedForm(prefix, expression));
  }

  private addBranch(target: Fragment | undefined): boolean {
    const form = this.mnemonic.forms.get('label');
    if (!form || !target) return false;
    const value = this.evaluateCell(target);
    this.packer.addBranch(this.member(form), target, value, this.mnemonic.offsetBytes, this.context);
    return true;
  }

  private addWithLabel(form: InstructionForm, [at, ...extra]: readonly Fragment[]): boolean {
    if (extra.length > 0) return false;
    const label = at && { at, value: this.context.evaluate(at) };
    this.packer.add({ ...this.member(form), label }, this.context);
    return true;
  }

  private add(form: InstructionForm | undefined): boolean {
    if (form) this.packer.add(this.member(form), this.context);
    return form !== undefined;
  }

  private member(form: InstructionForm): Member {
    return { form, statementId: this.context.statementId, at: this.statement.operation };
  }
}
