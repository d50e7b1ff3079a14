import type { Part } from '../family';
import type { Generation } from './opcodes';

/** Both ends are included. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What sets one chip of the family apart from the others. */
export interface Variant {
  readonly id: string;
  readonly generation: Generation;
  readonly ram?: Span;
  /** How many bytes at the start of RAM have their own supply. */
  readonly standbyBytes?: number;
  readonly rom?: Span;
  readonly modes?: readonly number[];
  /** It has HALT and BA. */
  readonly halts?: boolean;
  /** It has MR. */
  readonly stretches?: boolean;
  /** It has the larger timer, more bit rates and an NMI that waits for a stack. */
  readonly isU4?: boolean;
}

const LIKE_6802 = { generation: 6800, halts: true, stretches: true } as const;
const RAM_6802 = { start: 0x00, end: 0x7f };
const LIKE_6803 = { generation: 6801, ram: { start: 0x80, end: 0xff }, standbyBytes: 64, modes: [2, 3] } as const;
const LIKE_6803U4 = { ...LIKE_6803, ram: { start: 0x40, end: 0xff }, standbyBytes: 32, isU4: true } as const;

export const variants: readonly Variant[] = [
  { id: '6800', generation: 6800, halts: true },
  { id: '6802', ...LIKE_6802, ram: RAM_6802, standbyBytes: 32 },
  { id: '6802ns', ...LIKE_6802, ram: RAM_6802 },
  { id: '6808', ...LIKE_6802 },
  { id: '6801', ...LIKE_6803, rom: { start: 0xf800, end: 0xffff }, modes: [0, 1, 2, 3, 4, 5, 6, 7] },
  { id: '6803', ...LIKE_6803 },
  { id: '6803e', ...LIKE_6803, halts: true },
  { id: '6801u4', ...LIKE_6803U4, rom: { start: 0xf000, end: 0xffff }, modes: [0, 1, 2, 3, 5, 6, 7] },
  { id: '6803u4', ...LIKE_6803U4 },
];

export function variantOf(part: Part): Variant {
  return variants.find(({ id }) => id === part.id) as Variant;
}

/** On-chip RAM and an external bus: the mode that suits most programs, and that every part with modes has. */
export const DEFAULT_MODE = 2;

/** Where a chip's own parts are in one operating mode. */
export interface Layout {
  /** The address of the first on-chip register. */
  readonly registerBase: number;
  readonly ram?: Span;
  readonly rom?: Span;
  /** The address of the reset vector, which the others lie below. */
  readonly resetVector: number;
  /** Whether these are ports with registers, rather than the bus. */
  readonly hasPort3: boolean;
  readonly hasPort4: boolean;
  /** The addresses that reach the board. */
  readonly external?: Span;
}

const EVERYWHERE = { start: 0x0000, end: 0xffff };

export function layoutOf({ generation, ram, rom, isU4 }: Variant, mode = DEFAULT_MODE): Layout {
  if (generation === 6800) {
    return { registerBase: 0, ram, resetVector: 0xfffe, hasPort3: false, hasPort4: false, external: EVERYWHERE };
  }
  const registerBase = isU4 && mode === 3 ? 0xd000 : 0;
  const isSingleChip = mode === 4 || mode === 7;
  const hasRom = mode < 2 || mode > 4;
  return {
    registerBase,
    ram: ram && (isU4 || mode !== 3) ? { start: registerBase + ram.start, end: registerBase + ram.end } : undefined,
    // Mode 1 takes its vectors from the board.
    rom: rom && hasRom ? { start: rom.start, end: mode === 1 ? 0xffef : rom.end } : undefined,
    resetVector: isU4 && mode === 0 ? 0xbffe : 0xfffe,
    hasPort3: isSingleChip,
    hasPort4: mode >= 4 || (isU4 === true && mode === 1),
    external: isSingleChip ? undefined : mode === 5 ? { start: 0x0100, end: 0x01ff } : EVERYWHERE,
  };
}
