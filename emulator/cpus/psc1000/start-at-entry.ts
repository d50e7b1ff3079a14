import type { AddressRange, Bus } from '../../bus';
import type { Hardware } from '../../core';
import { GROUPS } from './bus/bus-settings';
import type { Chip } from './chip';

/** By convention the upper half of the address space is for ROM and devices. */
const MEMORY_END = 0x80000000;
const HALF_PAGE = 0x200;

/** Sets the chip up as boot code would have, with stacks and fast SRAM, and the VPU stopped. */
export function startAtEntry({ memory, clock }: Hardware, chip: Chip, entry: number): void {
  const { time, configuration, mpu } = chip;
  configuration.setFields('misca', { mg0rd: 1, mg1rd: 1, mg2rd: 1, mg3rd: 1, msras31d: 1, mshacd: 1 });
  configuration.set('miscb', 0);
  configuration.setFields('miscb', { pkgio: 1 });
  configuration.setFields('miscc', { pkgmflt: 1 });
  for (const group of GROUPS) {
    configuration.setFields(`mg${group}casbt`, { mgbtcas: 0, mgbtdob: 1, mgbtcast: 1 });
    configuration.setFields(`mg${group}rasbt`, { mgbtrast: 2, mgbtras: 0, mgbtrhld: 0 });
  }
  for (const { name } of configuration.registers) if (name.endsWith('ebt')) configuration.set(name, 0);
  chip.memoryInterface.state.stale = 0;

  // Each stack gets an eighth of the RAM, and starts clear of its page's edges.
  const ram = largestRam(memory);
  const room = ((ram.end + 1 - ram.start) >>> 3) & ~3;
  const localBase = ((ram.end + 1) & ~3) - Math.min(HALF_PAGE, (room >> 1) & ~3);
  chip.locals.startAt(localBase);
  chip.operands.startAt(localBase - room);

  mpu.calls.stackLoaded(mpu.stackPointer);
  mpu.state.mode = 0;
  mpu.nextAddress = entry;
  time.mpuAt = clock.now;
  time.windowEndsAt = time.mpuWindowEndsAt = Infinity;
}

/** The longest run of RAM, in the lower half of the address space if there is any there. */
function largestRam(memory: Bus): AddressRange {
  const edges = [...new Set([MEMORY_END, ...memory.regions.flatMap(({ start, end }) => [start, end + 1])])];
  edges.sort((left, right) => left - right);
  const runs = edges
    .slice(1)
    .map((next, index) => ({ start: edges[index], end: next - 1 }))
    .filter(({ start }) => memory.regionAt(start).type === 'ram')
    .sort((left, right) => right.end - right.start - (left.end - left.start));
  return runs.find(({ start }) => start < MEMORY_END) ?? runs[0] ?? { start: 0, end: MEMORY_END - 1 };
}
