import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bench, chip, example, M } from './support';

const view = new DataView(new ArrayBuffer(8));
const toFloat = (bits: number) => (view.setUint32(0, bits), view.getFloat32(0));
const toBits = (value: number) => (view.setFloat32(0, value), view.getUint32(0));
const isNormal = (value: number) => Math.abs(value) >= 2 ** -126 && Math.abs(Math.fround(value)) < Infinity;

const fraction = (bits: number) =>
  fc.oneof(
    { arbitrary: fc.noBias(fc.nat(2 ** bits - 1)), weight: 4 },
    fc.nat(bits).map((zeros) => 2 ** bits - 2 ** zeros),
    fc.nat(bits - 1).map((bit) => 2 ** bit),
  );
const single = (sign: number, exponent: number, bits: number) => ((sign << 31) | (exponent << 23) | bits) >>> 0;
const exponent = fc.noBias(fc.integer({ min: 1, max: 254 }));

/** Most pairs are close in size, since that is where addition has work to do. */
const pairs = fc
  .tuple(fc.nat(1), exponent, fraction(23), fc.nat(1), fc.option(fc.nat(54)), exponent, fraction(23))
  .map(([signA, a, bitsA, signB, near, any, bitsB]) => {
    const b = near === null ? any : Math.min(Math.max(a + (near % 2 ? near >> 1 : -(near >> 1)), 1), 254);
    return [single(signA, a, bitsA), single(signB, b, bitsB)];
  });

function routine(name: string) {
  const it = bench(`${example('float')}\ntry:: push g1\n push g2\n call ${name}\n pop g3\ntried:: br tried`);
  it.machine.mark(it.symbol('tried'));
  const entry = it.symbol('try');
  return (a: number, b: number, mode = 0) => {
    for (const [register, value] of Object.entries({ g1: a, g2: b, mode, pc: entry })) it.set(register, value);
    it.run();
    return it.register('g3');
  };
}

describe.each([
  ['multiply', (a: number, b: number) => a * b],
  ['add_floats', (a: number, b: number) => a + b],
])("the example's %s", (name, host) => {
  const exact = ([a, b]: number[]) => host(toFloat(a), toFloat(b));
  const normalPairs = pairs.filter((pair) => isNormal(exact(pair)));

  test("agrees with the host's IEEE result on 10,000 pairs", () => {
    const run = routine(name);
    const samples = fc.sample(normalPairs, 10_000);
    expect(samples.filter((pair) => run(pair[0], pair[1]) !== toBits(exact(pair)))).toEqual([]);
  });

  test.each([
    ['down', 1, (value: number) => value < 0],
    ['up', 2, (value: number) => value > 0],
    ['toward zero', 3, () => false],
  ])('rounds %s', (_title, mode, roundsAway) => {
    const run = routine(name);
    // A double holds these results exactly.
    const inReach = ([a, b]: number[]) => Math.abs(((a >> 23) & 255) - ((b >> 23) & 255)) < 28;
    for (const pair of fc.sample(normalPairs.filter(inReach), 500)) {
      const value = exact(pair);
      const truncated = toBits(value) - Number(Math.abs(Math.fround(value)) > Math.abs(value));
      const expected = truncated + Number(toFloat(truncated) !== value && roundsAway(value));
      expect(run(pair[0], pair[1], mode << 1)).toBe(expected);
    }
  });
});

test('the example gives the sum that it promises', () => {
  const it = bench(example('float'));
  it.finish();
  expect(it.stack()).toEqual([toBits(1.5 * 2.25 + Math.fround(0.1))]);
});

describe('double precision', () => {
  const DOUBLE = 'push #fp_precision | pop mode';
  const cellsOf = (value: number) => (view.setFloat64(0, value), [view.getUint32(4), view.getUint32(0)]);
  const double = fc
    .tuple(fc.integer({ min: -30, max: 30 }), fraction(26), fraction(26))
    .map(([power, high, low]) => (1 + high / 2 ** 26 + low / 2 ** 52) * 2 ** power);

  test("a sum of positive numbers built on it agrees with the host's", () => {
    // g2:g1 is the larger and g4:g3 the smaller.
    const it = chip(`start:: ${DOUBLE} | push g3 | push g2 | push g4 | testexp | expdif | xcg | pop g5 | denorm
      xcg | push g1 | add | xcg | push g5 | addc | push g2 | extexp | pop ct | normr
      xcg | rnd | xcg | addc #0 | normr | push ct | replexp | pop g2 | pop g1 | done:: br done`);
    fc.assert(
      fc.property(double, double, (a, b) => {
        const cells = [...cellsOf(Math.max(a, b)), ...cellsOf(Math.min(a, b))];
        cells.forEach((value, index) => it.set(`g${index + 1}`, value));
        it.set('pc', 0x1000);
        it.runTo('done');
        expect([it.register('g1'), it.register('g2')]).toEqual(cellsOf(a + b));
      }),
      { numRuns: 1000 },
    );
  });

  test("norml turns an integer into the host's double", () => {
    const it = chip(`start:: ${DOUBLE} | push #(1023 + 52) << 20 | pop ct | push g1 | push g2 | norml
      push ct | replexp | pop g2 | pop g1 | done:: br done`);
    fc.assert(
      fc.property(fc.maxSafeNat(), fc.nat(52), (whole, shift) => {
        const value = Math.floor(whole / 2 ** shift) || 1;
        it.set('g1', value % 2 ** 32);
        it.set('g2', Math.floor(value / 2 ** 32));
        it.set('pc', 0x1000);
        it.runTo('done');
        expect([it.register('g1'), it.register('g2')]).toEqual(cellsOf(value));
      }),
    );
  });

  test.each([
    ['addexp', [0x180000, 0x140000, 0xc0200000]],
    ['subexp', [0x180000, 0x140000, 0xbfd00000]],
    ['extsig', [0xc0080000, 0x140000]],
    ['extexp', [0xc0080000, 0x40100000]],
  ])('%s of -3 and 5 uses the 11-bit field', (name, expected) => {
    const it = chip(`start:: ${DOUBLE} | push #0xc0080000 | push #0x40140000 | ${name}`);
    it.finish();
    expect(it.stack()).toEqual(expected);
  });
});

describe('exceptions', () => {
  // prettier-ignore
  const raised: [name: string, vector: number, setUp: string, instruction: string, clocks: number][] = [
    ['fp_exp', 0x120, 'push #0x3f800000 | push #1', 'testexp', 3],
    ['fp_unf', 0x124, 'push #64 << 23 | push #63 << 23', 'addexp', 4],
    ['fp_unf', 0x124, 'push #2 << 23 | push #128 << 23', 'subexp', 4],
    ['fp_unf', 0x124, 'push #1 << 23 | pop ct | push #1 << 22', 'norml', 3],
    ['fp_ovf', 0x128, 'push #191 << 23 | push #191 << 23', 'addexp', 4],
    ['fp_ovf', 0x128, 'push #254 << 23 | push #125 << 23', 'subexp', 4],
    ['fp_ovf', 0x128, 'push #254 << 23 | pop ct | push #1 << 24', 'normr', 3],
    ['fp_nrm', 0x12c, 'push #1 << 23 | pop ct | push #1', 'denorm', 3],
    ['fp_rnd', 0x130, 'push #3 | shr #1', 'rnd', 3],
  ];

  test.each(raised)('%s traps to %i after %s | %s, if enabled', (name, vector, setUp, instruction, clocks) => {
    const source = (mode: string) => `start:: push #${mode} | pop mode | ${setUp} | it:: ${instruction} | br done
      done:: br done | .org ${vector} | ret`;
    const trapping = chip(source(`${name}_trap_en`));
    trapping.runTo('it');
    expect(trapping.runTo(vector)).toBe(clocks + M);
    expect(trapping.locals()).toEqual([trapping.symbol('it') + 1]);

    const quiet = chip(source('0'));
    quiet.machine.mark(vector);
    quiet.finish();
    expect(quiet.flag(`${name}_exc_sig`)).toBe(1);
  });

  test('exponents just inside the range signal nothing', () => {
    const it = chip('start:: push #64 << 23 | push | addexp | push #191 << 23 | push #190 << 23 | addexp');
    it.finish();
    expect(it.register('mode')).toBe(0);
  });
});
