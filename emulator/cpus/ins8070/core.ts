import { formatHex } from '../../../isa/ins8070/decode';
import { vectors } from '../../../isa/ins8070/family';
import { instructionSet } from '../../../isa/ins8070/instruction-set';
import { STACK_WRITE } from '../../access';
import type { AddressRange } from '../../bus';
import { CallStack } from '../../call-stack';
import type { Core, Hardware, Processor, RegisterAccess, StackView } from '../../core';
import type { Peripheral } from '../../device';
import { viewMemoryStack } from '../../memory-stack';
import type { Pin, PinDriver } from '../../pin';
import { createExecutor, type Control } from './execute';
import { ACCESS_CYCLES } from './operations';
import {
  createState,
  EA,
  FLAG_OUTPUTS,
  INTERRUPT_ENABLE,
  P2,
  P3,
  PC,
  SENSE_A,
  SENSE_B,
  SP,
  T,
  type Ins8070State,
} from './state';

const ON_CHIP_RAM: AddressRange = { start: 0xffc0, end: 0xffff };
const ON_CHIP_ROM: AddressRange = { start: 0, end: 0x09ff };
/** Of the nine microcycles that entering an interrupt takes, those before its two pushes. */
const INTERRUPT_LEAD = 5;

/** The INS8070 between instructions: its memory, pins, reset and interrupts, and its face to the debugger. */
export class Ins8070Core implements Core, Processor, Control {
  readonly state: Ins8070State = createState();
  readonly instructionSet = instructionSet;
  readonly calls = new CallStack();
  readonly accessCycles = new Uint8Array(0x10000).fill(ACCESS_CYCLES + 1);
  readonly processors: readonly Processor[] = [this];
  readonly peripherals: readonly Peripheral[] = [];
  readonly cycleDetails: readonly string[] = [''];
  readonly registers: ReadonlyMap<string, RegisterAccess> = this.accessRegisters();
  private readonly senseA: Pin;
  private readonly senseB: Pin;
  private readonly resetPin: Pin;
  private readonly flagDrivers: readonly PinDriver[];
  private readonly execute: () => void;

  constructor(private readonly hardware: Hardware) {
    hardware.keep('cpu', this);
    this.addMemory('ram', ON_CHIP_RAM);
    if (hardware.part.id !== '8070') this.addMemory('rom', ON_CHIP_ROM);
    this.senseA = this.watchFall('SA', () => (this.state.latches |= SENSE_A));
    this.senseB = this.watchFall('SB', () => (this.state.latches |= SENSE_B));
    this.resetPin = this.watchFall('RESET', () => (this.state.resetPending = true));
    this.flagDrivers = ['F1', 'F2', 'F3'].map((name) => hardware.pin(name).createDriver());
    this.execute = createExecutor(hardware, this);
  }

  get nextAddress(): number {
    return (this.state.words[PC] + 1) & 0xffff;
  }

  set nextAddress(address: number) {
    this.state.words[PC] = (address - 1) & 0xffff;
  }

  get stackPointer(): number {
    return this.state.words[SP];
  }

  get lastAddress(): number {
    return this.state.lastAddress;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  get waiting(): boolean {
    return this.resetPin.asserted;
  }

  get startsInstruction(): boolean {
    return !(this.waiting || this.state.resetPending || this.takesInterrupt);
  }

  get interruptsMasked(): boolean {
    return (this.state.status & INTERRUPT_ENABLE) === 0;
  }

  get interruptRequested(): boolean {
    return this.state.latches !== 0;
  }

  stacks(limit: number): readonly StackView[] {
    const bases = [this.state.stackBase, ...this.calls.frames.map((frame) => frame.stackPointer + 2)];
    const stack = { top: this.stackPointer, bases, entryBytes: 1, byteOrder: 'little' } as const;
    return [viewMemoryStack(this.hardware.memory, stack, limit)];
  }

  /** The chip leaves EA, T, P2 and P3 as they were. */
  reset(): void {
    const { state } = this;
    state.words[PC] = state.words[SP] = state.stackBase = state.latches = 0;
    state.resetPending = false;
    this.writeStatus(0, this.hardware.clock.now);
    this.calls.clear();
  }

  start(entry: number | undefined): void {
    if (entry !== undefined) this.nextAddress = entry;
  }

  run(): void {
    const { clock, stops } = this.hardware;
    if (this.state.resetPending) {
      this.reset();
      clock.state.now++;
    } else if (this.waiting) {
      if (this.resetPin.mayChange()) clock.state.now = Math.max(clock.deadline, clock.now + 1);
      else stops.request({ kind: 'halt', message: 'RESET is held low' });
    } else if (this.takesInterrupt) {
      this.enterInterrupt();
    } else {
      // A request that was held off for one instruction is taken after it.
      if (!this.interruptsMasked && this.interruptRequested) clock.interruptRun();
      this.execute();
    }
  }

  readStatus(pc: number, cycle: number): number {
    const { state, senseA, senseB } = this;
    const { words } = state;
    this.hardware.clock.catchUp(cycle);
    const status = this.status;
    const digest = (pc ^ (words[EA] << 14) ^ (words[T] << 9) ^ (words[P2] << 5) ^ (words[P3] << 2)) & 0x3fffffff;
    if (digest === state.lastSensed) {
      senseA.polled(cycle);
      senseB.polled(cycle);
    }
    state.lastSensed = digest;
    return status;
  }

  writeStatus(value: number, cycle: number): void {
    const { state } = this;
    const { clock } = this.hardware;
    const changed = state.status ^ value;
    state.status = value & ~(SENSE_A | SENSE_B);
    if (changed & FLAG_OUTPUTS) {
      clock.catchUp(cycle);
      this.flagDrivers.forEach((drive, index) => drive(value & (2 << index) ? 1 : 0, cycle));
    }
    if (changed & value & INTERRUPT_ENABLE) {
      state.enabledAt = cycle;
      if (this.interruptRequested) clock.interruptRun();
    }
  }

  jumpedToItself(): void {
    const { state, senseA, senseB, resetPin } = this;
    if (state.resetPending || resetPin.mayChange()) return;
    if (!this.interruptsMasked && (this.interruptRequested || senseA.mayChange() || senseB.mayChange())) return;
    this.hardware.stops.request({ kind: 'loop', message: 'a branch to itself that nothing can interrupt' });
  }

  undefinedOpcode(opcode: number, address: number): void {
    const message = `undefined opcode ${formatHex(opcode, 2)} at ${formatHex(address, 4)}`;
    this.hardware.stops.request({ kind: 'fault', message });
  }

  undefinedResult(message: string): void {
    const { stops } = this.hardware;
    if (stops.wants('undefined-result')) stops.request({ kind: 'undefined-result', message });
  }

  private get status(): number {
    return this.state.status | (this.senseA.level * SENSE_A) | (this.senseB.level * SENSE_B);
  }

  private get takesInterrupt(): boolean {
    return this.interruptRequested && !this.interruptsMasked && this.hardware.clock.now !== this.state.enabledAt;
  }

  private enterInterrupt(): void {
    const { state } = this;
    const { words } = state;
    const { clock, memory, stops } = this.hardware;
    const [latch, vector] = state.latches & SENSE_A ? [SENSE_A, 1] : [SENSE_B, 2];
    const { name, address } = vectors[vector];
    state.latches &= ~latch;
    state.status &= ~INTERRUPT_ENABLE;
    let cycle = clock.now + INTERRUPT_LEAD;
    for (const byte of [words[PC] >> 8, words[PC] & 0xff]) {
      words[SP] = (words[SP] - 1) & 0xffff;
      memory.write(words[SP], byte, cycle, STACK_WRITE);
      cycle += this.accessCycles[words[SP]];
    }
    clock.state.now = cycle;
    this.calls.enter(this.nextAddress, address, this.nextAddress, words[SP], vector);
    this.nextAddress = address;
    if (stops.wants('interrupt')) stops.request({ kind: 'interrupt', message: `interrupt ${name}` });
  }

  private addMemory(type: 'ram' | 'rom', range: AddressRange): void {
    this.hardware.memory.map({ ...range, type, name: `on-chip ${type.toUpperCase()}`, onChip: true });
    this.accessCycles.fill(ACCESS_CYCLES, range.start, range.end + 1);
  }

  private watchFall(name: string, action: () => void): Pin {
    const pin = this.hardware.pin(name);
    pin.onChange((level) => {
      if (level === 0) action();
      this.hardware.clock.interruptRun();
    });
    return pin;
  }

  private accessRegisters(): Map<string, RegisterAccess> {
    const { words } = this.state;
    const word = (index: number): RegisterAccess => ({
      get: () => words[index],
      set: (value) => (words[index] = value),
    });
    return new Map([
      ['A', { get: () => words[EA] & 0xff, set: (value) => (words[EA] = (words[EA] & 0xff00) | value) }],
      ['E', { get: () => words[EA] >> 8, set: (value) => (words[EA] = (words[EA] & 0xff) | (value << 8)) }],
      ['S', { get: () => this.status, set: (value) => this.writeStatus(value, this.hardware.clock.now) }],
      ...Object.entries({ EA, T, P2, P3, SP, PC }).map(([name, index]): [string, RegisterAccess] => [
        name,
        word(index),
      ]),
    ]);
  }
}
