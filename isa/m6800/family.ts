import type { Family, Part } from '../family';
import { formatHex } from './decode';
import { createEncoder } from './encoder';
import { set6800, set6801 } from './instruction-sets';
import { onChipRegistersOf } from './on-chip-registers';
import { pinsOf } from './pins';
import { DEFAULT_MODE, layoutOf, variants, type Variant } from './variants';

/** From the top of memory down, which is also the order of priority. */
const VECTORS = {
  6800: ['RESET', 'NMI', 'SWI', 'IRQ'],
  6801: ['RESET', 'NMI', 'SWI', 'IRQ1', 'ICF', 'OCF', 'TOF', 'SCI'],
};

const parts: Part[] = [];

export const m6800: Family = {
  id: 'm6800',
  title: 'Motorola 6800',
  languageId: 'chipbench-6800',
  fileExtensions: ['.a68', '.m68', '.6800', '.6801', '.6803'],
  addressBits: 16,
  byteOrder: 'big',
  cycleName: 'cycles',
  parts,
  dialects: ['motorola', 'tasm', 'crasm', 'dasm', 'as', 'libasm'],
  formatHex,
  createEncoder,
};

function partOf(variant: Variant): Part {
  const { id, generation, modes } = variant;
  return {
    id,
    title: `MC${id.toUpperCase()}`,
    aliases: [`mc${id}`, `m${id}`],
    family: m6800,
    clockHz: 1_000_000,
    instructionSets: [generation === 6800 ? set6800 : set6801],
    pins: pinsOf(variant),
    ...(modes && { modes: { valid: modes, default: DEFAULT_MODE } }),
    onChipRegisters: (mode) => onChipRegistersOf(variant, mode),
    vectors: (mode) =>
      VECTORS[generation].map((name, index) => ({
        name,
        address: layoutOf(variant, mode).resetVector - 2 * index,
        pointer: { size: 2, bias: 0 },
      })),
  };
}

parts.push(...variants.map(partOf));
