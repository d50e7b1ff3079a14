import type { InstructionForm } from '../../../../isa/instruction';
import { vpu } from '../../../../isa/psc1000/instruction-sets';

const formOf = (opcode: number): InstructionForm | undefined => vpu.forms.find((form) => form.opcode === opcode);

/** Spelt out, so that a `switch` compares them by identity. */
// prettier-ignore
const MNEMONICS = [
  'xfer', 'refresh', 'ld', 'jump', 'delay', 'dskipz', 'mloop', 'tskipz', 'int', 'outt', 'outf', 'nop',
] as const;

/** By opcode. */
export const KINDS = Array.from({ length: 256 }, (_, opcode) => {
  const mnemonic = formOf(opcode)?.mnemonic;
  return MNEMONICS.find((each) => each === mnemonic) ?? 'undefined';
});
export const USES_GLOBALS: readonly boolean[] = KINDS.map((_, opcode) => /g\d/.test(formOf(opcode)?.operands ?? ''));

export function opcodeAt(group: number, address: number): number {
  return (group << (8 * (address & 3))) >>> 24;
}

/** The cell after the group and after the literals of the instructions before this one. */
export function followingAfter(group: number, address: number): number {
  let following = (address & ~3) + 4;
  for (let slot = 0; slot < (address & 3); slot++) if (KINDS[opcodeAt(group, slot)] === 'ld') following += 4;
  return following | 0;
}

export function jumpTarget(group: number, address: number, following: number): number {
  const field = 0x0fffffff >> (8 * (address & 3));
  return (following & ~(field << 2)) | ((group & field) << 2);
}
