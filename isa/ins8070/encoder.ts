import type { EncodeContext, Encoder, Fragment, Statement } from '../encoder';
import type { InstructionForm } from '../instruction';
import { toBytes } from '../numbers';
import { formatHex } from './decode';
import { instructionSet } from './instruction-set';
import { readOperands, shapeOf } from './operands';
import { CALL_COUNT, DIRECT_PAGE, forms } from './table';

type Encoding = readonly [form: InstructionForm, value: number];

/** Other assemblers' ways to write a form. A constant loaded into PC is stored as written, unlike JMP's target. */
const SYNONYMS: Readonly<Record<string, string>> = {
  'XCH E,A': 'XCH A,E',
  ...Object.fromEntries(['PC', 'SP', 'P2', 'P3'].map((pointer) => [`XCH ${pointer},EA`, `XCH EA,${pointer}`])),
  ...Object.fromEntries(['BRA', 'BP', 'BZ', 'BNZ', 'BND'].map((branch) => [`${branch} x,PC`, `${branch} x`])),
  'LD PC,=': 'JMP x',
  'PLI PC,=': 'JSR x',
  'POP PC': 'RET ',
  'SSM ': 'SSM P2',
};

/** Reversed, so that CALL's entry is CALL 0. */
const formsByShape = new Map(forms.toReversed().map((form) => [`${form.mnemonic} ${shapeOf(form.operands)}`, form]));
const formAt = (opcode: number): InstructionForm => forms.find((form) => form.opcode === opcode) as InstructionForm;

export const encoder: Encoder = {
  knows: (name) => instructionSet.help.has(name),
  takesOperands: (name) => name !== 'NOP' && name !== 'RET',
  encode(statement, context) {
    const { shape, expression } = readOperands(statement.operands, (name) => context.isSymbol(name));
    const key = `${statement.name} ${shape.join()}`;
    const form = formsByShape.get(SYNONYMS[key] ?? key);
    if (!form) return refuse(statement, shape, context);
    if (expression?.text === '') {
      const at = statement.operands.find((each) => each.text && each.start + each.text.length >= expression.start);
      context.report({ at: at ?? statement.operation, code: 'missing-operand', message: 'a value is missing here' });
    } else {
      const [chosen, value] = expression ? encodeValue(form, expression, shape.includes('='), context) : [form, 0];
      const bytes = [chosen.opcode, ...toBytes(value, chosen.size - 1, 'little')];
      context.emitInstruction(context.location, bytes, chosen, instructionSet);
    }
    context.location += form.size;
  },
};

function encodeValue(form: InstructionForm, operand: Fragment, isConstant: boolean, context: EncodeContext): Encoding {
  if (isConstant) {
    const limit = 256 ** (form.size - 1);
    return [form, context.evaluateInRange(operand, -limit, limit - 1, form.size === 2 ? 'a byte' : '16 bits').value];
  }
  if (form.mode === 'vector') {
    const { value } = context.evaluateInRange(operand, 0, CALL_COUNT - 1, "a CALL's number");
    return [formAt(form.opcode + (value % CALL_COUNT)), 0];
  }
  if (form.mode.endsWith('indexed')) return [form, displacement(operand, context)];
  const { value, known } = context.evaluateInRange(operand, -0x8000, 0xffff, 'a 16-bit address');
  const address = value & 0xffff;
  if (!known) return [form, 0];
  if (form.mode === 'absolute') return [form, address - 1];
  if (form.mode === 'relative') return [form, reach(form, address, operand, context)];
  // AS takes a bare low byte as direct. For the others, a bare address off the direct page is relative to PC.
  if (address >= DIRECT_PAGE || (address <= 0xff && context.dialectId === 'as')) return [form, address];
  const relative = formAt(form.opcode & ~7);
  return [relative, reach(relative, address, operand, context)];
}

function displacement(operand: Fragment, context: EncodeContext): number {
  const { value, known } = context.evaluate(operand);
  const signed = value >= 0xff80 && value <= 0xffff ? value - 0x10000 : value;
  if (known && (signed < -128 || signed > 127)) {
    const message = `a displacement must be -128 to 127, not ${value}`;
    context.report({ at: operand, code: 'value-out-of-range', message });
  }
  return signed;
}

/** The displacement from PC, which stands on the instruction's second byte. A branch lands one short of its target. */
function reach(form: InstructionForm, address: number, at: Fragment, context: EncodeContext): number {
  const distance = ((address - context.location - (form.memory ? 1 : 2)) << 16) >> 16;
  const excess = Math.max(distance - 127, -128 - distance);
  if (excess <= 0) return distance;
  const amount = `${excess} ${excess === 1 ? 'byte' : 'bytes'} out of range`;
  if (form.memory) {
    const remedy = `use a pointer, or move the data to ${formatHex(DIRECT_PAGE, 4)} or above`;
    context.report({
      at,
      code: 'data-out-of-range',
      message: `${formatHex(address, 4)} is ${amount} of PC; ${remedy}`,
    });
  } else {
    const remedy = form.inverse ? `${form.inverse} around a JMP` : form.conditional ? 'a JMP nearby' : 'JMP';
    context.report({ at, code: 'branch-out-of-range', message: `branch target is ${amount}; use ${remedy}` });
  }
  return 0;
}

function refuse({ name, operation, operands }: Statement, shape: readonly string[], context: EncodeContext): void {
  const all = forms.filter((form) => form.mnemonic === name);
  const sameFirst = all.filter((form) => form.operands.startsWith(`${shape[0]},`));
  const choices = (sameFirst.length > 0 ? sameFirst : all).map((form) => form.operands || 'no operand');
  const firsts = [...new Set(choices.map((choice) => choice.split(',')[0]))];
  const message =
    name === 'CALL'
      ? 'CALL takes a number from 0 to 15; to call an address, use JSR'
      : sameFirst.length === 0 && choices.length > 6
        ? `the first operand of ${name} must be ${firsts.join(' or ')}`
        : `${name} takes ${choices.join(' | ')}`;
  const at = operands[sameFirst.length > 0 && operands.length > 1 ? 1 : 0];
  context.report({ at: at?.text ? at : operation, code: 'bad-addressing-mode', message });
}
