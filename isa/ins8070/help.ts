import type { MnemonicHelp } from '../instruction';

const VIA_POINTER = 'With a pointer, execution goes on at the pointer plus d plus 1.';

const entries: readonly (readonly [mnemonic: string, title: string, description: string])[] = [
  ['NOP', 'No operation', 'Only takes time.'],
  ['LD', 'Load', 'Copies the second operand into the first. After LD PC,EA execution goes on at EA plus 1.'],
  ['ST', 'Store', 'Writes A, or A and then E, to memory.'],
  ['XCH', 'Exchange', 'Swaps two registers. XCH EA,PC leaves its own address in EA and goes on at the old EA plus 1.'],
  ['PUSH', 'Push', 'Lowers SP and stores the register there. A word ends up low byte first.'],
  ['POP', 'Pop', 'Loads the register from the top of the stack and raises SP.'],
  ['PLI', 'Push and load', 'Saves the pointer on the stack, then loads it with the constant. POP undoes it.'],
  ['ADD', 'Add', 'Adds the operand to A or EA. The carry is not added in.'],
  ['SUB', 'Subtract', 'Takes the operand from A or EA, with no borrow in. CY becomes 1 when there was no borrow.'],
  ['AND', 'And', 'Keeps the bits that are also set in the operand. On S it leaves SA and SB alone.'],
  ['OR', 'Or', 'Sets the bits that are set in the operand. OR S,=1 enables interrupts after the next instruction.'],
  ['XOR', 'Exclusive or', 'Flips the bits of A that are set in the operand. With BZ it tests for equality.'],
  ['ILD', 'Increment and load', 'Adds 1 to a byte in memory and copies the result to A.'],
  ['DLD', 'Decrement and load', 'Takes 1 from a byte in memory and copies the result to A.'],
  ['MPY', 'Multiply', "Multiplies signed EA by T, which must be 0 to X'7FFF. EA gets the high word and T the low."],
  ['DIV', 'Divide', "Divides unsigned EA by T, which must be 1 to X'7FFF. EA gets the quotient; do not rely on T."],
  ['SL', 'Shift left', 'Doubles A or EA. The top bit is lost.'],
  ['SR', 'Shift right', 'Halves A or EA as an unsigned number. The low bit is lost.'],
  ['SRL', 'Shift right with link', 'Shifts A right and copies CY into bit 7. CY keeps its value.'],
  ['RR', 'Rotate right', 'Moves each bit of A down one place, and bit 0 to bit 7.'],
  ['RRL', 'Rotate right with link', 'Rotates A and CY as nine bits: CY goes to bit 7, and bit 0 to CY.'],
  ['BRA', 'Branch', `Goes to a nearby address. ${VIA_POINTER}`],
  ['BP', 'Branch if positive', `Branches when bit 7 of A is 0, so also when A is zero. ${VIA_POINTER}`],
  ['BZ', 'Branch if zero', `Branches when A is zero; E is not tested. ${VIA_POINTER}`],
  ['BNZ', 'Branch if not zero', `Branches when A is not zero; E is not tested. ${VIA_POINTER}`],
  ['BND', 'Branch if not a digit', 'Turns an ASCII digit in A into its value. For any other byte it branches instead.'],
  [
    'SSM',
    'Search and skip if matched',
    'Looks for A in 256 bytes from the pointer. On a match it leaves the pointer just past it and skips two bytes.',
  ],
  ['JMP', 'Jump', 'Goes to the address. Write the true target: the assembler stores it less 1, as the chip needs.'],
  ['JSR', 'Jump to subroutine', 'Pushes PC and goes to the address. RET comes back.'],
  [
    'CALL',
    'Call through a vector',
    "A one-byte JSR through the table at X'0020. Write the table's entries with .ADDR.",
  ],
  ['RET', 'Return', 'Pops PC. An interrupt handler puts OR S,=1 just before it.'],
];

export const help: ReadonlyMap<string, MnemonicHelp> = new Map(
  entries.map(([mnemonic, title, description]) => [mnemonic, { title, description }]),
);
