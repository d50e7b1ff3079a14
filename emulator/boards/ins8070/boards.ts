import type { Part } from '../../../isa/family';
import { imageByte, type Image } from '../../../isa/image';
import type { BoardDescription } from '../description';

/** BASIC reads its console's rate from links at this address. */
const RATE_LINKS = 0xfd00;
/** BASIC times its bits for on-chip ROM. From an 8070's slower external one it would print nonsense. */
const BASIC_PART = '8073';
const ROM_END = 0x09ff;
/** PLI and LD, of P2 and P3. */
const POINTER_LOADS: readonly number[] = [0x22, 0x23, 0x26, 0x27];

function basicBoard(name: string, baud: number, links: number): BoardDescription {
  return {
    name,
    description: `An INS8073 with 8 KiB of RAM and a terminal on SA and F1 at ${baud} baud. You supply the BASIC ROM.`,
    cpus: [BASIC_PART],
    memory: [
      { type: 'rom', name: 'BASIC', start: 0, end: ROM_END },
      // BASIC sizes RAM by writing until a write fails, and looks for a program in ROM at 8000.
      { type: 'ram', start: 0x1000, end: 0x2fff },
      { type: 'rom', name: 'rate links', start: RATE_LINKS, end: RATE_LINKS, contents: Uint8Array.of(links) },
    ],
    devices: [
      {
        type: 'bit-banged-terminal',
        name: 'TERMINAL',
        console: true,
        pins: { RX: 'SA', TX: 'F1' },
        options: { baud, invertTx: true },
      },
    ],
  };
}

export const boards: readonly BoardDescription[] = [
  {
    name: 'ins8070-acia',
    description: "RAM everywhere, and the terminal on a 6850 at X'DF00 that interrupts on SA. CALL 15 ends the run.",
    cpus: ['8070', '8072', '8073'],
    memory: [{ type: 'ram', start: 0, end: 0xffff }],
    devices: [
      { type: 'acia6850', name: 'ACIA', address: 0xdf00, console: true, pins: { IRQ: 'SA' } },
      { type: 'exit-call' },
    ],
  },
  basicBoard('ins8073-basic', 4800, 0xf9),
  basicBoard('ins8073-basic-1200', 1200, 0xfb),
  basicBoard('ins8073-basic-300', 300, 0xfd),
  basicBoard('ins8073-basic-110', 110, 0xff),
];

export function chooseBoard(part: Part, image: Image): { name: string; reason: string } {
  const [rom] = image.segments;
  const fillsRom = image.segments.length === 1 && rom.address === 0 && rom.bytes.length === ROM_END + 1;
  const pointsToLinks = (opcode: number, at: number): boolean =>
    POINTER_LOADS.includes(opcode) && imageByte(image, at + 1) === 0 && imageByte(image, at + 2) === RATE_LINKS >> 8;
  const isBasic = fillsRom && rom.bytes.some(pointsToLinks);
  if (!isBasic) return { name: 'ins8070-acia', reason: 'it has RAM everywhere and a console' };
  return part.id === BASIC_PART
    ? { name: 'ins8073-basic', reason: "the image fills the on-chip ROM and reads BASIC's rate links" }
    : { name: 'ins8070-acia', reason: `the image looks like BASIC, but its board needs "cpu" ${BASIC_PART}` };
}
