import { hex } from '../../../../isa/numbers';
import { vpu as instructionSet } from '../../../../isa/psc1000/instruction-sets';
import { bootSignature, vectorAddress } from '../../../../isa/psc1000/vectors';
import { IDLE, OPCODE, OPERAND, READ } from '../../../access';
import { CallStack } from '../../../call-stack';
import type { Hardware, Processor, RegisterAccess, StackView } from '../../../core';
import type { Stateful } from '../../../state';
import type { BitInputs } from '../bit-inputs';
import type { BitOutputs } from '../bit-outputs';
import type { CellMemory } from '../bus/cell-memory';
import type { Channels } from '../bus/channels';
import { BY_REFRESH } from '../bus/cycle-details';
import type { MemoryInterface } from '../bus/memory-interface';
import { CodeMarks } from '../code-marks';
import type { Configuration } from '../configuration';
import { globalRegisters } from '../global-registers';
import type { Timeline } from '../timeline';
import { followingAfter, jumpTarget, KINDS, opcodeAt, USES_GLOBALS } from './decode';

const VPU_INDEX = 1;
const DELAY_CLOCKS = 2;
const MOST_DELAY = 0xffffffff;

export interface VpuParts {
  readonly hardware: Hardware;
  readonly time: Timeline;
  readonly globals: Int32Array;
  readonly configuration: Configuration;
  readonly memoryInterface: MemoryInterface;
  readonly memory: CellMemory;
  readonly channels: Channels;
  readonly inputs: BitInputs;
  readonly outputs: BitOutputs;
}

/** The virtual peripheral unit: a second processor, with exact timing, that owns the bus except during `delay`. */
export class Vpu implements Processor, Stateful {
  readonly state = {
    pc: 0,
    /** The instruction group that is running, and the next cell not yet used. */
    group: 0,
    following: 0,
    mustReadSignature: false,
    mustFetch: false,
    /** From a write to vpureset until the first group has been fetched. */
    restarting: false,
    restartedAt: -Infinity,
    lastAddress: 0,
    instructions: 0,
  };
  readonly instructionSet = instructionSet;
  readonly calls = new CallStack();
  readonly registers: ReadonlyMap<string, RegisterAccess>;
  readonly interruptsMasked = true;
  readonly interruptRequested = false;
  readonly stackPointer = 0;
  private readonly time: Timeline;
  private readonly marks: CodeMarks;

  constructor(private readonly parts: VpuParts) {
    this.time = parts.time;
    this.marks = new CodeMarks(parts.hardware.memory);
    this.registers = new Map<string, RegisterAccess>([
      ['pc', { get: () => this.nextAddress, set: (value) => (this.nextAddress = value) }],
      ...globalRegisters(parts.globals).slice(1),
    ]);
  }

  get nextAddress(): number {
    return this.state.pc >>> 0;
  }

  /** This also starts a VPU that has never run. */
  set nextAddress(address: number) {
    if (this.isStopped) this.seizeBus();
    this.state.pc = address | 0;
    this.load(this.parts.memory.peek(address));
  }

  get lastAddress(): number {
    return this.state.lastAddress >>> 0;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  get startsInstruction(): boolean {
    return !this.hasWork && this.time.vpuAt === this.parts.hardware.clock.now;
  }

  get isAtMark(): boolean {
    return this.startsInstruction && this.marks.has(this.state.pc);
  }

  /** It has a bus transaction to make before its next instruction. */
  get hasWork(): boolean {
    return this.state.mustFetch || this.state.mustReadSignature;
  }

  get isStopped(): boolean {
    return this.time.vpuAt === Infinity;
  }

  get waiting(): boolean {
    return this.isStopped || this.delayLeft > 0;
  }

  /** vpudelay. */
  get delayLeft(): number {
    return Math.min(Math.max(this.time.windowEndsAt - this.parts.hardware.clock.now, 0), MOST_DELAY);
  }

  /** What vpureset reads as. */
  get isRestarting(): boolean {
    return this.state.restarting || this.parts.hardware.clock.now < this.state.restartedAt;
  }

  stacks(): readonly StackView[] {
    return [];
  }

  /** Stopped, with the bus closed, until `boot` or `restart`. */
  reset(): void {
    const stopped = { mustReadSignature: false, mustFetch: true, restarting: false, restartedAt: -Infinity };
    Object.assign(this.state, stopped, { pc: vectorAddress.vpu_software_reset });
  }

  boot(): void {
    this.state.mustReadSignature = true;
    this.state.pc = vectorAddress.vpu_reset | 0;
    this.time.vpuAt = this.parts.hardware.clock.now;
  }

  /** What a write to vpureset does. */
  restart(): void {
    this.seizeBus();
    this.state.restarting = true;
    this.jump(vectorAddress.vpu_software_reset);
  }

  /** Shows a debugger's edit to the running group. */
  rereadCell(address: number): void {
    if (!this.hasWork && address === (this.state.pc & ~3)) this.load(this.parts.memory.peek(address));
  }

  restored(): void {
    this.marks.follow(this.state.pc);
  }

  serve(): void {
    const { state } = this;
    if (state.mustReadSignature) {
      state.mustReadSignature = false;
      const isBootOnly = (this.read(bootSignature.address & ~3, READ) & 0xff) === bootSignature.value;
      if (!isBootOnly) this.parts.configuration.setFields('miscb', { oed: 0 });
      return;
    }
    this.load(this.read(state.pc & ~3, OPCODE));
    if (state.restarting) state.restartedAt = this.time.vpuAt;
    state.restarting = false;
  }

  /** Whether its next opcode is one that it can run. If not, the run is stopped. */
  checkOpcode(): boolean {
    const opcode = opcodeAt(this.state.group, this.state.pc);
    if (KINDS[opcode] !== 'undefined') return true;
    const where = `0x${hex(this.nextAddress, 8)}`;
    const message =
      this.state.group === 0
        ? `the VPU has reached ${where}, where there is no code`
        : `undefined VPU opcode 0x${hex(opcode, 2)} at ${where}`;
    this.parts.hardware.stops.request({ kind: 'fault', message, processor: VPU_INDEX });
    return false;
  }

  execute(): void {
    const { state, time } = this;
    const address = (state.lastAddress = state.pc);
    if ((address & 3) === 3) this.jump(state.following);
    else state.pc++;
    const clocks = this.operate(opcodeAt(state.group, address));
    time.vpuAt += clocks;
    state.instructions++;
    this.claimGlobals();
  }

  /** Gives the clocks that it takes besides bus time. */
  private operate(opcode: number): number {
    const { state, parts } = this;
    const { globals, memoryInterface, channels } = parts;
    const register = opcode & 15;
    const bit = opcode & 7;
    switch (KINDS[opcode]) {
      case 'xfer':
        channels.plan(bit, true);
        memoryInterface.occupyForVpu(channels.clocks);
        channels.transfer(bit, true);
        return 0;
      case 'refresh':
        parts.memory.report(memoryInterface.refresh(), 0, IDLE + BY_REFRESH, 4);
        return 0;
      case 'ld':
        globals[register] = this.read(state.following, OPERAND);
        state.following = (state.following + 4) | 0;
        if (state.mustFetch) state.pc = state.following;
        return 0;
      case 'jump':
        this.jump(jumpTarget(state.group, state.lastAddress, state.following));
        if (state.pc === state.lastAddress) this.jumpedToItself();
        return 0;
      case 'delay':
        this.delay(register);
        return 0;
      case 'dskipz':
        return this.skipIf((globals[register] = (globals[register] - 1) | 0) === 0);
      case 'tskipz':
        parts.inputs.poll(1 << bit);
        return this.skipIf(parts.inputs.consume(bit));
      case 'mloop':
        if ((globals[register] = (globals[register] - 1) | 0) === 0) return 1;
        state.pc = state.lastAddress & ~3;
        state.mustFetch = false;
        return 1;
      case 'int':
        parts.inputs.requestInterrupt(bit);
        return 1;
      case 'outt':
      case 'outf':
        parts.outputs.writeFromVpu(bit, KINDS[opcode] === 'outt');
        return 1;
      default:
        return 1;
    }
  }

  private delay(register: number): void {
    const { time } = this;
    time.arbiterAt = Math.min(time.arbiterAt, time.vpuAt + 1);
    time.windowEndsAt = time.vpuAt += DELAY_CLOCKS + (this.parts.globals[register] >>> 0);
    this.parts.memoryInterface.forceRasForVpu();
  }

  private skipIf(taken: boolean): number {
    if (taken) this.jump(this.state.following);
    return taken ? 0 : 1;
  }

  private jump(target: number): void {
    this.state.pc = target;
    this.state.mustFetch = true;
  }

  private jumpedToItself(): void {
    const { hardware } = this.parts;
    if (this.time.mpuAt !== Infinity || hardware.pin('RESET').mayChange()) return;
    const message = 'the VPU jumps to itself, and so never gives the MPU the bus';
    hardware.stops.request({ kind: 'loop', message, processor: VPU_INDEX });
  }

  private seizeBus(): void {
    const { time } = this;
    time.vpuAt = Math.max(this.parts.hardware.clock.now + 1, time.busFreeAt);
    time.windowEndsAt = time.mpuWindowEndsAt = time.vpuUsesGlobalsAt = -Infinity;
    this.parts.memoryInterface.forceRasForVpu();
  }

  private read(address: number, kind: number): number {
    return this.parts.memory.read(address, kind + this.parts.memoryInterface.claimForVpu(address));
  }

  private load(group: number): void {
    const { state } = this;
    state.group = group;
    state.following = followingAfter(group, state.pc);
    state.mustFetch = false;
    this.marks.follow(state.pc);
    this.claimGlobals();
  }

  /** The MPU's turn in a clock comes first, so it must be told ahead. */
  private claimGlobals(): void {
    const { state, time } = this;
    const uses = !state.mustFetch && USES_GLOBALS[opcodeAt(state.group, state.pc)];
    time.vpuUsesGlobalsAt = uses ? time.vpuAt : -Infinity;
  }
}
