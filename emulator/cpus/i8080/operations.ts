import type { InstructionForm } from '../../../isa/instruction';
import { forms } from '../../../isa/i8080/table';

/** What the core does for a group of opcodes. The registers come from the opcode's own bits. */
export enum Operation {
  Nop,
  Move,
  MoveToMemory,
  Increment,
  Decrement,
  CountMemory,
  Add,
  AddWithCarry,
  Subtract,
  SubtractWithBorrow,
  And,
  Xor,
  Or,
  Compare,
  LoadPair,
  StepPair,
  AddPair,
  LoadSp,
  StepSp,
  AddSp,
  LoadA,
  StoreA,
  LoadHl,
  StoreHl,
  Exchange,
  ExchangeTop,
  Rotate,
  DecimalAdjust,
  ComplementA,
  SetCarry,
  ComplementCarry,
  Jump,
  JumpToHl,
  Call,
  Return,
  Push,
  Pop,
  Input,
  Output,
  EnableInterrupts,
  DisableInterrupts,
  Halt,
}

/** Where an operation's value comes from. The core fetches it before it looks at the operation. */
export enum Source {
  /** The register that the opcode's low three bits name; operations with no value ignore it. */
  Register,
  Memory,
  Byte,
  Word,
}

const GROUPS: readonly (readonly [mnemonics: string, operation: Operation])[] = [
  ['NOP', Operation.Nop],
  ['MOV MVI', Operation.Move],
  ['INR', Operation.Increment],
  ['DCR', Operation.Decrement],
  ['ADD ADI', Operation.Add],
  ['ADC ACI', Operation.AddWithCarry],
  ['SUB SUI', Operation.Subtract],
  ['SBB SBI', Operation.SubtractWithBorrow],
  ['ANA ANI', Operation.And],
  ['XRA XRI', Operation.Xor],
  ['ORA ORI', Operation.Or],
  ['CMP CPI', Operation.Compare],
  ['LXI', Operation.LoadPair],
  ['INX DCX', Operation.StepPair],
  ['DAD', Operation.AddPair],
  ['SPHL', Operation.LoadSp],
  ['LDA LDAX', Operation.LoadA],
  ['STA STAX', Operation.StoreA],
  ['LHLD', Operation.LoadHl],
  ['SHLD', Operation.StoreHl],
  ['XCHG', Operation.Exchange],
  ['XTHL', Operation.ExchangeTop],
  ['RLC RRC RAL RAR', Operation.Rotate],
  ['DAA', Operation.DecimalAdjust],
  ['CMA', Operation.ComplementA],
  ['STC', Operation.SetCarry],
  ['CMC', Operation.ComplementCarry],
  ['PCHL', Operation.JumpToHl],
  ['PUSH', Operation.Push],
  ['POP', Operation.Pop],
  ['IN', Operation.Input],
  ['OUT', Operation.Output],
  ['EI', Operation.EnableInterrupts],
  ['DI', Operation.DisableInterrupts],
  ['HLT', Operation.Halt],
];

function operationOf({ mnemonic, operands, flow, memory }: InstructionForm): Operation {
  if (operands.startsWith('M,')) return Operation.MoveToMemory;
  if (memory === 'modify') return Operation.CountMemory;
  if (operands.startsWith('SP')) {
    return mnemonic === 'LXI' ? Operation.LoadSp : mnemonic === 'DAD' ? Operation.AddSp : Operation.StepSp;
  }
  const group = GROUPS.find(([mnemonics]) => mnemonics.split(' ').includes(mnemonic));
  return group?.[1] ?? (flow === 'jump' ? Operation.Jump : flow === 'call' ? Operation.Call : Operation.Return);
}

function sourceOf({ operands, size }: InstructionForm): Source {
  if (size > 1) return size === 2 ? Source.Byte : Source.Word;
  return operands.endsWith('M') ? Source.Memory : Source.Register;
}

/** The first machine cycle has a fifth state when the instruction works on a register, or gets ready to use the stack. */
function fetchStatesOf({ mnemonic, flow, conditional, memory }: InstructionForm): number {
  const usesStack = mnemonic === 'PUSH' || flow === 'call' || (flow === 'return' && conditional);
  return usesStack || (/^(MOV|INR|DCR|INX|DCX|SPHL|PCHL)$/.test(mnemonic) && !memory) ? 5 : 4;
}

/** Each indexed by opcode. */
export const OPERATIONS = Uint8Array.from(forms, operationOf);
export const SOURCES = Uint8Array.from(forms, sourceOf);
export const FETCH_STATES = Uint8Array.from(forms, fetchStatesOf);
