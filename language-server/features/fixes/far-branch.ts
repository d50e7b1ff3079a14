import type { InstructionForm, InstructionSet } from '../../../isa/instruction';
import { endOf, rangeOf } from '../../ranges';
import { fileCase } from '../letter-case';
import { findMnemonic, instructionSetAt } from '../mnemonics';
import { indentLike, lineEnding, type Fixer } from './fix';

/** The unconditional transfers of one kind that name their target, shortest first. */
function directForms(set: InstructionSet, flow: InstructionForm['flow']): InstructionForm[] {
  const namesTarget = ({ opcode }: InstructionForm): boolean =>
    set.decode((address) => (address === 0 ? opcode : 0), 0).target !== undefined;
  return set.forms
    .filter((form) => form.flow === flow && !form.conditional && !form.undocumented && namesTarget(form))
    .sort((first, second) => first.size - second.size);
}

/** Reaches the target with a long jump. It steps over that by a distance, since a new label could end a local scope. */
export const fixFarBranch: Fixer = (view, { code, range }) => {
  const { part, family } = view.analysis;
  const { line } = range;
  const { operation, operands = [], name = '' } = view.statementAt(line, range.start) ?? {};
  if (code !== 'branch-out-of-range' || !operation || operands.length !== 1) return [];
  const mnemonic = findMnemonic(name, part, instructionSetAt(view, line));
  const branch = mnemonic?.forms[0];
  const direct = branch ? directForms(mnemonic.set, branch.flow) : [];
  const [near, far] = [direct.at(0), direct.at(-1)];
  if (!branch || !near || !far || far.size <= branch.size) return [];

  const spell = fileCase(view);
  const text = view.lineText(line);
  const jump = spell(far.mnemonic);
  const replaceOperation = { range: rangeOf(range, operation), text: jump };
  if (!branch.conditional) return [{ title: `Use ${jump}`, edits: [replaceOperation], isPreferred: true }];

  const here = family.formatHex(0, 1).startsWith('$') ? '*' : '$';
  const gap = text.slice(endOf(operation), operands[0].start);
  const ahead = ({ size }: InstructionForm, over: InstructionForm): string => `${gap}${here}+${size + over.size}`;
  const steps = branch.inverse
    ? [spell(branch.inverse) + ahead(branch, far)]
    : [operation.text + ahead(branch, near), spell(near.mnemonic) + ahead(near, far)];
  const newLine = lineEnding(view) + indentLike(text.slice(0, operation.start));
  const title = branch.inverse ? `Invert to ${spell(branch.inverse)} and use ${jump}` : `Branch to a ${jump}`;
  return [{ title, edits: [{ ...replaceOperation, text: [...steps, jump].join(newLine) }], isPreferred: true }];
};
