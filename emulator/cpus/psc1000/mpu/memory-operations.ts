import { OPERAND, READ, WRITE } from '../../../access';
import { UNFINISHED, type MpuParts, type Operations } from './operation';
import { FETCH } from './state';

/** How an index register moves: down before the access, or up after it. */
const DOWN = -4;
const STILL = 0;
const UP = 4;

/** Loads and stores, to memory and to the on-chip registers. */
export function memoryOperations({ hardware, time, state, operands, locals, port, onChip }: MpuParts): Operations {
  /** Stepping down takes a clock before the access can begin. */
  function access(index: number, step: number, stores: boolean): boolean {
    const address = step === DOWN ? (index + DOWN) | 0 : index;
    const lead = step === DOWN ? 1 : 0;
    if (stores ? !port.write(address, operands.get(0), WRITE, lead) : !port.read(address, READ, lead)) return false;
    if (stores) operands.pop();
    else operands.push(port.data);
    return true;
  }

  function throughX(step: number, stores: boolean): number {
    if (!access(state.x, step, stores)) return UNFINISHED;
    state.x = (state.x + step) | 0;
    return 0;
  }

  function throughR0(step: number, stores: boolean): number {
    if (!locals.reach(0) || !access(locals.get(0), step, stores)) return UNFINISHED;
    locals.set(0, locals.get(0) + step);
    return 0;
  }

  /** The on-chip units take the time from the clock, which the MPU runs ahead of. */
  function onChipAddress(): number {
    hardware.clock.state.now = time.mpuAt;
    return operands.get(0);
  }

  return {
    'push.l #cell'() {
      if (!port.read(state.following, OPERAND, 0)) return UNFINISHED;
      operands.push(port.data);
      state.following = (state.following + 4) | 0;
      if (state.work & FETCH) state.pc = state.following;
      return 0;
    },
    'ld []'() {
      if (!port.read(operands.get(0), READ, 0)) return UNFINISHED;
      operands.set(0, port.data);
      return 0;
    },
    'ld.b []'() {
      const lane = operands.get(0) & 3;
      if (!port.read(operands.get(0), READ, 0, lane)) return UNFINISHED;
      operands.set(0, (port.data << (8 * lane)) >>> 24);
      return 0;
    },
    'st []'() {
      if (!port.write(operands.get(0), operands.get(1), WRITE, 0)) return UNFINISHED;
      operands.pop();
      return 0;
    },
    'ld [x]': () => throughX(STILL, false),
    'ld [x++]': () => throughX(UP, false),
    'ld [--x]': () => throughX(DOWN, false),
    'st [x]': () => throughX(STILL, true),
    'st [x++]': () => throughX(UP, true),
    'st [--x]': () => throughX(DOWN, true),
    'ld [r0]': () => throughR0(STILL, false),
    'ld [r0++]': () => throughR0(UP, false),
    'ld [--r0]': () => throughR0(DOWN, false),
    'st [r0]': () => throughR0(STILL, true),
    'st [r0++]': () => throughR0(UP, true),
    'st [--r0]': () => throughR0(DOWN, true),

    'ldo []'() {
      operands.set(0, onChip.read(onChipAddress()));
      return 1;
    },
    'ldo.i []'() {
      operands.set(0, onChip.readBit(onChipAddress()) ? -1 : 0);
      return 1;
    },
    'sto []'() {
      onChip.write(onChipAddress(), operands.get(1));
      operands.pop();
      return 1;
    },
    'sto.i []'() {
      onChip.writeBit(onChipAddress(), operands.get(1) !== 0);
      operands.pop();
      return 1;
    },
  };
}
