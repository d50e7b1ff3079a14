/** The instruction table, recast as one number for each opcode that tells the executor what to do. */
import { formsOf, type Form, type Generation } from '../../../isa/m6800/opcodes';

export const enum Operation {
  // These give a byte and flags, which go where the step says.
  Load,
  Add,
  AddWithCarry,
  Subtract,
  SubtractWithBorrow,
  And,
  Or,
  Xor,
  Negate,
  Complement,
  Increment,
  Decrement,
  Test,
  Clear,
  ClearMemory,
  ShiftLeft,
  ShiftRight,
  ShiftRightSigned,
  RotateLeft,
  RotateRight,
  DecimalAdjust,
  // These do all their own work.
  Store,
  LoadD,
  LoadX,
  LoadSp,
  StoreD,
  StoreX,
  StoreSp,
  AddD,
  SubtractD,
  CompareX,
  ShiftD,
  Multiply,
  StepX,
  StepSp,
  AddBToX,
  SpToX,
  XToSp,
  Push,
  Pull,
  PushX,
  PullX,
  Branch,
  Jump,
  Call,
  Return,
  Nop,
  ChangeFlag,
  FlagsToA,
  AToFlags,
  // These end the executor's run, and the core finishes them.
  ReturnFromInterrupt,
  SoftwareInterrupt,
  Wait,
  LockUp,
  Undefined,
}

export const OPERATION_MASK = 0xff;

/** What follows the opcode. With none of these bits, the operation fetches for itself. */
export const INHERENT = 0x100;
export const ONE_BYTE = 0x200;
export const TWO_BYTES = 0x400;
export const INDEXED = 0x800;
/** What is read from the address so formed. */
export const READS_BYTE = 0x1000;
export const READS_WORD = 0x2000;
/** The accumulator worked on is B; the operand of an inherent instruction is B. */
export const ON_B = 0x4000;
export const FROM_B = 0x8000;
/** Where a byte result goes. With no bit, only the flags are kept. */
export const TO_A = 0x10000;
export const TO_B = 0x20000;
export const TO_MEMORY = 0x40000;

/** Mnemonics that end in A or B for an accumulator, or in neither for memory. */
const BY_STEM: Readonly<Record<string, Operation>> = {
  LDA: Operation.Load,
  ADD: Operation.Add,
  ADC: Operation.AddWithCarry,
  SUB: Operation.Subtract,
  CMP: Operation.Subtract,
  SBC: Operation.SubtractWithBorrow,
  AND: Operation.And,
  BIT: Operation.And,
  ORA: Operation.Or,
  EOR: Operation.Xor,
  NEG: Operation.Negate,
  COM: Operation.Complement,
  INC: Operation.Increment,
  DEC: Operation.Decrement,
  TST: Operation.Test,
  CLR: Operation.Clear,
  ASL: Operation.ShiftLeft,
  LSR: Operation.ShiftRight,
  ASR: Operation.ShiftRightSigned,
  ROL: Operation.RotateLeft,
  ROR: Operation.RotateRight,
  STA: Operation.Store,
  PSH: Operation.Push,
  PUL: Operation.Pull,
};
const KEEP_NO_RESULT = ['CMP', 'BIT', 'TST'];

const BY_MNEMONIC: Readonly<Record<string, number>> = {
  ABA: Operation.Add | FROM_B | TO_A,
  SBA: Operation.Subtract | FROM_B | TO_A,
  CBA: Operation.Subtract | FROM_B,
  TAB: Operation.Load | TO_B,
  TBA: Operation.Load | FROM_B | TO_A,
  DAA: Operation.DecimalAdjust | TO_A,
  CLR: Operation.ClearMemory | TO_MEMORY,
  LDD: Operation.LoadD,
  LDX: Operation.LoadX,
  LDS: Operation.LoadSp,
  STD: Operation.StoreD,
  STX: Operation.StoreX,
  STS: Operation.StoreSp,
  ADDD: Operation.AddD,
  SUBD: Operation.SubtractD,
  CPX: Operation.CompareX,
  ASLD: Operation.ShiftD,
  LSRD: Operation.ShiftD,
  MUL: Operation.Multiply,
  INX: Operation.StepX,
  DEX: Operation.StepX,
  INS: Operation.StepSp,
  DES: Operation.StepSp,
  ABX: Operation.AddBToX,
  TSX: Operation.SpToX,
  TXS: Operation.XToSp,
  PSHX: Operation.PushX,
  PULX: Operation.PullX,
  JMP: Operation.Jump,
  RTS: Operation.Return,
  NOP: Operation.Nop,
  ...Object.fromEntries(['CLV', 'SEV', 'CLC', 'SEC', 'CLI', 'SEI'].map((name) => [name, Operation.ChangeFlag])),
  TPA: Operation.FlagsToA,
  TAP: Operation.AToFlags,
  RTI: Operation.ReturnFromInterrupt,
  SWI: Operation.SoftwareInterrupt,
  WAI: Operation.Wait,
};
const WORD_READERS = ['LDD', 'LDX', 'LDS', 'ADDD', 'SUBD', 'CPX'];

const LOCK_UPS: Record<Generation, readonly number[]> = { 6800: [0x9d, 0xcd, 0xdd, 0xed, 0xfd], 6801: [0x4e, 0x5e] };

function operationOf({ mnemonic, mode }: Form): number {
  if (mnemonic in BY_MNEMONIC) return BY_MNEMONIC[mnemonic];
  if (mode === 'relative') return Operation.Branch;
  const stem = mnemonic.slice(0, 3);
  const accumulator = mnemonic.slice(3);
  const source = accumulator === 'B' ? ON_B | FROM_B : 0;
  if (accumulator === '') return BY_STEM[stem] | TO_MEMORY;
  return BY_STEM[stem] | source | (KEEP_NO_RESULT.includes(stem) ? 0 : source ? TO_B : TO_A);
}

function stepOf(form: Form): number {
  const { mnemonic, mode, size, memory } = form;
  // The cycles of a call come in an order of their own.
  if (form.flow === 'call') return Operation.Call;
  const operand = [INHERENT, ONE_BYTE, TWO_BYTES][size - 1] | (mode === 'indexed' ? INDEXED : 0);
  const reads = memory === 'read' || memory === 'modify';
  return operationOf(form) | operand | (reads ? (WORD_READERS.includes(mnemonic) ? READS_WORD : READS_BYTE) : 0);
}

function stepsOf(generation: Generation): Int32Array {
  const steps = new Int32Array(256).fill(Operation.Undefined);
  for (const opcode of LOCK_UPS[generation]) steps[opcode] = Operation.LockUp;
  for (const form of formsOf(generation)) steps[form.opcode] = stepOf(form);
  return steps;
}

export const STEPS: Record<Generation, Int32Array> = { 6800: stepsOf(6800), 6801: stepsOf(6801) };
