import type { ByteReader, DecodedInstruction, InstructionForm, OperandPiece } from '../instruction';
import { readUnsigned } from '../numbers';
import { GROUP_SIZE, groupRole, LAST_SLOT, type BranchFormat, type GroupRole, type Place } from './group-format';

export function formatHex(value: number, digits: number): string {
  return `0x${value.toString(16).padStart(digits, '0')}`;
}

function addressPiece(address: number): OperandPiece {
  return { address, text: formatHex(address, 8) };
}

export type Decode = (read: ByteReader, address: number) => DecodedInstruction;

/** Decoding needs only the group, as the chip does when a return enters one in the middle. */
export function createDecoder(forms: readonly InstructionForm[], branch: BranchFormat): Decode {
  const byOpcode = new Map(forms.map((form) => [form.opcode, form]));
  const roles: (GroupRole | undefined)[] = [];
  for (const form of forms) roles[form.opcode] = groupRole(form);

  return (read, address) => {
    const slot = address % GROUP_SIZE;
    const group = address - slot;
    const bytes = [read(group), read(group + 1), read(group + 2), read(group + 3)];
    const earlier = bytes.slice(0, slot).map((byte) => roles[byte]);
    const literals = earlier.filter((role) => role === 'cell').length;
    const place: Place = { group, slot, following: (group + GROUP_SIZE * (1 + literals)) >>> 0 };
    const lastIsData = bytes.slice(0, LAST_SLOT).some((byte) => roles[byte] === 'byte');
    const endsGroup = slot >= (lastIsData ? LAST_SLOT - 1 : LAST_SLOT);
    const next = endsGroup ? place.following : address + 1;

    const form = lastIsData && slot === LAST_SLOT ? undefined : byOpcode.get(bytes[slot]);
    if (!form) {
      return { address, size: 1, mnemonic: '.byte', operands: [formatHex(bytes[slot], 2)], next, reassembles: false };
    }
    const written = form.operands === '' ? [] : [form.operands];
    const plain = { address, size: 1, form, mnemonic: form.mnemonic, operands: written, next, reassembles: true };

    switch (groupRole(form)) {
      case 'plain':
        return plain;
      case 'skip':
        return { ...plain, target: place.following };
      case 'loop':
        return {
          ...plain,
          operands: [...written.map((register) => `${register},`), addressPiece(group)],
          target: group,
          reassembles: literals === 0,
        };
      case 'byte':
        return {
          ...plain,
          operands: [`#${formatHex(bytes[LAST_SLOT], 2)}`],
          detached: slot === LAST_SLOT ? undefined : [{ address: group + LAST_SLOT, size: 1 }],
          reassembles: slot !== LAST_SLOT,
        };
      case 'cell': {
        const value = readUnsigned(read, place.following, GROUP_SIZE, 'big');
        return {
          ...plain,
          operands: ['#', addressPiece(value), ...form.operands.split('#cell').filter(Boolean)],
          detached: [{ address: place.following, size: GROUP_SIZE }],
          next: endsGroup ? (place.following + GROUP_SIZE) >>> 0 : next,
          reassembles: !earlier.includes('skip'),
        };
      }
      case 'branch': {
        const size = GROUP_SIZE - slot;
        const field = readUnsigned(read, address, size, 'big') % 2 ** (branch.opcodeBits + 8 * (size - 1));
        const target = branch.target(place, field);
        const reassembles = !earlier.includes('byte');
        return { ...plain, size, operands: [addressPiece(target)], next: place.following, target, reassembles };
      }
    }
  };
}
