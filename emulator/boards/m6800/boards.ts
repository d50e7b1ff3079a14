import type { Part } from '../../../isa/family';
import type { Image } from '../../../isa/image';
import { variantOf } from '../../../isa/m6800/variants';
import type { BoardDescription } from '../description';

const ROM = { start: 0xe000, end: 0xe3ff };
const ACIA = { start: 0x8004, end: 0x8005 };
const IO_AREA = { start: 0x8000, end: 0x9fff };

export const boards: readonly BoardDescription[] = [
  {
    name: 'swtpc',
    description: 'An SWTPC 6800: 48 KiB of RAM, a 6850 at $8004, and 1 KiB of ROM at $E000 that repeats to $FFFF.',
    cpus: ['6800', '6802', '6802ns', '6808'],
    // MIKBUG's G command starts a program at the address that its tape put here.
    entryPointer: 0xa048,
    memory: [
      { type: 'ram', start: 0x0000, end: 0x7fff },
      // The serial card decodes only A0, which is how SWTBUG tells it from a parallel one.
      { type: 'mirror', start: 0x8006, end: 0x8007, of: ACIA },
      { type: 'ram', start: 0xa000, end: 0xdfff },
      { type: 'rom', ...ROM },
      { type: 'mirror', start: ROM.end + 1, end: 0xffff, of: ROM },
    ],
    devices: [
      { type: 'acia6850', name: 'ACIA', address: ACIA.start, console: true, pins: { IRQ: 'IRQ' } },
      { type: 'mikbug-calls', name: 'MONITOR', console: true },
    ],
  },
];

/** No byte may fall among the devices, and no two in the same cell of the ROM. */
function fitsSwtpc({ segments }: Image): boolean {
  const romCells = new Map<number, number>();
  return segments.every(({ address: start, bytes }) =>
    bytes.every((byte, index) => {
      const address = start + index;
      if (address < ROM.start) return address < IO_AREA.start || address > IO_AREA.end;
      const cell = address % (ROM.end - ROM.start + 1);
      if (!romCells.has(cell)) romCells.set(cell, byte);
      return romCells.get(cell) === byte;
    }),
  );
}

export function chooseBoard(part: Part, image: Image): { name: string; reason: string } {
  if (variantOf(part).generation === 6801) return { name: 'bare', reason: "the chip's own serial port is the console" };
  if (fitsSwtpc(image)) return { name: 'swtpc', reason: 'the program fits its memory, and it has a console' };
  return { name: 'bare', reason: "the program does not fit the swtpc board's memory" };
}
