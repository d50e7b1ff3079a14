import { variantOf } from '../../../isa/m6800/variants';
import { boards, chooseBoard } from '../../boards/m6800/boards';
import { mikbugCalls } from '../../boards/m6800/mikbug-calls';
import type { FamilyEmulation } from '../../core';
import { M6800Core } from './core';
import { probe } from './probe';

export const m6800Emulation: FamilyEmulation = {
  familyId: 'm6800',
  createCore: (hardware) => new M6800Core(hardware, variantOf(hardware.part)),
  boards,
  devices: [mikbugCalls],
  chooseBoard,
  probe,
};
