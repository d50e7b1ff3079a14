import { formatAddress } from '../isa/numbers';
import type { Bus } from './bus';
import type { MachineOptions } from './machine';
import { MachineError } from './machine-error';

/** Puts a program into memory, ROM included, and refuses one that the board cannot hold whole. */
export function loadImage(memory: Bus, { image, part, board, mode }: MachineOptions): void {
  const refuse = (address: number, found: string): never => {
    const where = formatAddress(part.family, address);
    const chip = `the ${part.title}${mode === undefined ? '' : ` in mode ${mode}`}`;
    const owner = memory.regionAt(address).onChip ? chip : `board "${board.name}"`;
    throw new MachineError(`the program has a byte at ${where}, where ${owner} has ${found}`);
  };
  for (const { address: start, bytes } of image.segments) {
    bytes.forEach((byte, index) => {
      const region = memory.regionAt(start + index);
      if (region.type === 'device') refuse(start + index, `the registers of ${region.name}`);
      if (!memory.poke(start + index, byte)) refuse(start + index, 'no memory');
    });
  }
  for (const { address: start, bytes } of image.segments) {
    const lost = bytes.findIndex((byte, index) => memory.peek(start + index) !== byte);
    if (lost >= 0) refuse(start + lost, 'a mirror, so that another of its bytes lands on the same cell');
  }
}
