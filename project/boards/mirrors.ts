import type { BoardDescription } from '../../emulator/boards/description';
import { mirrored } from '../../emulator/bus';

/** The address whose memory answers at another. Mirrors may show mirrors, but never themselves. */
export function behindMirrors(board: BoardDescription | undefined, address: number): number {
  const region = board?.memory.findLast(({ start, end }) => address >= start && address <= end);
  return region?.type === 'mirror' ? behindMirrors(board, mirrored(region, address)) : address;
}
