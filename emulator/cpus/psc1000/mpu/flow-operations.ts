import { trapBit } from './exceptions';
import { INTERRUPT_EN, writeMode } from './mode';
import type { MpuParts, Operations } from './operation';
import { FETCH } from './state';

const SINGLE_STEP = trapBit('single_step');
const BREAKPOINT = trapBit('breakpoint');
const OPCODE_BITS = 5;

/** Branches, skips, micro-loops, calls, and control of interrupts. A branch's whole time is the fetch that follows. */
export function flowOperations(parts: MpuParts): Operations {
  const { hardware, time, state, operands, locals, port, sequencer, inputs, idle } = parts;
  const { calls } = sequencer;

  function branchTarget(): number {
    const unused = 8 * (state.lastAddress & 3) + OPCODE_BITS;
    return ((state.lastAddress & ~3) + (((state.group << unused) >> unused) << 2)) | 0;
  }

  function branchIf(taken: boolean): number {
    sequencer.jump(taken ? branchTarget() : state.following);
    return 0;
  }

  function skipIf(taken: boolean): number {
    if (!taken) return 1;
    sequencer.jump(state.following);
    return port.state.prefetched ? 1 : 0;
  }

  function loopIf(holds: boolean): number {
    state.ct = (state.ct - 1) | 0;
    if (holds && state.ct !== 0) {
      state.pc = state.lastAddress & ~3;
      state.work &= ~FETCH;
    }
    return 1;
  }

  function leaveFor(target: number): number {
    sequencer.jump(target);
    calls.leave(target >>> 0, locals.position);
    return 0;
  }

  function beforeEnableChanges(): void {
    state.wasEnabled = (state.mode & INTERRUPT_EN) !== 0;
    state.enableChangedAt = time.mpuAt + 1;
  }

  return {
    'br label'() {
      const target = branchTarget();
      sequencer.jump(target);
      if (target === state.lastAddress) idle.check();
      return 0;
    },
    'bz label': () => branchIf(operands.pop() === 0),
    'dbr label': () => branchIf((state.ct = (state.ct - 1) | 0) !== 0),
    'br []': () => leaveFor(operands.pop()),
    'call label'() {
      sequencer.call(state.lastAddress, branchTarget(), state.following);
      return 1;
    },
    'call []'() {
      sequencer.call(state.lastAddress, operands.pop(), state.pc);
      return 1;
    },
    ret: () => leaveFor(locals.pop()),
    reti() {
      hardware.clock.state.now = time.mpuAt;
      inputs.endService();
      return leaveFor(locals.pop());
    },
    bkpt() {
      sequencer.jump(state.lastAddress);
      state.traps |= BREAKPOINT;
      return 0;
    },
    step() {
      state.traps |= SINGLE_STEP;
      state.trapsHeldAt = state.instructions + 1;
      return leaveFor(locals.pop());
    },

    skip: () => skipIf(true),
    skipc: () => skipIf(state.carry !== 0),
    skipnc: () => skipIf(state.carry === 0),
    skipn: () => skipIf(operands.pop() < 0),
    skipnn: () => skipIf(operands.pop() >= 0),
    skipz: () => skipIf(operands.pop() === 0),
    skipnz: () => skipIf(operands.pop() !== 0),

    mloop: () => loopIf(true),
    mloopc: () => loopIf(state.carry !== 0),
    mloopnc: () => loopIf(state.carry === 0),
    mloopn: () => loopIf(operands.get(0) < 0),
    mloopnn: () => loopIf(operands.get(0) >= 0),
    mloopz: () => loopIf(operands.get(0) === 0),
    mloopnz: () => loopIf(operands.get(0) !== 0),

    ei() {
      beforeEnableChanges();
      state.mode |= INTERRUPT_EN;
      return 1;
    },
    di() {
      beforeEnableChanges();
      state.mode &= ~INTERRUPT_EN;
      return 1;
    },
    'pop mode'() {
      beforeEnableChanges();
      writeMode(state, operands.pop());
      return 1;
    },
    nop: () => 1,
  };
}
