import type { AssembledLine } from '../../assembler/assembly';
import type { DecodedInstruction, InstructionForm, InstructionSet } from '../../isa/instruction';
import type { CodeMap } from './code-map';

export type DoubtKind =
  | 'error'
  | 'indirect-jump'
  | 'indirect-call'
  | 'outside-jump'
  | 'outside-call'
  | 'inline-data'
  | 'runs-into-data'
  | 'runs-off'
  | 'modified'
  | 'wait'
  | 'unbounded-instruction'
  | 'loop'
  | 'recursion'
  | 'return-address'
  | 'stack-pointer'
  | 'stack-growth';

/** Why something cannot be known, and the instruction that is the cause. */
export interface Doubt {
  readonly kind: DoubtKind;
  readonly step: Step;
}

/** One way to leave an instruction. With neither `to` nor `ends`, control goes where the analysis cannot follow. */
export interface Exit {
  readonly taken: boolean;
  /** Runs, and returns, before `to`. */
  readonly callee?: Step;
  readonly to?: Step;
  readonly ends?: 'return' | 'stop';
  readonly doubt?: Doubt;
}

/** An instruction as the processor meets it, which may be inside another one or written as data. */
export interface Step {
  /** Its place in `FlowGraph.steps`. */
  readonly index: number;
  readonly decoded: DecodedInstruction;
  readonly form: InstructionForm;
  readonly set: InstructionSet;
  readonly line: AssembledLine;
  exits: readonly Exit[];
  /** The steps that go on to this one, calls aside. */
  readonly predecessors: Step[];
}

/** Data this short, in the way of execution, is an opcode that the author wrote as bytes. */
const MOST_OPCODE_DATA = 4;

export class FlowGraph {
  readonly steps: Step[] = [];
  /** Where a call, a vector or the start of the program leads. */
  readonly entries = new Set<number>();
  /** The fixed addresses that instructions store to, and that they access in any way. */
  readonly stored = new Set<number>();
  private readonly accessed = new Set<number>();
  private readonly byAddress = new Map<number, Step>();

  constructor(
    readonly code: CodeMap,
    readonly starts: readonly number[],
    private readonly brokenLines: ReadonlySet<AssembledLine>,
  ) {
    const brokenAt = new Set([...brokenLines].map(({ address }) => address));
    for (const { emission, line } of code.placements) {
      if (emission.instructionSet) this.add(emission.address, emission.instructionSet, line);
    }
    for (const address of starts) this.entries.add(address);
    for (const { form, decoded } of this.steps) {
      if (isCall(form) && decoded.target !== undefined) this.entries.add(decoded.target);
      if (decoded.dataAddress === undefined) continue;
      this.accessed.add(decoded.dataAddress);
      if (form.memory !== 'read') this.stored.add(decoded.dataAddress);
    }
    // Linking finds further steps, which this loop then reaches too.
    for (const step of this.steps) {
      step.exits = this.exitsOf(step);
      // A line with an error may have left out its bytes, or have the wrong ones.
      if (brokenLines.has(step.line) || (brokenAt.has(step.decoded.next) && step.exits.some(({ taken }) => !taken))) {
        step.exits = step.exits.map((exit) => ({ ...exit, doubt: { kind: 'error', step } }));
      }
      for (const { to } of step.exits) to?.predecessors.push(step);
    }
  }

  at(address: number): Step | undefined {
    return this.byAddress.get(address);
  }

  /** The first instruction at or after an address, with nothing but data before it. */
  afterData(address: number): Step | undefined {
    let placement = this.code.at(address);
    while (placement?.emission.kind === 'data') {
      address = placement.emission.address + placement.emission.size;
      placement = this.code.at(address);
    }
    return placement?.emission.kind === 'instruction' ? this.at(address) : undefined;
  }

  private add(address: number, set: InstructionSet, line: AssembledLine): Step | undefined {
    if (this.byAddress.has(address)) return this.at(address);
    let decoded = this.code.decode(set, address);
    // The operand of a line with an error is only a stand-in.
    if (this.brokenLines.has(line)) decoded = { ...decoded, target: undefined, dataAddress: undefined };
    if (!decoded.form) return undefined;
    const step: Step = {
      index: this.steps.length,
      decoded,
      form: decoded.form,
      set,
      line,
      exits: [],
      predecessors: [],
    };
    this.steps.push(step);
    this.byAddress.set(address, step);
    return step;
  }

  private reach(address: number, { set }: Step): Step | undefined {
    const known = this.at(address);
    const placement = known ? undefined : this.code.at(address);
    if (!placement || placement.emission.kind === 'reserved') return known;
    if (placement.emission.kind === 'data' && !this.isOpcode(address, set)) return undefined;
    return this.add(address, set, placement.line);
  }

  /** Whether data in the way of execution looks like an opcode that was written as bytes. */
  isOpcode(address: number, set: InstructionSet): boolean {
    if (this.code.at(address)?.emission.isText || this.accessed.has(address)) return false;
    const resumesAt = this.afterData(address)?.decoded.address ?? Infinity;
    const { form, next } = this.code.decode(set, address);
    if (this.code.labelsAt(address).length > 0 && !this.entries.has(address)) return next > resumesAt;
    return resumesAt - address <= MOST_OPCODE_DATA || form?.flow === 'jump' || form?.flow === 'return';
  }

  private exitsOf(step: Step): Exit[] {
    if (this.isModified(step)) return [{ taken: false, doubt: { kind: 'modified', step } }];
    if (step.form.flow === 'next') return [this.runOn(step)];
    const taken = this.transfer(step);
    return step.form.conditional ? [taken, this.runOn(step)] : [taken];
  }

  /** A store into an operand matters only if the operand says where control goes. */
  private isModified({ decoded, form }: Step): boolean {
    const size = form.flow === 'next' ? 1 : decoded.size;
    for (let offset = 0; offset < size; offset++) if (this.stored.has(decoded.address + offset)) return true;
    return false;
  }

  private runOn(step: Step): Exit {
    const to = this.reach(step.decoded.next, step);
    if (to) return { taken: false, to };
    return { taken: false, doubt: { kind: this.code.at(step.decoded.next) ? 'runs-into-data' : 'runs-off', step } };
  }

  private transfer(step: Step): Exit {
    const { form, decoded } = step;
    const doubt = (kind: DoubtKind): Doubt => ({ kind, step });
    if (form.flow === 'return') return { taken: true, ends: 'return' };
    if (form.flow === 'wait') {
      const to = this.entries.has(decoded.next) ? undefined : this.at(decoded.next);
      return to ? { taken: true, to, doubt: doubt('wait') } : { taken: true, ends: 'stop' };
    }
    const target = decoded.target === undefined ? undefined : this.reach(decoded.target, step);
    if (!isCall(form)) {
      if (target === step && !form.conditional) return { taken: true, ends: 'stop' };
      if (target) return { taken: true, to: target };
      return { taken: true, doubt: doubt(decoded.target === undefined ? 'indirect-jump' : 'outside-jump') };
    }
    const after = this.code.at(decoded.next)?.emission.kind;
    const to = after === 'data' ? undefined : this.reach(decoded.next, step);
    if (!to) return { taken: true, callee: target, doubt: doubt(after ? 'inline-data' : 'runs-off') };
    if (target) return { taken: true, callee: target, to };
    return { taken: true, to, doubt: doubt(decoded.target === undefined ? 'indirect-call' : 'outside-call') };
  }
}

export function isCall(form: InstructionForm): boolean {
  return form.flow === 'call' || form.flow === 'trap';
}

/** The steps that execution can go on to from one, itself included, without entering callees. */
export function stepsFrom(start: Step): Set<Step> {
  const steps = new Set([start]);
  for (const { exits } of steps) for (const { to } of exits) if (to) steps.add(to);
  return steps;
}

/** The numbers in an immediate operand that are as wide as an address. */
export function loadedAddresses({ form, decoded }: Step): number[] {
  if (form.mode !== 'immediate') return [];
  return decoded.operands.flatMap((piece) => (typeof piece === 'string' ? [] : piece.address));
}

/** The steps whose facts a step's own facts are made from. */
export function dependenciesOf(step: Step): Step[] {
  const steps: Step[] = [];
  for (const { callee, to } of step.exits) {
    if (callee) steps.push(callee);
    if (to) steps.push(to);
  }
  return steps;
}
