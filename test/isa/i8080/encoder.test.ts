import { expect, test } from 'vitest';
import { decode } from '../../../isa/i8080/decode';
import { instructionSet } from '../../../isa/i8080/instruction-set';
import { formatOperands } from '../../../isa/instruction';
import { assembleText } from '../../support/machine';

const bytesOf = (source: string) => [...assembleText(source, '8080', 'intel').image.segments[0].bytes];

test.each([
  ['MOV A,M', [0x7e]],
  ['MVI M,-1', [0x36, 0xff]],
  ['LXI SP,1234H', [0x31, 0x34, 0x12]],
  ['PUSH PSW', [0xf5]],
  ['PUSH A', [0xf5]],
  ['DAD HL', [0x29]],
  ['RST 7', [0xff]],
  ['CPE 0ABCDH', [0xec, 0xcd, 0xab]],
  ['DI', [0xf3]],
])('%s', (line, bytes) => {
  expect(bytesOf(` ${line}`)).toEqual(bytes);
});

test('a symbol can stand for a register', () => {
  expect(bytesOf('COUNT EQU C\n DCR COUNT')).toEqual([0x0d]);
});

test.each([
  ['MOV A,200', 'MOV needs B, C, D, E, H, L, M or A here; for a constant, use MVI'],
  ['LDAX H', 'LDAX needs B or D here'],
  ['MOV A', 'MOV takes two operands, as in MOV A,B'],
  ['ADD 1', '1 here means register C; for a constant, use ADI'],
])('%s is diagnosed', (line, message) => {
  expect(assembleText(` ${line}`, '8080', 'intel').diagnostics.map((each) => each.message)).toEqual([message]);
});

test('all 256 opcodes have help, and the 244 documented ones assemble from their disassembly', () => {
  const decoded = Array.from({ length: 256 }, (_, opcode) => decode((at) => [opcode, 0xcd, 0xab][at], 0));
  expect(decoded.filter((each) => !instructionSet.help.has(each.mnemonic))).toEqual([]);
  const documented = decoded.filter((each) => each.reassembles);
  expect(documented).toHaveLength(244);
  expect(bytesOf(documented.map((each) => ` ${each.mnemonic} ${formatOperands(each)}`).join('\n'))).toEqual(
    documented.flatMap((each) => [each.form!.opcode, 0xcd, 0xab].slice(0, each.size)),
  );
});
