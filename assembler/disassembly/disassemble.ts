import type { Part } from '../../isa/family';
import type { Image } from '../../isa/image';
import { formatAddress } from '../../isa/numbers';
import { assemble } from '../assemble';
import type { Assembly } from '../assembly';
import { analyse } from './analysis';
import { Findings } from './findings';
import { ImageMap } from './image-map';
import { layOut, type Item } from './layout';
import { Names, type GivenSymbol } from './names';
import { writeSource, type Manner, type Plan, type SourceLine } from './source-writer';
import { fillLength } from './text-runs';
import { faultyItems, givesImage } from './verification';

export interface DisassembleOptions {
  readonly part: Part;
  /** The operating mode, which places vectors and on-chip registers. */
  readonly mode?: number;
  /** Addresses of code, besides the vectors and the image's own entry. */
  readonly entries?: readonly number[];
  readonly symbols?: readonly GivenSymbol[];
  /** What the first comment calls the image. */
  readonly title?: string;
  /** The path that the source has in `Disassembly.assembly`. */
  readonly path?: string;
}

export interface Disassembly {
  readonly text: string;
  /** What `text` assembles to: the same image, with no error. */
  readonly assembly: Assembly;
}

/** The image cannot be held by any source for the part. */
export class DisassemblyError extends Error {}

/** Not counting runs of equal bytes, which take one line. */
export const MOST_DISASSEMBLED_BYTES = 512 * 1024;

/** Writes source for an image, and proves it by assembling it. */
export function disassemble(image: Image, options: DisassembleOptions): Disassembly {
  const { part, mode, entries = [], symbols = [], title, path = 'disassembly.asm' } = options;
  const map = new ImageMap(image);
  checkImage(map, part);
  const { entry } = image;
  const planOf = (findings: Findings, given?: readonly GivenSymbol[]): Plan => {
    const items = layOut(findings);
    return { findings, items, names: new Names(findings, items, { part, mode, symbols: given }), part, title, entry };
  };
  const attempt = (plan: Plan, manner: Manner): Disassembly & { lines: SourceLine[] } => {
    const lines = writeSource(plan, manner);
    const text = lines.map((line) => `${line.text}\n`).join('');
    return { lines, text, assembly: assemble({ path, text }, { part }) };
  };

  const labels = symbols.filter(({ kind }) => kind === 'label').map(({ value }) => value);
  const findings = analyse(map, { part, mode, start: entry, entries, labels });
  // A given name may be one that the dialect cannot take, and at worst all is data.
  const plans = [
    () => planOf(findings, symbols),
    ...(symbols.length > 0 ? [() => planOf(findings)] : []),
    () => planOf(new Findings(map, part.family, findings.mainSet)),
  ];
  let failure = '';
  for (const makePlan of plans) {
    const plan = makePlan();
    let result = attempt(plan, { asNumbers: new Set() });
    if (!givesImage(result.assembly, map, entry)) {
      const trial = attempt(plan, { asNumbers: new Set(), pinned: true });
      result = attempt(plan, { asNumbers: new Set<Item>(faultyItems(trial.assembly, trial.lines, map)) });
    }
    const { text, assembly } = result;
    if (givesImage(assembly, map, entry)) return { text, assembly };
    failure = assembly.diagnostics.find(({ severity }) => severity === 'error')?.message ?? 'the bytes differ';
  }
  throw new DisassemblyError(`no source gives this image: ${failure}`);
}

function checkImage(map: ImageMap, { family, title }: Part): void {
  const top = 2 ** family.addressBits - 1;
  let varied = 0;
  for (const { address, size, bytes } of map.segments) {
    if (address + size - 1 > top) {
      throw new DisassemblyError(`the image goes past ${formatAddress(family, top)}, the last address of the ${title}`);
    }
    for (let offset = 0; offset < size && varied <= MOST_DISASSEMBLED_BYTES; varied++) {
      offset += fillLength(bytes.subarray(offset)) || 1;
    }
  }
  if (varied > MOST_DISASSEMBLED_BYTES) {
    const most = `${MOST_DISASSEMBLED_BYTES / 1024} KiB`;
    throw new DisassemblyError(`the image is too large to disassemble: it has over ${most} that is not filling`);
  }
}
