import type { Image } from '../../../isa/image';
import type { BoardDescription } from '../description';

const ALL_RAM: BoardDescription['memory'] = [{ type: 'ram', start: 0, end: 0xffff }];
const PROGRAM_AREA = 0x100;

export const boards: readonly BoardDescription[] = [
  {
    name: 'cpm',
    description: 'CP/M with a console and no disks. The program loads at 0100H and leaves by a jump to 0.',
    cpus: ['8080'],
    origin: PROGRAM_AREA,
    imageExtensions: ['.com'],
    memory: ALL_RAM,
    devices: [{ type: 'cpm', console: true }],
  },
  {
    name: 'altair',
    description: 'An Altair 8800 with 64 KiB, and the terminal on both an 88-SIO (port 0) and an 88-2SIO (port 10H).',
    cpus: ['8080'],
    memory: ALL_RAM,
    devices: [
      { type: '88-sio', name: 'SIO', port: 0x00, console: true },
      { type: 'acia6850', name: 'ACIA', port: 0x10, console: true, pins: { IRQ: 'INT' } },
      { type: 'acia6850', name: 'ACIA2', port: 0x12, pins: { IRQ: 'INT' } },
      { type: 'sense-switches', name: 'PANEL', port: 0xff },
    ],
  },
];

export function chooseBoard(image: Image): { name: string; reason: string } {
  const start = image.segments[0]?.address ?? 0;
  const holds = (...code: number[]): boolean =>
    image.segments.some(({ bytes }) => bytes.some((_, at) => code.every((byte, index) => bytes[at + index] === byte)));
  if (start >= PROGRAM_AREA && (holds(0xcd, 5, 0) || holds(0xc3, 5, 0))) {
    return { name: 'cpm', reason: 'the program calls the BDOS' };
  }
  const usesSerialCard = holds(0xd3, 0x11) || (holds(0xdb, 0x00) && holds(0xd3, 0x01));
  if (usesSerialCard) return { name: 'altair', reason: "the program uses an Altair's serial ports" };
  if (start === PROGRAM_AREA) return { name: 'cpm', reason: 'the program starts at 0100H' };
  return { name: 'altair', reason: 'it has RAM everywhere and a console' };
}
