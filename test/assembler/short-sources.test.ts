import { describe, expect, it } from 'vitest';
import { partFromDirective, partFromMnemonics } from '../../assembler/detect-part';
import { build, bytesOf, problemsOf } from './support';

const file = (text: string) => ({ path: '/main.asm', text });

describe('the processor of a source with little to go by', () => {
  it.each([
    [' FDB $1234', undefined, '6800'],
    [' NAM DEMO\n INX', undefined, '6800'],
    [' .DBYTE 0x1234', undefined, '8070'],
    [' MVI A,1\n FCB 1\n FCB 2', undefined, '8080'],
    [' LDX #0\n LDA 1,X\n STA 2,X', undefined, '6800'],
    [' LDA #1', undefined, '6800'],
    [' LDA 1', undefined, '8080'],
    [' NOP', 'motorola', '6800'],
    [';@dialect crasm\n DW 1', undefined, '6800'],
    [' MVI A,1', 'motorola', '8080'],
    [' DW 1', 'as', undefined],
  ])('%j in dialect %s', (text, dialect, id) =>
    expect(partFromMnemonics(file(text), undefined, dialect)?.part.id).toBe(id),
  );
});

describe('a source for a later relative', () => {
  it('assembles the shared instructions with a warning, and names the others', () => {
    expect(bytesOf(' CPU 8085\n MVI A,1')).toBe('3E 01');
    expect(problemsOf(' .8085\n RIM')).toEqual(['similar-processor 1:8085', 'unsupported-processor 2:RIM']);
    expect(partFromDirective(file(' processor HD6303'))?.part.id).toBe('6803');
  });
});

describe('a label with no colon that is also a directive', () => {
  it('keeps its instruction after NAME', () => {
    expect(bytesOf(' NAME DEMO\n NOP\nNAME JMP NAME')).toBe('00 C3 01 00');
  });

  it('gets a warning where the instruction is dropped', () => {
    expect(problemsOf('TITLE LXI H,0\n  ECHO CALL 5\nTITLE CALL AND RETURN')).toEqual([
      'label-as-directive 1:TITLE',
      'label-as-directive 2:ECHO',
    ]);
  });
});

describe('notation that is not read', () => {
  it.each([
    [' \x1b[32mLDAA\x1b[0m #1', /colour codes/],
    [' LDAA \x1b[31m#1', /colour codes/],
    ['/* note */', /comments are not supported/],
    [' LDAA #1 /* note */', /comments are not supported/],
    [' dc.b " /* ",300', /does not fit/],
    [' dc.b [5]d', /\[value\]d is not supported/],
    ['a$ nop\nb nop\na$ nop', /name\$ labels are not supported/],
    ['x SETSTR 5', /SETSTR is not supported/],
    [' LDAA #–1', /plain minus/],
  ])('is named in %j', (text, message) => {
    expect(build(text, { cpu: '6803', dialect: 'dasm' }).diagnostics[0].message).toMatch(message);
  });
});

describe("in Motorola's dialect", () => {
  const setup = { cpu: '6800', dialect: 'motorola' };

  it('a blank that cuts a list short gets a warning', () => {
    expect(problemsOf(' FCB 1,  2\n FCB 1 ,2\n LDA A 1 ,X\n FCB 1,  NOTE', setup)).toEqual([
      'blank-ends-operand 1:2',
      'blank-ends-operand 2:,2',
      'blank-ends-operand 3:,X',
    ]);
  });

  it('text that is never closed is named', () => {
    expect(build(' FCC /AB', setup).diagnostics[0].message).toBe('this text needs a closing /');
  });
});

it('a parameter after & in double quotes points to a dialect that replaces it', () => {
  expect(bytesOf(' IRPC X,AB\n DB "&X"\n ENDM')).toBe('41 42');
});
