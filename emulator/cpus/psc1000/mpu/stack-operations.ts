import { readMode } from './mode';
import { UNFINISHED, type MpuParts, type Operations } from './operation';

/** Moves between the stacks and the registers, and control of the stack caches. */
export function stackOperations({ time, state, operands, locals, globals, sequencer }: MpuParts): Operations {
  function push(value: number): number {
    operands.push(value);
    return 1;
  }

  /** The VPU and DMA come first for g1 to g15, and the MPU waits a clock. */
  function contends(index: number): boolean {
    if (index === 0 || (time.mpuAt !== time.vpuUsesGlobalsAt && time.mpuAt !== time.dmaUsesGlobalsAt)) return false;
    time.mpuAt++;
    return true;
  }

  return {
    'push.n #': (opcode) => push(((opcode + 7) & 15) - 7),
    'push.b #byte': () => push(state.group & 0xff),
    push: () => push(operands.get(0)),
    'push s1': () => push(operands.get(1)),
    'push s2': () => (operands.reach(0) ? push(operands.get(2)) : UNFINISHED),
    'push g': (opcode) => (contends(opcode & 15) ? UNFINISHED : push(globals[opcode & 15])),
    'push r': (opcode) => (locals.reach(opcode & 15) ? push(locals.get(opcode & 15)) : UNFINISHED),
    'push lstack': () => push(locals.pop()),
    'push mode': () => push(readMode(state)),
    'push ct': () => push(state.ct),
    'push x': () => push(state.x),
    'push sa': () => push(operands.state.pointer),
    'push la': () => push(locals.state.pointer),
    sdepth: () => push(operands.removable),
    ldepth: () => push(locals.removable),

    pop() {
      operands.pop();
      return 1;
    },
    'pop g'(opcode) {
      if (contends(opcode & 15)) return UNFINISHED;
      globals[opcode & 15] = operands.pop();
      return 1;
    },
    'pop r'(opcode) {
      if (!locals.reach(opcode & 15)) return UNFINISHED;
      locals.set(opcode & 15, operands.pop());
      return 1;
    },
    'pop lstack'() {
      locals.push(operands.pop());
      return 1;
    },
    'pop ct'() {
      state.ct = operands.pop();
      return 1;
    },
    'pop x'() {
      state.x = operands.pop();
      return 1;
    },
    'pop sa'() {
      operands.load(operands.pop());
      return 1;
    },
    'pop la'() {
      locals.load(operands.pop());
      sequencer.calls.stackLoaded(locals.position);
      return 1;
    },

    xcg() {
      const top = operands.get(0);
      operands.set(0, operands.get(1));
      operands.set(1, top);
      return 1;
    },
    rev() {
      if (!operands.reach(0)) return UNFINISHED;
      const third = operands.get(2);
      operands.set(2, operands.get(1));
      operands.set(1, operands.get(0));
      operands.set(0, third);
      return 1;
    },
    scache: () => (operands.prepare(operands.get(0)) ? 0 : 1),
    lcache: () => (locals.prepare(operands.pop()) ? 0 : 1),
    sframe: () => operands.frame(operands.get(0)),
    lframe: () => locals.frame(operands.pop()),
  };
}
