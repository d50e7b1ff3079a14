import type { BoardDescription, Stimulus } from '../../emulator/boards/description';
import type { Part } from '../../isa/family';
import type { Complain } from '../settings';
import { checkPin, pinNames } from './devices';

/** The machine refuses these faults too, but cannot say on which line they are. */

export function checkStimulus(
  stimulus: readonly Stimulus[],
  part: Part,
  board: Pick<BoardDescription, 'devices'>,
  complain: Complain,
): void {
  const pins = pinNames(part, board.devices);
  const outputs = part.pins.filter(({ direction }) => direction === 'output').map(({ name }) => name.toUpperCase());
  stimulus.forEach(({ pin, period, width, count }, index) => {
    checkPin(pin, pins, (message) => complain(message, index, 'pin'));
    if (outputs.includes(pin.toUpperCase())) complain(`${pin} is an output, so nothing can drive it`, index, 'pin');
    if (period !== undefined && period < 2) complain('"period" must be at least 2', index, 'period');
    if (width !== undefined && (width < 1 || width >= (period ?? Infinity))) {
      complain('"width" must be at least 1, and less than the period', index, 'width');
    }
    if (count !== undefined && period === undefined) complain('"count" needs a "period"', index, 'count');
  });
}

/** Gives the mode back if the part has it. */
export function checkMode(mode: number, part: Part, complain: Complain): number | undefined {
  if (part.modes?.valid.includes(mode)) return mode;
  const offer = part.modes ? `it has modes ${part.modes.valid.join(', ')}` : 'it has no operating modes';
  complain(`the ${part.title} has no mode ${mode}; ${offer}`);
  return undefined;
}
