import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../../isa/ins8070/decode';
import { instructionSet } from '../../../isa/ins8070/instruction-set';
import { forms } from '../../../isa/ins8070/table';
import { formatOperands } from '../../../isa/instruction';
import { assembleText } from '../../support/machine';

const assembleAt100 = (text: string, dialect = 'national') => assembleText(` ORG 256\n ${text}`, '8070', dialect);

function bytesOf(text: string, dialect?: string) {
  const { image, diagnostics } = assembleAt100(text, dialect);
  expect(diagnostics).toEqual([]);
  return [...image.segments[0].bytes];
}

test.each([
  ["JMP X'1234", [0x24, 0x33, 0x12]],
  ['JSR 0', [0x20, 0xff, 0xff]],
  ["LD PC,=X'1234", [0x24, 0x34, 0x12]],
  ["PLI P3,=X'1234", [0x23, 0x34, 0x12]],
  ['BRA 256', [0x74, 0xfe]],
  ['BZ 5,P2', [0x6e, 0x05]],
  ['LD A,256,PC', [0xc0, 0xff]],
  ['LD A,260', [0xc0, 0x03]],
  ["ST EA,X'FFC0", [0x8d, 0xc0]],
  ['ST EA,2,SP', [0x89, 0x02]],
  ['LD A,2,P1', [0xc1, 0x02]],
  ['LD A,@-1,P2', [0xc6, 0xff]],
  ['LD A,1,@P3', [0xc7, 0x01]],
  ['LD A,@1(P3)', [0xc7, 0x01]],
  ['XOR A,-128(P2)', [0xe2, 0x80]],
  ['ADD EA,#1', [0xb4, 0x01, 0x00]],
  ['XCH P2,EA', [0x4e]],
  ['POP PC', [0x5c]],
  ['SSM', [0x2e]],
  ['CALL 3*5', [0x1f]],
  [".ADDR X'1234", [0x33, 0x12]],
  [".DBYTE X'1234", [0x34, 0x12]],
])('%s', (line, bytes) => {
  expect(bytesOf(line)).toEqual(bytes);
});

test('a bare low address is direct for AS, and relative to PC for libasm', () => {
  expect(bytesOf('LD A,0xF0', 'as')).toEqual([0xc5, 0xf0]);
  expect(bytesOf('LD A,0xF0', 'libasm')).toEqual([0xc0, 0xef]);
});

test.each([
  ['BZ 390', 'branch target is 5 bytes out of range; use BNZ around a JMP'],
  ["LD A,X'2000", /X'2000 is \d+ bytes out of range of PC; use a pointer/],
  ['LD A,254,P2', 'a displacement must be -128 to 127, not 254'],
  ['ST A,=1', /^ST takes A,rel,PC \| A,d,SP/],
  ['ST T,0,P2', 'the first operand of ST must be EA or A'],
  ['PUSH T', /^PUSH takes EA \| A/],
  ['CALL 16', /CALL's number/],
  ['LD A,=', 'a value is missing here'],
])('%s is an error', (line, message) => {
  const { diagnostics } = assembleAt100(line);
  expect(diagnostics).toHaveLength(1);
  expect(diagnostics[0].message).toMatch(message);
});

test('there are 192 opcodes, each with help', () => {
  expect(new Set(forms.map((form) => form.opcode)).size).toBe(192);
  expect(new Set(forms.map((form) => form.mnemonic))).toEqual(new Set(instructionSet.help.keys()));
});

test('every opcode assembles from its disassembly', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 2, maxLength: 2 }), (operand) => {
      const code = forms.flatMap((form) => [form.opcode, ...operand].slice(0, form.size));
      const lines: string[] = [];
      for (let address = 256; address < 256 + code.length;) {
        const instruction = decode((at) => code[at - 256] ?? 0, address);
        lines.push(`${instruction.mnemonic} ${formatOperands(instruction)}`);
        address = instruction.next;
      }
      expect(bytesOf(lines.join('\n '))).toEqual(code);
    }),
    { numRuns: 25 },
  );
});
