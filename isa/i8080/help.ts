import type { MnemonicHelp } from '../instruction';

const CONDITIONS: Readonly<Record<string, readonly [name: string, test: string]>> = {
  NZ: ['not zero', 'Z is 0'],
  Z: ['zero', 'Z is 1'],
  NC: ['no carry', 'CY is 0, which after a compare means that A was not below the operand'],
  C: ['carry', 'CY is 1, which after a compare means that A was below the operand'],
  PO: ['parity odd', 'P is 0: the last result had an odd number of 1 bits'],
  PE: ['parity even', 'P is 1: the last result had an even number of 1 bits'],
  P: ['plus', 'S is 0'],
  M: ['minus', 'S is 1'],
};

type Entry = readonly [mnemonic: string, title: string, description: string];

const conditional = Object.entries(CONDITIONS).flatMap(([code, [name, test]]): Entry[] => [
  [`J${code}`, `Jump if ${name}`, `Goes to the address when ${test}.`],
  [`C${code}`, `Call if ${name}`, `Calls the routine when ${test}.`],
  [`R${code}`, `Return if ${name}`, `Returns to the caller when ${test}.`],
]);

const arithmetic = (
  [
    ['ADD', 'ADI', 'Add', 'Adds {} to A.'],
    ['ADC', 'ACI', 'Add with carry', 'Adds {} and CY to A.'],
    ['SUB', 'SUI', 'Subtract', 'Takes {} from A. CY becomes 1 on a borrow.'],
    ['SBB', 'SBI', 'Subtract with borrow', 'Takes {} and CY from A. CY becomes 1 on a borrow.'],
    ['ANA', 'ANI', 'And', 'Keeps the bits of A that are also 1 in {}. AC becomes bit 3 of the two values ORed.'],
    ['XRA', 'XRI', 'Exclusive or', 'Flips the bits of A that are 1 in {}.'],
    ['ORA', 'ORI', 'Or', 'Sets the bits of A that are 1 in {}.'],
    ['CMP', 'CPI', 'Compare', 'Compares A with {} and leaves A alone: Z means equal, CY that A is lower (unsigned).'],
  ] as const
).flatMap(([register, immediate, title, description]): Entry[] => [
  [register, title, description.replace('{}', 'a register or the byte at HL')],
  [immediate, `${title}, immediate`, description.replace('{}', 'a constant')],
]);

const others: readonly Entry[] = [
  ['MOV', 'Move', 'Copies the second operand into the first. M stands for the byte at HL.'],
  ['MVI', 'Move immediate', 'Puts a constant in a register or in the byte at HL.'],
  ['LXI', 'Load pair immediate', 'Puts a 16-bit constant in BC, DE, HL or SP.'],
  ['LDA', 'Load A', 'Copies the byte at the address into A.'],
  ['STA', 'Store A', 'Copies A to the address.'],
  ['LHLD', 'Load HL', 'Loads L from the address and H from the one after it.'],
  ['SHLD', 'Store HL', 'Stores L at the address and H at the one after it.'],
  ['LDAX', 'Load A through a pair', 'Copies the byte that BC or DE points to into A.'],
  ['STAX', 'Store A through a pair', 'Copies A to the byte that BC or DE points to.'],
  ['XCHG', 'Exchange DE and HL', 'Swaps DE with HL.'],
  ['INR', 'Increment', 'Adds 1 to a register or the byte at HL. CY keeps its value.'],
  ['DCR', 'Decrement', 'Takes 1 from a register or the byte at HL. CY keeps its value.'],
  ['INX', 'Increment pair', 'Adds 1 to a 16-bit pair. No flag changes.'],
  ['DCX', 'Decrement pair', 'Takes 1 from a 16-bit pair. No flag changes, so test for zero by ORing its halves.'],
  ['DAD', 'Add pair to HL', 'Adds BC, DE, HL or SP to HL.'],
  ['DAA', 'Decimal adjust', 'Turns A back into two decimal digits after packed BCD values were added.'],
  ['RLC', 'Rotate left', 'Rotates A left. Bit 7 goes to both bit 0 and CY.'],
  ['RRC', 'Rotate right', 'Rotates A right. Bit 0 goes to both bit 7 and CY.'],
  ['RAL', 'Rotate left through carry', 'Shifts A left. The old CY enters bit 0, and bit 7 becomes CY.'],
  ['RAR', 'Rotate right through carry', 'Shifts A right. The old CY enters bit 7, and bit 0 becomes CY.'],
  ['CMA', 'Complement A', 'Flips every bit of A.'],
  ['CMC', 'Complement carry', 'Flips CY.'],
  ['STC', 'Set carry', 'Makes CY 1.'],
  ['JMP', 'Jump', 'Goes to the address.'],
  ['CALL', 'Call', 'Pushes the address of the next instruction and goes to the routine.'],
  ['RET', 'Return', 'Pops an address and goes there.'],
  ['RST', 'Restart', 'A one-byte call to the address 8 times the operand.'],
  ['PCHL', 'Jump to HL', 'Goes to the address in HL.'],
  ['PUSH', 'Push pair', 'Puts a pair on the stack, high byte first. PSW is A and the flags.'],
  ['POP', 'Pop pair', 'Takes a pair from the stack. PSW is A and the flags.'],
  ['XTHL', 'Exchange top of stack and HL', 'Swaps HL with the word at SP. SP does not move.'],
  ['SPHL', 'Load SP from HL', 'Copies HL into SP.'],
  ['IN', 'Input', 'Reads a byte from the port into A.'],
  ['OUT', 'Output', 'Sends A to the port.'],
  ['EI', 'Enable interrupts', 'Lets interrupts in once the instruction after this one has run.'],
  ['DI', 'Disable interrupts', 'Shuts interrupts out at once.'],
  ['HLT', 'Halt', 'Sleeps until an interrupt or a reset.'],
  ['NOP', 'No operation', 'Only takes time.'],
];

export const help: ReadonlyMap<string, MnemonicHelp> = new Map(
  [...conditional, ...arithmetic, ...others].map(([mnemonic, title, description]) => [
    mnemonic,
    { title, description },
  ]),
);
