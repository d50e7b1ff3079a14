import type { InstructionForm } from '../../../isa/instruction';
import { formsByOpcode } from '../../../isa/ins8070/table';

/** What the core does for a group of opcodes. The pointer comes from the opcode's own bits. */
export enum Operation {
  Undefined,
  Nop,
  LoadA,
  LoadE,
  LoadEa,
  LoadT,
  LoadPointer,
  StoreA,
  StoreEa,
  ExchangeE,
  ExchangePointer,
  ReadStatus,
  WriteStatus,
  And,
  Or,
  Xor,
  AddA,
  SubtractA,
  AddEa,
  SubtractEa,
  Count,
  Multiply,
  Divide,
  ShiftLeft,
  ShiftRightEa,
  ShiftRightA,
  PushA,
  PushWord,
  PushAndLoad,
  PopA,
  PopWord,
  Call,
  Branch,
  BranchIfNotDigit,
  Search,
}

/** Where an operation's value comes from. The core gets it before it looks at the operation. */
export enum Source {
  None,
  A,
  E,
  Ea,
  T,
  Pointer,
  Byte,
  Word,
  /** The rest have an address in the opcode's low three bits. */
  Address,
  MemoryByte,
  MemoryWord,
}

const PATTERNS: readonly (readonly [syntax: RegExp, operation: Operation])[] = [
  [/^NOP/, Operation.Nop],
  [/^LD A,S/, Operation.ReadStatus],
  [/^\w+ S,/, Operation.WriteStatus],
  [/^LD A,/, Operation.LoadA],
  [/^LD E,/, Operation.LoadE],
  [/^LD EA,/, Operation.LoadEa],
  [/^LD T,/, Operation.LoadT],
  [/^(LD|JMP)/, Operation.LoadPointer],
  [/^ST A/, Operation.StoreA],
  [/^ST EA/, Operation.StoreEa],
  [/^XCH A/, Operation.ExchangeE],
  [/^XCH/, Operation.ExchangePointer],
  [/^AND/, Operation.And],
  [/^OR/, Operation.Or],
  [/^XOR/, Operation.Xor],
  [/^ADD A/, Operation.AddA],
  [/^SUB A/, Operation.SubtractA],
  [/^ADD/, Operation.AddEa],
  [/^SUB/, Operation.SubtractEa],
  [/^[ID]LD/, Operation.Count],
  [/^MPY/, Operation.Multiply],
  [/^DIV/, Operation.Divide],
  [/^SL/, Operation.ShiftLeft],
  [/^SR EA/, Operation.ShiftRightEa],
  [/^[SR]R/, Operation.ShiftRightA],
  [/^PUSH A/, Operation.PushA],
  [/^PUSH/, Operation.PushWord],
  [/^(PLI|JSR)/, Operation.PushAndLoad],
  [/^POP A/, Operation.PopA],
  [/^(POP|RET)/, Operation.PopWord],
  [/^CALL/, Operation.Call],
  [/^BND/, Operation.BranchIfNotDigit],
  [/^B/, Operation.Branch],
  [/^SSM/, Operation.Search],
];

const REGISTER_SOURCES: Readonly<Record<string, Source | undefined>> = {
  ...{ A: Source.A, E: Source.E, EA: Source.Ea, T: Source.T },
  ...{ PC: Source.Pointer, SP: Source.Pointer, P2: Source.Pointer, P3: Source.Pointer },
};

/** An access to on-chip memory takes this many microcycles. */
export const ACCESS_CYCLES = 2;
/** SSM apart from its reads, and what each read adds besides the access. */
const SEARCH_OVERHEAD = 3;
export const SEARCH_STEP = 2;
/** BND for a byte below '0'. Any other takes a second comparison. */
const DIGIT_TEST = 3;
export const COMPARISON = 2;

function operationOf({ mnemonic, operands }: InstructionForm): Operation {
  return PATTERNS.find(([syntax]) => syntax.test(`${mnemonic} ${operands}`))?.[1] ?? Operation.Undefined;
}

function sourceOf(form: InstructionForm): Source {
  const { operands, size, memory } = form;
  if (memory === 'write') return Source.Address;
  if (memory) return operands.startsWith('A,') ? Source.MemoryByte : Source.MemoryWord;
  // JSR and PLI push between their two operand bytes, so they fetch the second themselves.
  if (size > 1) return size === 2 || operationOf(form) === Operation.PushAndLoad ? Source.Byte : Source.Word;
  return REGISTER_SOURCES[operands.split(',').at(-1) ?? ''] ?? Source.None;
}

function internalCyclesOf({ mnemonic, cycles, accesses = 0 }: InstructionForm): number {
  return mnemonic === 'SSM' ? SEARCH_OVERHEAD : mnemonic === 'BND' ? DIGIT_TEST : cycles - ACCESS_CYCLES * accesses;
}

const byOpcode = (of: (form: InstructionForm) => number): Uint8Array =>
  Uint8Array.from(formsByOpcode, (form) => (form ? of(form) : 0));

export const OPERATIONS = byOpcode(operationOf);
export const SOURCES = byOpcode(sourceOf);
/** The microcycles that no access accounts for. */
export const INTERNAL_CYCLES = byOpcode(internalCyclesOf);
