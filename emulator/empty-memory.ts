import { formatAddress } from '../isa/numbers';
import { mirrored, type Bus } from './bus';
import type { Hardware } from './core';
import { PAGE_BITS, PAGE_SIZE } from './page';

/** Where zeros are NOPs, a program may fall through a shorter gap on purpose. */
const LEAST_GAP = 16;

/** Whether an address is in RAM or ROM where nothing was ever loaded or stored. */
export function holdsNothing(memory: Bus, address: number): boolean {
  const region = memory.regionAt(address);
  if (region.type === 'mirror') return holdsNothing(memory, mirrored(region, address));
  const isMemory = region.type === 'ram' || region.type === 'rom';
  return isMemory && memory.pages[address >>> PAGE_BITS]?.written[address % PAGE_SIZE] !== 1;
}

/** Ends the run if the next instruction is in a stretch of empty memory. `last` is the one that ran before. */
export function stopIfLost({ memory, part, stops }: Hardware, next: number, last: number): boolean {
  for (let ahead = 0; ahead < LEAST_GAP; ahead++) if (!holdsNothing(memory, (next + ahead) % memory.size)) return false;
  const from = holdsNothing(memory, last) ? '' : ` from ${formatAddress(part.family, last)}`;
  stops.request({ kind: 'fault', message: `the program has come${from} to memory that holds no code` });
  return true;
}
