/** The bus cycles that SWI, WAI, RTI and interrupts share. Each function takes the time and returns it at its end. */
import { STACK_READ, STACK_WRITE, VECTOR_READ } from '../../access';
import { ALWAYS_SET, I } from './alu';
import type { BusCycles } from './bus-cycles';
import type { M6800State } from './state';

export const STACKED_BYTES = 7;

export function pushRegisters(bus: BusCycles, state: M6800State, t: number): number {
  const push = (byte: number): void => {
    bus.write(state.sp, byte & 0xff, t++, STACK_WRITE);
    state.sp = (state.sp - 1) & 0xffff;
  };
  push(state.pc);
  push(state.pc >> 8);
  push(state.x);
  push(state.x >> 8);
  push(state.a);
  push(state.b);
  push(state.cc);
  return t;
}

export function pullRegisters(bus: BusCycles, state: M6800State, t: number): number {
  const pull = (): number => bus.read((state.sp = (state.sp + 1) & 0xffff), t++, STACK_READ);
  bus.idleAtStack(state.sp, t++);
  state.cc = pull() | ALWAYS_SET;
  state.b = pull();
  state.a = pull();
  state.x = (pull() << 8) | pull();
  state.pc = (pull() << 8) | pull();
  return t;
}

export function jumpThrough(bus: BusCycles, state: M6800State, vectorAddress: number, t: number): number {
  state.cc |= I;
  state.pc = (bus.read(vectorAddress, t, VECTOR_READ) << 8) | bus.read(vectorAddress + 1, t + 1, VECTOR_READ);
  return t + 2;
}
