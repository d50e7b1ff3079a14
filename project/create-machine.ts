import { Machine } from '../emulator/machine';
import type { Program } from './program';

/** Throws a `MachineError`, whose message is for the user, if the program does not fit its board. */
export function createMachine(program: Program): Machine {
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
