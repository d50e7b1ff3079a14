import { extname } from 'node:path';
import { builtInBoards, emulationOf } from '../../emulator/registry';
import type { Part } from '../../isa/family';
import type { Image } from '../../isa/image';
import type { Board } from '../boards/catalog';
import type { Choice } from '../program';
import type { LoadContext } from './context';

/** The board that the settings name or the file's extension implies. A project's default holds only where it fits. */
export function namedBoard({ path, settings, boards }: LoadContext, part: Part): Choice<Board> | undefined {
  const setting = settings.get('board');
  const isForOthers =
    setting?.kind === 'defaults' && !boards.takes(setting.value, part) && boards.partsFor(setting.value).length > 0;
  const named = setting && !isForOthers ? boards.describe(setting.value, part, setting.complain) : undefined;
  if (setting && named) return { value: named, reason: setting.reason };
  return boardOfExtension(path, part);
}

export function boardOfExtension(path: string, part: Part): Choice<Board> | undefined {
  const extension = extname(path).toLowerCase();
  const board = builtInBoards(part).find(({ imageExtensions }) => imageExtensions?.includes(extension));
  return board && { value: board, reason: `the file's name ends in ${extension}` };
}

export function fittingBoard({ boards }: LoadContext, part: Part, image: Image): Choice<Board> {
  const { name, reason } = emulationOf(part).chooseBoard(part, image);
  // A project's board of that name stands in for the built-in one, if the part fits it.
  const value = boards.describe(name, part, () => undefined) ?? builtInBoards(part).find((each) => each.name === name)!;
  return { value, reason };
}
