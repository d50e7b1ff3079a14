import type { Assembly, AssemblySymbol } from '../../assembler/assembly';
import type { BoardDescription } from '../../emulator/boards/description';
import { imageByte } from '../../isa/image';
import { formatAddress, parseNumber, readUnsigned } from '../../isa/numbers';
import { behindMirrors } from '../boards/mirrors';
import { findSymbol } from '../find-symbol';
import type { Choice } from '../program';
import type { Setting } from '../settings';
import { suggest } from '../suggest';
import type { Contents } from './context';

type Entry = Choice<number | undefined>;

export function chooseEntry(
  contents: Contents,
  board: BoardDescription,
  mode?: number,
  setting?: Setting<number | string>,
): Entry {
  const { image, assembly } = contents;
  const given = setting && resolveAddress(contents, setting.value);
  if (setting && typeof given === 'number') return { value: given, reason: setting.reason };
  if (setting && String(setting.value).toLowerCase() === 'reset') return { value: undefined, reason: setting.reason };
  if (typeof given === 'object') setting?.complain(given.error);

  if (image.entry !== undefined) {
    return { value: image.entry, reason: assembly ? 'from the operand of END' : "from the image's start record" };
  }
  const { family } = contents.part.value;
  const byteAt = (address: number): number | undefined =>
    imageByte(image, address) ?? imageByte(image, behindMirrors(board, address));
  const supplies = (address: number, size: number): boolean =>
    Array.from({ length: size }, (_, index) => byteAt(address + index)).every((byte) => byte !== undefined);
  const [reset] = contents.part.value.vectors(mode);
  if (supplies(reset.address, reset.pointer?.size ?? 1)) {
    return { value: undefined, reason: reset.pointer ? 'from the reset vector' : 'the reset address' };
  }
  const [{ entryPointer }, size] = [board, family.addressBits / 8];
  if (entryPointer !== undefined && supplies(entryPointer, size)) {
    const value = readUnsigned((address) => byteAt(address) ?? 0, entryPointer, size, family.byteOrder);
    return { value, reason: `from the start address at ${formatAddress(family, entryPointer)}` };
  }
  const start = findSymbol(contents, 'start');
  if (start && isAtBytes(contents, start)) return { value: start.value, reason: `the label ${start.name}` };
  const first = assembly && firstInstruction(assembly);
  if (first !== undefined) return { value: first, reason: 'the first instruction' };
  if (image.segments.length > 0) return { value: image.segments[0].address, reason: 'the lowest address' };
  return { value: undefined, reason: 'the program is empty' };
}

/** A label comes before a number, since `each` and `beach` are both. */
export function resolveAddress(contents: Contents, text: number | string): number | { readonly error: string } {
  const { family } = contents.part.value;
  const address = typeof text === 'number' ? text : (findSymbol(contents, text)?.value ?? parseNumber(text));
  if (address === undefined) {
    const labels = contents.symbols.filter(({ kind }) => kind === 'label').map(({ name }) => name);
    const hint = labels.length > 0 ? `; ${suggest(String(text), labels)}` : '';
    return { error: `the entry "${text}" is neither a label nor a number such as 0x100${hint}` };
  }
  if (Number.isInteger(address) && address >= 0 && address < 2 ** family.addressBits) return address;
  return {
    error: `the entry ${text} is not an address from 0 to ${formatAddress(family, 2 ** family.addressBits - 1)}`,
  };
}

/** A `START` that names a variable in RAM, or a bit mask, is no place to begin. */
function isAtBytes({ image }: Contents, { value, kind, definedBy }: AssemblySymbol): boolean {
  const isData = definedBy?.emissions.some(
    (each) => each.kind === 'data' || (each.size > 0 && each.kind === 'reserved'),
  );
  const isPlace = kind === 'label' || definedBy?.address === value;
  return isPlace && !isData && imageByte(image, value) !== undefined;
}

function firstInstruction({ lines, part }: Assembly): number | undefined {
  for (const { emissions } of lines) {
    const found = emissions.find(({ instructionSet }) => instructionSet?.id === part.instructionSets[0].id);
    if (found) return found.address;
  }
  return undefined;
}
