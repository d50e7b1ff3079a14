import { mpu as instructionSet } from '../../../../isa/psc1000/instruction-sets';
import { range } from '../../../../isa/psc1000/registers';
import { vectorAddress } from '../../../../isa/psc1000/vectors';
import type { CallStack } from '../../../call-stack';
import type { Processor, RegisterAccess, StackEntry, StackView } from '../../../core';
import type { Stateful } from '../../../state';
import { NO_INTERRUPT } from '../bit-inputs';
import { globalRegisters } from '../global-registers';
import { createExecutor, type Executor } from './execute';
import { forceMode, INTERRUPT_EN, POWER_FAIL, readMode } from './mode';
import type { MpuParts } from './operation';
import type { StackCache } from './stack-cache';
import { initialMpuState, type MpuState } from './state';

/** The main processor, as the chip and the debugger see it. */
export class Mpu implements Processor, Stateful {
  readonly instructionSet = instructionSet;
  readonly state: MpuState;
  readonly calls: CallStack;
  readonly registers: ReadonlyMap<string, RegisterAccess>;
  readonly run: Executor;

  constructor(private readonly parts: MpuParts) {
    const { state, operands, locals, globals } = parts;
    this.state = state;
    this.calls = parts.sequencer.calls;
    this.run = createExecutor(parts);
    this.registers = new Map<string, RegisterAccess>([
      ['pc', { get: () => this.nextAddress, set: (value) => (this.nextAddress = value) }],
      ['x', { get: () => state.x >>> 0, set: (value) => (state.x = value | 0) }],
      ['ct', { get: () => state.ct >>> 0, set: (value) => (state.ct = value | 0) }],
      ['mode', { get: () => readMode(state) >>> 0, set: (value) => forceMode(state, value) }],
      ['sa', pointerRegister(operands)],
      ['la', pointerRegister(locals)],
      ...cellRegisters('s', operands, 16),
      ...cellRegisters('r', locals, 14),
      ...globalRegisters(globals),
    ]);
  }

  get nextAddress(): number {
    return this.state.pc >>> 0;
  }

  set nextAddress(address: number) {
    this.parts.sequencer.place(address);
  }

  get lastAddress(): number {
    return this.state.lastAddress >>> 0;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  /** It is about to start an instruction or to enter an interrupt. */
  get isReady(): boolean {
    return this.state.work === 0 && this.parts.time.mpuAt === this.parts.hardware.clock.now;
  }

  get isAtMark(): boolean {
    return this.isReady && this.parts.sequencer.marks.has(this.state.pc);
  }

  get startsInstruction(): boolean {
    return this.isReady && !this.parts.sequencer.takesInterrupt;
  }

  get waiting(): boolean {
    return this.parts.time.mpuAt === Infinity;
  }

  get interruptsMasked(): boolean {
    return !(this.state.mode & INTERRUPT_EN) || this.state.interruptsBlocked;
  }

  get interruptRequested(): boolean {
    return this.parts.inputs.nextInterrupt !== NO_INTERRUPT;
  }

  get stackPointer(): number {
    return this.parts.locals.position;
  }

  stacks(limit: number): readonly StackView[] {
    return [
      viewStack('Operand stack', 's', this.parts.operands, limit),
      viewStack('Local-register stack', 'r', this.parts.locals, limit),
    ];
  }

  /** It then waits for the VPU to give it the bus. */
  reset(cold: boolean): void {
    const { state } = this;
    const { operands, locals, port, globals, sequencer } = this.parts;
    Object.assign(state, initialMpuState(), { instructions: state.instructions, mode: cold ? POWER_FAIL : 0 });
    for (const unit of [operands, locals, port]) unit.reset();
    globals.fill(0, 0, cold ? undefined : 1);
    this.calls.clear();
    sequencer.jump(vectorAddress.mpu_reset | 0);
  }

  rereadCell(address: number): void {
    this.parts.sequencer.rereadCell(address);
  }

  restored(): void {
    this.parts.sequencer.marks.follow(this.state.pc);
  }
}

function pointerRegister({ state }: StackCache): RegisterAccess {
  return { get: () => state.pointer >>> 0, set: (value) => (state.pointer = value & ~3) };
}

function cellRegisters(prefix: string, stack: StackCache, last: number): [string, RegisterAccess][] {
  return range(0, last).map((index) => [
    `${prefix}${index}`,
    { get: () => stack.peek(index), set: (value) => stack.poke(index, value) },
  ]);
}

function viewStack(name: string, prefix: string, stack: StackCache, limit: number): StackView {
  const entries = Array.from({ length: Math.min(stack.onChip + stack.spilled, limit) }, (_, index): StackEntry => {
    const value = stack.peek(index);
    const address = stack.addressOf(index);
    return address === undefined
      ? { value, register: `${prefix}${index}`, note: 'on chip' }
      : { value, address, note: 'spilled' };
  });
  return { name, entryBytes: 4, entries };
}
