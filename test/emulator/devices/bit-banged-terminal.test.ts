import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { BoardDescription } from '../../../emulator/boards/description';
import { machineFor } from '../../support/machine';

function bench(source: string, options: Record<string, number | boolean>) {
  const board: BoardDescription = {
    name: 'test',
    memory: [{ type: 'ram', start: 0, end: 0xffff }],
    devices: [{ type: 'bit-banged-terminal', console: true, pins: { RX: 'SA', TX: 'F1' }, options }],
  };
  return machineFor(source, { cpu: '8072', dialect: 'national', board });
}

/** Copies SA to F1, whose bit is three places lower. */
const wire = (invert: boolean) => `
copy:   LD A,S
        SR A
        SR A
        SR A
        XOR A,=${invert ? 2 : 0}
        AND A,=2
        LD S,A
        BRA copy`;

test('a typed byte goes out as a start bit, eight bits lowest first and a stop bit', () => {
  const { machine, run, type } = bench('wait: LD A,S\n BRA wait', { baud: 1000 });
  const edges: number[][] = [];
  machine.findPin('SA')!.onChange((level, cycle) => edges.push([cycle, level]));
  type('K');
  run(20_000);
  // 4B is 1 1 0 1 0 0 1 0 from its lowest bit.
  const expected = [
    [0, 0],
    [1, 1],
    [3, 0],
    [4, 1],
    [5, 0],
    [7, 1],
    [8, 0],
    [9, 1],
  ];
  expect(edges.map(([cycle, level]) => [(cycle - edges[0][0]) / 1000, level])).toEqual(expected);
});

test('any text comes back through a program that only copies the line, at any rate and polarity', () => {
  const text = fc.string({ unit: 'binary-ascii', minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(text, fc.constantFrom(1200, 4800), fc.boolean(), fc.boolean(), (typed, baud, invertRx, invertTx) => {
      const { run, type, output } = bench(wire(invertRx !== invertTx), { baud, invertRx, invertTx });
      type(typed);
      run(60_000);
      expect(output()).toBe(typed);
    }),
    { numRuns: 25 },
  );
});

test('a paste waits for the program to listen, but a lone key does not', () => {
  const busy = 'work: ADD EA,=1\n PUSH EA\n LD A,S\n POP EA\n BRA work';
  const edgesAfter = (isKeystroke: boolean) => {
    const { machine, run } = bench(busy, { baud: 4800 });
    let edges = 0;
    machine.findPin('SA')!.onChange(() => edges++);
    machine.apply({ kind: 'console', bytes: [3], isKeystroke });
    run(500_000);
    return edges;
  };
  expect([edgesAfter(false), edgesAfter(true)]).toEqual([0, 4]);
});

test('a glitch or a break prints nothing', () => {
  const { run, output } = bench(
    ' OR S,=2\n AND S,=0\n OR S,=2\n LD A,=0\nwait: SUB A,=1\n BNZ wait\n AND S,=0\nhere: NOP\n BRA here',
    { baud: 4800 },
  );
  run(50_000);
  expect(output()).toBe('');
});

test('a rate that the clock cannot make is refused', () => {
  expect(() => bench(' NOP', { baud: 0 })).toThrow(/must be above 0 and at most 500000/);
});
