import type { InstructionSet } from '../../isa/instruction';
import type { Findings } from './findings';
import { Use } from './image-map';
import { isBlank, LEAST_FILL, proseLength } from './text-runs';
import { fallsThrough, valuesOf, type Site } from './units';

/** Code past this many is left as data, as each is a line that takes memory to assemble. */
const MOST_INSTRUCTIONS = 100_000;
/** How far into a routine to look for its use of the return address. */
const PROLOGUE_INSTRUCTIONS = 12;
const LONGEST_TEXT_CHECK = 256;

/** Follows execution from places that are known to be code. */
export class Tracer {
  /** Instructions that may or may not be followed by code. */
  readonly doubtful: Site[] = [];
  /** By routine, how many bytes it takes from behind each call. */
  readonly argumentLengths = new Map<number | undefined, number>();
  private readonly takers = new Map<number, boolean>();

  constructor(private readonly findings: Findings) {}

  /** From a guess, nothing that is already known is read in another way. */
  follow(start: number, set: InstructionSet, isGuess = false): void {
    const { map, decoder, sites, continuations } = this.findings;
    const pending = [start];
    for (let address = pending.pop(); address !== undefined; address = pending.pop()) {
      const site = sites.has(address) ? undefined : decoder.siteAt(address, set);
      if (!site || sites.size >= MOST_INSTRUCTIONS) continue;
      const { instruction } = site;
      if (isGuess ? !this.findings.hasRoomFor(site) : map.useAt(address) === Use.pointer) continue;
      if (address !== start && this.isBlank(address)) continue;
      this.findings.addSite(site);
      if (instruction.target !== undefined) pending.push(instruction.target);
      if (instruction.form?.flow === 'skip' && instruction.target !== undefined) continuations.add(instruction.target);
      if (!fallsThrough(instruction)) continue;
      continuations.add(instruction.next);
      this.noteIndirectTarget(site);
      if (this.isDoubtful(site)) this.doubtful.push(site);
      else pending.push(instruction.next);
    }
  }

  /** A halt may be the end, and a call or trap may have its arguments behind it. */
  isDoubtful(site: Site): boolean {
    const { form, next } = site.instruction;
    if (form?.flow === 'next') return false;
    if (form?.flow === 'wait' || form?.flow === 'trap' || this.takesReturnAddress(site)) return true;
    return proseLength(this.findings.map.bytesFrom(next, LONGEST_TEXT_CHECK)) > 0;
  }

  takesReturnAddress({ instruction: { form, target }, unit }: Site): boolean {
    // Arguments behind a conditional call would run as code.
    if (form?.flow !== 'call' || form.conditional || target === undefined) return false;
    if (!this.takers.has(target)) this.takers.set(target, this.reachesReturnAddress(target, unit.set));
    return this.takers.get(target) === true;
  }

  private noteIndirectTarget({ instruction, unit }: Site): void {
    const [value] = valuesOf(instruction);
    const user =
      value === undefined ? undefined : this.findings.decoder.siteAt(instruction.next, unit.set)?.instruction;
    const flow = user?.form?.flow;
    if ((flow === 'jump' || flow === 'call') && user?.target === undefined) this.findings.indirectTargets.add(value);
  }

  /** Erased or cleared memory decodes as well as code does. */
  private isBlank(address: number): boolean {
    const bytes = this.findings.map.bytesFrom(address, LEAST_FILL);
    return isBlank(bytes) && bytes.length === LEAST_FILL;
  }

  private reachesReturnAddress(routine: number, set: InstructionSet): boolean {
    let address: number | undefined = routine;
    let depth = 0;
    for (let count = 0; count < PROLOGUE_INSTRUCTIONS && address !== undefined; count++) {
      const instruction: Site['instruction'] | undefined = this.findings.decoder.siteAt(address, set)?.instruction;
      const form = instruction?.form;
      if (!instruction || !form || form.flow === 'return' || form.stackBytes === 'unknown') return false;
      if (form.flow === 'next') depth += form.stackBytes ?? 0;
      if (depth < 0 || (form.reachesIntoStack && depth === 0)) return true;
      address = fallsThrough(instruction) ? instruction.next : instruction.target;
    }
    return false;
  }
}
