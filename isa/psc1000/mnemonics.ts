import type { InstructionForm, InstructionSet } from '../instruction';
import { groupRole, LAST_SLOT } from './group-format';
import { mpu, vpu } from './instruction-sets';
import { range } from './registers';

/** What a written operation name stands for. */
export interface Mnemonic {
  readonly name: string;
  /** By their operands, as the table spells them. */
  readonly forms: ReadonlyMap<string, InstructionForm>;
  /** From the suffix of `call.3`: the least number of offset bytes after the opcode. */
  readonly offsetBytes: number;
}

function indexMnemonics(set: InstructionSet): ReadonlyMap<string, Mnemonic> {
  const index = new Map<string, Mnemonic>();
  for (const name of set.help.keys()) {
    // Reversed, so that a branch's lowest opcode stands for them all.
    const own = set.forms.filter((form) => form.mnemonic === name).reverse();
    const mnemonic = { name, forms: new Map(own.map((form) => [form.operands, form])), offsetBytes: 0 };
    const spellings = [name, ...[...set.aliases].filter(([, meant]) => meant === name).map(([alias]) => alias)];
    for (const spelling of spellings) index.set(spelling.toUpperCase(), mnemonic);
    if (!own.some((form) => groupRole(form) === 'branch')) continue;
    for (const offsetBytes of range(0, LAST_SLOT)) {
      index.set(`${name.toUpperCase()}.${offsetBytes}`, { ...mnemonic, offsetBytes });
    }
  }
  return index;
}

const mpuMnemonics = indexMnemonics(mpu);
const vpuMnemonics = indexMnemonics(vpu);

export function findMnemonic(set: InstructionSet, upperCaseName: string): Mnemonic | undefined {
  return (set === mpu ? mpuMnemonics : vpuMnemonics).get(upperCaseName);
}

/** The operands that a mnemonic takes, for a message, with runs such as g0 to g15 folded. */
export function describeOperands({ forms }: Mnemonic): string {
  const runs = new Map<string, string[]>();
  for (const operands of [...forms.keys()].reverse()) {
    const shape = operands.replace(/\d+$/, '');
    runs.set(shape, [...(runs.get(shape) ?? []), operands || 'no operand']);
  }
  const choices = [...runs.values()].flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run));
  return choices.length === 1 ? choices[0] : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}
