import { boards, chooseBoard } from '../../boards/ins8070/boards';
import { exitCall } from '../../boards/ins8070/exit-call';
import type { FamilyEmulation } from '../../core';
import { Ins8070Core } from './core';

export const ins8070Emulation: FamilyEmulation = {
  familyId: 'ins8070',
  createCore: (hardware) => new Ins8070Core(hardware),
  boards,
  devices: [exitCall],
  probe: { stacked: ['PCH', 'PCL'] },
  chooseBoard,
};
