/** What a bus cycle is for. Plain constants, so that the bundler inlines them into the cores. */
export const OPCODE = 0;
export const OPERAND = 1;
export const READ = 2;
export const STACK_READ = 3;
export const VECTOR_READ = 4;
/** A real read whose data the processor drops: devices feel it, data breakpoints do not. */
export const DUMMY_READ = 5;
export const WRITE = 6;
export const STACK_WRITE = 7;
/** A cycle that selects nothing. Only an observer sees it. */
export const IDLE = 8;

/** A core may add `n << DETAIL_SHIFT` to a kind, where `n` indexes its `cycleDetails`. */
export const DETAIL_SHIFT = 4;

export function accessKind(access: number): number {
  return access & ((1 << DETAIL_SHIFT) - 1);
}

export function isWrite(access: number): boolean {
  const kind = accessKind(access);
  return kind === WRITE || kind === STACK_WRITE;
}

export function isDataRead(access: number): boolean {
  const kind = accessKind(access);
  return kind === READ || kind === STACK_READ || kind === VECTOR_READ;
}
