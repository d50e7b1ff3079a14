import type { Image, Segment } from '../../isa/image';
import { hex } from '../../isa/numbers';
import type { Diagnostic } from '../assembly';

/** What reading an image file gives. The image is not to be used if any diagnostic is an error. */
export interface ImageReading {
  readonly image: Image;
  readonly diagnostics: readonly Diagnostic[];
}

/** Where a record stands in its file. */
export interface RecordPlace {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

interface Chunk extends Segment {
  readonly place: RecordPlace;
}

const MOST_DIAGNOSTICS = 50;

/** Gathers the records of a file, in any order, into an image. */
export class ImageBuilder {
  entry: number | undefined;
  private readonly chunks: Chunk[] = [];
  private readonly diagnostics: Diagnostic[] = [];

  constructor(private readonly file: string) {}

  get hasErrors(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }

  add(address: number, bytes: Uint8Array, place: RecordPlace): void {
    if (bytes.length > 0) this.chunks.push({ address, bytes, place });
  }

  report(severity: Diagnostic['severity'], message: string, place: RecordPlace): void {
    if (this.diagnostics.length >= MOST_DIAGNOSTICS && (severity === 'warning' || this.hasErrors)) return;
    this.diagnostics.push({ severity, code: 'image', message, range: { file: this.file, ...place } });
  }

  finish(): ImageReading {
    const segments = touchingGroups(this.chunks).map((group) => this.join(group));
    const image = this.entry === undefined ? { segments } : { segments, entry: this.entry };
    return { image, diagnostics: this.diagnostics };
  }

  /** A later record replaces an earlier one, as it would in a loader: old tapes were patched that way. */
  private join(group: Chunk[]): Segment {
    const address = group[0].address;
    const size = group.reduce((most, chunk) => Math.max(most, endOf(chunk)), address) - address;
    const bytes = new Uint8Array(size);
    const isFilled = new Uint8Array(size);
    for (const chunk of group.sort((a, b) => a.place.line - b.place.line)) {
      const offset = chunk.address - address;
      const clash = chunk.bytes.findIndex(
        (byte, index) => isFilled[offset + index] === 1 && bytes[offset + index] !== byte,
      );
      if (clash >= 0) {
        const where = hex(chunk.address + clash, 4);
        this.report('warning', `this record replaces what an earlier one put at address ${where}`, chunk.place);
      }
      bytes.set(chunk.bytes, offset);
      isFilled.fill(1, offset, offset + chunk.bytes.length);
    }
    return { address, bytes };
  }
}

/** One past the last address. */
export function endOf({ address, bytes }: Segment): number {
  return address + bytes.length;
}

function touchingGroups(chunks: readonly Chunk[]): Chunk[][] {
  const groups: Chunk[][] = [];
  let end = -1;
  for (const chunk of chunks.toSorted((a, b) => a.address - b.address)) {
    if (chunk.address > end) groups.push([]);
    groups[groups.length - 1].push(chunk);
    end = Math.max(end, endOf(chunk));
  }
  return groups;
}
