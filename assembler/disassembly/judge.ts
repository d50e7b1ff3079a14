import type { DecodedInstruction, InstructionSet } from '../../isa/instruction';
import type { Findings } from './findings';
import { Use } from './image-map';
import type { Tracer } from './tracer';
import { fallsThrough, valuesOf, type Site } from './units';

/** Roughly in bits of evidence for code over data. */
export interface Verdict {
  readonly score: number;
  /** The score is best from this instruction on, which leaves out data that runs into the code. */
  readonly best: { readonly address: number; readonly score: number };
}

const NOT_CODE: Verdict = { score: -Infinity, best: { address: 0, score: -Infinity } };
const LONGEST_RUN = 48;
/** In instructions. It bounds the time that a large image of noise takes. */
const BUDGET = 1_500_000;
/** With less known code, its opcodes say nothing about the rest. */
const LEAST_SAMPLE = 64;

/** Weighs whether bytes that no known path reaches are code. */
export class Judge {
  private spent = 0;

  constructor(
    private readonly findings: Findings,
    private readonly tracer: Tracer,
  ) {}

  score(address: number, set = this.findings.mainSet): number {
    return this.weigh(address, set).score;
  }

  weigh(start: number, set: InstructionSet): Verdict {
    const run = this.straightRun(start, set);
    if (!run) return NOT_CODE;
    const last = run.at(-1);
    const ends = !last || last.form?.flow === 'return' || (fallsThrough(last) && this.findings.sites.has(last.next));
    let score = ends ? 2 : 0;
    let best = { address: start, score: -Infinity };
    for (const instruction of [...run].reverse()) {
      score +=
        this.familiarity(instruction) + this.operandEvidence(instruction) + this.targetEvidence(instruction, run);
      if (score > best.score) best = { address: instruction.address, score };
    }
    return { score, best };
  }

  /** The instructions up to a transfer or known code. Nothing if they cannot be code. */
  private straightRun(start: number, set: InstructionSet): DecodedInstruction[] | undefined {
    const { decoder, sites } = this.findings;
    const run: DecodedInstruction[] = [];
    for (let address = start; run.length < LONGEST_RUN && !sites.has(address);) {
      const site = this.spent++ < BUDGET ? decoder.siteAt(address, set) : undefined;
      if (!site) return undefined;
      const { instruction, unit } = site;
      if (unit.instructions.some(({ form }) => !form || form.undocumented)) return undefined;
      if (!this.findings.hasRoomFor(site)) return undefined;
      run.push(instruction);
      const next = this.successor(site);
      if (next === undefined) break;
      address = next;
    }
    return run;
  }

  private successor(site: Site): number | undefined {
    const { form, target, next } = site.instruction;
    if (!fallsThrough(site.instruction)) return form?.flow === 'skip' ? target : undefined;
    if (!this.tracer.isDoubtful(site)) return next;
    const length = this.tracer.argumentLengths.get(target);
    return length === undefined ? undefined : next + length;
  }

  /** A program keeps to its own few opcodes. */
  private familiarity({ form, address }: DecodedInstruction): number {
    const { sites, map } = this.findings;
    if (!form || sites.size < LEAST_SAMPLE) return 0;
    // Tables are full of these.
    if (map.read(address) === 0x00 || map.read(address) === 0xff) return -1;
    const share = (this.findings.opcodeCount(form.opcode) + 0.5) / (sites.size + 128);
    return Math.max(-2, Math.min(1.5, Math.log2(share * 256)));
  }

  private operandEvidence(instruction: DecodedInstruction): number {
    const { dataAddress, size } = instruction;
    const addresses = [...valuesOf(instruction).filter((value) => value > 0xff), dataAddress ?? -1];
    if (!addresses.some((address) => this.findings.isReferred(address, 'data', 'value'))) return 0;
    return size > 2 ? 3 : 1;
  }

  private targetEvidence(instruction: DecodedInstruction, run: readonly DecodedInstruction[]): number {
    const { target, size, form, operands } = instruction;
    const { map, sites, family } = this.findings;
    const isWritten = operands.some((piece) => typeof piece !== 'string' && piece.address === target);
    if (target === undefined || !isWritten || form?.flow === 'skip') return 0;
    // A short offset lands on some instruction by chance, and a cleared cell may branch to itself.
    const weight = target === instruction.address ? 0 : size > 2 ? 4 : 1;
    if (sites.has(target) || this.findings.isReferred(target, 'call', 'jump')) return weight;
    const holder = run.find((each) => target >= each.address && target < each.address + each.size);
    if (holder) return holder.address === target ? weight : -8;
    const use = map.useAt(target);
    if (use === undefined) return -3;
    if (use !== Use.free) return -8;
    return size > 2 && map.byteCount < 2 ** family.addressBits / 4 ? 2 : 0;
  }
}
