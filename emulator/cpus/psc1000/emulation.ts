import { boards, chooseBoard } from '../../boards/psc1000/boards';
import { consolePort } from '../../boards/psc1000/console-port';
import type { FamilyEmulation } from '../../core';
import { Psc1000Core } from './core';

export const psc1000Emulation: FamilyEmulation = {
  familyId: 'psc1000',
  createCore: (hardware) => new Psc1000Core(hardware),
  boards,
  devices: [consolePort],
  chooseBoard: (_part, image) => chooseBoard(image),
};
