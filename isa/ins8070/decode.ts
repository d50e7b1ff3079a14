import type { ByteReader, DecodedInstruction, InstructionForm, OperandPiece } from '../instruction';
import { hex, readUnsigned, signedByte } from '../numbers';
import { CALL_VECTORS, DIRECT_PAGE, formsByOpcode, VALUE_SIZES } from './table';

/** The bytes that SSM passes over. */
export const SKIPPED_BYTES = 2;

export function formatHex(value: number, digits: number): string {
  return `X'${hex(value, digits)}`;
}

export function decode(read: ByteReader, address: number): DecodedInstruction {
  const form = formsByOpcode[read(address)];
  const size = form?.size ?? 1;
  const next = (address + size) & 0xffff;
  if (!form) {
    return { address, size, next, mnemonic: '.BYTE', operands: [formatHex(read(address), 2)], reassembles: false };
  }
  const value = readUnsigned((at) => read(at & 0xffff), address + 1, size - 1, 'little');
  const named = addressNamed(form, address, value);
  const operands = form.operands
    .split(/(,)/)
    .filter(Boolean)
    .flatMap((operand) => (VALUE_SIZES[operand] ? formatValue(operand, value, named) : operand));
  return {
    ...{ address, size, next, form, mnemonic: form.mnemonic, operands, reassembles: true },
    target: form.memory ? undefined : (named ?? impliedTarget(form, next, read)),
    dataAddress: form.memory ? named : undefined,
  };
}

/** The true address that an operand stands for. PC is incremented before each fetch, so code is one past it. */
function addressNamed({ mode, memory }: InstructionForm, address: number, value: number): number | undefined {
  if (mode === 'direct') return DIRECT_PAGE + value;
  if (mode === 'absolute') return (value + 1) & 0xffff;
  if (mode === 'relative') return (address + (memory ? 1 : 2) + signedByte(value)) & 0xffff;
  return undefined;
}

function impliedTarget({ flow, mode, opcode }: InstructionForm, next: number, read: ByteReader): number | undefined {
  if (flow === 'skip') return (next + SKIPPED_BYTES) & 0xffff;
  if (mode === 'vector') return (readUnsigned(read, CALL_VECTORS + 2 * (opcode & 15), 2, 'little') + 1) & 0xffff;
  return undefined;
}

function formatValue(placeholder: string, value: number, named: number | undefined): OperandPiece[] {
  if (named !== undefined) return [{ address: named, text: formatHex(named, 4) }];
  if (placeholder === '=nn') return ['=', { address: value, text: formatHex(value, 4) }];
  if (placeholder === '=n') return [`=${formatHex(value, 2)}`];
  return [placeholder.replace('d', String(signedByte(value)))];
}
