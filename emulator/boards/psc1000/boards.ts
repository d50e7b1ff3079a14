import { imageByte, type Image } from '../../../isa/image';
import { toBytes } from '../../../isa/numbers';
import { vectorAddress } from '../../../isa/psc1000/vectors';
import type { BoardDescription } from '../description';

const CONSOLE_ADDRESS = 0xf0000000;
const ROM = { start: 0x80000000, end: 0x800fffff };

/** Boot code runs at whichever copy of the ROM selects the memory group that it wants. */
const MEMORY: BoardDescription['memory'] = [
  { type: 'ram', start: 0, end: 0xffffffff },
  { type: 'rom', ...ROM },
  { type: 'mirror', name: 'ROM copies', start: ROM.end + 1, end: 0x8fffffff, of: ROM },
];

export const boards: readonly BoardDescription[] = [
  {
    name: 'psc-console',
    description: 'RAM, 1 MiB of boot ROM at 0x80000000, and a console port at 0xf0000000 that can interrupt on IN7.',
    cpus: ['psc1000'],
    memory: MEMORY,
    devices: [
      { type: 'console-port', name: 'CONSOLE', address: CONSOLE_ADDRESS, console: true, pins: { READY: 'IN7' } },
    ],
  },
  {
    name: 'psc-serial',
    description:
      'RAM, 1 MiB of boot ROM at 0x80000000, and a terminal at 115200 baud that listens on OUT0 and sends on IN0.',
    cpus: ['psc1000'],
    memory: MEMORY,
    devices: [
      {
        type: 'bit-banged-terminal',
        name: 'TERMINAL',
        console: true,
        pins: { TX: 'OUT0', RX: 'IN0' },
        options: { baud: 115200 },
      },
    ],
  },
];

export function chooseBoard(image: Image): { name: string; reason: string } {
  const literal = toBytes(CONSOLE_ADDRESS, 4, 'big');
  const namesConsole = image.segments.some(({ address, bytes }) =>
    bytes.some((_, at) => (address + at) % 4 === 0 && literal.every((byte, index) => bytes[at + index] === byte)),
  );
  if (namesConsole) return { name: 'psc-console', reason: "the program uses the console port's address" };
  if (imageByte(image, vectorAddress.mpu_reset) !== undefined) {
    return { name: 'psc-serial', reason: 'the program boots from ROM and does not use the console port' };
  }
  return { name: 'psc-console', reason: 'it has RAM throughout and a console' };
}
