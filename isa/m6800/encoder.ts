import { sliceFragment, type EncodeContext, type Encoder, type Fragment, type Statement } from '../encoder';
import type { Part } from '../family';
import { toBytes } from '../numbers';
import { formatHex } from './decode';
import { set6800, set6801, type MotorolaSet } from './instruction-sets';
import type { Form, Mode } from './opcodes';

type Forms = Partial<Record<Mode, Form>>;
type Width = 'direct' | 'extended';

/** A form with the value of its operand field. */
type Encoding = readonly [form: Form, field: number];

/** dasm's way to force an address's width, as in `LDAA.w`. */
const SUFFIXES: Readonly<Record<string, Width>> = {
  ...{ B: 'direct', D: 'direct', Z: 'direct' },
  ...{ A: 'extended', E: 'extended', W: 'extended' },
};
const PREFIXES: Readonly<Record<string, Width>> = { '<': 'direct', '>': 'extended' };

function formsByName(set: MotorolaSet): ReadonlyMap<string, Forms> {
  const names = new Map<string, Forms>();
  for (const form of set.forms) names.set(form.mnemonic, { ...names.get(form.mnemonic), [form.mode]: form });
  for (const [alias, mnemonic] of set.aliases) names.set(alias, names.get(mnemonic)!);
  return names;
}

const FORMS_6800 = formsByName(set6800);
const FORMS_6801 = formsByName(set6801);

function splitSuffix(name: string): readonly [mnemonic: string, width?: Width] {
  const width = name.at(-2) === '.' ? SUFFIXES[name.slice(-1)] : undefined;
  return width ? [name.slice(0, -2), width] : [name];
}

export function createEncoder(part: Part): Encoder {
  const set = part.instructionSets[0];
  const partForms = set === set6800 ? FORMS_6800 : FORMS_6801;
  return {
    knows: (name) => FORMS_6801.has(splitSuffix(name)[0]),
    takesOperands: (name) => !FORMS_6801.get(splitSuffix(name)[0])?.inherent,
    joinWords(first, second) {
      const isStem = first.length === 3 && FORMS_6801.has(`${first}A`) && FORMS_6801.has(`${first}B`);
      return isStem && (second === 'A' || second === 'B') ? first + second : undefined;
    },
    encode(statement, context) {
      const [mnemonic, width] = splitSuffix(statement.name);
      // Encoding it anyway keeps later addresses right, so that one mistake makes one error.
      const forms = partForms.get(mnemonic) ?? FORMS_6801.get(mnemonic)!;
      if (!partForms.has(mnemonic)) {
        const message = `${mnemonic} needs a 6801; this file is for the ${part.id.toUpperCase()}`;
        context.report({ at: statement.operation, code: 'needs-other-part', message });
      }
      const encoding = new StatementEncoder(mnemonic, forms, statement, context).encode(width);
      if (!encoding) return;
      const [form, field] = encoding;
      const bytes = [form.opcode, ...toBytes(field, form.size - 1, 'big')];
      context.emitInstruction(context.location, bytes, form, partForms.has(mnemonic) ? set : set6801);
      context.location += form.size;
    },
  };
}

/** Chooses the addressing mode of one statement, or reports why there is none. */
class StatementEncoder {
  constructor(
    private readonly mnemonic: string,
    private readonly forms: Forms,
    private readonly statement: Statement,
    private readonly context: EncodeContext,
  ) {}

  encode(width: Width | undefined): Encoding | undefined {
    const { mnemonic, forms } = this;
    const { operation, operands } = this.statement;
    const [first, second, third] = operands as readonly (Fragment | undefined)[];
    if (forms.inherent) {
      if (first?.text) this.error(first, 'unexpected-operand', `${mnemonic} takes no operand`);
      return [forms.inherent, 0];
    }
    if (!first || (!first.text && !second)) {
      return this.error(operation, 'missing-operand', `${mnemonic} needs an operand: ${this.choices()}`);
    }
    if (third) return this.error(third, 'unexpected-operand', `${mnemonic} takes one operand: ${this.choices()}`);
    if (second) {
      if (isIndexRegister(second)) return this.indexed(first, second);
      return this.error(second.text ? second : first, 'bad-operand', 'only X can follow the comma, as in 2,X');
    }
    if (first.text.startsWith('#')) return this.immediate(first);
    if (isIndexRegister(first) && !this.context.isSymbol(first.text)) return this.indexed(undefined, first);
    return forms.relative ? this.relative(forms.relative, first) : this.absolute(first, width);
  }

  private immediate(operand: Fragment): Encoding | undefined {
    const form = this.forms.immediate;
    if (!form) return this.lacksMode('immediate', operand);
    const expression = sliceFragment(operand, 1);
    if (!expression.text) return this.error(operand, 'missing-operand', 'a value must follow the #');
    // The complement of any mask fits, as in ANDA #~$80.
    const limit = 256 ** (form.size - 1);
    const what = form.size === 2 ? 'a byte' : 'a 16-bit word';
    return [form, this.context.evaluateInRange(expression, -limit, limit - 1, what).value];
  }

  private indexed(offset: Fragment | undefined, register: Fragment): Encoding | undefined {
    const form = this.forms.indexed;
    if (!form) return this.lacksMode('indexed', register);
    if (!offset?.text) return [form, 0];
    if (offset.text.startsWith('#')) return this.error(offset, 'bad-operand', 'an offset from X takes no #');
    const { value, known } = this.context.evaluate(offset.text.startsWith('<') ? sliceFragment(offset, 1) : offset);
    const signed = value >= 0xff80 && value <= 0xffff ? value - 0x10000 : value;
    if (known && signed < 0 && signed >= -128) {
      this.warn(offset, 'negative-offset', `an offset from X is unsigned, so ${signed} acts as +${signed & 0xff}`);
    } else if (known && (signed < 0 || signed > 0xff)) {
      this.error(offset, 'value-out-of-range', `an offset from X must be 0 to 255, not ${value}`);
    }
    return [form, value];
  }

  private relative(form: Form, operand: Fragment): Encoding {
    const { value, known } = this.address(operand);
    const distance = ((value - this.context.location - form.size) << 16) >> 16;
    const excess = Math.max(distance - 127, -128 - distance);
    if (known && excess > 0) {
      const remedy = form.inverse ? `${form.inverse} around a JMP` : form.flow === 'call' ? 'JSR' : 'JMP';
      const message = `branch target is ${excess} ${excess === 1 ? 'byte' : 'bytes'} out of range; use ${remedy}`;
      this.error(operand, 'branch-out-of-range', message);
    }
    return [form, known ? distance : 0];
  }

  private absolute(operand: Fragment, suffix: Width | undefined): Encoding | undefined {
    const { direct, extended } = this.forms;
    const prefix: Width | undefined = PREFIXES[operand.text[0]];
    const expression = prefix ? sliceFragment(operand, 1) : operand;
    if (!expression.text) return this.error(operand, 'missing-operand', `an address must follow the ${operand.text}`);
    const { value, known, forward } = this.address(expression);
    const width = prefix ?? suffix ?? (direct && known && !forward && value <= 0xff ? 'direct' : 'extended');
    if (width === 'extended') return [extended!, value];
    if (!direct) {
      const where = this.mnemonic === 'JSR' ? ' on the 6800' : '';
      this.warn(operand, 'no-direct-mode', `${this.mnemonic} has no direct mode${where}, so this is extended`);
      return [extended!, value];
    }
    if (known && value > 0xff) {
      const message = `a direct address must be $00 to $FF, not ${formatHex(value, 4)}; remove the ${prefix ? '<' : 'suffix'}`;
      this.error(operand, 'value-out-of-range', message);
    }
    return [direct, value];
  }

  private address(expression: Fragment): ReturnType<EncodeContext['evaluate']> {
    const address = this.context.evaluateInRange(expression, -0x8000, 0xffff, 'a 16-bit address');
    return { ...address, value: address.value & 0xffff };
  }

  private choices(): string {
    const { immediate, extended, relative } = this.forms;
    if (relative) return 'a label to branch to';
    return `${immediate ? '#value, ' : ''}${extended ? 'an address or ' : ''}offset,X`;
  }

  private lacksMode(mode: Mode, at: Fragment): undefined {
    return this.error(at, 'bad-addressing-mode', `${this.mnemonic} has no ${mode} mode; it takes ${this.choices()}`);
  }

  private error(at: Fragment, code: string, message: string): undefined {
    this.context.report({ at, code, message });
  }

  private warn(at: Fragment, code: string, message: string): void {
    this.context.report({ at, code, message, severity: 'warning' });
  }
}

function isIndexRegister({ text }: Fragment): boolean {
  return text === 'X' || text === 'x';
}
