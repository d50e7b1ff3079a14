import type { InstructionSet } from '../../../isa/instruction';
import { formatHex } from '../../../isa/m6800/decode';
import type { Variant } from '../../../isa/m6800/variants';
import { readUnsigned } from '../../../isa/numbers';
import { DUMMY_READ, IDLE, OPCODE } from '../../access';
import { OPEN_BUS } from '../../bus';
import { CallStack } from '../../call-stack';
import type { Core, Hardware, Processor, RegisterAccess, StackView } from '../../core';
import type { Peripheral } from '../../device';
import { holdsNothing } from '../../empty-memory';
import { viewMemoryStack } from '../../memory-stack';
import type { Pin, PinDriver } from '../../pin';
import { I } from './alu';
import { BadOpcodes } from './bad-opcodes';
import { BusCycles } from './bus-cycles';
import { CYCLE_DETAILS, HALTED, IN_RESET, INTERRUPTED, WAITING } from './cycle-details';
import { createExecutor, type Control } from './execute';
import { firstStackPointer } from './first-stack';
import { Interrupts, Vector } from './interrupts';
import { MemoryReady } from './memory-ready';
import { createOnChipParts, type OnChipParts } from './on-chip/parts';
import { Operation } from './operations';
import { jumpThrough, pullRegisters, pushRegisters, STACKED_BYTES } from './stacking';
import { createState, dataRegisters, Phase, type M6800State } from './state';

/** Any part of the family between instructions: reset, interrupts and waits, and its face to the debugger. */
export class M6800Core implements Core, Processor, Control {
  readonly state: M6800State = createState();
  readonly instructionSet: InstructionSet;
  readonly calls = new CallStack();
  readonly processors: readonly Processor[] = [this];
  readonly cycleDetails = CYCLE_DETAILS;
  readonly registers: ReadonlyMap<string, RegisterAccess>;
  private readonly onChip: OnChipParts;
  private readonly interrupts: Interrupts;
  private readonly bus: BusCycles;
  private readonly badOpcodes: BadOpcodes;
  private readonly execute: () => void;
  private readonly resetPin: Pin;
  private readonly haltPin: Pin | undefined;
  private readonly ready: MemoryReady | undefined;
  private readonly driveBa: PinDriver | undefined;
  private isStepping = false;
  /** Until then, a cold reset is the first power-on, which must not wipe what the loader put in on-chip RAM. */
  private hasStarted = false;

  constructor(
    private readonly hardware: Hardware,
    variant: Variant,
  ) {
    const { state } = this;
    const { part, clock, memory, pin, keep } = hardware;
    keep('cpu', this);
    [this.instructionSet] = part.instructionSets;
    this.onChip = createOnChipParts(hardware, variant);
    this.interrupts = new Interrupts(hardware, variant, state, this.onChip.interruptSources);
    if (variant.stretches) keep('memory ready', (this.ready = new MemoryReady(pin('MR'), clock)));
    this.bus = new BusCycles(memory, clock, variant.generation === 6801, this.ready);
    this.badOpcodes = new BadOpcodes(hardware, this.bus, state);
    this.execute = createExecutor(memory, this.bus, this);

    this.resetPin = pin('RESET');
    this.resetPin.onChange((level) => (state.resetPending ||= level === 0));
    if (variant.halts) {
      this.haltPin = pin('HALT');
      this.driveBa = pin('BA').createDriver();
    }
    for (const input of [this.resetPin, this.haltPin, this.onChip.ramEnable?.pin]) {
      input?.onChange(() => (this.isStepping ? clock.interruptRun() : this.followPins()));
    }

    const access: Record<string, RegisterAccess> = {
      ...dataRegisters(state),
      PC: { get: () => state.pc, set: (value) => (this.nextAddress = value) },
    };
    this.registers = new Map(this.instructionSet.registers.map(({ name }) => [name, access[name]]));
  }

  get peripherals(): readonly Peripheral[] {
    return this.onChip.peripherals;
  }

  get nextAddress(): number {
    return this.state.pc;
  }

  set nextAddress(address: number) {
    this.state.pc = address;
    this.state.phase = Phase.Running;
    this.followPins();
  }

  get lastAddress(): number {
    return this.state.lastAddress;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  get startsInstruction(): boolean {
    const { phase, resetPending } = this.state;
    return phase === Phase.Running && !resetPending && !this.holdingPin && this.dueInterrupt === undefined;
  }

  get waiting(): boolean {
    return this.state.phase === Phase.Waiting || this.holdingPin !== undefined;
  }

  get interruptsMasked(): boolean {
    return (this.state.cc & I) !== 0;
  }

  get interruptRequested(): boolean {
    return this.interrupts.maskableRequest !== undefined;
  }

  get stackPointer(): number {
    return this.state.sp;
  }

  stacks(limit: number): readonly StackView[] {
    const emptyAt = this.calls.frames.map(
      ({ stackPointer, vector }) => stackPointer + (vector === undefined ? 2 : STACKED_BYTES),
    );
    const bases = [this.state.stackBase, ...emptyAt].map((sp) => sp + 1);
    const stack = { top: (this.state.sp + 1) & 0xffff, bases, entryBytes: 1, byteOrder: 'big' } as const;
    return [viewMemoryStack(this.hardware.memory, stack, limit)];
  }

  /** It takes no time. The chip leaves its other registers as they were. */
  reset(cold: boolean): void {
    const { state } = this;
    const { clock, memory } = this.hardware;
    if (cold && this.hasStarted) this.onChip.losePower();
    this.onChip.reset(clock.now);
    this.interrupts.reset();
    this.calls.clear();
    Object.assign(state, { cc: state.cc | I, resetPending: false, hasStack: false });
    this.nextAddress = readUnsigned((at) => memory.peek(at), this.onChip.resetVector, 2, 'big');
  }

  start(entry: number | undefined): void {
    this.hasStarted = true;
    if (entry === undefined) return;
    this.nextAddress = entry;
    this.state.sp = this.state.stackBase = firstStackPointer(this.hardware.memory);
  }

  run(): void {
    const { clock } = this.hardware;
    this.isStepping = true;
    this.bus.begin();
    this.step();
    clock.catchUp(clock.now);
    this.isStepping = false;
    this.followPins();
  }

  jumpedToItself(cc: number): void {
    if (this.canWake((cc & I) !== 0)) return;
    this.hardware.stops.request({ kind: 'loop', message: 'a branch to itself that nothing can interrupt' });
  }

  finish(operation: Operation, t: number): number {
    const { state, bus } = this;
    switch (operation) {
      case Operation.ReturnFromInterrupt: {
        const sp = state.sp + STACKED_BYTES;
        t = pullRegisters(bus, state, t);
        this.calls.leave(state.pc, sp);
        return t;
      }
      case Operation.SoftwareInterrupt:
        return this.enterHandler(Vector.Swi, pushRegisters(bus, state, t));
      case Operation.Wait:
        state.phase = Phase.Waiting;
        return pushRegisters(bus, state, t);
      case Operation.LockUp:
        return this.badOpcodes.lockUp(t);
      default:
        this.badOpcodes.reportUndefined();
        return t;
    }
  }

  /** An input that keeps the processor from its next step. */
  private get holdingPin(): Pin | undefined {
    if (this.resetPin.asserted) return this.resetPin;
    if (this.ready?.pin.asserted) return this.ready.pin;
    return this.isHalted ? this.haltPin : undefined;
  }

  /** HALT acts at the end of an instruction, which a lock-up never reaches. */
  private get isHalted(): boolean {
    return this.haltPin?.asserted === true && this.state.phase !== Phase.LockedUp;
  }

  private get maskLingers(): boolean {
    return this.state.instructions === this.state.unmaskedAt;
  }

  private get dueInterrupt(): Vector | undefined {
    return this.interrupts.due(this.interruptsMasked || this.maskLingers);
  }

  private step(): void {
    const { state, bus, holdingPin } = this;
    if (state.resetPending) {
      this.reset(false);
      state.phase = Phase.Restarting;
      this.showIdle(this.onChip.resetVector, IN_RESET, bus.start);
      this.hardware.clock.state.now++;
    } else if (holdingPin) {
      this.hold(holdingPin);
    } else if (state.phase === Phase.Restarting) {
      this.restart();
    } else if (state.phase === Phase.LockedUp) {
      bus.end(this.badOpcodes.stayLockedUp(this.canBeReset));
    } else {
      this.proceed();
    }
  }

  private proceed(): void {
    const { state, bus, dueInterrupt } = this;
    if (dueInterrupt !== undefined) {
      this.enterInterrupt(dueInterrupt);
    } else if (state.phase === Phase.Waiting) {
      const why = this.interruptsMasked ? 'with interrupts masked' : 'with nothing to interrupt it';
      this.wait(this.canWake(this.interruptsMasked), `WAI ${why}`, state.sp, WAITING);
    } else {
      // A request that CLI has held off is taken after one instruction.
      if (this.maskLingers && this.interruptRequested) {
        this.hardware.clock.interruptRun();
        bus.followDeadline();
      }
      this.execute();
    }
  }

  /** These inputs act only between steps, so that the outcome is the same whether or not each cycle is watched. */
  private followPins(): void {
    const { state } = this;
    const hasLeftBus = this.isHalted || (state.phase === Phase.Waiting && !this.bus.is6801);
    this.driveBa?.(hasLeftBus && !this.resetPin.asserted ? 1 : 0, this.hardware.clock.now);
    this.onChip.ramEnable?.follow();
  }

  private canWake(isMasked: boolean): boolean {
    return this.canBeReset || this.interrupts.mayCome(isMasked) || this.onChip.isSending;
  }

  private get canBeReset(): boolean {
    return this.state.resetPending || this.resetPin.mayChange();
  }

  private hold(pin: Pin): void {
    const message = `${pin.info.name} is held low`;
    const canEnd = pin.mayChange() || this.canBeReset;
    if (pin === this.resetPin) return this.wait(canEnd, message, this.onChip.resetVector, IN_RESET);
    // A cycle that MR stretches is seen when it ends.
    if (pin !== this.haltPin) return this.wait(canEnd, message);
    if (canEnd && !this.bus.is6801 && !this.interruptsMasked) this.interrupts.latchIrq();
    this.wait(canEnd, message, this.state.pc, HALTED);
  }

  private wait(canEnd: boolean, message: string, address?: number, detail = 0): void {
    const { clock, memory, stops } = this.hardware;
    if (!canEnd) return stops.request({ kind: 'halt', message });
    if (address !== undefined && memory.observer && memory.observesIdle) {
      do this.showIdle(address, detail, clock.state.now++);
      while (clock.now < clock.deadline);
    } else {
      clock.state.now = Math.max(clock.deadline, clock.now + 1);
    }
  }

  private showIdle(address: number, detail: number, cycle: number): void {
    const { memory } = this.hardware;
    memory.observer?.(cycle, address, this.bus.is6801 ? memory.peek(address) : OPEN_BUS, IDLE | detail);
  }

  private restart(): void {
    const { state, bus, onChip } = this;
    // The units stay in reset for as long as the pin is low.
    onChip.reset(bus.start);
    state.phase = Phase.Running;
    this.showIdle(onChip.resetVector, IN_RESET, bus.cycleAt(0));
    bus.end(jumpThrough(bus, state, onChip.resetVector, 1));
  }

  private enterInterrupt(vector: Vector): void {
    const { state, bus } = this;
    let t = 1;
    if (state.phase === Phase.Waiting) {
      state.phase = Phase.Running;
      this.driveBa?.(0, bus.start);
      bus.idleAtStack(state.sp, 0);
    } else {
      bus.read(state.pc, 0, OPCODE | INTERRUPTED);
      bus.read((state.pc + 1) & 0xffff, 1, DUMMY_READ | INTERRUPTED);
      t = pushRegisters(bus, state, 2);
    }
    bus.end(this.enterHandler(vector, t));
  }

  /** The last three cycles of SWI or of an interrupt, with the registers stacked. */
  private enterHandler(cause: Vector, t: number): number {
    const { state, bus, interrupts } = this;
    const { part, clock, memory, stops } = this.hardware;
    const back = state.pc;
    bus.idleAtStack(state.sp, t);
    // The vector is chosen only now, so a more urgent request that came during the stacking goes first.
    clock.catchUp(bus.cycleAt(t));
    const vector = cause === Vector.Swi ? cause : (this.dueInterrupt ?? cause);
    interrupts.acknowledge(vector);
    const address = this.onChip.resetVector - 2 * vector;
    t = jumpThrough(bus, state, address, t + 1);
    this.calls.enter(vector === Vector.Swi ? state.lastAddress : back, state.pc, back, state.sp, vector);
    if (holdsNothing(memory, address)) {
      const message = `the ${part.vectors()[vector].name} vector at ${formatHex(address, 4)} was never set`;
      stops.request({ kind: 'fault', message });
    } else if (stops.wants('interrupt')) {
      stops.request({ kind: 'interrupt', message: `${part.vectors()[vector].name} interrupt` });
    }
    return t;
  }
}
