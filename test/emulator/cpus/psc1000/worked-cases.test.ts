import { expect, test } from 'vitest';
import { workedCases } from '../../../isa/psc1000/worked-cases';
import { chip, unsigned } from './support';

/** In the order of the cases, whose bytes the assembler's tests check. A number as a key is a cell's address. */
// prettier-ignore
const RESULTS: [stack: number[], state: Record<string, number>][] = [
  [[8, -2], { g1: 0xfffffffe, carry: 1 }],
  [[6], { ct: 0, carry: 0 }],
  [[7, 7, 7], { carry: 0 }],
  [[15], { g1: 0x1004, ldepth: 0, la: 0x31fc, carry: 0 }],
  [[0x193, 0x193, -1], { g2: 0x193, carry: 0 }],
  [[0x5678, 0x1234, 0x34, 0x1014], { 0x4000: 0x12345678, ldepth: 0 }],
  [[-2, -1, 0], { ct: 5, x: 0x4004, carry: 0, 0x4000: 4, 0x4004: 3, 0x4008: 2, 0x400c: 1 }],
  [[-1, 9, 1], { carry: 1 }],
  [[0xd2], { g1: 0x21e4, g2: 0xd, sa: 0x21f8, sdepth: 0, ct: 0, mode: 0,
    0x21f0: 0x14, 0x21ec: 0x13, 0x21e8: 0x12, 0x21e4: 0x11, 0x21e0: 0 }],
  [[6, 0x10000, 0xffff0001, 5], { g0: 0x10001, carry: 0 }],
  [[0xf000000f, 0x78123456], { g1: 0x23456780, g2: 0x20008000, mode: 0x10000000 }],
  [[10], { g1: 0x1001, g2: 0x1003, ldepth: 0, carry: 0 }],
];

const INITIALISE = '.org 0x800 | init:: push.l #0x2200-8 | pop sa | push.l #0x3200-8 | pop la | br start';

test.each(RESULTS.map((result, index) => [workedCases[index].title, workedCases[index].source, ...result] as const))(
  '%s',
  (_title, source, stack, state) => {
    const it = chip(`${source} | ${INITIALISE}`, { entry: 'init' });
    it.runTo('done');
    const onChip = (index: number) => it.mpu.stacks(99)[index].entries.filter((each) => each.register).length;
    const derived: Record<string, number> = { carry: it.flag('carry'), sdepth: onChip(0) - 3, ldepth: onChip(1) - 1 };
    const read = (name: string) => (/^\d/.test(name) ? it.cell(Number(name)) : (derived[name] ?? it.register(name)));

    expect(it.stack()).toEqual(unsigned(stack));
    expect(Object.fromEntries(Object.keys(state).map((name) => [name, read(name)]))).toEqual(state);
  },
);
