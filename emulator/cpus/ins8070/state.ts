/** Bits of S. */
export const CARRY = 0x80;
export const OVERFLOW = 0x40;
export const SENSE_B = 0x20;
export const SENSE_A = 0x10;
export const FLAG_OUTPUTS = 0x0e;
export const INTERRUPT_ENABLE = 0x01;

/** Indexes into `words`. The pointers have their codes in opcodes. */
export const PC = 0;
export const SP = 1;
export const P2 = 2;
export const P3 = 3;
export const EA = 4;
export const T = 5;

export type Ins8070State = {
  readonly words: Uint16Array;
  /** S without the sense bits, which are read from the pins. */
  status: number;
  /** The sense bits of the pins that have fallen and not yet been served. */
  latches: number;
  /** The cycle at which IE was set: no interrupt is taken at that boundary. */
  enabledAt: number;
  /** RESET fell, however briefly, and the processor has not yet acted on it. */
  resetPending: boolean;
  lastAddress: number;
  instructions: number;
  /** The value last loaded into SP, for the stack view. */
  stackBase: number;
  /** A digest of the registers when S was last read. Meeting it again means that the program is only waiting. */
  lastSensed: number;
};

export function createState(): Ins8070State {
  return {
    words: new Uint16Array(new ArrayBuffer(12)),
    status: 0,
    latches: 0,
    enabledAt: -1,
    resetPending: false,
    lastAddress: 0,
    instructions: 0,
    stackBase: 0,
    lastSensed: -1,
  };
}
