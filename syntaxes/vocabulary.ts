import { directives, type FieldKind } from '../assembler/dialects/directives';
import { dialectsOf } from '../assembler/dialects/registry';
import type { Family } from '../isa/family';

/** Operations that share one way of writing their operands. All names are in upper case. */
export interface Vocabulary {
  readonly id: string;
  /** The operands end at a blank, and the rest of the line is comment. */
  readonly unmarkedComments: boolean;
  readonly openQuotes: boolean;
  /** A name may hold a space, as when an accumulator is a word of its own. */
  readonly instructions: readonly string[];
  /** Those that take no operands. */
  readonly bareInstructions: readonly string[];
  readonly directives: readonly string[];
  readonly registers: readonly string[];
}

export function directiveNames(...fields: FieldKind[]): string[] {
  return Object.values(directives)
    .filter(({ field }) => fields.length === 0 || fields.includes(field))
    .flatMap(({ spellings }) => spellings.split(' ').filter(Boolean));
}

/** Directives whose label is a name that they define. */
export const namingDirectives = Object.values(directives).flatMap((each) =>
  each.takesName ? each.spellings.split(' ') : [],
);

/** The family's operations, as its maker's dialect writes them. */
export function familyVocabulary(family: Family): Vocabulary {
  const [{ unmarkedComments, openQuotes }] = dialectsOf(family);
  const sets = family.parts.flatMap((part) => part.instructionSets);
  const encoder = family.createEncoder(family.parts[family.parts.length - 1]);
  const mnemonics = upperCase(
    sets.flatMap((set) => [...set.forms.map((form) => form.mnemonic), ...set.aliases.keys()]),
  );

  const spellings = (name: string): string[] => [
    name,
    ...[...name].flatMap((_, cut) => {
      const words = [name.slice(0, cut), name.slice(cut)] as const;
      return cut > 0 && encoder.joinWords?.(...words) === name ? words.join(' ') : [];
    }),
  ];
  // Tables write registers as they are spelt in source, and placeholders for values in lower case.
  const inOperands = sets.flatMap((set) =>
    set.forms.flatMap((form) => form.operands.match(/\b[A-Z][A-Z\d]*\b/g) ?? []),
  );
  const operandText = sets.flatMap((set) => set.forms.map((form) => form.operands)).join(' ');
  const named = sets.flatMap((set) => set.registers.map(({ name }) => name));
  return {
    id: family.id,
    unmarkedComments,
    openQuotes,
    instructions: mnemonics.filter((name) => encoder.takesOperands(name)).flatMap(spellings),
    bareInstructions: mnemonics.filter((name) => !encoder.takesOperands(name)).flatMap(spellings),
    directives: directiveNames(),
    registers: upperCase([...inOperands, ...named.filter((name) => operandText.split(/\W/).includes(name))]),
  };
}

/** For a file of any family: each family's own operations in its own way, then those that several share. */
export function plainVocabularies(families: readonly Family[]): Vocabulary[] {
  const all = families.map(familyVocabulary);
  const makerDirectives = families.map((family) => dialectsOf(family)[0].vocabulary.toUpperCase().split(' '));
  const own = all.map((vocabulary, index): Vocabulary => {
    const elsewhere = new Set(
      all.flatMap((other, at) => (at === index ? [] : [...namesOf(other), ...makerDirectives[at]])),
    );
    const onlyHere = (names: readonly string[]): string[] => names.filter((name) => !elsewhere.has(name));
    return {
      ...vocabulary,
      instructions: onlyHere(vocabulary.instructions),
      bareInstructions: onlyHere(vocabulary.bareInstructions),
      directives: vocabulary.unmarkedComments ? onlyHere(makerDirectives[index]) : [],
    };
  });
  const common: Vocabulary = {
    id: 'common',
    unmarkedComments: false,
    openQuotes: false,
    instructions: upperCase(all.flatMap(namesOf)).filter((name) => !name.includes(' ')),
    bareInstructions: [],
    directives: directiveNames(),
    registers: upperCase(all.flatMap(({ registers }) => registers)),
  };
  return [...own, common];
}

export function namesOf({ instructions, bareInstructions }: Vocabulary): string[] {
  return [...instructions, ...bareInstructions];
}

function upperCase(names: readonly string[]): string[] {
  return [...new Set(names.map((name) => name.toUpperCase()))];
}
