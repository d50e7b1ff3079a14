import type { Part } from '../../isa/family';
import { findPart, parts } from '../../isa/registry';
import { unknownCpu } from '../boards/catalog';
import type { Choice } from '../program';
import type { LoadContext } from './context';

export interface PartChoice extends Choice<Part> {
  /** A flag or launch attribute named it, so nothing in the file changes it. */
  readonly isForced?: boolean;
}

/** The part that something names: an option, then the file itself, then chipbench.json, then the editor's setting. */
export function namedPart({ settings }: LoadContext, fromFile: () => Choice<Part> | undefined): PartChoice | undefined {
  const [named] = settings.all('cpu').flatMap(({ value, reason, kind, complain }) => {
    const part = findPart(value);
    if (!part) complain(unknownCpu(value));
    return part ? [{ value: part, reason, isForced: kind === 'given' }] : [];
  });
  return named?.isForced ? named : (fromFile() ?? named);
}

/** A board that takes only some parts says which is meant. Mnemonics tell only the least part that will do. */
export function partForBoard({ settings, boards }: LoadContext, least?: Choice<Part>): Choice<Part> | undefined {
  const board = settings.get('board');
  if (!board || (least && boards.takes(board.value, least.value))) return least;
  const fitting = boards.partsFor(board.value);
  if (fitting.length === parts.length) return least;
  const part = fitting.find((each) => !least || runsCodeOf(each, least.value));
  return part ? { value: part, reason: `board "${board.value}" takes it` } : least;
}

function runsCodeOf(part: Part, other: Part): boolean {
  const mnemonics = part.instructionSets[0].help;
  return part.family === other.family && [...other.instructionSets[0].help.keys()].every((name) => mnemonics.has(name));
}
