import { expect, test } from 'vitest';
import { range } from '../../../../isa/psc1000/registers';
import { chip } from './support';

const pushes = (values: number[]) => values.map((value) => `push #${value}`).join(' | ');
const TEXT = '.org 0x4000 | .ascii "four by four" | .byte 33, 0, 0, 0 | .long -1';

function after(routine: string, values: number[]) {
  const it = chip(`start:: ${pushes(values)} | call routine | done:: br done | routine:: ${routine} | ret | ${TEXT}`);
  it.finish();
  return { ...it, cells: (address: number, count: number) => range(0, count - 1).map((n) => it.cell(address + 4 * n)) };
}

test.each([1, 8, 31])('rotate by %i, both ways', (bits) => {
  const cell = 0x9234567b;
  const left = 'pop lstack | push #0 | push lstack | shiftd | or';
  const right = 'or #0x80000000 | pop lstack | push #0 | xcg | push lstack | shiftd | or';
  expect(after(left, [cell, bits]).stack()).toEqual([((cell << bits) | (cell >>> (32 - bits))) >>> 0]);
  expect(after(right, [cell, bits]).stack()).toEqual([((cell >>> bits) | (cell << (32 - bits))) >>> 0]);
});

test('move cells', () => {
  const it = after(
    'pop ct | pop lstack | pop x | .quad 4 | ld [x++] | st [r0++] | mloop | lframe #-1',
    [0x4000, 0x5000, 3],
  );
  expect([it.cells(0x5000, 4), it.stack()]).toEqual([[...it.cells(0x4000, 3), 0], []]);
});

test('fill cells', () => {
  const it = after('rev | pop x | xcg | pop ct | .quad 4 | push | st [x++] | mloop | pop', [0x5000, 3, 77]);
  expect([it.cells(0x4ffc, 5), it.stack()]).toEqual([[0, 77, 77, 77, 0], []]);
});

test('store a byte', () => {
  expect(after('pop x | ld [x] | replb | st [x]', [0x21, 0x4002]).cell(0x4000)).toBe(0x666f2172);
});

test('move a string up to the cell that holds its zero', () => {
  const routine =
    'pop lstack | pop x | push #0 | pop ct | .quad 4 | ld [x++] | testb | st [r0++] | mloopnc | push lstack';
  const it = after(routine, [0x4000, 0x5000]);
  expect([it.cells(0x5000, 5), it.stack()]).toEqual([[...it.cells(0x4000, 4), 0], [0x5010]]);
});

test.each([
  ['b', 1, 0x4008],
  ['z', 0, 0x400c],
])('search for the byte %s', (letter, carry, end) => {
  const routine =
    'rev | pop x | xcg | pop ct | copyb | next:: ld [x++] | push s1 | xor | testb | pop | skipc | dbr next | pop';
  const it = after(routine, [0x4000, 3, letter.charCodeAt(0)]);
  expect([it.flag('carry'), it.register('x'), it.stack()]).toEqual([carry, end, []]);
});

test.each([1, 12, 14, 15, 40])('the depth of stacks that hold %i cells', (cells) => {
  const total = (pointer: string, depth: string, base: number) =>
    `${depth} | push ${pointer} | neg | add #${base - 4} | shift #0x80000002 | and #0xffff | add`;
  const it = chip(`start:: push #0x2200-8 | pop sa | push #0x3200-8 | pop la
    push #${cells} | pop ct | .quad 4 | push ct | push | pop lstack | mloop
    scache #-3 | pop | ${total('sa', 'sdepth', 0x2200)} | ${total('la', 'ldepth', 0x3200)}`);
  it.finish();
  expect(it.stack().slice(-2)).toEqual([cells, cells]);
});

test('two tasks switch context, and each finds its stacks as it left them', () => {
  // g2 holds the other task's operand-stack pointer. A task's local-stack pointer lies on its operand stack.
  const yieldTo = `yield:: push #0 | pop lstack | lcache #-14 | push la | push #0 | push #0 | scache #-14 | push sa
    push g2 | xcg | pop g2 | pop sa | pop | pop | pop la | ret`;
  const task = (name: string, first: number, register: string) =>
    `${name}:: ${pushes(range(first, first + 19))} | push #${first} | pop lstack
    ${name}_loop:: call yield | add | push r0 | inc #1 | pop r0 | push | pop ${register}
    push r0 | xor #${first + 19} | bz done | br ${name}_loop`;
  const it = chip(`start:: push #0x2200-8 | pop sa | push #0x3200-8 | pop la | push #0x5200 | pop g2
    ${task('one', 1, 'g3')} | ${task('two', 101, 'g4')} | ${yieldTo} | done:: br done
    .org 0x5204 | .long 0x6200 | .org 0x6204 | .long two`);
  it.runTo('two');
  it.runTo(it.symbol('one_loop') + 4);
  expect([it.stack(), it.locals()]).toEqual([range(1, 20), [1]]);
  it.finish();
  const sum = (values: number[]) => values.reduce((total, each) => total + each);
  expect([it.register('g3'), it.register('g4')]).toEqual([sum(range(1, 20)), sum(range(102, 120))]);
});
