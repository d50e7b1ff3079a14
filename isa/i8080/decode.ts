import type { ByteReader, DecodedInstruction, OperandPiece } from '../instruction';
import { hex, readUnsigned } from '../numbers';
import { forms } from './table';

/** A leading digit keeps the number from reading as a name. */
export function formatHex(value: number, digits: number): string {
  return `${hex(value, digits).replace(/^[A-F]/, '0$&')}H`;
}

export function decode(read: ByteReader, address: number): DecodedInstruction {
  const form = forms[read(address)];
  const { mnemonic, size } = form;
  const value = readUnsigned((at) => read(at & 0xffff), address + 1, size - 1, 'little');
  const operands: OperandPiece[] = [size === 1 ? form.operands : form.operands.replace(/\w+$/, '')].filter(Boolean);
  if (size === 2) operands.push(formatHex(value, 2));
  if (size === 3) operands.push({ address: value, text: formatHex(value, 4) });
  const isAddress = form.operands === 'addr';
  return {
    ...{ address, size, form, mnemonic, operands },
    next: (address + size) & 0xffff,
    target: mnemonic === 'RST' ? form.opcode & 0x38 : isAddress && !form.memory ? value : undefined,
    dataAddress: isAddress && form.memory ? value : undefined,
    reassembles: !form.undocumented,
  };
}
