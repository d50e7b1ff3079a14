import { describe, expect, test } from 'vitest';
import { vpu } from '../../../../isa/psc1000/instruction-sets';
import { range } from '../../../../isa/psc1000/registers';
import { chip, configure, M, SAMPLE_DRAM, vpuProgram } from './support';

const START = 'sto [vpureset] | done:: br done';
const RAS_PREFIX = 2;
type Chip = ReturnType<typeof chip>;

/** The instruction is at 0x40, in a group of its own. `check` sees the machine just after it. */
type Case = [instruction: string, setUp: string, clocks: number, check: (it: Chip) => void];
const next = (address: number) => (it: Chip) => expect(it.vpu.nextAddress).toBe(address);
const leaves =
  (name: string, value: number, address = 0x41) =>
  (it: Chip) =>
    expect([name.startsWith('g') ? it.register(name, 1) : it.onChip(name), it.vpu.nextAddress]).toEqual([
      value,
      address,
    ]);
const setting = (name: string, value: number) => `push #${value} | pop ${name}`;

const cases: Case[] = [
  ['nop', '', 1, next(0x41)],
  ['refresh', configure({ msra: 0x8001fffc }), M + RAS_PREFIX, leaves('msra', 0x80010000)],
  ...range(1, 15).map((n): Case => [`ld #0x89abcdef,g${n}`, '', M, leaves(`g${n}`, 0x89abcdef)]),
  ...range(0, 15).map((n): Case => [`jump ${n * 2 ** 26 + 0x80}`, '', M, next(n * 2 ** 26 + 0x80)]),
  ...range(1, 7).map((n): Case => [`delay g${n}`, setting(`g${n}`, 50), 52, leaves(`g${n}`, 50)]),
  ...range(8, 15).flatMap((n): Case[] => [
    [`dskipz g${n}`, setting(`g${n}`, 2), 1, leaves(`g${n}`, 1)],
    [`dskipz g${n}`, setting(`g${n}`, 1), M, leaves(`g${n}`, 0, 0x44)],
    [`mloop g${n}`, setting(`g${n}`, 2), 1, leaves(`g${n}`, 1, 0x40)],
    [`mloop g${n}`, setting(`g${n}`, 1), 1, leaves(`g${n}`, 0)],
    [
      `xfer g${n}`,
      `${configure({ iodtta: 0xaa, iodttb: 0xaa })} | ${setting(`g${n}`, 0x1fffe)}`,
      M,
      leaves(`g${n}`, 0x10002),
    ],
  ]),
  ...range(0, 7).flatMap((n): Case[] => [
    [`tskipz ${n}`, configure({ ioin: 1 << n }), 1, leaves('ioin', 1 << n)],
    [`tskipz ${n}`, configure({ ioin: 0 }), M, leaves('ioin', 1 << n, 0x44)],
    [`int ${n}`, '', 1, leaves('ioip', 1 << n)],
    [`outt ${n}`, configure({ ioout: 0 }), 1, leaves('ioout', 1 << n)],
    [`outf ${n}`, '', 1, leaves('ioout', 0xff - (1 << n))],
  ]),
];
const program = (instruction: string) => vpuProgram(`jump here | .org 0x40 | here:: ${instruction}`);
const covered = new Set<number>();

describe.sequential('opcodes', () => {
  test.each(cases)('%s after %j', (instruction, setUp, clocks, check) => {
    const it = chip(`${program(instruction)} | start:: ${setUp} | ${START}`);
    it.runTo('here');
    const { cycles } = it.machine;
    do it.machine.step();
    while (!it.vpu.startsInstruction);
    expect([it.machine.cycles - cycles, it.vpu.instructions, it.vpu.lastAddress]).toEqual([clocks, 2, 0x40]);
    check(it);
    covered.add(it.machine.memory.peek(0x40));
  });

  test('the cases cover every defined opcode', () => {
    expect(covered).toEqual(new Set(vpu.forms.map(({ opcode }) => opcode)));
    expect(covered.size).toBe(96);
  });
});

test('an undefined opcode stops the run in the VPU', () => {
  const it = chip(`.org 0x10 | .long 0xf0200000 | .org 0x1000 | start:: ${START}`);
  expect(it.run()).toEqual({ kind: 'fault', message: 'undefined VPU opcode 0x20 at 0x00000011', processor: 1 });
});

test('a short jump stays in the page of the cell after its literals', () => {
  const it = chip(`${program('nop')} | .org 0x78 | .long 0x21f0f032, 5 | .org 0x1000 | start:: ${START}`);
  it.runTo('here');
  it.machine.apply({ kind: 'jump', processor: 1, address: 0x78 });
  it.runTo(0x88);
  expect(it.register('g1')).toBe(5);
});

test("the refresh loop's overhead is 35 clocks, whatever the MPU does with the bus", () => {
  const it = chip(`${vpuProgram('ld #1527,g7 | loop:: refresh | refresh | delay g7 | jump loop')}
    start:: ${SAMPLE_DRAM} | sto [vpureset] | busy:: push x | add #0x1234 | and #0xfffff | pop x | ld [x] | pop | br busy`);
  it.runTo('loop');
  expect(range(1, 20).map(() => it.runTo('loop'))).toEqual(Array(20).fill(1527 + 35));
  expect(it.onChip('msra')).toBe(40 * 4);
  expect(it.mpu.instructions).toBeGreaterThan(5000);
});

test('a counted loop leaves one clock sooner than it loops', () => {
  const it = chip(
    `${vpuProgram('ld #3,g8 | loop:: outf 0 | dskipz g8 | jump loop | out:: jump out')} | start:: ${START}`,
  );
  it.runTo('loop');
  expect([it.runTo('loop'), it.runTo('loop'), it.runTo('out')]).toEqual([2 + M, 2 + M, 1 + M]);
});

test('the MPU runs from its group while the VPU has the bus, and then waits for a delay', () => {
  const it = chip(`${vpuProgram('ld #50,g8 | ld #20,g1 | spin:: mloop g8 | resting: delay g1')}
    start:: push #0 | push #vpureset | .quad 4 | sto [] | inc #1 | inc #1 | br more | more:: inc #1`);
  it.runTo('resting');
  expect([it.stack(), it.mpu.waiting, it.mpu.nextAddress]).toEqual([[2], true, it.symbol('more')]);
  it.runTo('more');
  expect([it.mpu.waiting, it.vpu.waiting, it.onChip('vpudelay')]).toEqual([false, true, 20 - M + 1]);
});

test('the MPU waits for g1 to g15 while the VPU is using any of them', () => {
  const clocks = (register: string) => {
    const it = chip(
      `${vpuProgram('spin:: mloop g8')} | start:: push #3 | pop g8 | first:: nop | push ${register} | end: br first`,
    );
    it.runTo(it.symbol('first'));
    it.machine.apply({ kind: 'jump', processor: 1, address: 0x10 });
    return it.runTo('end');
  };
  expect([clocks('g0'), clocks('g5')]).toEqual([2, 2 + 3]);
});

test('if both processors write an output on one clock, the one wins', () => {
  const outputs = (mpuBit: number, vpuInstruction: string) => {
    const it = chip(
      `${vpuProgram(vpuInstruction)} | start:: push #${mpuBit} | push #io0out_i | first:: nop | sto.i [] | br first`,
    );
    it.runTo('first');
    it.machine.apply({ kind: 'jump', processor: 1, address: 0x10 });
    while (it.vpu.instructions === 0) it.machine.step();
    expect(it.mpu.lastAddress).toBe(it.symbol('first') + 1);
    return it.onChip('ioout') & 1;
  };
  expect([outputs(1, 'outf 0'), outputs(0, 'outt 0'), outputs(0, 'outf 0')]).toEqual([1, 1, 0]);
});

test('vpureset ends a delay, and reads as -1 until the VPU runs', () => {
  const it = chip(`${vpuProgram('ld #100000,g1 | loop:: delay g1 | jump loop')}
    start:: sto [vpureset] | br again | again:: ldo [vpureset] | push #vpureset | .quad 4 | push | sto [] | ldo [] | br done | done:: br done`);
  it.runTo('again');
  expect(it.runTo(0x10)).toBeLessThan(50);
  it.finish();
  expect(it.stack()).toEqual([0, 0xffffffff]);
});

describe('the end of a run', () => {
  const idle = (source: string) => chip(`${vpuProgram(`ld #300,g1 | ${source}`)} | start:: ${START}`).run(50_000);

  test('an idle MPU ends it once the VPU only refreshes and waits', () => {
    expect(idle('ld #9,g8 | a:: outt 0 | delay g1 | mloop g8 | b:: refresh | delay g1 | jump b')?.kind).toBe('loop');
  });

  test('not while the VPU may still drive an output', () => {
    expect(idle('a:: delay g1 | tskipz 0 | jump a | outf 1 | jump a')).toBeUndefined();
  });

  test('a VPU that jumps to itself ends it', () => {
    expect(idle('a:: jump a')).toMatchObject({ kind: 'loop', processor: 1 });
  });
});
