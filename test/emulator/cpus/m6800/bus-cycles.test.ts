import { describe, expect, test } from 'vitest';
import { accessKind, DETAIL_SHIFT, IDLE, isWrite, READ } from '../../../../emulator/access';
import type { Machine } from '../../../../emulator/machine';
import { hex } from '../../../../isa/numbers';
import { busCyclesOfStep } from '../../../support/bus-cycles';
import { TABLE_6800, TABLE_6801 } from './cycle-tables';
import { DISTANT_RESET, program } from './support';

// Both the indexed address and the branch carry into their high byte.
const PLACES = { op: 0x12f0, x: 0x34c0, sp: 0x2345, top: 0xffff, 'x~ea': 0x3430, 'op~ea': 0x1262 };
const OPERAND = [0x70, 0x55];
const EFFECTIVE = { direct: 0x0070, indexed: 0x3530, extended: 0x7055, relative: 0x1362 };

function resolve(cycles: string, mode: string) {
  const places: Record<string, number> = { ...PLACES, ea: EFFECTIVE[mode as keyof typeof EFFECTIVE] };
  return cycles.replace(/([a-z~]+)([+-]\d)?/g, (_, name, offset) => hex(places[name] + Number(offset ?? 0), 4));
}

/** Records cycles as `{cycle, address, data, access, detail}`. */
function watch(machine: Machine) {
  const seen: { cycle: number; address: number; data: number; access: number; detail: string }[] = [];
  machine.memory.observe((cycle, address, data, access) => {
    seen.push({ cycle, address, data, access, detail: machine.core.cycleDetails[access >> DETAIL_SHIFT] });
  });
  return seen;
}

describe.each([
  ['6800', TABLE_6800, 197],
  ['6801', TABLE_6801, 220],
])("the %s's cycle-by-cycle table", (cpu, table, opcodes) => {
  const { machine } = program('NOP', { cpu });
  const [processor] = machine.processors;
  const { forms } = processor.instructionSet;

  function stepThrough(opcode: number) {
    [opcode, ...OPERAND].forEach((byte, index) => machine.memory.poke(PLACES.op + index, byte));
    for (const [name, value] of Object.entries({ PC: PLACES.op, X: PLACES.x, SP: PLACES.sp })) {
      processor.registers.get(name)!.set(value);
    }
    machine.step();
  }

  const rowOf = ({ mode, mnemonic }: (typeof forms)[number]) =>
    `op ${table[mode].find(([mnemonics]) => mnemonics.split(' ').includes(mnemonic))![1]}`;

  test('holds for every opcode, one bus cycle to each cycle of the clock', () => {
    expect(forms).toHaveLength(opcodes);
    for (const form of forms) {
      const start = machine.cycles;
      const seen = watch(machine);
      stepThrough(form.opcode);
      const shown = seen.map(({ address, access, detail }) => {
        const text = hex(address, 4) + (isWrite(access) || detail === 'write line low' ? '=' : '');
        return (cpu === '6800' ? accessKind(access) === IDLE : detail === 'not sampled') ? `(${text})` : text;
      });
      const name = `${form.mnemonic} ${form.mode}`;
      expect(shown.join(' '), name).toBe(resolve(rowOf(form), form.mode));
      expect(seen.map(({ cycle }) => cycle - start)).toEqual([...seen.keys()]);
      expect([machine.cycles - start, form.cycles], name).toEqual([seen.length, seen.length]);
    }
    machine.memory.observe(undefined);
  });

  test('is what a device feels with no observer, but for the cycles that select nothing', () => {
    let felt: string[] = [];
    machine.memory.watch({
      ...{ start: 0, end: 0xffff },
      read: (address) => felt.push(hex(address, 4)),
      write: (address) => felt.push(`${hex(address, 4)}=`),
    });
    for (const form of forms) {
      felt = [];
      stepThrough(form.opcode);
      const selecting = rowOf(form).replace(cpu === '6800' ? / \(.*?\)/g : / \(top\)|[()]/g, '');
      expect(felt.join(' '), `${form.mnemonic} ${form.mode}`).toBe(resolve(selecting, form.mode));
    }
  });
});

test.each([
  ['6800', 'INC 2,X', 'opcode operand idle idle read idle write'],
  ['6800', 'CLR $2000', 'opcode operand operand dummy idle write'],
  ['6800', 'JSR $2000', 'opcode operand operand dummy push push idle idle dummy'],
  ['6800', 'RTS', 'opcode dummy idle pop pop'],
  ['6801', 'RTS', 'opcode dummy dummy pop pop'],
  ['6801', 'ADDD #1', 'opcode operand operand idle'],
  ['6801', 'SWI', 'opcode dummy push push push push push push push dummy vector vector'],
])('%s %s says what each cycle is for', (cpu, source, kinds) => {
  const cycles = busCyclesOfStep(program(source, { cpu }).machine);
  expect(cycles.map((cycle) => cycle.split(' ')[1]).join(' ')).toBe(kinds);
});

test("an NMI on the 6801 shows as in the TR4720 manual's example", () => {
  const { machine, run } = program(
    `ORG $F006 | LDS #$FF | LDX #0 | LDAA #$55 | LDAB #$AB | TAP | NOP | JMP $0012
     ORG $FFFC | FDB $F2A0`,
    { cpu: '6801' },
  );
  run(14);
  machine.processors[0].registers.get('CC')!.set(0xdd);
  machine.apply({ kind: 'pin', name: 'NMI', level: 0 });
  const seen = watch(machine);
  machine.step();
  expect(seen.map(({ address, data, detail }) => `${hex(address, 4)} ${hex(data, 2)} ${detail}`.trim())).toEqual([
    ...['F012 7E interrupted', 'F013 00 interrupted'],
    ...['00FF 12', '00FE F0', '00FD 00', '00FC 00', '00FB 55', '00FA AB', '00F9 DD'],
    ...['00F8 00 not sampled', 'FFFC F2', 'FFFD A0'],
  ]);
});

test('a waiting 6801 holds SP-7 on the bus in every cycle', () => {
  const { machine } = program('LDS #$FF | WAI', { cpu: '6801', stimulus: [DISTANT_RESET] });
  machine.run(12);
  const seen = watch(machine);
  machine.run(15);
  expect(seen).toMatchObject([12, 13, 14].map((cycle) => ({ cycle, address: 0xf8, detail: 'waiting' })));
});

test.each([0x4e, 0x5e])('opcode %i makes the address bus of a 6801 count', (opcode) => {
  const { machine } = program(`FCB ${opcode}`, { cpu: '6801', entry: 0x1000 });
  const seen = watch(machine);
  machine.run(5);
  machine.run(5);
  expect(seen.map(({ cycle, address, detail }) => [cycle, address, detail])).toEqual([
    [0, 0x1000, ''],
    ...[1, 2, 3, 4].map((cycle) => [cycle, 0x1000 + cycle, 'lock-up']),
  ]);
});

test('an observer can stop a wait at any cycle', () => {
  const { machine } = program('WAI', { cpu: '6800', stimulus: [DISTANT_RESET] });
  machine.memory.observe((cycle) => cycle === 20 && machine.stops.request({ kind: 'requested', message: '' }));
  machine.run(1000);
  expect(machine.cycles).toBe(21);
});

test('CLR reads a device before it writes, and a store does not', () => {
  const { machine, run } = program('STAA $2000 | CLR $2000 | WAI', { cpu: '6800' });
  const reads: number[] = [];
  machine.memory.watch({ start: 0x2000, end: 0x2000, read: (_at, _value, access, cycle) => reads.push(cycle, access) });
  run();
  expect(reads).toHaveLength(2);
  expect(reads[0]).toBe(8);
  expect(reads[1]).not.toBe(READ);
});
