import { expect, test } from 'vitest';
import { chip, vpuProgram } from './support';

const PUSH_7 = 0x27;
const OUTF_2 = 0xb2;

test.each([
  ['the running group', 2, [1, 2, 7, 4, 5, 6]],
  ['the pre-fetched group', 5, [1, 2, 3, 4, 5, 7]],
])("a debugger's edit to %s is run", (_, offset, stack) => {
  const it = chip('push #1 | push #2 | push #3 | push #4 | push #5 | push #6 | nop | nop | done:: br done');
  it.runTo(0x1001);
  it.machine.apply({ kind: 'memory', address: 0x1000 + offset, bytes: [PUSH_7] });
  it.finish();
  expect(it.stack()).toEqual(stack);
});

test("a debugger's edit to the VPU's running group is run", () => {
  const it = chip(
    `${vpuProgram('nop | nop | nop | nop | idle:: jump idle')} | start:: sto [vpureset] | done:: br done`,
  );
  it.runTo(0x11);
  it.machine.apply({ kind: 'memory', address: 0x12, bytes: [OUTF_2] });
  it.finish();
  expect(it.onChip('ioout')).toBe(0xfb);
});

test('every operand that the chip can hold has a name, which also reaches it once it has spilled', () => {
  const it = chip('push #20 | pop ct | fill:: push ct | mloop fill | pop | pop | pop | done:: br done');
  it.finish();
  expect(['s0', 's3', 's16'].map((name) => it.register(name))).toEqual([4, 7, 20]);
  it.set('s16', 99);
  expect(it.stack()[0]).toBe(99);
});
