import { mpu as instructionSet } from '../../../../isa/psc1000/instruction-sets';
import { vectors } from '../../../../isa/psc1000/vectors';
import { CallStack } from '../../../call-stack';
import type { Hardware } from '../../../core';
import { NO_INTERRUPT, type BitInputs } from '../bit-inputs';
import type { CellMemory } from '../bus/cell-memory';
import { CodeMarks } from '../code-marks';
import type { Timeline } from '../timeline';
import type { BusPort } from './bus-port';
import { TRAPS, type VectorName } from './exceptions';
import { INTERRUPT_EN } from './mode';
import type { StackCache } from './stack-cache';
import { AT_VECTOR, FAULTED, FETCH, RETRY, SETTLE, type MpuState } from './state';

const PUSH_BYTE = 0x90;
const PUSH_CELL = 0x4f;
const TRAP_CLOCKS = 2;
const CALL_CLOCKS = 1;

const ANYWHERE = 1;
const IF_FIRST = 2;
/** Which opcodes keep their group from pre-fetching the next. */
const HOLDS_OFF = new Uint8Array(256);
for (const { opcode, mnemonic } of instructionSet.forms) {
  if (/^(bkpt|br|bz|call|dbr|mloop.*|push\.l|reti?|step)$/.test(mnemonic)) HOLDS_OFF[opcode] = ANYWHERE;
  if (/^(ld|ld\.b|st)$/.test(mnemonic)) HOLDS_OFF[opcode] = IF_FIRST;
}

const vectorIndex = (name: VectorName): number => vectors.findIndex((vector) => vector.name === name);
const TRAP_VECTORS = TRAPS.map(vectorIndex);
const FIRST_INTERRUPT = vectorIndex('int0');

/** What the MPU does between instructions: spills and refills, traps, interrupts and fetches. */
export class Sequencer {
  readonly calls = new CallStack();
  readonly marks: CodeMarks;

  constructor(
    private readonly hardware: Hardware,
    private readonly time: Timeline,
    private readonly state: MpuState,
    private readonly port: BusPort,
    private readonly memory: CellMemory,
    private readonly inputs: BitInputs,
    private readonly operands: StackCache,
    private readonly locals: StackCache,
  ) {
    this.marks = new CodeMarks(hardware.memory);
  }

  /** For an MPU that is about to start an instruction. */
  get takesInterrupt(): boolean {
    const { state } = this;
    if (this.inputs.nextInterrupt === NO_INTERRUPT) return false;
    if (state.pc & 3 || state.interruptsBlocked || state.traps !== 0) return false;
    return this.time.mpuAt === state.enableChangedAt ? state.wasEnabled : (state.mode & INTERRUPT_EN) !== 0;
  }

  /** Does the next piece of the state's `work`, with at most one bus transaction. */
  serve(): void {
    const { state } = this;
    if (state.work & SETTLE && this.settle()) return;
    if (state.work & FETCH && this.port.fetch(state.pc & ~3)) this.load(this.port.data);
    if (state.work === AT_VECTOR) state.work = 0;
  }

  jump(target: number): void {
    this.state.pc = target;
    this.state.work |= FETCH;
  }

  call(site: number, target: number, returnAddress: number, vector?: number): void {
    this.locals.push(returnAddress);
    this.calls.enter(site >>> 0, target >>> 0, returnAddress >>> 0, this.locals.position, vector);
    this.jump(target);
  }

  /** Goes to an address at once and with no bus cycle, for a loader or a debugger. */
  place(address: number): void {
    const { state } = this;
    this.port.state.prefetched = false;
    state.pc = address | 0;
    state.work &= SETTLE;
    this.load(this.memory.peek(address));
  }

  /** Shows a debugger's edit to the running or the pre-fetched group, which the chip would not read again. */
  rereadCell(address: number): void {
    const { state } = this;
    const bus = this.port.state;
    if (bus.prefetched && address === state.following) bus.prefetchedGroup = this.memory.peek(address);
    if (state.work & FETCH || address !== (state.pc & ~3)) return;
    bus.prefetched = false;
    this.load(this.memory.peek(address));
  }

  enterInterrupt(): void {
    const level = this.inputs.nextInterrupt;
    this.inputs.beginService(level);
    this.enterVector(FIRST_INTERRUPT + level, this.state.pc, CALL_CLOCKS);
    this.notice('interrupt', level);
  }

  /** True if it has used the MPU's turn. */
  private settle(): boolean {
    const { state } = this;
    if (this.locals.balance() || this.operands.balance()) return true;
    if (state.work & FAULTED) {
      state.work &= ~(FAULTED | RETRY);
      state.trapsHeldAt = -1;
    }
    if (state.traps === 0 || state.work & RETRY || state.instructions === state.trapsHeldAt) {
      state.work &= ~SETTLE;
      return false;
    }
    // Each nested trap fetches its vector, though only the last runs at once.
    if (state.work & AT_VECTOR && state.work & FETCH) return false;
    this.enterTrap();
    return true;
  }

  private enterTrap(): void {
    const { state } = this;
    const lowest = 31 - Math.clz32(state.traps & -state.traps);
    const name = TRAPS[lowest];
    state.traps &= ~(1 << lowest);
    const site = state.work & AT_VECTOR ? state.pc : state.lastAddress;
    this.enterVector(TRAP_VECTORS[lowest], site, name === 'breakpoint' ? CALL_CLOCKS : TRAP_CLOCKS);
    this.notice('trap', name);
  }

  private enterVector(index: number, site: number, clocks: number): void {
    const { state } = this;
    this.port.state.prefetched = false;
    this.call(site, vectors[index].address, state.pc, index);
    state.work |= SETTLE | AT_VECTOR;
    state.interruptsBlocked = true;
    this.time.mpuAt += clocks;
  }

  private notice(what: string, which: string | number): void {
    const { stops } = this.hardware;
    if (stops.wants('interrupt')) stops.request({ kind: 'interrupt', message: `${what} ${which}` });
  }

  /** A group may be entered at any byte, so all that the MPU knows of it comes from its four bytes. */
  private load(group: number): void {
    const { state } = this;
    const slot = state.pc & 3;
    const first = group >>> 24;
    const second = (group >> 16) & 0xff;
    const third = (group >> 8) & 0xff;
    const endsInData = first === PUSH_BYTE || second === PUSH_BYTE || third === PUSH_BYTE;
    const later = HOLDS_OFF[second] | HOLDS_OFF[third] | (endsInData ? 0 : HOLDS_OFF[group & 0xff]);
    let following = state.pc - slot + 4;
    for (let earlier = 0; earlier < slot; earlier++) if ((group << (8 * earlier)) >>> 24 === PUSH_CELL) following += 4;

    state.group = group;
    state.following = following | 0;
    state.lastSlot = endsInData ? 2 : 3;
    state.wantsPrefetch = (HOLDS_OFF[first] | (later & ANYWHERE)) === 0;
    state.work &= ~FETCH;
    this.marks.follow(state.pc);
    if (slot > state.lastSlot) this.jump(state.following);
  }
}
