import type { EncodeContext, Encoder, Fragment, Statement } from '../encoder';
import type { InstructionForm } from '../instruction';
import { instructionSet } from './instruction-set';
import { forms, REGISTERS, VALUE_SIZES } from './table';

/** What register names are worth in an expression, which is also how a symbol can stand for a register. */
const REGISTER_VALUES = new Map([...REGISTERS.map((name, code) => [name, code] as const), ['SP', 6], ['PSW', 6]]);
/** Later assemblers spell pairs out. */
const PAIR_SPELLINGS = new Map(Object.entries({ BC: 'B', DE: 'D', HL: 'H', AF: 'PSW' }));
const IMMEDIATE_TWINS = new Map(
  Object.entries({
    MOV: 'MVI',
    ADD: 'ADI',
    ADC: 'ACI',
    SUB: 'SUI',
    SBB: 'SBI',
    ANA: 'ANI',
    XRA: 'XRI',
    ORA: 'ORI',
    CMP: 'CPI',
  }),
);

interface Mnemonic {
  /** The forms of one mnemonic differ only in their fixed operands: registers, or a restart's number. */
  readonly forms: Map<string, InstructionForm>;
  readonly first: InstructionForm;
  readonly operandCount: number;
  /** For each fixed operand, what may stand there. */
  readonly choices: string[][];
}

const mnemonics = new Map<string, Mnemonic>();
for (const form of forms.filter((each) => !each.undocumented)) {
  const operands = form.operands ? form.operands.split(',') : [];
  const fixed = operands.filter((operand) => VALUE_SIZES[operand] === undefined);
  const entry: Mnemonic = mnemonics.get(form.mnemonic) ?? {
    forms: new Map(),
    first: form,
    operandCount: operands.length,
    choices: fixed.map(() => []),
  };
  mnemonics.set(form.mnemonic, entry);
  entry.forms.set(fixed.join(), form);
  fixed.forEach((operand, index) => entry.choices[index].includes(operand) || entry.choices[index].push(operand));
}

export const encoder: Encoder = {
  knows: (name) => mnemonics.has(name),
  takesOperands: (name) => mnemonics.get(name)?.operandCount !== 0,
  reservedValues: new Map([
    ...REGISTER_VALUES,
    ...[...mnemonics].map(([name, { first }]) => [name, first.opcode] as const),
  ]),
  encode(statement, context) {
    const mnemonic = mnemonics.get(statement.name);
    if (!mnemonic) return;
    const form = hasRightCount(statement, mnemonic, context) ? chooseForm(statement, mnemonic, context) : undefined;
    if (form) context.emitInstruction(context.location, bytesOf(form, statement, context), form, instructionSet);
    // The size is known even after an error, so that later labels stay right.
    context.location += mnemonic.first.size;
  },
};

function hasRightCount({ name, operation, operands }: Statement, mnemonic: Mnemonic, context: EncodeContext): boolean {
  const { operandCount, first } = mnemonic;
  if (operands.length === operandCount) return true;
  const example = `as in ${name} ${first.operands.replace('B,B', 'A,B')}`;
  const message = ['takes no operand', `takes one operand, ${example}`, `takes two operands, ${example}`][operandCount];
  context.report({ at: operands[operandCount] ?? operation, code: 'operand-count', message: `${name} ${message}` });
  return false;
}

function chooseForm(statement: Statement, mnemonic: Mnemonic, context: EncodeContext): InstructionForm | undefined {
  const { choices } = mnemonic;
  if (choices.length === 0) return mnemonic.first;
  if (statement.name === 'RST') {
    return mnemonic.forms.get(
      String(context.evaluateInRange(statement.operands[0], 0, 7, 'a restart number').value & 7),
    );
  }
  const first = readRegister(statement, 0, choices[0], context);
  const second = choices.length === 2 ? readRegister(statement, 1, choices[1], context) : '';
  if (first === undefined || second === undefined) return undefined;
  if (first === 'M' && second === 'M') {
    const message = 'there is no move from memory to memory: MOV M,M has the opcode of HLT';
    context.report({ at: statement.operands[1], code: 'mov-m-m', message, severity: 'warning' });
    return forms[0x76];
  }
  return mnemonic.forms.get(second ? `${first},${second}` : first);
}

function readRegister(
  statement: Statement,
  index: number,
  choices: readonly string[],
  context: EncodeContext,
): string | undefined {
  const operand = statement.operands[index];
  const written = operand.text.toUpperCase();
  if (choices.includes(written)) return written;
  const takesPair = !choices.includes('A');
  const pair = PAIR_SPELLINGS.get(written);
  if (pair && !context.isSymbol(operand.text)) {
    return takesPair && choices.includes(pair) ? pair : refuse(statement, operand, choices, context);
  }
  // Intel's own assemblers take PUSH A for PUSH PSW.
  if (written === 'A' && choices.includes('PSW')) return 'PSW';
  if (written === '' || written === '(HL)' || REGISTER_VALUES.has(written)) {
    return refuse(statement, operand, choices, context);
  }
  const { value, known } = context.evaluate(operand);
  if (!known) return choices[0];
  const register = choices.find((choice) => REGISTER_VALUES.get(choice) === value);
  const twin = index === statement.operands.length - 1 ? IMMEDIATE_TWINS.get(statement.name) : undefined;
  if (register === undefined) return refuse(statement, operand, choices, context, twin);
  if (twin && /^\d/.test(written)) {
    const message = `${operand.text} here means register ${register}; for a constant, use ${twin}`;
    context.report({ at: operand, code: 'number-as-register', message, severity: 'warning' });
  }
  return register;
}

function refuse(
  { name, operation }: Statement,
  operand: Fragment,
  choices: readonly string[],
  context: EncodeContext,
  twin?: string,
): undefined {
  const list = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
  const message = `${name} needs ${list} here${twin ? `; for a constant, use ${twin}` : ''}`;
  context.report({ at: operand.text ? operand : operation, code: 'bad-register', message });
  return undefined;
}

function bytesOf(form: InstructionForm, { operands }: Statement, context: EncodeContext): number[] {
  if (form.size === 1) return [form.opcode];
  const operand = operands[operands.length - 1];
  if (form.size === 2) return [form.opcode, context.evaluateInRange(operand, -256, 255, 'a byte').value & 0xff];
  const { value } = context.evaluateInRange(operand, -65536, 65535, '16 bits');
  return [form.opcode, value & 0xff, (value >> 8) & 0xff];
}
