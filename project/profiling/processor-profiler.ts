import type { Processor } from '../../emulator/core';
import type { Machine } from '../../emulator/machine';
import type { Flow } from '../../isa/instruction';
import { CallTree, type CallNode } from './call-tree';
import type { CodeIndex } from './code-index';
import { InterruptTimer, worse, type Extreme } from './interrupt-timer';
import type { Site } from './sites';

interface DecodedSite extends Site {
  readonly address: number;
  /** What the rest was decoded from, since code may be replaced. */
  readonly opcode: number;
  readonly flow: Flow;
  readonly next: number;
  readonly isIndirect: boolean;
  readonly isConditional: boolean;
  readonly startsRoutine: boolean;
}

/** Gives every cycle of the machine to one instruction and one routine of one processor. */
export class ProcessorProfiler {
  readonly sites = new Map<number, DecodedSite>();
  /** Absent until it has run an instruction. */
  tree: CallTree | undefined;
  /** The cycles before that. */
  stoppedCycles = 0;
  /** In bytes, at the instruction that got there. */
  deepestStack: Extreme | undefined;
  deepestCalls = 0;
  readonly interrupts: InterruptTimer;
  /** Where cycles go until another instruction starts. */
  private site: DecodedSite | undefined;
  private node: CallNode | undefined;
  private starts = false;
  private instructions = 0;
  /** The stack pointer that the run began with is taken as the stack's start, until the program loads another. */
  private readonly firstStack: number;
  private hasLoadedStack: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly processor: Processor,
    private readonly code: CodeIndex,
  ) {
    this.interrupts = new InterruptTimer(machine, processor);
    this.firstStack = processor.stackPointer;
    const { calls, instructions, lastAddress } = processor;
    this.hasLoadedStack = instructions > 0;
    if (instructions === 0) return;
    // It is joined in the midst of a run, and perhaps of a wait.
    this.tree = new CallTree(calls, calls.depth > 0 ? calls.frame(0).site : lastAddress);
    [this.site, this.node] = [this.siteAt(lastAddress), this.tree.current];
  }

  stackLoaded(): void {
    this.hasLoadedStack = true;
  }

  beforeStep(): void {
    const { processor } = this;
    this.instructions = processor.instructions;
    this.starts = processor.startsInstruction;
    if (!this.starts) return;
    const site = (this.site = this.siteAt(processor.nextAddress));
    const tree = (this.tree ??= new CallTree(processor.calls, site.address));
    if (site.startsRoutine) tree.jumpTo(site.address);
    this.node = tree.current;
  }

  afterStep(start: number, due: number): void {
    const { processor, tree } = this;
    const cycles = this.machine.cycles - start;
    if (!tree || !this.site || !this.node) return void (this.stoppedCycles += cycles);
    if (processor.instructions !== this.instructions) this.completed(tree);
    else if (tree.follow(false) && !this.starts) this.enteredHandler(tree);
    this.site.cycles += cycles;
    this.node.selfCycles += cycles;
    this.interrupts.afterStep(start, due, this.site.address);
    this.measureStack(tree, this.site.address, start);
  }

  private completed(tree: CallTree): void {
    const { nextAddress, lastAddress, calls } = this.processor;
    // A board's service may have sent the processor elsewhere first.
    const site = (this.site = this.site?.address === lastAddress ? this.site : this.siteAt(lastAddress));
    site.count++;
    const isTaken = nextAddress !== site.next;
    if (isTaken) site.taken++;
    if (!isTaken && calls.depth === tree.depth) return;
    if (tree.follow(isTaken && calls.depth > 0 && (site.flow === 'call' || site.flow === 'trap'))) return;
    // A dispatch through a table leads to a routine, and so does a vector that only holds a jump.
    const isVector = site.flow === 'jump' && site.address === tree.calledAddress && !site.isConditional;
    if ((site.isIndirect || isVector) && this.code.hasLabel(nextAddress)) tree.jumpTo(nextAddress);
  }

  private enteredHandler(tree: CallTree): void {
    const { calls, nextAddress } = this.processor;
    const vector = calls.depth > 0 ? calls.frame(calls.depth - 1).vector : undefined;
    [this.site, this.node] = [this.siteAt(nextAddress), tree.current];
    if (vector !== undefined) this.interrupts.entered(vector, nextAddress);
  }

  private measureStack(tree: CallTree, address: number, cycle: number): void {
    const { stackPointer, calls } = this.processor;
    const { size } = this.machine.memory;
    const difference = (this.hasLoadedStack ? calls.state.stackBase : this.firstStack) - stackPointer;
    const bytes = difference < 0 ? difference + size : difference;
    if (bytes > 0 && bytes < size / 2) this.deepestStack = worse(this.deepestStack, bytes, address, cycle);
    if (tree.depth > this.deepestCalls) this.deepestCalls = tree.depth;
  }

  private siteAt(address: number): DecodedSite {
    const { memory } = this.machine;
    const opcode = memory.peek(address);
    const known = this.sites.get(address);
    if (known?.opcode === opcode) return known;
    const { form, next, target } = this.processor.instructionSet.decode((at) => memory.peek(at % memory.size), address);
    const flow = form?.flow ?? 'next';
    const isIndirect = (flow === 'jump' || flow === 'return') && target === undefined;
    const { count = 0, cycles = 0, taken = 0 } = known ?? {};
    const isConditional = form?.conditional === true;
    const startsRoutine = this.code.called.has(address);
    const site = { count, cycles, taken, address, opcode, flow, next, isIndirect, isConditional, startsRoutine };
    this.sites.set(address, site);
    return site;
  }
}
