/** Bits of `work`: what the MPU must do before it starts another instruction. */
export const RETRY = 1;
export const FETCH = 2;
/** A stack cache may need a spill or refill, or a trap may be waiting. */
export const SETTLE = 4;
/** `pc` is a trap's vector, and nothing there has run. */
export const AT_VECTOR = 8;
/** The instruction or fetch met a memory fault, and starts afresh after the trap. */
export const FAULTED = 16;

/** Cells and addresses are signed 32-bit integers. */
export type MpuState = {
  pc: number;
  x: number;
  ct: number;
  /** Without its carry bit. */
  mode: number;
  carry: number;
  /** The instruction group that is running, the last of its bytes that is an opcode, and the next cell not yet used. */
  group: number;
  lastSlot: number;
  following: number;
  wantsPrefetch: boolean;
  work: number;
  /** A bit for each waiting trap; see exceptions.ts. */
  traps: number;
  /** Traps wait while `instructions` has this value, so that `step` gets its one instruction. */
  trapsHeldAt: number;
  /** From a trap or interrupt until an instruction runs in byte 1 of a group. */
  interruptsBlocked: boolean;
  /** A change to interrupt_en is felt one clock late. */
  enableChangedAt: number;
  wasEnabled: boolean;
  lastAddress: number;
  instructions: number;
};

export function initialMpuState(): MpuState {
  return {
    pc: 0,
    x: 0,
    ct: 0,
    mode: 0,
    carry: 0,
    group: 0,
    lastSlot: 0,
    following: 0,
    wantsPrefetch: false,
    work: 0,
    traps: 0,
    trapsHeldAt: -1,
    interruptsBlocked: false,
    enableChangedAt: -Infinity,
    wasEnabled: false,
    lastAddress: 0,
    instructions: 0,
  };
}
