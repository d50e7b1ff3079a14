import { senseSwitches, sio } from '../../boards/i8080/altair-devices';
import { boards, chooseBoard } from '../../boards/i8080/boards';
import { cpmSystem } from '../../boards/i8080/cpm-system';
import type { FamilyEmulation } from '../../core';
import { I8080Core } from './core';

export const i8080Emulation: FamilyEmulation = {
  familyId: 'i8080',
  portBits: 8,
  createCore: (hardware) => new I8080Core(hardware),
  boards,
  devices: [cpmSystem, sio, senseSwitches],
  probe: { stacked: ['PCH', 'PCL'] },
  chooseBoard: (_part, image) => chooseBoard(image),
};
