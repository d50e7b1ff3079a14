import type { EmissionKind } from '../../isa/encoder';
import type { ByteOrder } from '../../isa/family';
import type { InstructionForm, InstructionSet } from '../../isa/instruction';
import { formatAddress } from '../../isa/numbers';
import type { Emission } from '../assembly';
import { limits } from '../limits';
import { codeOf, noEmissions, rangeOf, type LineRecord } from './line-record';
import { Memory, type Overlap } from './memory';
import type { Pass } from './pass';

interface Section {
  /** Where its next byte is stored. */
  location: number;
  readonly isEmpty: boolean;
  /** Set if it began where the section before it was expected to end. */
  readonly assumedStart: number | undefined;
}

const noBytes: readonly number[] = [];

/** The location counter, the sections, and the bytes of one pass. */
export class Output {
  /** The address at which the next byte will run. */
  location = 0;
  entry: number | undefined;
  dataOrder: ByteOrder;
  /** Addresses are given out, but no bytes stored. */
  isDummy = false;
  readonly addressSpace: number;
  readonly memory = new Memory();
  /** What to add to `location` to get the address at which a byte is stored. */
  private displacement = 0;
  private section: Section = { location: 0, isEmpty: false, assumedStart: undefined };
  private readonly sections = new Map([['', this.section]]);
  private readonly writers: LineRecord[] = [];
  private total = 0;
  /** Each is reported once for each origin. */
  private hasOverlapped = false;
  private hasOverflowed = false;

  constructor(private readonly pass: Pass) {
    this.addressSpace = 2 ** pass.part.family.addressBits;
    this.dataOrder = pass.part.family.byteOrder;
  }

  setOrigin(address: number): void {
    this.location = address;
    this.hasOverlapped = this.hasOverflowed = false;
  }

  /** Gives what follows other addresses than those at which it is stored, or with no address, stops doing so. */
  setPhase(address = this.location + this.displacement): void {
    this.displacement += this.location - address;
    this.location = address;
  }

  enterSection(name: string, isEmpty: boolean, origin: number | undefined): void {
    this.setPhase();
    this.section.location = this.location;
    const assumedStart =
      origin === undefined ? (this.pass.job.sectionStarts.get(name) ?? this.aligned(this.location)) : undefined;
    this.section = this.sections.get(name) ?? { location: assumedStart ?? 0, isEmpty, assumedStart };
    this.sections.set(name, this.section);
    this.isDummy = this.section.isEmpty;
    this.setOrigin(origin ?? this.section.location);
  }

  /** Notes where each section with no origin must start, and tells whether this pass had them there. */
  placeSections(): boolean {
    this.section.location = this.location + this.displacement;
    let end = 0;
    let isSettled = true;
    for (const [name, { assumedStart, location }] of this.sections) {
      if (assumedStart !== undefined) {
        this.pass.job.sectionStarts.set(name, this.aligned(end));
        isSettled &&= assumedStart === this.aligned(end);
      }
      end = location;
    }
    return isSettled;
  }

  /** Whether this many more bytes may be made. Ask before building a large block. */
  admits(size: number): boolean {
    if (this.total + size <= limits.outputBytes && this.memory.size <= 1.25 * limits.outputBytes) return true;
    this.pass.refuse(`the program has more than ${limits.outputBytes >> 20} MiB of output`);
    return false;
  }

  emitCode(
    line: LineRecord,
    kind: EmissionKind,
    address: number,
    bytes: readonly number[],
    form?: InstructionForm,
    instructionSet?: InstructionSet,
  ): void {
    this.total += bytes.length;
    if (this.pass.isChecking) this.store(line, address, bytes.length, bytes);
    else if (this.pass.isRecording)
      this.record(line, { kind, address, size: bytes.length, bytes, form, instructionSet });
  }

  emitData(bytes: ArrayLike<number>, elementSize: number, isText: boolean): void {
    const { location: address, pass } = this;
    const size = bytes.length;
    if (size === 0 || !this.admits(size)) return;
    this.total += size;
    this.location += size;
    if (pass.isChecking) this.store(pass.line, address, size, bytes);
    else if (pass.isRecording) this.record(pass.line, { kind: 'data', address, size, bytes, elementSize, isText });
  }

  /** Repeats what a line emitted in an earlier assembly. Only a checking pass needs the bytes. */
  emitAgain(size: number, bytes: ArrayLike<number> | undefined): void {
    this.total += size;
    if (this.pass.isChecking) this.store(this.pass.line, this.location, size, bytes);
    this.location += size;
  }

  reserve(size: number, elementSize: number): void {
    const { location: address, pass } = this;
    if (size === 0) return;
    this.location += size;
    if (pass.isChecking) this.store(pass.line, address, size, undefined);
    else if (pass.isRecording) this.record(pass.line, { kind: 'reserved', address, size, bytes: noBytes, elementSize });
  }

  private aligned(address: number): number {
    const { sectionAlignment } = this.pass.dialect;
    return Math.ceil(address / sectionAlignment) * sectionAlignment;
  }

  private record(line: LineRecord, made: Emission): void {
    const emission: Emission = this.isDummy ? { ...made, kind: 'reserved', bytes: noBytes, form: undefined } : made;
    if (line.emissions === noEmissions) line.emissions = [emission];
    else line.emissions.push(emission);
  }

  private store(line: LineRecord, location: number, size: number, bytes: ArrayLike<number> | undefined): void {
    const address = location + this.displacement;
    if (bytes && this.pass.shortcuts.learning) this.pass.shortcuts.noteBytes(bytes);
    const isReserved = bytes === undefined || this.isDummy;
    if (Math.max(address, location) + size > this.addressSpace || address < 0)
      return this.reportOverflow(line, isReserved);
    if (isReserved || !this.admits(0)) return;
    const overlap = this.memory.write(address, bytes, this.writers.push(line));
    if (overlap && !this.hasOverlapped) this.reportOverlap(line, overlap);
  }

  /** Old sources reserve past the end to no ill effect, so that is only a warning. */
  private reportOverflow(line: LineRecord, isReserved: boolean): void {
    if (this.hasOverflowed) return;
    this.hasOverflowed = !isReserved;
    const last = formatAddress(this.pass.part.family, this.addressSpace - 1);
    this.pass.reporter.report(
      line,
      codeOf(line),
      'address-overflow',
      `this runs past the last address, ${last}; lower the origin or shorten the program`,
      { severity: isReserved ? 'warning' : 'error' },
    );
  }

  /** A warning only: old programs patch themselves with a second ORG, and the later bytes win as in any loader. */
  private reportOverlap(line: LineRecord, { address, writer }: Overlap): void {
    this.hasOverlapped = true;
    const earlier = this.writers[writer - 1];
    const where = formatAddress(this.pass.part.family, address);
    const message = `this overlaps the bytes that an earlier line put at ${where}, and replaces them; unless it is a patch, move one of the origins`;
    this.pass.reporter.report(line, codeOf(line), 'overlap', message, {
      severity: 'warning',
      related: { message: `${where} is first filled here`, range: rangeOf(earlier, codeOf(earlier), false) },
    });
  }
}
