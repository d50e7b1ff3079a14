import type { ByteReader, DecodedInstruction, OperandPiece } from '../instruction';
import { hex, readUnsigned, signedByte } from '../numbers';
import type { Form } from './opcodes';

export function formatHex(value: number, digits: number): string {
  return `$${hex(value, digits)}`;
}

const ADDRESS_REGISTER_MNEMONICS = new Set(['LDX', 'LDS', 'CPX']);

export function createDecoder(forms: readonly Form[]): (read: ByteReader, address: number) => DecodedInstruction {
  const byOpcode = new Map(forms.map((form) => [form.opcode, form]));
  const hasDirectMode = new Set(forms.filter((form) => form.mode === 'direct').map((form) => form.mnemonic));

  function operandPieces({ mode, mnemonic, size }: Form, value: number, address: number): OperandPiece[] {
    const text = formatHex(value, mode === 'relative' ? 4 : 2 * (size - 1));
    const place = { address: value, text };
    switch (mode) {
      case 'inherent':
        return [];
      case 'immediate':
        // A small number is more likely a count than the address of whatever is in page 0.
        return ['#', value > 0xff && ADDRESS_REGISTER_MNEMONICS.has(mnemonic) ? place : text];
      case 'indexed':
        return [`${value < 10 ? value : text},X`];
      case 'direct':
        // A label further on would be a forward reference, which assembles as extended.
        return value > address ? ['<', place] : [place];
      case 'extended':
        return value <= 0xff && hasDirectMode.has(mnemonic) ? ['>', place] : [place];
      case 'relative':
        return [place];
    }
  }

  return (read, address) => {
    const opcode = read(address);
    const form = byOpcode.get(opcode);
    const size = form?.size ?? 1;
    const next = (address + size) & 0xffff;
    if (!form) return { address, size, next, mnemonic: 'FCB', operands: [formatHex(opcode, 2)], reassembles: false };

    const field = readUnsigned((at) => read(at & 0xffff), address + 1, size - 1, 'big');
    const value = form.mode === 'relative' ? (next + signedByte(field)) & 0xffff : field;
    const namesAddress = form.mode === 'direct' || form.mode === 'extended' || form.mode === 'relative';
    return {
      ...{ address, size, next, form, mnemonic: form.mnemonic },
      operands: operandPieces(form, value, address),
      ...(namesAddress && (form.flow === 'jump' || form.flow === 'call') && { target: value }),
      ...(namesAddress && form.memory && { dataAddress: value }),
      reassembles: address + size <= 0x10000,
    };
  };
}
