import { basename } from 'node:path';
import type { Capture } from '../../emulator/analyser/capture';
import { Listing, type Display, type ListingRow } from '../../emulator/analyser/listing';
import { summariseIntervals } from '../../emulator/analyser/notes';
import type { Labels } from '../labels';
import type { SourceMap } from '../source-map';

export interface SourceRow extends ListingRow {
  /** For a fetch: `file:line`, and the statement there without its label or comment. */
  readonly source?: { readonly place: string; readonly text: string };
}

/** Columns are as wide as this many rows need. */
const MEASURED_ROWS = 1000;

export interface ProgramSource {
  readonly sourceMap: SourceMap;
  readonly labels: Labels;
}

/** A listing with the program's labels and source lines. */
export class SourceListing {
  readonly listing: Listing;

  constructor(
    private readonly capture: Capture,
    display: Display,
    private readonly program: ProgramSource,
  ) {
    this.listing = new Listing(capture, display, (address) => program.labels.at(address)?.name);
  }

  row(index: number): SourceRow {
    const row = this.listing.row(index);
    const placed = row.kind === 'OP' ? this.program.sourceMap.emissionAt(row.address) : undefined;
    const written = placed?.emission.bytes[row.address - placed.address];
    // An interrupt may supply its own opcode, and a program may change itself.
    if (!placed || written === undefined || written !== (row.opcode ?? written)) return row;
    const { line } = placed;
    const { statements, comment } = line.syntax;
    const text = line.text
      .slice(statements[0]?.operation?.start ?? 0, comment?.start)
      .trim()
      .replace(/[\s\p{Cc}]+/gu, ' ');
    return { ...row, source: { place: `${basename(line.file)}:${line.line + 1}`, text } };
  }

  /** As plain text, line by line. */
  *lines(): Generator<string> {
    const { capture, listing } = this;
    const cycleWidth = Math.max('CYCLE'.length, String(capture.end).length);
    const addressWidth = Math.max('ADDRESS'.length, capture.scope.addressBits / 4);
    const sample = Array.from({ length: Math.min(listing.length, MEASURED_ROWS) }, (_, index) => listing.row(index));
    const dataWidth = Math.max('DATA'.length, ...sample.map(({ text }) => text.length));
    const noteWidth = Math.max(0, ...sample.map(({ note, cycleName }) => (note ?? cycleName).length));
    const layOut = (mark: string, cycle: string, address: string, data: string, rest: string): string =>
      `${mark} ${cycle.padStart(cycleWidth)}  ${address.padEnd(addressWidth)}  ${data.padEnd(dataWidth)}  ${rest}`.trimEnd();
    yield layOut(' ', 'CYCLE', 'ADDRESS', 'DATA', '');
    for (let index = 0; index < listing.length; index++) {
      const { isTrigger, cycle, addressText, text, note, cycleName, label, source } = this.row(index);
      const remarks = [
        (note ?? cycleName).padEnd(noteWidth),
        label && `${label}:`,
        source && `${source.text}  (${source.place})`,
      ];
      yield layOut(isTrigger ? '>' : ' ', String(cycle), addressText, text, remarks.filter(Boolean).join('  '));
    }
    const summary = summariseIntervals(capture);
    if (summary) yield summary;
  }
}
