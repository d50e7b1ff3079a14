import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { forms } from '../../../../isa/ins8070/table';
import { busCyclesOfStep } from '../../../support/bus-cycles';
import { machineFor, type BenchOptions } from '../../../support/machine';

const bench = (source: string, options: Partial<BenchOptions> = {}) =>
  machineFor(source, { cpu: '8070', dialect: 'national', ...options });

function cyclesOfLast(source: string, cpu = '8072') {
  const { machine, assembly } = bench(source, { cpu });
  const last = assembly.lines.flatMap((line) => line.emissions).findLast((each) => each.kind === 'instruction')!;
  while (machine.processors[0].nextAddress !== last.address) machine.step();
  const before = machine.cycles;
  machine.step();
  return machine.cycles - before;
}

describe('timing', () => {
  test("with everything external, each opcode takes its row's cycles and one for each access", () => {
    const { machine } = bench(' NOP');
    const [processor] = machine.processors;
    for (const form of forms.filter((each) => each.maxCycles === undefined)) {
      [form.opcode, 0x10, 0x20].forEach((byte, index) => machine.memory.poke(0x100 + index, byte));
      for (const name of ['SP', 'P2', 'P3']) processor.registers.get(name)!.set(0x4000);
      processor.nextAddress = 0x100;
      const before = machine.cycles;
      machine.step();
      expect(machine.cycles - before, `${form.mnemonic} ${form.operands}`).toBe(form.cycles + form.accesses!);
    }
  });

  test.each([
    ['8072', " LD EA,X'FFC0", 10],
    ['8072', " LD EA,X'FFBF", 11],
    ['8072', " ILD A,X'FF00", 10],
    ['8070', " LD EA,X'FFC0", 12],
    ['8073', " ORG X'9FF\n LD A,=1", 6],
    ['8072', " LD A,='/'\n BND 0", 7],
    ['8072', " LD A,='5'\n BND 0", 9],
    ['8072', " LD A,=':'\n BND 0", 9],
    ['8072', ' LD P2,=text\n LD A,=3\n SSM P2\ntext: .BYTE 1,2,3', 19],
    ['8072', ' LD P2,=256\n LD A,=3\n SSM P2', 1029],
  ])('on the %s, %j takes %i', (cpu, source, cycles) => {
    expect(cyclesOfLast(source, cpu)).toBe(cycles);
  });

  test.each([
    ['JSR 512', ['opcode 0100', 'operand 0101', 'push FFFF', 'push FFFE', 'operand 0102']],
    ['CALL 1', ['opcode 0100', 'push FFFF', 'push FFFE', 'vector 0022', 'vector 0023']],
    ['DLD A,1,P2', ['opcode 0100', 'operand 0101', 'read 0001', 'write 0001']],
  ])('%s makes its accesses in order', (line, accesses) => {
    const cycles = busCyclesOfStep(bench(` ORG 256\n ${line}`).machine);
    expect(cycles.map((cycle) => cycle.replace(/^\S+ /, ''))).toEqual(accesses);
  });
});

test('reset starts at 1, and only the 8072 and 8073 have ROM', () => {
  const source = ' ORG 1\n LD A,=7\n ST A,64,P2\n LD A,64,P2\nhere: BRA here';
  const results = ['8070', '8072', '8073'].map((cpu) => {
    const { run, register } = bench(source, { cpu, entry: 'reset' });
    expect([register('PC'), register('SP'), run()?.kind]).toEqual([0, 0, 'loop']);
    return register('A');
  });
  expect(results).toEqual([7, 0, 0]);
});

test('S drives the flag pins and shows the sense pins', () => {
  const { machine, run, register } = bench(" LD A,=X'3A\n LD S,A\n LD A,S\nhere: BRA here", {
    stimulus: [{ pin: 'SB' }],
  });
  run();
  expect(['F1', 'F2', 'F3'].map((name) => machine.findPin(name)!.level)).toEqual([1, 0, 1]);
  expect(register('A')).toBe(0x1a);
});

describe('interrupts', () => {
  const program = `
        ORG 4
        JMP onA
        JMP onB
start:  LD P2,=X'FFC0
        OR S,=1
        LD E,A
idle:   BRA idle
onA:    LD A,='A'
        BRA note
onB:    LD A,='B'
note:   ST A,@1,P2
        OR S,=1
        RET`;

  function served(stimulus: BenchOptions['stimulus']) {
    const { machine, run, register } = bench(program, { cpu: '8072', stimulus });
    expect(run()?.kind).toBe('loop');
    expect(register('SP')).toBe(0);
    return String.fromCharCode(
      ...Array.from({ length: register('P2') - 0xffc0 }, (_, at) => machine.memory.peek(0xffc0 + at)),
    );
  }

  test('come once for each falling edge, however long the pin stays low', () => {
    expect(served([{ pin: 'SB', at: 100, period: 1000, width: 900, count: 2 }])).toBe('BB');
  });

  test('are latched while masked, and A comes before B', () => {
    expect(
      served([
        { pin: 'SB', at: 1, width: 1 },
        { pin: 'SA', at: 3, width: 1 },
      ]),
    ).toBe('AB');
  });

  test('wait one instruction after IE is set, take 9 microcycles, and make a frame', () => {
    const { machine, symbol } = bench(program, { cpu: '8072', stimulus: [{ pin: 'SA', at: 1 }] });
    for (let step = 0; step < 4; step++) machine.step();
    // LD P2 9, OR S 5, LD E 4.
    expect(machine.cycles).toBe(9 + 5 + 4 + 9);
    expect(machine.processors[0].calls.frames).toMatchObject([{ target: 4, returnAddress: symbol('idle'), vector: 1 }]);
  });
});

test('RESET clears S and SP and starts again', () => {
  const source = " ORG 1\n ILD A,X'FFC0\n LD E,A\n PUSH A\nhere: BRA here";
  const { run, register } = bench(source, { stimulus: [{ pin: 'RESET', at: 100, width: 20 }] });
  run();
  expect([register('E'), register('SP')]).toEqual([2, 0xffff]);
});

test('an undefined opcode stops at its address', () => {
  const { machine, run } = bench(' ORG 256\n NOP\n .BYTE 2');
  expect(run()).toEqual({ kind: 'fault', message: "undefined opcode X'02 at X'0101" });
  expect(machine.processors[0].nextAddress).toBe(0x101);
});

test('a division by zero runs on, and stops only when asked', () => {
  const source = ' DIV EA,T\nhere: BRA here';
  expect(bench(source).run()?.kind).toBe('loop');
  const { machine, run } = bench(source);
  machine.stops.enabledNotices.add('undefined-result');
  expect(run()?.kind).toBe('undefined-result');
});

test('the example prints its squares and leaves by CALL 15', () => {
  const source = readFileSync('examples/ins8070/squares.asm', 'utf8');
  const { run, output } = bench(source, { board: 'ins8070-acia', entry: 'reset' });
  expect(run()?.kind).toBe('exit');
  expect(output()).toBe('1 4 9 16 25 36 49 64 81 100 121 144 ');
});
