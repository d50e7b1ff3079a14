import type { Assembly } from '../../assembler/assembly';
import type { Machine } from '../../emulator/machine';

/*
 * A test's routine is entered with nothing pushed, so no family's calling convention is needed: it has returned when
 * it takes a return address from above the place where its stack began.
 */

/** What a return may pop, an interrupt's included. It is left free above the stack, where arguments can go too. */
const HEADROOM = 16;
/** The sizes of stack to look for, best first. */
const ROOMS = [256, 64, 16];
/** The top of the address space is left alone if possible, since it often holds vectors or directly addressed variables. */
const TOP_PAGE = 256;
const MOST_SEARCHED = 2 ** 16;

/** Moves the stack pointer to free RAM, unless it is there already. With no assembly, all RAM counts as free. */
export function provideStack(machine: Machine, assembly: Assembly | undefined): void {
  const {
    memory,
    processors: [main],
  } = machine;
  const used = (assembly?.lines ?? []).flatMap(({ emissions }) => emissions);
  const freeIn = (start: number, end: number): Uint8Array => {
    const free = Uint8Array.from({ length: end - start }, (_, index) =>
      Number(memory.regionAt(start + index).type === 'ram'),
    );
    for (const { address, size } of used)
      free.fill(0, Math.max(address - start, 0), Math.max(address + size - start, 0));
    return free;
  };
  const [start, end] = [main.stackPointer - HEADROOM, main.stackPointer];
  if (start >= 0 && end + HEADROOM < memory.size && !freeIn(start, end).includes(0)) return;

  const name = main.instructionSet.registers.find(({ role }) => role === 'sp')?.name;
  const free = freeIn(0, Math.min(memory.size, MOST_SEARCHED));
  for (const room of ROOMS) {
    const top = topOfRun(free.subarray(0, -TOP_PAGE), room + HEADROOM) ?? topOfRun(free, room + HEADROOM);
    if (top === undefined || name === undefined) continue;
    return machine.apply({ kind: 'register', processor: 0, name, value: top - HEADROOM });
  }
}

function topOfRun(free: Uint8Array, length: number): number | undefined {
  for (let address = free.length - 1, run = 0; address >= 0; address--) {
    run = free[address] ? run + 1 : 0;
    if (run === length) return address + length - 1;
  }
  return undefined;
}

/**
 * Takes the machine to have just been called. `onCandidate` must stop the run, and the function that is returned then
 * says whether the routine has returned. Neither keeps any state, so both work in a replay.
 */
export function watchReturn({ memory, processors: [main] }: Machine, onCandidate: () => void): () => boolean {
  const { calls, stackPointer: first } = main;
  calls.clear();
  calls.stackLoaded(first);
  // The routine may have loaded a stack of its own.
  const isAboveStart = (stackPointer: number): boolean =>
    [first, calls.state.stackBase].some((base) => (stackPointer - base - 1 + memory.size) % memory.size < HEADROOM);
  calls.onUnwind = (cause, stackPointer) => {
    if (cause === 'transfer' && calls.depth === 0 && isAboveStart(stackPointer)) onCandidate();
  };
  return () => {
    // Making room for variables by a load lowers the stack's start, so that an inner routine's return is a candidate.
    const last = calls.frame(0);
    return last.stackPointer === 0 || last.returnAddress !== main.nextAddress;
  };
}
