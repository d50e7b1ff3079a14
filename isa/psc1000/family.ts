import type { Family, Part, PinInfo } from '../family';
import { formatHex } from './decode';
import { Psc1000Encoder } from './encoder';
import { mpu, vpu } from './instruction-sets';
import { onChipRegisters } from './on-chip-registers';
import { range } from './registers';
import { vectors } from './vectors';

const pins: readonly PinInfo[] = [
  ...range(0, 7).map((bit): PinInfo => ({
    name: `IN${bit}`,
    direction: 'input',
    idle: 1,
    role: 'interrupt',
    description: `Bit input ${bit}; low requests its interrupt or DMA transfer, if enabled`,
  })),
  ...range(0, 7).map((bit): PinInfo => ({
    name: `OUT${bit}`,
    direction: 'output',
    idle: 1,
    description: `Bit output ${bit}`,
  })),
  { name: 'MFLT', direction: 'input', idle: 1, description: 'Low makes a memory access fault' },
  { name: 'RESET', direction: 'input', idle: 1, role: 'reset', description: 'Low resets the chip' },
];

const parts: Part[] = [];

export const psc1000: Family = {
  id: 'psc1000',
  title: 'Patriot PSC1000',
  languageId: 'chipbench-psc1000',
  fileExtensions: ['.psc'],
  addressBits: 32,
  byteOrder: 'big',
  cycleName: 'clocks',
  parts,
  dialects: ['patriot'],
  formatHex,
  createEncoder: () => new Psc1000Encoder(),
};

parts.push({
  id: 'psc1000',
  title: 'PSC1000',
  aliases: ['psc1000a', 'shboom'],
  family: psc1000,
  clockHz: 50_000_000,
  instructionSets: [mpu, vpu],
  pins,
  onChipRegisters: () => onChipRegisters,
  vectors: () => vectors,
});
