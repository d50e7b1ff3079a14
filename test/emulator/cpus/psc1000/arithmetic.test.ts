import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chip } from './support';

const cell = fc.oneof(fc.constantFrom(0, 1, 0x7fffffff, 0x80000000, 0xffffffff), fc.nat(0xffffffff));
const signed = (value: number) => BigInt(value | 0);
const pair = (low: number, high: number) => (BigInt(high) << 32n) + BigInt(low);
const cells = (value: bigint) => [value, value >> 32n].map((each) => Number(BigInt.asUintN(32, each)));

/** Gives a function that runs the instruction on the top cells, and returns s1, s0 and `mode`. */
function instruction(text: string) {
  const it = chip(`start:: push | pop | ${text}`);
  return (registers: Record<string, number>) => {
    it.set('pc', 0x1000);
    it.machine.step();
    for (const [name, value] of Object.entries({ mode: 0, ...registers })) it.set(name, value);
    it.set('pc', 0x1002);
    it.machine.step();
    return { pair: [it.register('s1'), it.register('s0')], s0: it.register('s0'), carry: it.flag('carry'), it };
  };
}

const check = <T extends unknown[]>(property: fc.IProperty<T>) => fc.assert(property, { numRuns: 200 });

test.each([
  ['addc', 1n],
  ['subb', -1n],
])('%s agrees with exact arithmetic', (name, sign) => {
  const run = instruction(name);
  check(
    fc.property(cell, cell, fc.nat(1), (s1, s0, carry) => {
      const [low, high] = cells(BigInt(s1) + sign * BigInt(s0 + carry));
      expect(run({ s1, s0, mode: carry << 15 })).toMatchObject({ s0: low, carry: high & 1 });
    }),
  );
});

test.each([
  ['mulu', BigInt],
  ['muls', signed],
])('%s agrees with exact arithmetic', (name, big) => {
  const run = instruction(name);
  check(
    fc.property(cell, cell, cell, (s1, s0, g0) => {
      expect(run({ s1, s0, g0 }).pair).toEqual(cells(big(s1) * big(g0) + big(s0)));
    }),
  );
});

test('mulfs multiplies by a bit-reversed signed number of ct bits', () => {
  const run = instruction('mulfs');
  check(
    fc.property(cell, cell, fc.integer({ min: 2, max: 32 }), (value, g0, ct) => {
      const bits = value.toString(2).padStart(32, '0').slice(-ct);
      const s1 = parseInt([...bits].reverse().join(''), 2);
      expect(run({ s1, s0: 0, g0, ct }).s0).toBe(cells(BigInt.asIntN(ct, BigInt(value)) * signed(g0))[0]);
    }),
  );
});

test('divu agrees with exact arithmetic', () => {
  const run = instruction('divu');
  check(
    fc.property(cell, cell, cell.filter(Boolean), (s1, high, g0) => {
      const dividend = pair(s1, high % g0);
      expect(run({ s1, s0: high % g0, g0 }).pair).toEqual([dividend / BigInt(g0), dividend % BigInt(g0)].map(Number));
    }),
  );
});

test('a debugger can stop on a quotient that does not fit', () => {
  const it = chip('start:: push #5 | pop g0 | push #0 | push #5 | divu');
  it.machine.stops.enabledNotices.add('undefined-result');
  expect(it.run()).toEqual({ kind: 'undefined-result', message: 'divu overflows its quotient' });
});

test('shiftd agrees with exact arithmetic, and what leaves on the right lands in GRS', () => {
  const run = instruction('shiftd');
  check(
    fc.property(cell, cell, fc.integer({ min: 1, max: 63 }), fc.nat(1), (s2, s1, count, carry) => {
      const left = pair(s2, s1) << BigInt(count);
      expect(run({ s2, s1, s0: count })).toMatchObject({ pair: cells(left), carry: Number((left >> 64n) & 1n) });

      const extended = ((pair(s2, s1) - (BigInt(carry) << 64n)) << 64n) >> BigInt(count);
      const grs = Number((extended >> 62n) & 3n) * 2 + Number(BigInt.asUintN(62, extended) !== 0n);
      const right = run({ s2, s1, s0: 0x80000000 + count, mode: carry << 15 });
      expect(right).toMatchObject({ pair: cells(extended >> 64n), carry });
      expect((right.it.register('mode') >> 28) & 7).toBe(grs);
    }),
  );
});
