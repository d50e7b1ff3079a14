import { basename } from 'node:path';
import { Machine } from '../emulator/machine';
import { MachineError } from '../emulator/machine-error';
import type { Program } from './program';

/** Throws a `MachineError`, whose message is for the user, if the program is empty or does not fit its board. */
export function createMachine(program: Program): Machine {
  const hasRomImage = program.board.value.memory.some((region) => region.type === 'rom' && region.contents);
  if (program.image.segments.length === 0 && !hasRomImage) {
    throw new MachineError(`${basename(program.path)} emits no bytes, so there is nothing to run`);
  }
  return new Machine({
    part: program.part.value,
    board: program.board.value,
    image: program.image,
    entry: program.entry.value,
    mode: program.mode,
    clockHz: program.clockHz,
    stimulus: program.stimulus,
  });
}
