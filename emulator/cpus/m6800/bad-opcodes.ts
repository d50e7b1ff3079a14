import type { Part } from '../../../isa/family';
import { formatHex } from '../../../isa/m6800/decode';
import { set6801 } from '../../../isa/m6800/instruction-sets';

function onNewerChip(opcode: number): string {
  const form = set6801.forms.find((each) => each.opcode === opcode);
  return form ? `; on a 6801 it is ${form.mnemonic}` : '';
}

export function undefinedOpcodeMessage(part: Part, opcode: number): string {
  return `opcode ${formatHex(opcode, 2)} is undefined on the ${part.title}${onNewerChip(opcode)}`;
}

export function lockUpMessage(part: Part, opcode: number): string {
  const effect = `has locked up the ${part.title}: its address bus counts until reset`;
  return `opcode ${formatHex(opcode, 2)} ${effect}${onNewerChip(opcode)}`;
}
