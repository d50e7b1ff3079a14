import { onChipBits, onChipRegisters } from './on-chip-registers';
import { modeFields } from './registers';
import type { BitField } from '../registers';
import { bootSignature } from './vectors';

type Entry = [name: string, value: number];

function maskAndPosition({ name, bit, width = 1 }: BitField): Entry[] {
  return [
    [name, (2 ** width - 1) * 2 ** bit],
    [`${name}_pos`, bit],
  ];
}

const entries: Entry[] = [
  ['boot_only', bootSignature.value],
  ...modeFields.flatMap(maskAndPosition),
  ...onChipRegisters.flatMap(({ name, address, fields = [] }): Entry[] => [
    [name, address],
    ...fields.flatMap(maskAndPosition),
  ]),
  ...onChipBits.map(({ name, address }): Entry => [name, address]),
];

/** What Patriot's sources take from their file onchip.def. */
export const predefinedNames: ReadonlyMap<string, number> = new Map(
  entries.map(([name, value]) => [name.toUpperCase(), value]),
);
