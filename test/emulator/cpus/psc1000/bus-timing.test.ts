import { describe, expect, test } from 'vitest';
import { OPCODE, OPERAND, READ, WRITE } from '../../../../emulator/access';
import { chip, configure, M, SAMPLE_DRAM, vpuProgram } from './support';

/** The clocks of each load from these addresses, in a micro-loop so that no fetch comes between. */
function loads(setUp: string, addresses: number[]) {
  const it = chip(`start:: ${setUp} | ${addresses
    .toReversed()
    .map((each) => `push #${each}`)
    .join(' | ')}
    push #${addresses.length} | pop ct | loop:: ld [] | end: pop | mloop`);
  it.runTo('loop');
  return addresses.map((_, index) => (index > 0 && it.runTo('loop'), it.runTo('end')));
}

describe('RAS and CAS cycles', () => {
  test('a new DRAM row takes a RAS cycle', () => {
    expect(loads(SAMPLE_DRAM, [0x8000, 0x8ffc, 0x9000, 0x9004, 0x8000])).toEqual([11, 6, 11, 6, 11]);
  });

  test('each group keeps its own row, width and timing', () => {
    const group1 = configure({ mg1casbt: '2 << mgbtcast_pos', mg1ebt: (5 << 2) + 3, miscb: 'mg1bw', msgsm: 0x0100 });
    const byteWide = 2 + 4 * (3 + 5 + 4);
    const found = loads(`${SAMPLE_DRAM} | ${group1}`, [0x8000, 0x1000000, 0x8004, 0x10003fc, 0x1000400]);
    expect(found).toEqual([11, byteWide + 2, 6, byteWide, byteWide + 2]);
  });

  test.each([
    ['0', '0', [6, 4, 6, 6, 6]],
    ['msras31d', '0', [6, 4, 6, 4, 6]],
    ['msras31d', 'msexa31hac', [6, 4, 4, 4, 4]],
    ['mshacd', '0', [4, 4, 6, 6, 4]],
  ])('high address bits and A31 with misca = %s and miscc = %s', (misca, miscc, clocks) => {
    const addresses = [0x10000000, 0x10200000, 0x90000000, 0x90000004, 0x10000000];
    expect(loads(configure({ misca, miscc }), addresses)).toEqual(clocks);
  });

  test("refresh closes the MPU's row, unless its group is exempt", () => {
    const rasCycles = (misca: string) => {
      const it = chip(`${vpuProgram('ld #100,g1 | loop:: refresh | delay g1 | mloop g8')}
        start:: ${configure({ misca })} | sto [vpureset] | busy:: nop | br busy`);
      const seen = it.capture();
      it.run(1000);
      return seen.filter(({ by }) => by === 'MPU RAS').length;
    };
    expect(rasCycles('mg0rd')).toBe(0);
    expect(rasCycles('0')).toBeGreaterThan(5);
  });

  test('a CAS-before-RAS command to video RAM swallows one store', () => {
    const it = chip(`start:: ${configure({ msgsm: 0x0100, mgds: 0xffff, vram: '(1 << msvgrp_pos) + casbvras' })}
      push #7 | st [#0x1000000] | st [#0x1000004]`);
    it.finish();
    expect([it.cell(0x1000000), it.cell(0x1000004), it.onChip('vram')]).toEqual([0, 7, 0x20]);
  });
});

describe('pre-fetch', () => {
  const groupTime = (group: string, setUp = '') => {
    const it = chip(`start:: ${setUp} | push #1 | pop ct | br it | it:: ${group} | next:: br next`);
    it.runTo('it');
    return it.runTo('next');
  };

  test('it hides the fetch behind the group, as far as it can', () => {
    expect([groupTime('nop | nop | nop | nop'), groupTime('nop | nop | nop | nop', SAMPLE_DRAM)]).toEqual([4, 6]);
    expect(groupTime('mulu | nop | nop | nop', SAMPLE_DRAM)).toBe(35);
  });

  test.each([
    ['nop | nop | nop | mloop', 4 + M],
    ['nop | nop | nop | push.l #0', 3 + M + M],
    ['ld [x] | nop | nop | nop', M + 3 + M],
  ])('%s holds it off', (group, clocks) => expect(groupTime(group)).toBe(clocks));

  test('a load that is not first waits for it', () => {
    expect(groupTime('nop | ld [x] | nop | nop')).toBe(M + M + 2);
  });

  test('a store into the group already pre-fetched comes too late', () => {
    const it = chip('start:: push #next | pop x | push #0x22303030 | it:: nop | st [x] | next:: push #1');
    it.finish();
    expect(it.stack()).toEqual([1]);
  });
});

describe('the posted write', () => {
  const fillTime = (miscc: string) => {
    const it =
      chip(`start:: ${SAMPLE_DRAM} | ${configure({ miscc })} | push #0x1800 | pop x | push #100 | pop ct | push #9
      loop:: push | st [x++] | mloop | ld [--x] | done:: br done`);
    it.runTo('loop');
    it.runTo('loop');
    it.runTo('loop');
    const clocks = it.runTo('loop');
    it.finish();
    expect(it.stack()).toEqual([9, 9]);
    return clocks;
  };

  test("it hides a fill loop's overhead", () => expect([fillTime('0'), fillTime('mspwe')]).toEqual([8, 6]));

  test('it waits for the VPU while the MPU goes on', () => {
    const it = chip(`${vpuProgram('ld #50,g8 | ld #99,g1 | spin:: mloop g8 | resting: delay g1')}
      start:: ${configure({ miscc: 'mspwe' })} | push #0x4000 | pop x | push #7 | push #vpureset
      .quad 4 | sto [] | st [x] | push #1 | br done | done:: br done`);
    it.runTo('resting');
    expect([it.stack(), it.cell(0x4000)]).toEqual([[1], 0]);
    it.runTo('done');
    expect(it.cell(0x4000)).toBe(7);
  });
});

describe('the slot check', () => {
  function window(delay: number, setUp = '') {
    const it = chip(`${vpuProgram(`ld #${delay},g1 | loop:: delay g1 | mloop g8`)}
      start:: ${SAMPLE_DRAM} | ${setUp} | push #vpureset | .quad 4 | sto [] | br busy | busy:: nop | br busy`);
    it.runTo('loop');
    const before = it.mpu.instructions;
    const periods = new Set([1, 2, 3, 4].map(() => it.runTo('loop')));
    return { ran: it.mpu.instructions > before, periods: [...periods] };
  }

  test('a transaction starts only if the delay is longer than its slot, here 5 + (4 + 1)', () => {
    expect(window(10)).toEqual({ ran: false, periods: [13] });
    expect(window(11)).toEqual({ ran: true, periods: [14] });
  });

  test('it goes by the programmed totals, not the true time', () => {
    expect(window(11, configure({ mg0ebt: '1 << mgebtsum_pos' })).ran).toBe(false);
    expect(window(11, configure({ mg0ebt: '1 << mgebtdobe_pos' })).ran).toBe(true);
  });
});

test('an observer hears each transaction with its time, size, owner and kind of cycle', () => {
  const it = chip(`${vpuProgram('refresh | ld #99,g1')}
    start:: push.l #0x4001 | ld.b [] | st [x] | br last | last:: push #vpureset | sto [] | br start`);
  it.setCell(0x4000, 0x11223344);
  it.set('x', 0x5000);
  const seen = it.capture();
  it.runTo(0x12);
  expect(seen.map(({ cycle, address, kind, by }) => [cycle, address, kind, by])).toEqual([
    [2, 0x1004, OPERAND, 'MPU CAS'],
    [6, 0x4000, READ, 'MPU CAS'],
    [10, 0x5000, WRITE, 'MPU CAS'],
    [14, 0x1008, OPCODE, 'MPU CAS'],
    [18, 0x100c, OPERAND, 'MPU CAS'],
    [23, 0x10, OPCODE, 'VPU RAS'],
    [29, 0, 8, 'VPU refresh'],
    [35, 0x14, OPERAND, 'VPU RAS'],
  ]);
  expect(seen.slice(1, 3)).toMatchObject([
    { data: 0x11223344, size: 4 },
    { data: 0x22, size: 4 },
  ]);
});

test('a watcher learns which processor made an access', () => {
  const it = chip(`${vpuProgram('ld #99,g1 | rest:: jump rest')} | start:: ld [#0x14] | sto [vpureset]`);
  const owners = new Set<number | undefined>();
  it.machine.memory.watch({
    start: 0x14,
    end: 0x14,
    read: (_a, _v, access) => owners.add(it.machine.core.processorOf!(access)),
  });
  it.finish();
  expect([...owners]).toEqual([0, 1]);
});
