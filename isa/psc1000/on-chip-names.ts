import type { Decode } from './decode';
import { onChipBits, onChipRegisters } from './on-chip-registers';

const PUSHES = new Set(['push.n', 'push.b', 'push.l']);

const ADDRESSED_BY: Readonly<Record<string, readonly { name: string; address: number }[] | undefined>> = {
  ldo: onChipRegisters.filter(({ access }) => access !== 'write'),
  sto: onChipRegisters.filter(({ access }) => access !== 'read'),
  'ldo.i': onChipBits,
  'sto.i': onChipBits,
};

/** Shows a literal by its predefined name when the next instruction takes it as an on-chip address. */
export function namingOnChipAddresses(decode: Decode): Decode {
  return (read, address) => {
    const instruction = decode(read, address);
    if (!PUSHES.has(instruction.mnemonic)) return instruction;
    let user = decode(read, instruction.next);
    if (user.mnemonic === 'skip' && user.target !== undefined) user = decode(read, user.target);
    const literal = instruction.operands.at(-1);
    const value = typeof literal === 'string' ? Number(literal.slice('#'.length)) : literal?.address;
    const name = ADDRESSED_BY[user.mnemonic]?.find((each) => each.address === value)?.name;
    return name ? { ...instruction, operands: [`#${name}`] } : instruction;
  };
}
