import type { BitField, RegisterInfo } from '../registers';

export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** An exception has a signal bit and, next to it, a bit that enables its trap. */
function exception(name: string, signalBit: number, enableBit: number, event: string): BitField[] {
  return [
    { name: `${name}_exc_sig`, bit: signalBit, description: `Signals ${event}` },
    { name: `${name}_trap_en`, bit: enableBit, description: `Traps on ${event}` },
  ];
}

export const modeFields: readonly BitField[] = [
  { name: 'mflt_write', bit: 31, description: 'The faulting access was a write' },
  { name: 'guard_bit', bit: 30, description: 'First bit below the significand' },
  { name: 'round_bit', bit: 29, description: 'Second bit below the significand' },
  { name: 'sticky_bit', bit: 28, description: 'A one was shifted out below the round bit' },
  ...exception('mflt', 26, 27, 'a memory fault'),
  { name: 'ls_boundary', bit: 25, description: 'la is still near the page edge that was signalled' },
  ...exception('ls_unf', 23, 24, 'a local-stack refill near the top of a page'),
  ...exception('ls_ovf', 21, 22, 'a local-stack spill near the bottom of a page'),
  { name: 'os_boundary', bit: 20, description: 'sa is still near the page edge that was signalled' },
  ...exception('os_unf', 18, 19, 'an operand-stack refill near the top of a page'),
  ...exception('os_ovf', 16, 17, 'an operand-stack spill near the bottom of a page'),
  { name: 'carry', bit: 15, description: 'Carry, or borrow after a subtraction' },
  { name: 'power_fail', bit: 14, description: 'Set at power-up; any write to mode clears it' },
  { name: 'interrupt_en', bit: 13, description: 'Interrupts are enabled' },
  ...exception('fp_rnd', 12, 11, 'a value changed by rounding'),
  ...exception('fp_nrm', 10, 9, 'bits left below the significand after normalizing'),
  ...exception('fp_ovf', 8, 7, 'exponent overflow'),
  ...exception('fp_unf', 6, 5, 'exponent underflow'),
  ...exception('fp_exp', 4, 3, 'an exponent of all zeros or all ones'),
  { name: 'fp_round_mode', bit: 1, width: 2, description: '0 nearest, 1 down, 2 up, 3 toward zero' },
  { name: 'fp_precision', bit: 0, description: '0 single, 1 double' },
].sort((a, b) => b.bit - a.bit);

function cell(name: string, description: string, rest: Partial<RegisterInfo> = {}): RegisterInfo {
  return { name, bits: 32, description, ...rest };
}

function globalUse(index: number): string {
  if (index === 0) return 'the multiplier or divisor';
  return index < 8 ? 'a delay count for the VPU' : `a VPU loop count, or the transfer register of channel ${index - 8}`;
}

const globals = range(0, 15).map((index) =>
  cell(`g${index}`, `Global register ${index}; also ${globalUse(index)}`, { group: 'Global registers' }),
);

export const mpuRegisters: readonly RegisterInfo[] = [
  cell('pc', 'Byte address of the next instruction', { role: 'pc' }),
  cell('s0', 'Top of the operand stack'),
  cell('s1', 'Second cell of the operand stack'),
  cell('s2', 'Third cell of the operand stack'),
  cell('x', 'Index register', { role: 'pointer' }),
  cell('ct', 'Loop count; holds the exponent in floating-point work'),
  cell('mode', 'Carry, trap and floating-point control', { role: 'flags', fields: modeFields }),
  cell('sa', 'Where the operand stack next spills', { role: 'pointer' }),
  cell('la', 'Where the local-register stack next spills', { role: 'sp' }),
  ...range(3, 16).map((index) =>
    cell(`s${index}`, `Cell ${index} of the operand stack; no instruction can name it`, { group: 'Deeper operands' }),
  ),
  ...range(0, 14).map((index) =>
    cell(`r${index}`, index === 0 ? 'Top of the local-register stack' : `Local register ${index}`, {
      group: 'Local registers',
    }),
  ),
  ...globals,
];

export const vpuRegisters: readonly RegisterInfo[] = [
  cell('pc', 'Byte address of the next instruction', { role: 'pc' }),
  ...globals.slice(1),
];
