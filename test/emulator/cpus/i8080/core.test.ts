import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forms } from '../../../../isa/i8080/table';
import { busCyclesOfStep } from '../../../support/bus-cycles';
import { machineFor } from '../../../support/machine';

const cpu = '8080';

test('every opcode takes the states of its row in the table', () => {
  const { machine } = machineFor(' NOP', { cpu });
  const [processor] = machine.processors;
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 255 }), (flags) => {
      for (const form of forms) {
        [form.opcode, 0x34, 0x12].forEach((byte, index) => machine.memory.poke(0x100 + index, byte));
        processor.nextAddress = 0x100;
        processor.registers.get('F')!.set(flags);
        processor.registers.get('SP')!.set(0x8000);
        const before = machine.cycles;
        machine.step();
        const taken = form.conditional && processor.nextAddress !== 0x100 + form.size;
        expect(machine.cycles - before).toBe(taken ? (form.takenCycles ?? form.cycles) : form.cycles);
      }
    }),
    { numRuns: 20 },
  );
});

test.each([
  ['STA 2000H', ['+0 opcode 0100', '+4 operand 0101', '+7 operand 0102', '+10 write 2000']],
  ['CALL 2000H', ['+0 opcode 0100', '+5 operand 0101', '+8 operand 0102', '+11 push FFFF', '+14 push FFFE']],
  ['XTHL', ['+0 opcode 0100', '+4 pop 0000', '+7 pop 0001', '+10 push 0001', '+13 push 0000']],
  ['INR M', ['+0 opcode 0100', '+4 read 0000', '+7 write 0000']],
  ['OUT 7', ['+0 opcode 0100', '+4 operand 0101', '+7 write 07']],
  ['IN 0FEH', ['+0 opcode 0100', '+4 operand 0101', '+7 read FE']],
])('%s makes its machine cycles in order', (instruction, cycles) => {
  expect(busCyclesOfStep(machineFor(` ORG 100H\n ${instruction}`, { cpu }).machine)).toEqual(cycles);
});

test('a port with nothing on it reads FF', () => {
  const { run, register } = machineFor(' IN 42H\n HLT', { cpu });
  run();
  expect(register('A')).toBe(0xff);
});

describe('interrupts', () => {
  const program = `
        ORG 10H
        MVI B,2
        HLT
        ORG 38H
        MVI B,7
        HLT
        ORG 100H
start:  EI
        INR C
        INR C
        HLT
after:  HLT`;

  test('wait for the instruction after EI, and clear INTE', () => {
    const { machine, run, register } = machineFor(program, { cpu });
    machine.apply({ kind: 'pin', name: 'INT', level: 1 });
    expect(run()?.kind).toBe('halt');
    expect([register('B'), register('C'), register('INTE')]).toEqual([7, 1, 0]);
    // EI 4, INR 5, RST 11, MVI 7, HLT 7.
    expect(machine.cycles).toBe(34);
  });

  test('end a halt at their cycle, and return to the instruction after it', () => {
    const { machine, run, register, symbol } = machineFor(program, { cpu, stimulus: [{ pin: 'VI2', at: 1000 }] });
    run();
    expect(register('B')).toBe(2);
    expect(machine.cycles).toBe(1000 + 11 + 7 + 7);
    expect(machine.processors[0].calls.frames).toMatchObject([{ returnAddress: symbol('after'), vector: 2 }]);
  });

  test('come in order of priority', () => {
    const { run, register } = machineFor(program, { cpu, stimulus: [{ pin: 'INT' }, { pin: 'VI2' }] });
    run();
    expect(register('B')).toBe(2);
  });

  test('are ignored after DI', () => {
    const { run, register } = machineFor(program.replace('INR C', 'DI'), { cpu, stimulus: [{ pin: 'INT' }] });
    expect(run()?.message).toMatch(/interrupts disabled/);
    expect(register('B')).toBe(0);
  });
});

test('a jump to itself ends the run only if nothing can interrupt it', () => {
  const program = ' ORG 100H\n EI\nhere: JMP here';
  expect(machineFor(program, { cpu }).run()?.kind).toBe('loop');
  expect(machineFor(program, { cpu, stimulus: [{ pin: 'INT', at: 5000 }] }).run(4000)).toBeUndefined();
});

test('RESET restarts at 0 and keeps the registers', () => {
  const { run, register } = machineFor(' INR B\n HLT', { cpu, stimulus: [{ pin: 'RESET', at: 100, width: 10 }] });
  run();
  expect(register('B')).toBe(2);
});

test('an undocumented opcode runs as its twin, and stops only when asked', () => {
  const program = ' DB 0CBH\n DW there\n HLT\nthere: MVI A,1\n HLT';
  const plain = machineFor(program, { cpu, entry: 0 });
  expect(plain.run()?.kind).toBe('halt');
  expect(plain.register('A')).toBe(1);
  const watched = machineFor(program, { cpu, entry: 0 });
  watched.machine.stops.enabledNotices.add('undocumented-opcode');
  expect(watched.run()).toMatchObject({ kind: 'undocumented-opcode', message: expect.stringContaining('JMP') });
});
