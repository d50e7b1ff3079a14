import type { Emission } from '../../../assembler/assembly';
import { formatOperands, type FlagEffect, type InstructionForm, type InstructionSet } from '../../../isa/instruction';
import { hex } from '../../../isa/numbers';
import { groupBy } from '../../collections';
import { code, lines, paragraphs, plain, table } from '../../markdown';
import { accessTimeNote, cyclesOfForm, hasUnknownAccessTime } from '../../wording';
import type { Analysis } from '../../workspace/analysis';
import { alikeForms, findMnemonic, syntaxOf, type Mnemonic } from '../mnemonics';

const FLAG_EFFECTS: Readonly<Record<FlagEffect, string>> = {
  changed: 'changes',
  cleared: 'clears',
  set: 'sets',
  undefined: 'leaves undefined',
};

/** `emitted` is what the line under the cursor assembled to. */
export function describeInstruction(
  analysis: Analysis,
  written: string,
  set: InstructionSet,
  emitted: readonly Emission[] = [],
): string | undefined {
  const own = emitted.length === 1 ? emitted[0].form : emitted.find(({ form }) => isNamed(form, written))?.form;
  const mnemonic = findMnemonic(own?.mnemonic ?? written, analysis.part, set);
  const isShorthand = emitted.length > 1;
  const expansion = isShorthand && `Assembles to ${emitted.map((each) => disassemble(analysis, each)).join(', ')}.`;
  if (!mnemonic) return expansion || undefined;
  const { name, help, part, forms } = mnemonic;
  const details = Object.entries(own?.details ?? help.details ?? {});
  return paragraphs(
    `**${plain(name)}** — ${plain(help.title)}`,
    plain(help.description),
    part !== analysis.part && `It needs the ${plain(part.title)}; this file is for the ${plain(analysis.part.title)}.`,
    expansion,
    lines([
      `Flags: ${describeFlags(own ? [own] : forms)}`,
      ...details.map(([label, text]) => `${plain(label)}: ${code(text)}`),
    ]),
    formTable(mnemonic, own),
    forms.some((form) => (form.takenCycles ?? form.cycles) !== form.cycles) && 'Times are not taken/taken.',
    forms.some((form) => hasUnknownAccessTime(form, mnemonic.set)) && plain(accessTimeNote(mnemonic.set)),
  );
}

function isNamed(form: InstructionForm | undefined, written: string): boolean {
  return form?.mnemonic.toUpperCase() === written.toUpperCase();
}

function disassemble(analysis: Analysis, { address, instructionSet }: Emission): string {
  const decoded = analysis.code().decode(instructionSet as InstructionSet, address);
  return code(`${decoded.mnemonic} ${formatOperands(decoded)}`.trimEnd());
}

function describeFlags(forms: readonly InstructionForm[]): string {
  const flags = Object.entries<FlagEffect>(Object.assign({}, ...forms.map((form) => form.flags)));
  const phrases = [...groupBy(flags, ([, effect]) => effect)].map(
    ([effect, entries]) => `${FLAG_EFFECTS[effect]} ${entries.map(([flag]) => code(flag)).join(' ')}`,
  );
  return phrases.join('; ') || 'none changed';
}

function formTable({ forms, set, part }: Mnemonic, own: InstructionForm | undefined): string {
  const { cycleName } = part.family;
  const slowLabel = set.accessTiming?.cycles === undefined ? undefined : set.accessTiming.label;
  const times = (form: InstructionForm): string[] => [
    cyclesOfForm(form, set),
    ...(slowLabel ? [cyclesOfForm(form, set, true)] : []),
  ];
  const rows = alikeForms(forms).map((alike) => {
    const form = alike.find((each) => each === own) ?? alike[0];
    const hasOthers = alike.some((other) => other.operands !== form.operands);
    const syntax = code(syntaxOf(form)) + (hasOthers ? ' …' : '');
    const cells = [syntax, plain(form.mode), hex(form.opcode, 2), `${form.size}`, ...times(form)];
    return form === own ? ['▶', ...cells.map((cell) => `**${cell}**`)] : ['', ...cells];
  });
  const timeHeadings = [cycleName, ...(slowLabel ? [slowLabel] : [])];
  return table(['', 'syntax', 'mode', 'opcode', 'bytes', ...timeHeadings.map(plain)], rows);
}
