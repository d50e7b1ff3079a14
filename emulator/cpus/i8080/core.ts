import { instructionSet } from '../../../isa/i8080/instruction-set';
import { STACK_WRITE } from '../../access';
import { CallStack } from '../../call-stack';
import type { Core, Hardware, Processor, RegisterAccess, StackView } from '../../core';
import type { Peripheral } from '../../device';
import { viewMemoryStack } from '../../memory-stack';
import type { Pin, PinDriver } from '../../pin';
import { createExecutor, CYCLE_DETAILS, INTERRUPT_ACKNOWLEDGE, type Control } from './execute';
import { createState, dataRegisters, type I8080State } from './state';

const RST_0 = 0xc7;
const RST_STATES = 11;

/** The 8080 between instructions: reset, interrupts and halts, and its face to the debugger. */
export class I8080Core implements Core, Processor, Control {
  readonly state: I8080State = createState();
  readonly instructionSet = instructionSet;
  readonly calls = new CallStack();
  readonly processors: readonly Processor[] = [this];
  readonly peripherals: readonly Peripheral[] = [];
  readonly cycleDetails = CYCLE_DETAILS;
  readonly registers: ReadonlyMap<string, RegisterAccess>;
  /** VI0 to VI7 in order of priority, then INT, which gives RST 7 as well. */
  private readonly requests: readonly Pin[];
  private readonly resetPin: Pin;
  private readonly driveInte: PinDriver;
  private readonly execute: () => void;

  constructor(private readonly hardware: Hardware) {
    const { state } = this;
    const { clock } = hardware;
    hardware.keep('cpu', this);
    this.requests = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => hardware.pin(`VI${n}`)).concat(hardware.pin('INT'));
    this.resetPin = hardware.pin('RESET');
    this.driveInte = hardware.pin('INTE').createDriver();
    for (const pin of [...this.requests, this.resetPin]) pin.onChange(() => clock.interruptRun());
    this.resetPin.onChange((level) => (state.resetPending ||= level === 1));
    this.execute = createExecutor(hardware, this);
    this.registers = new Map([
      ...dataRegisters(state),
      ['SP', { get: () => state.sp, set: (value) => (state.sp = value) }],
      ['PC', { get: () => state.pc, set: (value) => (this.nextAddress = value) }],
      ['INTE', { get: () => Number(state.inte), set: (value) => this.setInte(value === 1, clock.now) }],
    ]);
  }

  get nextAddress(): number {
    return this.state.pc;
  }

  set nextAddress(address: number) {
    this.state.pc = address;
    this.state.halted = false;
  }

  get lastAddress(): number {
    return this.state.lastAddress;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  get startsInstruction(): boolean {
    return !this.waiting && !this.state.resetPending && !this.takesInterrupt;
  }

  get waiting(): boolean {
    return this.state.halted || this.resetPin.asserted;
  }

  get interruptsMasked(): boolean {
    return !this.state.inte;
  }

  get interruptRequested(): boolean {
    return this.requests.some(isAsserted);
  }

  get stackPointer(): number {
    return this.state.sp;
  }

  stacks(limit: number): readonly StackView[] {
    const bases = [this.state.stackBase, ...this.calls.frames.map((frame) => frame.stackPointer + 2)];
    const stack = { top: this.state.sp, bases, entryBytes: 2, byteOrder: 'little' } as const;
    return [viewMemoryStack(this.hardware.memory, stack, limit)];
  }

  /** The chip leaves its other registers as they were. */
  reset(): void {
    this.nextAddress = 0;
    this.state.resetPending = false;
    this.setInte(false, this.hardware.clock.now);
    this.calls.clear();
  }

  start(entry: number | undefined): void {
    this.nextAddress = entry ?? 0;
  }

  run(): void {
    const { state } = this;
    const { clock } = this.hardware;
    if (state.resetPending) {
      this.reset();
      clock.state.now++;
    } else if (this.resetPin.asserted) {
      this.wait(this.resetPin.mayChange(), 'RESET is held high');
    } else if (this.takesInterrupt) {
      this.enterInterrupt();
    } else if (state.halted) {
      const why = state.inte ? 'with nothing to interrupt it' : 'with interrupts disabled';
      this.wait(this.canBeInterrupted(), `HLT ${why}`);
    } else {
      // A request that EI has held off is taken after one instruction.
      if (state.inte && this.interruptRequested) clock.interruptRun();
      this.execute();
    }
  }

  setInterruptsEnabled(enabled: boolean, cycle: number): void {
    this.setInte(enabled, cycle);
    if (!enabled) return;
    this.state.enabledAt = cycle;
    this.hardware.clock.interruptRun();
  }

  jumpedToItself(): void {
    if (this.canBeInterrupted()) return;
    this.hardware.stops.request({ kind: 'loop', message: 'a jump to itself that nothing can interrupt' });
  }

  private get takesInterrupt(): boolean {
    return this.state.inte && this.hardware.clock.now !== this.state.enabledAt && this.interruptRequested;
  }

  private setInte(enabled: boolean, cycle: number): void {
    this.state.inte = enabled;
    this.hardware.clock.catchUp(cycle);
    this.driveInte(enabled ? 1 : 0, cycle);
  }

  private canBeInterrupted(): boolean {
    if (this.state.resetPending || this.resetPin.mayChange()) return true;
    return this.state.inte && this.requests.some((pin) => pin.asserted || pin.mayChange());
  }

  private wait(canEnd: boolean, message: string): void {
    const { clock, stops } = this.hardware;
    if (canEnd) clock.state.now = Math.max(clock.deadline, clock.now + 1);
    else stops.request({ kind: 'halt', message });
  }

  /** The processor fetches an RST from the board instead of from memory, and does not advance PC over it. */
  private enterInterrupt(): void {
    const { state } = this;
    const { clock, memory, stops } = this.hardware;
    const { now } = clock;
    const restart = Math.min(this.requests.findIndex(isAsserted), 7);
    this.setInte(false, now);
    memory.observer?.(now, state.pc, RST_0 | (restart << 3), INTERRUPT_ACKNOWLEDGE);
    memory.write((state.sp - 1) & 0xffff, state.pc >> 8, now + 5, STACK_WRITE);
    state.sp = (state.sp - 2) & 0xffff;
    memory.write(state.sp, state.pc & 0xff, now + 8, STACK_WRITE);
    this.calls.enter(state.pc, restart * 8, state.pc, state.sp, restart);
    this.nextAddress = restart * 8;
    clock.state.now += RST_STATES;
    if (stops.wants('interrupt')) stops.request({ kind: 'interrupt', message: `interrupt, by RST ${restart}` });
  }
}

function isAsserted(pin: Pin): boolean {
  return pin.asserted;
}
