import type { RegisterInfo } from './registers';

/** Reads a byte with no side effect. It takes any address of the family. */
export type ByteReader = (address: number) => number;

/** The instructions of one processor. */
export interface InstructionSet {
  readonly id: string;
  readonly title: string;
  /** The one table: a row for each opcode. */
  readonly forms: readonly InstructionForm[];
  /** By mnemonic, spelt as in `forms`. */
  readonly help: ReadonlyMap<string, MnemonicHelp>;
  /** Other accepted spellings, each mapped to a mnemonic of `forms`. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly registers: readonly RegisterInfo[];
  /**
   * Set when memory accesses add time to the table's cycles: `cycles` for each of a form's `accesses`, or an amount
   * that only the running machine knows if that is absent. `label` says when, as in "with external memory".
   */
  readonly accessTiming?: { readonly label: string; readonly cycles?: number };
  /** The source line that makes what follows this processor's code, on a chip with several. */
  readonly directive?: string;
  /**
   * Set when instructions are packed into aligned groups of `size` bytes. `padding` is the opcode that fills one,
   * `close` the directive that ends one early, and `labelSuffix` what makes a label start one.
   */
  readonly grouping?: {
    readonly size: number;
    readonly padding: number;
    readonly close: string;
    readonly labelSuffix: string;
  };
  readonly countdowns?: readonly Countdown[];
  decode(read: ByteReader, address: number): DecodedInstruction;
}

/** A usual way to run a loop a fixed number of times. Each pattern matches one decoded instruction with its operands. */
export interface Countdown {
  readonly register: string;
  /** In a row, they set the register to the count, which the first one captures. */
  readonly load: readonly RegExp[];
  /** In a row, they take one from the register and branch unless that leaves zero. */
  readonly tail: readonly RegExp[];
  /** Matches at least every instruction that can change the register. */
  readonly changedBy: RegExp;
}

/** `wait` sleeps until an interrupt; `skip` passes over code that follows; `trap` enters a handler that comes back. */
export type Flow = 'next' | 'jump' | 'call' | 'return' | 'skip' | 'trap' | 'wait';

export interface InstructionForm {
  readonly opcode: number;
  readonly mnemonic: string;
  /** The operands as shown in help, registers spelt out and values as lower-case placeholders. Empty if none. */
  readonly operands: string;
  /** The addressing mode in words. */
  readonly mode: string;
  readonly size: number;
  /** The least it takes; for a conditional instruction, when not taken. */
  readonly cycles: number;
  readonly takenCycles?: number;
  /** The most it takes, where that depends on data. Infinity if there is no bound. */
  readonly maxCycles?: number;
  /** See `InstructionSet.accessTiming`. */
  readonly accesses?: number;
  /** By flag name; flags not listed keep their value. */
  readonly flags: Readonly<Record<string, FlagEffect>>;
  readonly flow: Flow;
  readonly conditional?: boolean;
  /** Bytes pushed on the call stack, or popped if negative, return addresses included. */
  readonly stackBytes?: number | 'unknown';
  /** It rewrites the top of the call stack in place, or hands its address to another register. */
  readonly reachesIntoStack?: boolean;
  /** Cells taken from and left on a separate operand stack. */
  readonly operandStack?: { readonly takes: number; readonly leaves: number } | 'unknown';
  /** What it does to the memory that its operand names. */
  readonly memory?: 'read' | 'write' | 'modify';
  /** The mnemonic of the branch with the opposite condition. */
  readonly inverse?: string;
  /** Labelled lines for this form alone, in place of its mnemonic's. */
  readonly details?: Readonly<Record<string, string>>;
  /** The chip runs it but its maker does not list it, so the assembler never picks it. */
  readonly undocumented?: boolean;
}

export type FlagEffect = 'changed' | 'cleared' | 'set' | 'undefined';

export interface MnemonicHelp {
  /** A few words. */
  readonly title: string;
  readonly description: string;
  /** Further labelled lines, such as a stack effect. */
  readonly details?: Readonly<Record<string, string>>;
}

/** Plain text, or an address that a label may replace. */
export type OperandPiece = string | { readonly address: number; readonly text: string };

export interface DecodedInstruction {
  readonly address: number;
  /** The bytes at `address` that it owns; at least 1. */
  readonly size: number;
  /** Bytes of it that lie elsewhere, such as a literal after its group. */
  readonly detached?: readonly { readonly address: number; readonly size: number }[];
  /** Absent for an undefined opcode. */
  readonly form?: InstructionForm;
  readonly mnemonic: string;
  readonly operands: readonly OperandPiece[];
  /** Where execution goes on if control is not transferred. */
  readonly next: number;
  /** Where a jump, call or skip goes. Absent if a register decides. */
  readonly target?: number;
  /** The memory address that it reads or writes, if the instruction alone fixes it. */
  readonly dataAddress?: number;
  /** False if the text would assemble to other bytes, so that source must hold it as data. */
  readonly reassembles: boolean;
}

export function formatOperands(
  instruction: DecodedInstruction,
  labelAt: (address: number) => string | undefined = () => undefined,
): string {
  return instruction.operands
    .map((piece) => (typeof piece === 'string' ? piece : (labelAt(piece.address) ?? piece.text)))
    .join('');
}
