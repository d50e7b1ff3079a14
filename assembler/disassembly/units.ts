import type { DecodedInstruction, InstructionSet } from '../../isa/instruction';
import type { ImageMap, Span } from './image-map';

/** The least code that assembles by itself: one instruction, or a group of them with its literals. */
export interface Unit extends Span {
  readonly set: InstructionSet;
  readonly instructions: readonly DecodedInstruction[];
}

/** An instruction of one processor, with the unit that holds it. */
export interface Site {
  readonly instruction: DecodedInstruction;
  readonly unit: Unit;
}

/** Decodes each part of an image once. */
export class UnitDecoder {
  private readonly cache = new Map<InstructionSet, Map<number, Unit | undefined>>();

  constructor(private readonly map: ImageMap) {}

  /** Nothing if the opcode is undefined, the address is not an instruction's, or the image lacks part of the unit. */
  siteAt(address: number, set: InstructionSet): Site | undefined {
    const start = address - (address % (set.grouping?.size ?? 1));
    let units = this.cache.get(set);
    if (!units) this.cache.set(set, (units = new Map()));
    if (!units.has(start)) units.set(start, this.decodeUnit(start, set));
    const unit = units.get(start);
    const instruction = unit?.instructions.find((each) => each.address === address);
    return unit && instruction?.form && { instruction, unit };
  }

  private decodeUnit(address: number, set: InstructionSet): Unit | undefined {
    const groupEnd = address + (set.grouping?.size ?? 1);
    if (!this.map.has(address, groupEnd - address)) return undefined;
    const instructions = [this.decode(address, set)];
    for (let last = instructions[0]; last.next > last.address && last.next < groupEnd; instructions.push(last)) {
      last = this.decode(last.next, set);
    }
    const ends = instructions.flatMap((each) => [each, ...(each.detached ?? [])]).map((at) => at.address + at.size);
    const size = Math.max(groupEnd, ...ends) - address;
    return this.map.has(address, size) ? { address, size, set, instructions } : undefined;
  }

  /** A target that was read from a table which the image lacks is no target. */
  private decode(address: number, set: InstructionSet): DecodedInstruction {
    let isComplete = true;
    const instruction = set.decode((at) => {
      isComplete &&= this.map.has(at);
      return this.map.read(at);
    }, address);
    return isComplete ? instruction : { ...instruction, target: undefined };
  }
}

/** Whether execution may go on to `next`, at once or after a return. */
export function fallsThrough({ form }: DecodedInstruction): boolean {
  return form !== undefined && (form.conditional === true || !['jump', 'return', 'skip'].includes(form.flow));
}

/** The addresses in its operands that it neither goes to nor accesses. Each may as well be a plain number. */
export function valuesOf({ operands, target, dataAddress }: DecodedInstruction): number[] {
  const addresses = operands.flatMap((piece) => (typeof piece === 'string' ? [] : piece.address));
  return addresses.filter((address) => address !== target && address !== dataAddress);
}
