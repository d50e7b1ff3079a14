import { busTime, type Descriptions, type Row } from './table-row';

const M = busTime();
const SKIP = { flow: 'skip', conditional: true, clocks: '1, or M if it skips' } as const;

export const vpuRows: readonly Row[] = [
  { opcode: 0x00, syntax: 'xfer g%', run: [8, 15], ...M },
  { opcode: 0x10, syntax: 'refresh', ...M },
  { opcode: 0x20, syntax: 'ld #cell,g%', run: [1, 15], ...M, size: 5 },
  { opcode: 0x30, syntax: 'jump label', run: [0, 15], ...M, mode: 'page-relative', flow: 'jump' },
  { opcode: 0x50, syntax: 'delay g%', run: [1, 7], cycles: 2, maxCycles: Infinity, clocks: '2 + the register' },
  { opcode: 0x60, syntax: 'dskipz g%', run: [8, 15], ...SKIP },
  { opcode: 0x70, syntax: 'mloop g%', run: [8, 15], flow: 'jump', conditional: true },
  { opcode: 0x80, syntax: 'tskipz %', run: [0, 7], ...SKIP },
  { opcode: 0x90, syntax: 'int %', run: [0, 7] },
  { opcode: 0xa0, syntax: 'outt %', run: [0, 7] },
  { opcode: 0xb0, syntax: 'outf %', run: [0, 7] },
  { opcode: 0xf0, syntax: 'nop' },
];

// prettier-ignore
export const vpuDescriptions: Descriptions = {
  xfer: ['Transfer', 'Moves data between memory and the I/O channel that belongs to the register, then steps the address in it. Bit 1 of the register gives the direction, and bit 0 asks for an interrupt at the end of a 1 KiB page.'],
  refresh: ['Refresh DRAM', 'Refreshes one row in each memory group that allows it, and moves msra on to the next row.'],
  ld: ['Load a register', 'Sets a global register to a 32-bit value, held in a cell after the group.'],
  jump: ['Jump', 'Goes to a cell-aligned label by replacing the low 4, 12, 20 or 28 bits of the cell address, as many as the rest of the group holds. It cannot change A31 or A30.'],
  delay: ['Delay', 'Waits as many clocks as the register says. Only during this wait may the MPU and DMA use the bus.'],
  dskipz: ['Count down and skip', 'Takes one from the register and, if that leaves zero, leaves out the rest of this group. With a jump behind it, it closes a counted loop.'],
  mloop: ['Micro-loop', 'Takes one from the register and, unless that leaves zero, runs this group again without fetching it.'],
  tskipz: ['Test an input and skip', 'If that bit of ioin is zero, consumes the zero and leaves out the rest of this group.'],
  int: ['Interrupt the MPU', 'Makes that interrupt pending in ioip.'],
  outt: ['Set an output', 'Drives that output bit high.'],
  outf: ['Clear an output', 'Drives that output bit low.'],
  nop: ['No operation', 'Spends one clock. The assembler pads groups with it.'],
};
