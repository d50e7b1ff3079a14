import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STACK_READ, STACK_WRITE } from '../../../../emulator/access';
import { chip, M } from './support';

/** Two stacks with no cache. Undefined stands for a cell of a new frame, which may hold anything. */
type Cell = number | undefined;
type Operation = (operands: Cell[], locals: Cell[], n: number) => string | false;

const frame = (stack: Cell[], n: number) =>
  n > 0 ? stack.push(...Array<Cell>(n).fill(undefined)) : stack.splice(stack.length + n);
const count = (n: number, most: number) => (n % (2 * most + 1)) - most;

/** Each gives its source, or false if it would reach below the start of a stack. */
const operations: Operation[] = [
  (s, _r, n) => (s.push(n), `push.l #${n}`),
  (s, _r, n) => (s.push(n, n + 1, n + 2), `push.l #${n} | push | inc #1 | push | inc #1`),
  (s) => s.length > 0 && (s.pop(), 'pop'),
  (s) => s.length > 2 && (s.push(s.at(-3)), 'push s2'),
  (s) => s.length > 2 && (s.push(...s.splice(-3, 1)), 'rev'),
  (s, r) => s.length > 0 && (r.push(s.pop()), 'pop lstack'),
  (s, r) => r.length > 0 && (s.push(r.pop()), 'push lstack'),
  (s, r, n) => r.length > n % 15 && (s.push(r.at(-1 - (n % 15))), `push r${n % 15}`),
  (s, r, n) => r.length > n % 15 && s.length > 0 && ((r[r.length - 1 - (n % 15)] = s.pop()), `pop r${n % 15}`),
  (s, _r, n) => s.length >= count(n, 14) && `scache #${count(n, 14)} | pop`,
  (_s, r, n) => r.length >= count(n, 14) && `lcache #${count(n, 14)}`,
  (_s, r, n) => r.length >= -count(n, 15) && (frame(r, count(n, 15)), `lframe #${count(n, 15)}`),
  (s, _r, n) => s.length >= -count(n, 15) && (frame(s, count(n, 15)), `push #0 | sframe #${count(n, 15)} | pop | pop`),
  () => 'call nothing',
];

test('the cached stacks behave as unbounded ones', () => {
  const steps = fc.array(fc.tuple(fc.noBias(fc.nat(operations.length - 1)), fc.noBias(fc.nat(1e6))), {
    minLength: 50,
    maxLength: 250,
  });
  let deepest = 0;
  fc.assert(
    fc.property(steps, (chosen) => {
      const operands: Cell[] = [];
      const locals: Cell[] = [];
      const lines = chosen.map(([index, n]) => operations[index](operands, locals, n)).filter(Boolean);
      // Draining both stacks through memory shows that the program, too, sees every cell.
      const drain = [...operands.map(() => 'st [x++]'), ...locals.map(() => 'push lstack | st [x++]')];
      const it = chip(`start:: push #0x40000 | pop x | ${lines.join(' | ')}
        built:: ${drain.join(' | ')} | done:: br done | nothing:: ret`);
      const known = (model: Cell[], found: number[]) =>
        found.map((value, at) => (model[at] === undefined ? undefined : value));

      it.runTo('built');
      expect(known(operands, it.stack())).toEqual(operands);
      expect(known(locals, it.locals())).toEqual(locals);
      const [onChipOperands, onChipLocals] = it.mpu
        .stacks(99)
        .map(({ entries }) => entries.filter((e) => e.register).length);
      expect(onChipOperands >= 3 && onChipOperands <= 17 && onChipLocals >= 1 && onChipLocals <= 15).toBe(true);

      it.finish();
      const drained = [...operands.toReversed(), ...locals.toReversed()];
      expect(
        known(
          drained,
          drained.map((_, at) => it.cell(0x40000 + 4 * at)),
        ),
      ).toEqual(drained);
      expect([it.stack(), it.locals()]).toEqual([[], []]);
      deepest = Math.max(deepest, Math.min(operands.length, locals.length));
    }),
    { numRuns: 30 },
  );
  expect(deepest).toBeGreaterThan(30);
});

const fill = (cells: number, each = '') => `push #${cells} | pop ct | .quad 4 | push ct | ${each} | mloop`;

test('the view marks which cells are on the chip and where the others are', () => {
  const it = chip(`start:: push #0x2200-8 | pop sa | ${fill(16)}`);
  it.finish();
  const [{ entries }] = it.mpu.stacks(100);
  expect(entries).toHaveLength(19);
  expect(entries[16]).toEqual({ value: 0, register: 's16', note: 'on chip' });
  expect(entries.slice(17).map(({ address, note }) => [address, note])).toEqual([
    [0x21f8, 'spilled'],
    [0x21fc, 'spilled'],
  ]);
  expect(it.mpu.stacks(5)[0].entries.map(({ value }) => value)).toEqual([1, 2, 3, 4, 5]);
});

test('a local register that has spilled can be read and set, and using it refills all above it', () => {
  const it = chip(`start:: ${fill(6, 'pop lstack')} | lcache #-14 | it:: push r3 | nop | br done | done:: br done`);
  it.runTo('it');
  expect(it.register('r3')).toBe(4);
  it.set('r3', 44);
  const seen = it.capture();
  it.machine.step();
  expect(it.stack()).toEqual([44]);
  expect(seen.map(({ kind, data }) => [kind, data])).toEqual([2, 3, 44].map((data) => [STACK_READ, data]));
});

test('discarding a frame that has spilled takes a clock for each cell and reads none of them', () => {
  const it = chip(`start:: ${fill(9, 'pop lstack')} | lcache #-14 | push #-6 | it:: lframe | nop | br it`);
  it.runTo('it');
  expect(it.runTo(it.symbol('it') + 1)).toBe(5 + M);
  expect(it.locals()).toEqual([9, 8, 7]);
});

test('after reset the stacks are empty, and touch memory only when a pushed cell is popped', () => {
  const it = chip(
    `.org 0x80000004 | .opt vpu | jump run | .opt mpu | push #1 | nop | popping: pop | nop | .opt vpu
    run:: ld #100000,g1 | delay g1`,
    { entry: 'reset' },
  );
  const seen = it.capture();
  const stackCycles = () => seen.filter(({ kind }) => kind === STACK_READ || kind === STACK_WRITE);
  it.runTo('popping');
  expect([stackCycles(), it.register('sa'), it.register('la')]).toEqual([[], 0xfffffffc, 0xfffffffc]);
  it.machine.step();
  expect(stackCycles()).toMatchObject([{ kind: STACK_READ, address: 0 }]);
});

describe.each([
  ['os', 'sa', 0x148, '', 'pop'],
  ['ls', 'la', 0x140, 'pop lstack', 'push lstack | pop'],
])('the %s page exceptions', (stack, pointer, vector, grow, shrink) => {
  const drain = (cells: number) => `push #${cells} | pop ct | .quad 4 | ${shrink} | mloop`;
  const program = (body: string) =>
    chip(`start:: push #0x2200 | pop ${pointer} | push #${stack}_ovf_trap_en + ${stack}_unf_trap_en | pop mode | ${body}
      done:: br done | .org ${vector} | br count | br count
      .org 0x800 | count:: push g1 | inc #1 | pop g1 | ret`);

  test('overflow comes with the first spill into the lowest 32 cells', () => {
    const it = program(fill(120, grow));
    const seen = it.capture();
    it.machine.stops.enabledNotices.add('interrupt');
    expect(it.run()?.message).toBe(`trap ${stack}_overflow`);
    // The trap's own return address spills one more local register.
    expect(seen.findLast(({ kind }) => kind === STACK_WRITE)?.address).toBe(stack === 'os' ? 0x207c : 0x2078);
    expect([it.mpu.nextAddress, it.flag(`${stack}_ovf_exc_sig`), it.flag(`${stack}_boundary`)]).toEqual([vector, 1, 1]);
  });

  test('underflow comes with the first refill from the highest 32 cells', () => {
    const it = program(drain(120));
    it.runTo(vector + 4);
    expect([it.register(pointer), it.flag(`${stack}_unf_exc_sig`)]).toEqual([0x2380, 1]);
  });

  test('it comes again only after the pointer has been back to the middle of a page', () => {
    const near = program(`${fill(130, grow)} | ${drain(20)} | ${fill(20, grow)}`);
    near.finish();
    expect(near.register('g1')).toBe(1);
    const far = program(`${fill(130, grow)} | ${drain(60)} | ${fill(60, grow)}`);
    far.finish();
    expect(far.register('g1')).toBe(2);
  });
});
