import type { Emission } from '../../assembler/assembly';
import type { Part } from '../../isa/family';
import type { InstructionForm, InstructionSet, MnemonicHelp } from '../../isa/instruction';
import { groupBy } from '../collections';
import type { SourceView } from '../workspace/source-view';

export interface Mnemonic {
  /** Spelt as in the table. */
  readonly name: string;
  readonly part: Part;
  readonly set: InstructionSet;
  readonly help: MnemonicHelp;
  readonly forms: readonly InstructionForm[];
}

/** Looks in `preferred`, then on the rest of the part, then on the family's other parts. */
export function findMnemonic(written: string, part: Part, preferred?: InstructionSet): Mnemonic | undefined {
  const matches = (spelling: string): boolean => spelling.toUpperCase() === written.toUpperCase();
  for (const candidate of [part, ...part.family.parts]) {
    const sets = candidate.instructionSets;
    for (const set of preferred && sets.includes(preferred) ? [preferred, ...sets] : sets) {
      const spelling = [...set.help.keys(), ...set.aliases.keys()].find(matches);
      const name = spelling && (set.aliases.get(spelling) ?? spelling);
      const help = name && set.help.get(name);
      if (!help) continue;
      const forms = set.forms.filter((form) => form.mnemonic === name && !form.undocumented);
      return { name, part: candidate, set, help, forms };
    }
  }
  return undefined;
}

/** The processor whose code a line is in, going by the nearest instruction above it. */
export function instructionSetAt(view: SourceView, line: number): InstructionSet {
  const sets = view.analysis.part.instructionSets;
  for (let above = line; above >= 0 && sets.length > 1; above--) {
    const words = view.lineText(above).trim().toLowerCase().split(/\s+/).join(' ');
    const named = sets.find(({ directive }) => directive && words.startsWith(directive));
    const set = named ?? view.emissions(above).find((emission) => emission.instructionSet)?.instructionSet;
    if (set) return set;
  }
  return sets[0];
}

/** The instructions of the statement under a cursor. A shorthand has several, and a line with an error may have none. */
export function instructionsAt(view: SourceView, line: number, column: number): Emission[] {
  const statement = view.statementAt(line, column);
  const statements = view.written(line)?.syntax.statements.filter(({ kind }) => kind === 'instruction') ?? [];
  if (!statement || !statements.includes(statement)) return [];
  const emissions = view.produced(line)[0]?.emissions.filter(({ form }) => form) ?? [];
  if (statements.length === 1) return emissions;
  return emissions.length === statements.length ? [emissions[statements.indexOf(statement)]] : [];
}

export function syntaxOf({ mnemonic, operands }: InstructionForm): string {
  return `${mnemonic} ${operands}`.trimEnd();
}

const MOST_SEPARATE_FORMS = 4;

/** Where a mnemonic has many forms, those that differ only in their registers are shown as one. */
export function alikeForms(forms: readonly InstructionForm[]): InstructionForm[][] {
  const kindOf = (form: InstructionForm): string =>
    forms.length > MOST_SEPARATE_FORMS
      ? JSON.stringify([form.mode, form.size, form.memory, form.cycles, form.accesses, form.details])
      : syntaxOf(form) + form.mode;
  return [...groupBy(forms, kindOf).values()];
}
