import type { Family, Part, PinInfo, Vector } from '../family';
import { formatHex } from './decode';
import { encoder } from './encoder';
import { instructionSet } from './instruction-set';

const vectors: readonly Vector[] = [
  { name: 'RESET', address: 0 },
  ...[1, 2, 3, 4, 5, 6, 7].map((n) => ({ name: `RST${n}`, address: 8 * n })),
];

const parts: Part[] = [];

export const i8080: Family = {
  id: 'i8080',
  title: 'Intel 8080',
  languageId: 'chipbench-8080',
  fileExtensions: ['.a80', '.8080'],
  addressBits: 16,
  byteOrder: 'little',
  cycleName: 'states',
  parts,
  dialects: ['intel', 'dri', 'm80', 'tasm', 'as', 'libasm'],
  formatHex,
  createEncoder: () => encoder,
};

parts.push({
  id: '8080',
  title: '8080',
  aliases: ['i8080', '8080a', 'i8080a', 'intel8080'],
  family: i8080,
  clockHz: 2_000_000,
  instructionSets: [instructionSet],
  pins: [
    {
      name: 'INT',
      direction: 'input',
      idle: 0,
      role: 'interrupt',
      description:
        'While high, asks for an interrupt. Nothing drives the data lines then, so the opcode read is RST 7.',
    },
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((n): PinInfo => ({
      name: `VI${n}`,
      direction: 'input',
      idle: 1,
      role: 'interrupt',
      description: `An input of the board's interrupt encoder. While low, asks for RST ${n}; VI0 comes first.`,
    })),
    { name: 'RESET', direction: 'input', idle: 0, role: 'reset', description: 'While high, holds the processor at 0.' },
    { name: 'INTE', direction: 'output', idle: 0, description: 'High while interrupts are enabled.' },
  ],
  onChipRegisters: () => [],
  vectors: () => vectors,
});
