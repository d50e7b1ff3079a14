import type { Part } from '../isa/family';
import type { BoardDescription } from './boards/description';
import type { FamilyEmulation } from './core';
import type { DeviceType } from './device';
import { commonDevices } from './devices/common-devices';
import { i8080Emulation } from './cpus/i8080/emulation';
import { ins8070Emulation } from './cpus/ins8070/emulation';
import { m6800Emulation } from './cpus/m6800/emulation';
import { psc1000Emulation } from './cpus/psc1000/emulation';

const emulations: readonly FamilyEmulation[] = [i8080Emulation, ins8070Emulation, m6800Emulation, psc1000Emulation];

export const deviceTypes: readonly DeviceType[] = [...commonDevices, ...emulations.flatMap((each) => each.devices)];

export function emulationOf(part: Part): FamilyEmulation {
  const emulation = emulations.find((each) => each.familyId === part.family.id);
  if (!emulation) throw new Error(`no core is registered for ${part.family.id}`);
  return emulation;
}

export function builtInBoards(part: Part): BoardDescription[] {
  const bare: BoardDescription = {
    name: 'bare',
    description: 'The chip with its on-chip parts, RAM at every other address, and inputs idle.',
    memory: [{ type: 'ram', start: 0, end: 2 ** part.family.addressBits - 1 }],
    devices: [],
  };
  return [bare, ...emulationOf(part).boards.filter((board) => board.cpus?.includes(part.id) ?? true)];
}
