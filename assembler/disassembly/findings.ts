import type { Family } from '../../isa/family';
import type { InstructionSet } from '../../isa/instruction';
import { readUnsigned } from '../../isa/numbers';
import { Use, type ImageMap, type Span } from './image-map';
import { UnitDecoder, valuesOf, type Site, type Unit } from './units';

/** A stored address: the value in the image is `target` less `bias`. */
export interface Pointer extends Span {
  readonly target: number;
  readonly bias: number;
  /** The vector that it is. */
  readonly vector?: string;
}

/** `value` is an operand that may be an address or a plain number. */
export type ReferenceKind = 'call' | 'jump' | 'pointer' | 'data' | 'value';

/** All that is known about an image so far. */
export class Findings {
  readonly decoder: UnitDecoder;
  /** The instructions that execution reaches, by address. */
  readonly sites = new Map<number, Site>();
  readonly units = new Map<number, Unit>();
  readonly pointers = new Map<number, Pointer>();
  /** For each address, the addresses that refer to it. */
  readonly references: Readonly<Record<ReferenceKind, Map<number, number[]>>> = {
    ...{ call: new Map(), jump: new Map(), pointer: new Map() },
    ...{ data: new Map(), value: new Map() },
  };
  /** Where entries and vectors lead, with the name that they give it, if any. */
  readonly entryNames = new Map<number, string | undefined>();
  /** Where code starts that was taken for code only by its look. */
  readonly guesses = new Set<number>();
  /** Values that are loaded just before a jump or call through a register. */
  readonly indirectTargets = new Set<number>();
  /** The instructions that the one before runs on into. */
  readonly continuations = new Set<number>();
  private readonly opcodeCounts = new Map<number, number>();

  constructor(
    readonly map: ImageMap,
    readonly family: Family,
    readonly mainSet: InstructionSet,
  ) {
    this.decoder = new UnitDecoder(map);
  }

  addSite(site: Site): void {
    const { instruction, unit } = site;
    const { address, form, target, dataAddress } = instruction;
    this.sites.set(address, site);
    if (!this.units.has(unit.address)) this.units.set(unit.address, unit);
    this.map.claim(unit, Use.code);
    if (form) this.opcodeCounts.set(form.opcode, this.opcodeCount(form.opcode) + 1);
    if (target !== undefined && form?.flow !== 'skip') {
      this.refer(form?.flow === 'jump' ? 'jump' : 'call', target, address);
    }
    if (dataAddress !== undefined) this.refer('data', dataAddress, address);
    for (const value of valuesOf(instruction)) this.refer('value', value, address);
  }

  /** Whether it can be added with no other reading of a known byte, unless it is a trick to pass over an instruction. */
  hasRoomFor({ instruction: { address, next }, unit }: Site): boolean {
    if (this.units.get(unit.address) === unit || this.map.isFree(unit.address, unit.size)) return true;
    return this.map.isFree(address) && this.sites.get(address + 1)?.instruction.next === next;
  }

  opcodeCount(opcode: number): number {
    return this.opcodeCounts.get(opcode) ?? 0;
  }

  pointerAt(address: number, size: number, bias: number): Pointer {
    const { byteOrder, addressBits } = this.family;
    const target = (readUnsigned(this.map.read, address, size, byteOrder) + bias) % 2 ** addressBits;
    return { address, size, bias, target };
  }

  addPointer(pointer: Pointer): void {
    this.pointers.set(pointer.address, pointer);
    this.map.claim(pointer, Use.pointer);
    this.refer('pointer', pointer.target, pointer.address);
  }

  isReferred(address: number, ...kinds: ReferenceKind[]): boolean {
    return kinds.some((kind) => this.references[kind].has(address));
  }

  /** Whether code starts here that is not just the continuation of other code. */
  startsRoutine(address: number): boolean {
    return this.sites.has(address) && (!this.continuations.has(address) || this.isReferred(address, 'call'));
  }

  /** Whether it is code only by its look, with nothing that leads to it. */
  isOrphan(address: number): boolean {
    const isReached = this.continuations.has(address) || this.isReferred(address, 'call', 'jump', 'pointer', 'value');
    return this.guesses.has(address) && !isReached;
  }

  private refer(kind: ReferenceKind, target: number, from: number): void {
    const sources = this.references[kind].get(target);
    if (sources) sources.push(from);
    else this.references[kind].set(target, [from]);
  }
}
