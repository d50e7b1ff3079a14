import type { MnemonicHelp } from '../instruction';
import type { Generation } from './opcodes';

type Entry = readonly [title: string, operation: string, description: string];

/** `@` stands for the accumulator. */
const WITH_ACCUMULATOR: Readonly<Record<string, Entry>> = {
  ADC: ['Add with carry to @', '@ ← @ + M + C', 'Adds the operand and the carry to @, to carry on a longer sum.'],
  ADD: ['Add to @', '@ ← @ + M', 'Adds the operand to @. H notes the carry out of bit 3, which DAA needs.'],
  AND: ['AND with @', '@ ← @ AND M', 'Keeps only those bits of @ that are also set in the operand.'],
  BIT: ['Test bits of @', '@ AND M', 'Sets N and Z from @ ANDed with the operand, and changes neither.'],
  CMP: ['Compare @', '@ − M', 'Subtracts the operand from @ for the flags alone. C is set if @ is lower, unsigned.'],
  EOR: ['Exclusive-OR with @', '@ ← @ XOR M', 'Flips those bits of @ that are set in the operand.'],
  LDA: ['Load @', '@ ← M', 'Loads the operand into @. The flags follow the value, so no test is needed after it.'],
  ORA: ['OR with @', '@ ← @ OR M', 'Sets those bits of @ that are set in the operand.'],
  PSH: ['Push @', '[SP] ← @; SP ← SP − 1', 'Stores @ where SP points, then moves SP down to the next free byte.'],
  PUL: ['Pull @', 'SP ← SP + 1; @ ← [SP]', 'Takes the top byte of the stack into @. Unlike a load, it sets no flag.'],
  SBC: ['Subtract with borrow from @', '@ ← @ − M − C', 'Subtracts the operand and the borrow held in C from @.'],
  STA: ['Store @', 'M ← @', 'Stores @ in memory. The flags follow the value stored.'],
  SUB: ['Subtract from @', '@ ← @ − M', 'Subtracts the operand from @. C is set if it had to borrow.'],
};

/** `@` stands for an accumulator or a byte of memory. */
const WITH_ONE_OPERAND: Readonly<Record<string, Entry>> = {
  ASL: ['Shift @ left', 'C ← @ ← 0', 'Doubles @: bit 7 goes to C and 0 enters bit 0. V is set if the sign changed.'],
  ASR: ['Shift @ right, signed', 'bit 7 → @ → C', 'Halves @ as a signed number: bit 7 stays and bit 0 goes to C.'],
  CLR: ['Clear @', '@ ← 0', 'Sets @ to zero. It clears the carry too, which a load of zero does not.'],
  COM: ['Complement @', '@ ← NOT @', 'Flips every bit of @, and always sets the carry.'],
  DEC: ['Decrement @', '@ ← @ − 1', 'Subtracts 1 from @ and leaves the carry alone. V is set if it was $80.'],
  INC: ['Increment @', '@ ← @ + 1', 'Adds 1 to @ and leaves the carry alone. V is set if it was $7F.'],
  LSR: ['Shift @ right, unsigned', '0 → @ → C', 'Halves @ as an unsigned number: 0 enters bit 7 and bit 0 goes to C.'],
  NEG: ['Negate @', '@ ← 0 − @', 'Changes the sign of @. C is set unless it is 0, and V is set if it is $80.'],
  ROL: ['Rotate @ left', 'C ← @ ← C', 'Shifts @ left through the carry: C enters bit 0 and bit 7 goes to C.'],
  ROR: ['Rotate @ right', 'C → @ → C', 'Shifts @ right through the carry: C enters bit 7 and bit 0 goes to C.'],
  TST: ['Test @', '@ − 0', 'Sets N and Z from @ without changing it, and clears V and C.'],
};

const BRANCHES: Readonly<Record<string, readonly [when: string, condition: string, meaning: string]>> = {
  BCC: [
    'carry clear',
    'C = 0',
    'there was no carry; after a compare, if the register was higher or the same, unsigned',
  ],
  BCS: ['carry set', 'C = 1', 'there was a carry or borrow; after a compare, if the register was lower, unsigned'],
  BEQ: ['equal', 'Z = 1', 'the result was zero; after a compare, if the two were equal'],
  BGE: ['greater or equal', 'N XOR V = 0', 'the register compared was greater or equal, signed'],
  BGT: ['greater', 'Z OR (N XOR V) = 0', 'the register compared was greater, signed'],
  BHI: ['higher', 'C OR Z = 0', 'the register compared was higher, unsigned'],
  BLE: ['less or equal', 'Z OR (N XOR V) = 1', 'the register compared was less or equal, signed'],
  BLS: ['lower or same', 'C OR Z = 1', 'the register compared was lower or the same, unsigned'],
  BLT: ['less', 'N XOR V = 1', 'the register compared was less, signed'],
  BMI: ['minus', 'N = 1', 'the top bit of the result was set'],
  BNE: ['not equal', 'Z = 0', 'the result was not zero; after a compare, if the two differed'],
  BPL: ['plus', 'N = 0', 'the top bit of the result was clear'],
  BVC: ['overflow clear', 'V = 0', 'the signed result fitted'],
  BVS: ['overflow set', 'V = 1', 'the signed result did not fit'],
};

const OTHERS: Readonly<Record<string, Entry>> = {
  ABA: ['Add B to A', 'A ← A + B', 'Adds B to A, and leaves B as it was.'],
  ABX: ['Add B to X', 'X ← X + B', 'Adds B to X as an unsigned number, which suits a table look-up.'],
  ADDD: ['Add to D', 'D ← D + M:M+1', 'Adds a 16-bit operand to D, which is A and B together.'],
  ASLD: ['Shift D left', 'C ← D ← 0', 'Doubles D: bit 15 goes to C and 0 enters bit 0.'],
  BRA: ['Branch always', 'PC ← target', 'Jumps to a target from 126 bytes before to 129 bytes after this instruction.'],
  BRN: ['Branch never', 'PC ← PC + 2', 'Does nothing. Its opcode is handy for skipping one byte.'],
  BSR: ['Branch to subroutine', 'push PC; PC ← target', 'Calls a subroutine within the reach of a branch.'],
  CBA: ['Compare A with B', 'A − B', 'Subtracts B from A for the flags alone.'],
  CLC: ['Clear carry', 'C ← 0', 'Clears the carry flag.'],
  CLI: [
    'Clear interrupt mask',
    'I ← 0',
    'Lets maskable interrupts in. One that is waiting comes one instruction later.',
  ],
  CLV: ['Clear overflow', 'V ← 0', 'Clears the overflow flag.'],
  CPX: ['Compare X', 'X − M:M+1', 'Subtracts a 16-bit operand from X for the flags alone. Any branch may follow.'],
  DAA: ['Decimal adjust A', 'A ← BCD sum', 'Corrects A to two decimal digits after ADDA, ADCA or ABA, using H and C.'],
  DES: ['Decrement SP', 'SP ← SP − 1', 'Makes room for one byte on the stack.'],
  DEX: ['Decrement X', 'X ← X − 1', 'Subtracts 1 from X. Only Z changes.'],
  INS: ['Increment SP', 'SP ← SP + 1', 'Drops the top byte of the stack.'],
  INX: ['Increment X', 'X ← X + 1', 'Adds 1 to X. Only Z changes.'],
  JMP: ['Jump', 'PC ← address', 'Goes on at the address. The indexed form goes to X plus the offset itself.'],
  JSR: ['Jump to subroutine', 'push PC; PC ← address', 'Pushes the return address, low byte first, and jumps.'],
  LDD: ['Load D', 'D ← M:M+1', 'Loads A from the first byte and B from the second.'],
  LDS: ['Load SP', 'SP ← M:M+1', 'Loads the stack pointer with the address that the next push will use.'],
  LDX: ['Load X', 'X ← M:M+1', 'Loads the index register, high byte first.'],
  LSRD: ['Shift D right, unsigned', '0 → D → C', 'Halves D: 0 enters bit 15 and bit 0 goes to C.'],
  MUL: ['Multiply', 'D ← A × B', 'Multiplies unsigned. C copies bit 7 of B, so that ADCA #0 rounds the high byte.'],
  NOP: ['No operation', 'PC ← PC + 1', 'Does nothing for two cycles.'],
  PSHX: ['Push X', 'push X; SP ← SP − 2', 'Pushes the index register, low byte first.'],
  PULX: ['Pull X', 'pull X; SP ← SP + 2', 'Takes two bytes off the stack into X, high byte first.'],
  RTI: ['Return from interrupt', 'pull CC, B, A, X, PC', 'Restores every register that an interrupt or SWI stacked.'],
  RTS: ['Return from subroutine', 'pull PC', 'Takes the return address off the stack and goes there.'],
  SBA: ['Subtract B from A', 'A ← A − B', 'Subtracts B from A, and leaves B as it was.'],
  SEC: ['Set carry', 'C ← 1', 'Sets the carry flag.'],
  SEI: ['Set interrupt mask', 'I ← 1', 'Shuts maskable interrupts out. NMI and SWI still get through.'],
  SEV: ['Set overflow', 'V ← 1', 'Sets the overflow flag.'],
  STD: ['Store D', 'M:M+1 ← D', 'Stores A at the address and B after it.'],
  STS: ['Store SP', 'M:M+1 ← SP', 'Stores the stack pointer, high byte first.'],
  STX: ['Store X', 'M:M+1 ← X', 'Stores the index register, high byte first.'],
  SUBD: ['Subtract from D', 'D ← D − M:M+1', 'Subtracts a 16-bit operand from D. C is set if it had to borrow.'],
  SWI: ['Software interrupt', 'push PC, X, A, B, CC', 'Stacks the registers, sets I and jumps through the SWI vector.'],
  TAB: ['Transfer A to B', 'B ← A', 'Copies A into B. The flags follow the value.'],
  TAP: ['Transfer A to CC', 'CC ← A', 'Sets the flags H, I, N, Z, V and C from bits 5 to 0 of A.'],
  TBA: ['Transfer B to A', 'A ← B', 'Copies B into A. The flags follow the value.'],
  TPA: ['Transfer CC to A', 'A ← CC', 'Copies the flags into A. Bits 7 and 6 come out as 1.'],
  TSX: ['Transfer SP to X', 'X ← SP + 1', 'Points X at the byte that was pushed last.'],
  TXS: ['Transfer X to SP', 'SP ← X − 1', 'Makes the byte that X points at the top of the stack.'],
  WAI: [
    'Wait for interrupt',
    'push PC, X, A, B, CC',
    'Stacks the registers ahead of time and sleeps until an interrupt.',
  ],
};

const CPX_ON_6800: Entry = [
  'Compare X',
  'X − M:M+1',
  'Compares X with a 16-bit operand. Only Z is sound: N and V come from the high bytes, and C does not change.',
];

export function helpFor(mnemonic: string, generation: Generation): MnemonicHelp {
  if (mnemonic in BRANCHES) {
    const [when, condition, meaning] = BRANCHES[mnemonic];
    const description = `Branches if ${meaning}. It takes the same time either way.`;
    return { title: `Branch if ${when}`, description, details: { 'Taken when': condition } };
  }
  if (mnemonic === 'CPX' && generation === 6800) return describe(CPX_ON_6800);
  if (mnemonic in OTHERS) return describe(OTHERS[mnemonic]);
  if (mnemonic in WITH_ONE_OPERAND) return describe(WITH_ONE_OPERAND[mnemonic], ['memory', 'M', 'the byte in memory']);
  const stem = mnemonic.slice(0, 3);
  const accumulator = mnemonic[3];
  return describe(WITH_ACCUMULATOR[stem] ?? WITH_ONE_OPERAND[stem], [accumulator, accumulator, accumulator]);
}

function describe(entry: Entry, subjects: readonly string[] = []): MnemonicHelp {
  const [title, operation, description] = entry.map((text, index) => text.replaceAll('@', subjects[index]));
  return { title, description, details: { Operation: operation } };
}
