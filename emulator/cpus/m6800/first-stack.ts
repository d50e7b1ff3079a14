import type { Bus } from '../../bus';

const BELOW_VECTORS = 0xffef;
const ROOM = 32;

/** For a program that never loads SP: the top of the highest stretch of RAM that holds nothing yet. */
export function firstStackPointer(memory: Bus): number {
  const written = memory.page(0)?.written;
  let free = 0;
  for (let address = BELOW_VECTORS; address >= 0; address--) {
    free = memory.regionAt(address).type === 'ram' && !written?.[address] ? free + 1 : 0;
    if (free === ROOM) return address + ROOM - 1;
  }
  return 0;
}
