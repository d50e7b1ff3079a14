import { formatHex } from '../../../isa/m6800/decode';
import { set6801 } from '../../../isa/m6800/instruction-sets';
import { DUMMY_READ } from '../../access';
import type { Hardware } from '../../core';
import { stopIfLost } from '../../empty-memory';
import type { BusCycles } from './bus-cycles';
import { LOCK_UP } from './cycle-details';
import { Phase, type M6800State } from './state';

/** Undefined opcodes, and those that lock the processor up. PC stays on the opcode, so that a debugger shows it. */
export class BadOpcodes {
  constructor(
    private readonly hardware: Hardware,
    private readonly bus: BusCycles,
    private readonly state: M6800State,
  ) {}

  reportUndefined(): void {
    const { hardware, state } = this;
    if (!stopIfLost(hardware, state.pc, state.lastAddress)) this.report(`is undefined on the ${hardware.part.title}`);
  }

  /** From the cycle after the fetch. Returns the time at which the step ends. */
  lockUp(t: number): number {
    const { state } = this;
    Object.assign(state, { phase: Phase.LockedUp, lockUpAddress: state.pc, pc: state.lastAddress });
    this.countAddress(t);
    this.reportLockUp();
    return t + 1;
  }

  /** Counts on to the deadline, and says so again on each lap of the address space unless a reset is on its way. */
  stayLockedUp(canBeReset: boolean): number {
    const { state, bus } = this;
    let t = 0;
    do {
      this.countAddress(t++);
      if (state.lockUpAddress === state.pc && !canBeReset) this.reportLockUp();
      bus.followDeadline();
    } while (t < bus.length);
    return t;
  }

  private countAddress(t: number): void {
    const { state } = this;
    const { memory } = this.hardware;
    memory.observer?.(this.bus.cycleAt(t), state.lockUpAddress, memory.peek(state.lockUpAddress), DUMMY_READ | LOCK_UP);
    state.lockUpAddress = (state.lockUpAddress + 1) & 0xffff;
  }

  private reportLockUp(): void {
    this.report(`has locked up the ${this.hardware.part.title}: its address bus counts until reset`);
  }

  private report(what: string): void {
    const { memory, stops } = this.hardware;
    const opcode = memory.peek(this.state.pc);
    const form = set6801.forms.find((each) => each.opcode === opcode);
    const hint = form ? `; on a 6801 it is ${form.mnemonic}` : '';
    stops.request({ kind: 'fault', message: `opcode ${formatHex(opcode, 2)} ${what}${hint}` });
  }
}
