import type { BoardDescription } from '../../emulator/boards/description';
import type { Part } from '../../isa/family';
import { checkMode } from '../boards/checks';
import type { Settings } from '../settings';

/** Undefined means the part's default. A project's default mode is not meant for a part that has none. */
export function chooseMode(settings: Settings, part: Part, board: BoardDescription | undefined): number | undefined {
  const mode = settings.get('mode');
  if (!mode || (mode.kind === 'defaults' && !part.modes)) return board?.mode;
  return checkMode(mode.value, part, mode.complain);
}
