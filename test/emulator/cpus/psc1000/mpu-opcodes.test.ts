import { expect, test } from 'vitest';
import { mpu } from '../../../../isa/psc1000/instruction-sets';
import { range } from '../../../../isa/psc1000/registers';
import { assembleText } from '../../../support/machine';
import { cases, HERE, type State } from './mpu-opcode-cases';
import { chip, configure, M, unsigned } from './support';

const isOnChip = (name: string) => name.startsWith('io');
const pushes = (values: number[], then = '') => values.map((value) => `push.l #${value} | ${then}`).join(' | ');

function prepared(instruction: string, stack: number[], { L = [], carry = 0, ...rest }: State) {
  const entries = Object.entries(rest as Record<string, number>);
  const settings = configure(Object.fromEntries(entries.filter(([name]) => isOnChip(name))));
  const setUp = `${settings} | ${pushes(L as number[], 'pop lstack')} | ${pushes(stack)}`;
  const it = chip(`start:: ${setUp} | br here | .org ${HERE} | here:: ${instruction}`);
  it.runTo(HERE);
  it.set('mode', Number(carry) << 15);
  for (const [name, value] of entries) {
    if (/^\d/.test(name)) it.setCell(Number(name), value);
    else if (!isOnChip(name)) it.set(name, value);
  }
  return it;
}

test.each(cases)('%s from %j', (instruction, from, to, clocks, before = {}, after = {}) => {
  const it = prepared(instruction, from, before);
  const { cycles } = it.machine;
  const { instructions } = it.mpu;
  expect(it.machine.step()).toEqual([]);

  const derived: State = { L: it.locals(), carry: it.flag('carry'), next: it.mpu.nextAddress };
  const read = (name: string) =>
    derived[name] ?? (/^\d/.test(name) ? it.cell(Number(name)) : isOnChip(name) ? it.onChip(name) : it.register(name));
  expect(it.stack()).toEqual(unsigned(to));
  for (const [name, value] of Object.entries(after)) {
    expect(read(name), name).toEqual(Array.isArray(value) ? unsigned(value) : value >>> 0);
  }
  expect(it.machine.cycles - cycles).toBe(clocks);
  expect([it.mpu.instructions - instructions, it.mpu.lastAddress]).toEqual([1, HERE]);

  const form = mpu.forms.find(({ opcode }) => opcode === it.machine.memory.peek(HERE))!;
  const least = form.cycles + M * (form.accesses ?? 0);
  if (form.mnemonic !== 'step') expect(clocks, "the table's least time").toBeGreaterThanOrEqual(least);
});

test('the cases cover every defined opcode', () => {
  const opcodes = cases.map(([instruction]) => assembleText(` .org ${HERE}\n ${instruction}`, 'psc1000').image);
  const covered = new Set(opcodes.map(({ segments }) => segments[0].bytes[0]));
  expect(covered).toEqual(new Set(mpu.forms.map(({ opcode }) => opcode)));
  expect(covered.size).toBe(226);
});

test('every other opcode stops the run where it stands', () => {
  const it = chip('start:: nop');
  for (const opcode of range(0, 255).filter((each) => !mpu.forms.some((form) => form.opcode === each))) {
    it.setCell(0x1000, 0xea000000 + (opcode << 16));
    it.set('pc', 0x1000);
    const message = `undefined MPU opcode 0x${opcode.toString(16).toUpperCase()} at 0x00001001`;
    expect(it.run()).toEqual({ kind: 'fault', message });
    const { cycles } = it.machine;
    expect(it.run()).toEqual({ kind: 'fault', message });
    expect([it.machine.cycles, it.mpu.nextAddress]).toEqual([cycles, 0x1001]);
  }
});

test('a return into the middle of a group passes over its used literals and its data byte', () => {
  const it = chip(`start:: push.l #0x11 | push.l #twice | call [] | push.l #0x22
    push.b #0xc0 | push.l #twice | call [] | done:: br done | twice:: push | ret`);
  it.finish();
  expect(it.stack()).toEqual([0x11, 0x11, 0x22, 0xc0, 0xc0]);
});
