import type { Family, Part, PinInfo, Vector } from '../family';
import { formatHex } from './decode';
import { encoder } from './encoder';
import { instructionSet } from './instruction-set';
import { CALL_COUNT, CALL_VECTORS } from './table';

export const vectors: readonly Vector[] = [
  { name: 'RESET', address: 1 },
  { name: 'INTA', address: 4 },
  { name: 'INTB', address: 7 },
  ...Array.from({ length: CALL_COUNT }, (_, n) => ({
    name: `CALL${n}`,
    address: CALL_VECTORS + 2 * n,
    pointer: { size: 2, bias: 1 },
  })),
];

const sensePin = (letter: string): PinInfo => ({
  name: `S${letter}`,
  aliases: [`INT${letter}`],
  direction: 'input',
  idle: 1,
  role: 'interrupt',
  description: `Sense input ${letter}, which S shows. A falling edge asks for interrupt ${letter}.`,
});

const pins: readonly PinInfo[] = [
  sensePin('A'),
  sensePin('B'),
  ...['F1', 'F2', 'F3'].map((name): PinInfo => ({
    name,
    direction: 'output',
    idle: 0,
    description: `Follows bit ${name} of S.`,
  })),
  {
    name: 'RESET',
    aliases: ['NRST'],
    direction: 'input',
    idle: 1,
    role: 'reset',
    description: 'While low, holds the processor in reset.',
  },
];

const parts: Part[] = [];

export const ins8070: Family = {
  id: 'ins8070',
  title: 'National INS8070',
  languageId: 'chipbench-8070',
  fileExtensions: ['.a70', '.8070'],
  addressBits: 16,
  byteOrder: 'little',
  cycleName: 'microcycles',
  parts,
  dialects: ['national', 'libasm', 'as'],
  formatHex,
  createEncoder: () => encoder,
};

for (const id of ['8070', '8072', '8073']) {
  parts.push({
    id,
    title: `INS${id}`,
    aliases: [`ins${id}`],
    family: ins8070,
    // A microcycle is four periods of a 4 MHz crystal.
    clockHz: 1_000_000,
    instructionSets: [instructionSet],
    pins,
    onChipRegisters: () => [],
    vectors: () => vectors,
  });
}
