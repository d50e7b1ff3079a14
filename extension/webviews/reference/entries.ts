import type { Part } from '../../../isa/family';
import type { FlagEffect, InstructionForm, InstructionSet } from '../../../isa/instruction';
import { hex } from '../../../isa/numbers';

export interface ReferenceApi {
  parts(): Promise<{ readonly id: string; readonly title: string }[]>;
  reference(cpu: string): Promise<Reference>;
}

export interface ReferenceEvent {
  readonly cpu: string;
  readonly query: string;
}

export interface Reference {
  readonly cycleName: string;
  readonly entries: readonly Entry[];
}

/** One mnemonic. */
export interface Entry {
  readonly mnemonic: string;
  readonly aliases: readonly string[];
  /** Set when the chip has several processors. */
  readonly processor?: string;
  readonly title: string;
  readonly description: string;
  readonly details: Readonly<Record<string, string>>;
  readonly forms: readonly FormRow[];
}

export type FormRow = Readonly<Record<'syntax' | 'mode' | 'opcode' | 'bytes' | 'cycles' | 'flags', string>>;

const flagMarks: Record<FlagEffect, string> = { changed: '', cleared: '=0', set: '=1', undefined: '=?' };

export function referenceOf(part: Part): Reference {
  const entries = part.instructionSets.flatMap((set) =>
    [...new Set(set.forms.map(({ mnemonic }) => mnemonic))].sort().map((mnemonic): Entry => {
      const help = set.help.get(mnemonic);
      return {
        mnemonic,
        aliases: [...set.aliases].flatMap(([alias, meaning]) => (meaning === mnemonic ? alias : [])),
        processor: part.instructionSets.length > 1 ? set.title : undefined,
        title: help?.title ?? '',
        description: help?.description ?? '',
        details: help?.details ?? {},
        forms: set.forms.filter((form) => form.mnemonic === mnemonic).map((form) => formRow(form, set)),
      };
    }),
  );
  return { cycleName: part.family.cycleName, entries };
}

function formRow(form: InstructionForm, set: InstructionSet): FormRow {
  return {
    syntax: `${form.mnemonic} ${form.operands}`.trim(),
    mode: form.undocumented ? `${form.mode}, undocumented` : form.mode,
    opcode: hex(form.opcode, 2),
    bytes: String(form.size),
    cycles: cyclesOf(form, set),
    flags: Object.entries(form.flags)
      .map(([name, effect]) => name + flagMarks[effect])
      .join(' '),
  };
}

function cyclesOf({ cycles, maxCycles, takenCycles, accesses }: InstructionForm, set: InstructionSet): string {
  const notes = [
    maxCycles === undefined ? `${cycles}` : maxCycles === Infinity ? `${cycles} or more` : `${cycles}–${maxCycles}`,
  ];
  if (takenCycles !== undefined && takenCycles !== cycles) notes.push(`${takenCycles} if taken`);
  if (set.accessTiming && accesses) {
    const { cycles: each, label } = set.accessTiming;
    notes.push(`${each === undefined ? 'more' : `+${each * accesses}`} ${label}`);
  }
  return notes.join(', ');
}

/** Entries that hold every word of the query, those named by it first. An opcode finds its instruction. */
export function searchEntries(entries: readonly Entry[], query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const rank = ({ mnemonic, aliases, title, description, details, forms }: Entry): number => {
    const names = [mnemonic, ...aliases].map((name) => name.toLowerCase());
    const holds = (...texts: string[]): boolean => words.every((word) => texts.join(' ').toLowerCase().includes(word));
    return [
      names.includes(words.join(' ')),
      forms.some(({ opcode }) => opcode.toLowerCase() === words.join(' ').replace(/^(0x|\$)|h$/g, '')),
      holds(...names),
      holds(...names, title),
      holds(...names, title, description, ...Object.values(details), ...forms.map(({ syntax }) => syntax)),
    ].indexOf(true);
  };
  return entries
    .map((entry) => ({ entry, rank: rank(entry) }))
    .filter((each) => each.rank >= 0)
    .sort((first, second) => first.rank - second.rank)
    .map(({ entry }) => entry);
}
