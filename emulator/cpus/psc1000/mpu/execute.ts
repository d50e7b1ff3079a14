import { hex } from '../../../../isa/numbers';
import { mpu as instructionSet } from '../../../../isa/psc1000/instruction-sets';
import { byOpcode } from '../operation-table';
import { floatOperations } from './float-operations';
import { flowOperations } from './flow-operations';
import { integerOperations } from './integer-operations';
import { memoryOperations } from './memory-operations';
import { UNFINISHED, type MpuParts, type Operation } from './operation';
import { shiftOperations } from './shifter';
import { stackOperations } from './stack-operations';
import { FETCH, RETRY, SETTLE } from './state';

/**
 * Takes the MPU's turn, and goes on until another unit's comes, the clock reaches its deadline or an instruction is
 * marked. False if it stands at an undefined opcode.
 */
export type Executor = () => boolean;

const UNDEFINED = -2;

export function createExecutor(parts: MpuParts): Executor {
  const { hardware, time, state, port, sequencer } = parts;
  const { clock, stops } = hardware;
  const { marks } = sequencer;
  const groups = [
    flowOperations,
    stackOperations,
    memoryOperations,
    integerOperations,
    shiftOperations,
    floatOperations,
  ];
  const entries = Object.fromEntries(groups.flatMap((group) => Object.entries(group(parts))));
  const operations = byOpcode<Operation>(instructionSet, entries, (opcode) => {
    const message = `undefined MPU opcode 0x${hex(opcode, 2)} at 0x${hex(state.lastAddress >>> 0, 8)}`;
    stops.request({ kind: 'fault', message });
    return UNDEFINED;
  });

  function mayGoOn(): boolean {
    return time.mpuAt < clock.deadline && time.mpuAt < time.vpuAt && time.mpuAt < time.arbiterAt;
  }

  /** Runs instructions to the end of the group at most. */
  function execute(): boolean {
    const { group, lastSlot } = state;
    if (state.wantsPrefetch) {
      state.wantsPrefetch = false;
      port.prefetch(state.following);
    }
    for (let pc = state.pc; ;) {
      const slot = pc & 3;
      const previous = state.lastAddress;
      state.lastAddress = pc;
      if (slot === lastSlot) sequencer.jump(state.following);
      else state.pc = (pc + 1) | 0;

      const opcode = (group << (8 * slot)) >>> 24;
      const clocks = operations[opcode](opcode);
      if (clocks < 0) return takeBack(clocks, previous);
      time.mpuAt += clocks;
      state.instructions++;
      if (slot === 1) state.interruptsBlocked = false;
      if (state.traps !== 0) state.work |= SETTLE;
      pc = state.pc;
      if (state.work !== 0 || (pc & 3) === 0 || !mayGoOn() || marks.has(pc)) return true;
    }
  }

  function takeBack(outcome: number, previous: number): boolean {
    state.pc = state.lastAddress;
    state.work &= ~FETCH;
    if (outcome === UNFINISHED) state.work |= RETRY;
    else state.lastAddress = previous;
    return outcome === UNFINISHED;
  }

  return () => {
    do {
      if (state.work > RETRY) {
        sequencer.serve();
      } else if (state.work === 0 && sequencer.takesInterrupt) {
        clock.state.now = time.mpuAt;
        sequencer.enterInterrupt();
      } else {
        state.work = 0;
        if (!execute()) return false;
      }
    } while (mayGoOn() && (state.work !== 0 || !marks.has(state.pc)));
    return true;
  };
}
