import { describe, expect, test } from 'vitest';
import { builtInBoards } from '../../../emulator/registry';
import { findPart, parts } from '../../../isa/registry';
import { runTests } from './support';

interface Language {
  origin: string;
  /** Leaves 5 in `register`. */
  load: string;
  register: string;
  add: string;
  call: string;
  back: string;
  spin: string;
  newStack: string;
}

const LANGUAGES: Record<string, Language> = {
  i8080: {
    origin: 'ORG 1000H',
    load: 'MVI A,5',
    register: 'A',
    add: 'INR A',
    call: 'CALL',
    back: 'RET',
    spin: 'JMP',
    newStack: 'LXI SP,0',
  },
  m6800: {
    origin: 'ORG $1000',
    load: 'LDAA #5',
    register: 'A',
    add: 'INCA',
    call: 'JSR',
    back: 'RTS',
    spin: 'BRA',
    newStack: 'LDS #$2000',
  },
  ins8070: {
    origin: ".= X'1000",
    load: 'LD A,=5',
    register: 'A',
    add: 'ADD A,=1',
    call: 'JSR',
    back: 'RET',
    spin: 'BRA',
    newStack: "LD SP,=X'2000",
  },
  psc1000: {
    origin: '.org 0x1000',
    load: 'push #5',
    register: 's0',
    add: 'inc #1',
    call: 'call',
    back: 'ret',
    spin: 'br',
    newStack: 'push.l #0x4200\n pop la',
  },
};

describe.each(parts.map(({ id }) => id))('on the %s', (cpu) => {
  const part = findPart(cpu)!;
  const { origin, load, register, add, call, back, spin, newStack } = LANGUAGES[part.family.id];
  const colon = `:${part.instructionSets[0].grouping ? ':' : ''}`;
  const program = (body: string) => ` ${origin}\n;@test it\nfirst${colon}\n${body}\nbump${colon} ${add}\n ${back}\n`;
  const verdictOf = (body: string, board?: string) => runTests(program(body), { cpu, board }).verdicts;

  test('a routine that calls another returns, on every board that takes it', () => {
    const body = ` ${load} ;@assert ${register} == 5\n ${call} bump\n;@assert ${register} == 6\n ${back}`;
    for (const board of [undefined, ...builtInBoards(part).map(({ name }) => name)]) {
      expect(verdictOf(body, board), board).toEqual(['pass']);
    }
  });

  test('a failure gives its line and the values', () => {
    expect(verdictOf(` ${load}\n ${call} bump\n;@assert ${register} == 42\n ${back}`)).toEqual([
      `a.asm:6:10: error: assertion failed: ${register} == 42: ${register} is 6, not 42 (0x2A)`,
    ]);
  });

  test('a routine may load its own stack, or end in a branch to itself', () => {
    expect(verdictOf(` ${newStack}\n ${load}\n ${call} bump\n ${back} ;@assert ${register} == 6`)).toEqual(['pass']);
    expect(verdictOf(` ${load}\n;@assert ${register} == 5\ndone${colon} ${spin} done`)).toEqual(['pass']);
  });

  test('a test that reaches no assertion fails', () => {
    expect(verdictOf(` ${back}`)).toEqual(['a.asm:2:8: error: the test reached no assertion']);
  });
});

test('assertions stand in star comments, and after remarks with no mark', () => {
  const source = `*@test stars\nT LDAA #1 one ;@assert A == 1\n* @assert A == 1\n* ;@assert A == 1\n RTS`;
  expect(runTests(source, { cpu: '6800' }).results).toMatchObject([{ name: 'stars', checks: 3, failure: undefined }]);
});

test('making room for variables does not pass for a return', () => {
  const source = `;@test locals\n;@expect A == 2\nT TSX\n DEX\n DEX\n TXS\n INS\n INS\n BSR UP\n BSR UP\n RTS\nUP INCA\n RTS`;
  expect(runTests(source, { cpu: '6800' }).verdicts).toEqual(['pass']);
});

test('the stack keeps clear of the program and its variables', () => {
  const source = ` ORG 0FE00H\n;@test\nT: PUSH H\n POP H\n RET ;@assert SP < T\n DS 1F0H`;
  expect(runTests(source).verdicts).toEqual(['pass']);
});

test('output counts what a serial port has yet to send', () => {
  const source = ` ORG $F000\n;@test\n;@set [$10] = 5, [$11] = 2\n;@expect output == "k"\nT LDAB $11\n LDAA #'k'\n STAA $13\n RTS`;
  expect(runTests(source, { cpu: '6803' }).verdicts).toEqual(['pass']);
});

test("an assertion in a second processor's code reads that processor", () => {
  const source = `.org 0x10\n.opt vpu\nv:: ld #7, g3\n;@assert g3 == 8 && pc > v\nw:: delay g3\n jump w
.opt mpu\n.org 0x1000\n;@test\nt:: push #1\n sto [vpureset]\n pop\nspin:: nop\n br spin`;
  expect(runTests(source, { cpu: 'psc1000' }).verdicts[0]).toContain('g3 is 7, not 8');
});
