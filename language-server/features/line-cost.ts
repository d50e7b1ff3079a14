import type { Emission } from '../../assembler/assembly';
import type { InstructionSet } from '../../isa/instruction';
import { formCycles } from '../flow/cycles';
import { hasUnknownAccessTime } from '../wording';

/** What some instructions cost if each runs once. */
export interface Cost {
  readonly instructions: number;
  readonly bytes: number;
  readonly least: number;
  /** Infinity if there is no bound. */
  readonly most: number;
  /** Memory accesses whose time only the running machine knows, and which the figures leave out. */
  readonly untimedAccesses: number;
  readonly set?: InstructionSet;
}

export function costOf(emissions: readonly Emission[], slowAccesses = false): Cost {
  const cost = { instructions: 0, bytes: 0, least: 0, most: 0, untimedAccesses: 0 };
  for (const { form, instructionSet: set, size } of emissions) {
    cost.bytes += size;
    if (!form || !set) continue;
    const times = [false, true].map((taken) => formCycles(form, set, { taken, slowAccesses }));
    cost.instructions++;
    cost.least += Math.min(...times.map(({ least }) => least));
    cost.most += Math.max(...times.map(({ most }) => most));
    if (hasUnknownAccessTime(form, set)) cost.untimedAccesses += form.accesses ?? 0;
  }
  return { ...cost, set: emissions.find(({ instructionSet }) => instructionSet)?.instructionSet };
}
