import { basename } from 'node:path';
import { rawImage } from '../../assembler/images/formats';
import { endOf } from '../../assembler/images/image-builder';
import type { Part } from '../../isa/family';
import type { Image } from '../../isa/image';
import { formatAddress, readUnsigned } from '../../isa/numbers';
import { parts } from '../../isa/registry';
import type { Board } from '../boards/catalog';
import { behindMirrors } from '../boards/mirrors';
import { isImagePath, isSourcePath } from '../files/file-kinds';
import { looksLikeImage, readImageFile, readSymbolsBeside } from '../files/image-file';
import type { Choice } from '../program';
import { errorAt, CPU_UNKNOWN_CODE, startOf } from '../report';
import { boardOfExtension, namedBoard } from './choose-board';
import { chooseMode } from './choose-mode';
import { namedPart, partForBoard } from './choose-part';
import type { Contents, LoadContext } from './context';

/** EPROM dumps are often named after their socket or chip, so a name that tells nothing leaves it to the content. */
export function isImage({ path, reader }: LoadContext): boolean {
  if (isImagePath(path)) return true;
  const bytes = isSourcePath(path) ? undefined : reader.readBytes(path);
  return bytes !== undefined && !('error' in bytes) && looksLikeImage(bytes);
}

export function loadImage(context: LoadContext): Contents | undefined {
  const { path, reader, report } = context;
  const refuse = (code: string, message: string): undefined => void report(errorAt(startOf(path), code, message));
  const file = readImageFile(path, reader);
  if ('error' in file) return refuse('file', file.error);
  if ('diagnostics' in file) file.diagnostics.forEach((diagnostic) => report(diagnostic));

  const part = namedPart(context, () => partOfExtension(path)) ?? partForBoard(context);
  if (!part) {
    const known = parts.map(({ id }) => id).join(', ');
    return refuse(CPU_UNKNOWN_CODE, `${basename(path)} does not say which CPU it is for; set "cpu" to one of ${known}`);
  }
  const image = 'bytes' in file ? rawImage(file.bytes, originOf(context, part.value, file.bytes)) : file.image;
  const misfit = describeMisfit(image, part.value);
  if (misfit) return refuse('image', `${basename(path)} ${misfit}`);
  return {
    part: { value: part.value, reason: part.reason },
    image,
    symbols: readSymbolsBeside(path, image, reader, report),
  };
}

function partOfExtension(path: string): Choice<Part> | undefined {
  for (const value of parts) {
    const board = boardOfExtension(path, value);
    if (board) return { value, reason: `board "${board.value.name}" takes it` };
  }
  return undefined;
}

function originOf(context: LoadContext, part: Part, bytes: Uint8Array): number {
  const { path, settings, report } = context;
  const board: Board | undefined = namedBoard(context, part)?.value;
  const origin =
    settings.get('origin')?.value ?? board?.origin ?? romOrigin(bytes, part, board, chooseMode(settings, part, board));
  if (origin !== undefined) return origin;
  const message = `${basename(path)} does not end with a reset vector that leads into it, so it loads at 0; set "origin" to move it`;
  report({ ...errorAt(startOf(path), 'origin-unknown', message), severity: 'warning' });
  return 0;
}

/** Where a ROM must lie for the chip to start in it. */
function romOrigin(bytes: Uint8Array, part: Part, board?: Board, mode?: number): number | undefined {
  const [{ address: reset, pointer }] = part.vectors(mode);
  const address = behindMirrors(board, reset);
  if (!pointer) return address - (address % 2 ** Math.ceil(Math.log2(Math.max(bytes.length, 256))));
  const origin = address + pointer.size - bytes.length;
  if (origin < 0 || origin > address) return undefined;
  const vector = readUnsigned((at) => bytes[at - origin], address, pointer.size, part.family.byteOrder);
  const target = behindMirrors(board, vector + pointer.bias);
  return target >= origin && target < address ? origin : undefined;
}

function describeMisfit({ segments, entry = 0 }: Image, { family, title }: Part): string | undefined {
  const last = 2 ** family.addressBits - 1;
  const highest = segments.length > 0 ? endOf(segments[segments.length - 1]) - 1 : 0;
  if (Math.max(highest, entry) <= last) return undefined;
  const what =
    highest > last ? `reaches ${formatAddress(family, highest)}` : `starts at ${formatAddress(family, entry)}`;
  return `${what}, but the last address of the ${title} is ${formatAddress(family, last)}`;
}
