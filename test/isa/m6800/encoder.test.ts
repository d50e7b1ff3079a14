import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatOperands } from '../../../isa/instruction';
import { hex } from '../../../isa/numbers';
import { findPart } from '../../../isa/registry';
import { assembleText } from '../../support/machine';

const assembled = (source: string, cpu = '6801') => assembleText(` ORG $1000\n${source}`, cpu, 'motorola');
const bytesOf = (source: string, cpu?: string) =>
  [...assembled(source, cpu).image.segments[0].bytes].map((byte) => hex(byte, 2)).join(' ');

test.each([
  [' LDAA #$12', '86 12'],
  [' LDA A #$12', '86 12'],
  [' ldab $12', 'D6 12'],
  [' LDAB >$12', 'F6 00 12'],
  [' STAA $1234', 'B7 12 34'],
  [' LDAA X', 'A6 00'],
  [' LDAA ,X', 'A6 00'],
  [' STD $FF,X', 'ED FF'],
  [' LDX #-1', 'CE FF FF'],
  [' ANDA #-$81', '84 7F'],
  [' ANDA #~$80', '84 7F'],
  [' INC $12', '7C 00 12'],
  [' LSLD', '05'],
  [' BHS *', '24 FE'],
  [' BSR *+129', '8D 7F'],
  [' BRA *-126', '20 80'],
  [' JSR $40', '9D 40'],
  [' LDAA LATER\nLATER EQU $12', 'B6 00 12'],
  [' LDAA <LATER\nLATER EQU $12', '96 12'],
])('%j is %s', (source, bytes) => {
  expect(assembled(source).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(bytesOf(source)).toBe(bytes);
});

test('JSR is never shortened to the opcode that locks a 6800 up', () => {
  expect([bytesOf(' JSR $40', '6800'), bytesOf(' JSR <$40', '6800')]).toEqual(['BD 00 40', 'BD 00 40']);
});

test.each([
  [' LDD #1', 'needs-other-part', 'LDD needs a 6801; this file is for the 6800'],
  [' BEQ *+138', 'branch-out-of-range', 'branch target is 9 bytes out of range; use BNE around a JMP'],
  [' BSR *-127', 'branch-out-of-range', 'branch target is 1 byte out of range; use JSR'],
  [' STAA #1', 'bad-addressing-mode', 'STAA has no immediate mode; it takes an address or offset,X'],
  [' LDAA', 'missing-operand', 'LDAA needs an operand: #value, an address or offset,X'],
  [' LDAA 1,Y', 'bad-operand', 'only X can follow the comma, as in 2,X'],
  [' LDAA 256,X', 'value-out-of-range', 'an offset from X must be 0 to 255, not 256'],
  [' LDAA -1,X', 'negative-offset', 'an offset from X is unsigned, so -1 acts as +255'],
  [' LDAA <$100', 'value-out-of-range', 'a direct address must be $00 to $FF, not $0100; remove the <'],
])('%j on a 6800 is reported once', (source, code, message) => {
  expect(assembled(source, '6800').diagnostics).toMatchObject([{ code, message }]);
});

describe.each(['6800', '6801'])('the %s', (cpu) => {
  const [set] = findPart(cpu)!.instructionSets;

  test('assembles what it decodes to the same bytes, for every opcode', () => {
    const operand = fc.oneof(fc.constant(0), fc.nat(255));
    fc.assert(
      fc.property(operand, operand, (first, second) => {
        const bytes = set.forms.flatMap(({ opcode, size }) => [opcode, first, second].slice(0, size));
        const lines: string[] = [];
        for (let address = 0x1000; address < 0x1000 + bytes.length;) {
          const decoded = set.decode((at) => bytes[at - 0x1000], address);
          lines.push(` ${decoded.mnemonic} ${formatOperands(decoded)}`);
          address = decoded.next;
        }
        expect([...assembled(lines.join('\n'), cpu).image.segments[0].bytes]).toEqual(bytes);
      }),
      { numRuns: 10 },
    );
  });

  test('has help for every mnemonic', () => {
    expect(set.forms.filter(({ mnemonic }) => !set.help.get(mnemonic)?.description)).toEqual([]);
  });
});
