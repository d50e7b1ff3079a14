import type { BitField, PeripheralRegister } from '../registers';
import { range } from './registers';

/** The first six registers also answer `ldo.i` and `sto.i`, at their address plus the bit number. */
export const BIT_ADDRESSABLE_END = 0xc0;

const STRIDE = 0x20;

function register(
  name: string,
  address: number,
  description: string,
  fields?: readonly BitField[],
  access: PeripheralRegister['access'] = 'read-write',
): PeripheralRegister {
  return { name, address, space: 'on-chip', bits: 32, access, description, fields };
}

function field(name: string, high: number, low: number, description: string): BitField {
  return { name, bit: low, width: high - low + 1, description };
}

function flag(name: string, bit: number, description: string): BitField {
  return { name, bit, description };
}

/** Equal fields numbered `first`..`last` from bit `base` up, listed highest first. `#` stands for the number. */
function numbered(name: string, first: number, last: number, description: string, width = 1, base = 0): BitField[] {
  return range(first, last)
    .reverse()
    .map((index) => ({
      name: name.replace('#', String(index)),
      bit: base + (index - first) * width,
      width,
      description: description.replace('#', String(index)),
    }));
}

function bank(name: string, base: number, count: number, title: string, fields: BitField[]): PeripheralRegister[] {
  return range(0, count - 1).map((index) =>
    register(name.replace('#', String(index)), base + index * STRIDE, title.replace('#', String(index)), fields),
  );
}

function extendedTiming(prefix: string): BitField[] {
  return [
    field(`${prefix}sum`, 10, 6, 'Total extra clocks, for the slot check'),
    field(`${prefix}dobe`, 5, 2, 'Extra clocks of data time'),
    field(`${prefix}case`, 1, 0, 'Extra clocks after the cycle: 0, 1, 2 or 4'),
  ];
}

const TRANSFER_TYPE = 'Channel #: 0 four bytes, 1 one byte, 2 one cell';

export const onChipRegisters: readonly PeripheralRegister[] = [
  register('ioin', 0x000, 'Bit inputs', numbered('io#in', 0, 7, 'Input #; a zero stays until it is consumed')),
  register('ioip', 0x020, 'Interrupts pending', numbered('io#ip', 0, 7, 'Interrupt # is waiting')),
  register('ioius', 0x040, 'Interrupts under service', numbered('io#ius', 0, 7, 'The handler of # has not ended')),
  register('ioout', 0x060, 'Bit outputs', numbered('io#out', 0, 7, 'Level of output #')),
  register('ioie', 0x080, 'Interrupt enables', numbered('io#ie', 0, 7, 'A zero on input # interrupts')),
  register('iodmae', 0x0a0, 'DMA enables', numbered('io#dmae', 0, 7, 'A zero on input # starts a transfer')),
  register('vram', 0x0c0, 'Video RAM control', [
    field('msvgrp', 6, 5, 'The memory group that holds video RAM'),
    flag('dsfvcas', 4, 'Level of DSF when CAS falls'),
    flag('dsfvras', 3, 'Level of DSF when RAS next falls'),
    flag('casbvras', 2, 'CAS falls before the next RAS'),
    flag('wevras', 1, 'LWE is low when RAS next falls'),
    flag('oevras', 0, 'OE is low when RAS next falls'),
  ]),
  register('misca', 0x0e0, 'Refresh and RAS control', [
    ...numbered('mg#rd', 0, 3, 'Group # is not refreshed', 1, 4),
    flag('msras31d', 3, 'A31 does not force a RAS cycle'),
    flag('mshacd', 2, 'A change of the high address bits does not force a RAS cycle'),
    field('msrtg', 1, 0, 'The group whose timing refresh uses'),
  ]),
  register('miscb', 0x100, 'Memory width and pin use', [
    flag('mmb', 7, 'Several banks in each memory group'),
    flag('fdmap', 6, 'A DMA request that does not fit the slot blocks lower ones'),
    flag('pkgio', 5, 'Inputs come from the IN pins, not from the bus'),
    flag('oed', 4, 'OE stays inactive'),
    ...numbered('mg#bw', 0, 3, 'Group # is byte-wide'),
  ]),
  register('mfltaddr', 0x120, 'Address of the last memory fault; reading unlocks it and mfltdata', undefined, 'read'),
  register('mfltdata', 0x140, 'Data of the last faulting write', undefined, 'read'),
  register('msgsm', 0x160, 'Group-select mask: bits 15:0 pick the address bits of A31:A16 that choose a group'),
  register('mgds', 0x180, 'Memory device sizes', numbered('mg#ds', 0, 3, 'DRAM layout of group #; 15 is SRAM', 4)),
  register('miscc', 0x1a0, 'Posted write, fault input and bank select', [
    flag('pkgmflt', 7, 'Faults come from the MFLT pin, not from AD8'),
    flag('mspwe', 6, 'MPU writes are posted'),
    flag('msexvhacr', 5, 'The video group ignores changes of the high address bits'),
    flag('msexa31hac', 4, 'A31 is left out of the high address bits'),
    field('mssbs', 3, 0, 'Position of the SRAM bank-select bits'),
  ]),
  ...bank('mg#ebt', 0x1c0, 4, 'Extended bus timing of memory group #', extendedTiming('mgebt')),
  ...bank('mg#casbt', 0x240, 4, 'CAS timing of memory group #', [
    field('mgbtcas', 15, 13, 'Half clocks until CAS falls, less one'),
    field('mgbtdob', 12, 9, 'Half clocks until data time, less one'),
    field('mgbtcast', 8, 4, 'Clocks in a CAS cycle, less one'),
    flag('mgbtewea', 3, 'EWE falls with CAS, not at the start'),
    flag('mgbtlwea', 2, 'LWE falls half a clock late'),
    flag('mgbteoe', 1, 'OE rises half a clock early'),
    flag('mgbtewe', 0, 'The write enables rise half a clock early'),
  ]),
  ...bank('mg#rasbt', 0x2c0, 4, 'RAS timing of memory group #', [
    field('mgbtrast', 13, 9, 'Total clocks before the CAS part, for the slot check'),
    field('mgbtras', 8, 5, 'Clocks of RAS precharge, less one'),
    field('mgbtrhld', 4, 1, 'Clocks that the row address is held'),
    flag('mgbteras', 0, 'RAS falls half a clock early'),
  ]),
  ...bank('io#ebt', 0x340, 8, 'Extended bus timing of I/O channel #', extendedTiming('ioebt')),
  register(
    'msra',
    0x440,
    'Next refresh address',
    [
      flag('msra31', 31, 'A31 during refresh'),
      field('msrha', 21, 16, 'High address bits during refresh'),
      field('msrra', 15, 2, 'Row to refresh next'),
    ],
    'write',
  ),
  register('vpudelay', 0x440, 'Clocks until the VPU takes the bus back', undefined, 'read'),
  register('iodtta', 0x460, 'Transfer types of channels 0 to 3', numbered('io#dtt', 0, 3, TRANSFER_TYPE, 2)),
  register('iodttb', 0x480, 'Transfer types of channels 4 to 7', numbered('io#dtt', 4, 7, TRANSFER_TYPE, 2)),
  register('iodmaex', 0x7a0, 'DMA expiry', numbered('io#dmaex', 0, 7, 'Channel # stops at the end of a 1 KiB page')),
  register('drivers', 0x7c0, 'Strength of the output drivers'),
  register('vpureset', 0x7e0, 'A write restarts the VPU at 0x10; reads as -1 until it has'),
];

export const onChipBits: readonly Pick<PeripheralRegister, 'name' | 'address'>[] = onChipRegisters
  .filter(({ address }) => address < BIT_ADDRESSABLE_END)
  .flatMap(({ address, fields = [] }) =>
    fields.map(({ name, bit }) => ({ name: `${name}_i`, address: address + bit })),
  );
