import { describe, expect, test } from 'vitest';
import { psc1000Emulation } from '../../../../emulator/cpus/psc1000/emulation';
import { assembleText } from '../../../support/machine';
import { bench, chip, configure, example } from './support';

const boot = (signature: number, delay: number, code = 'push #5 | done:: br done') =>
  `.org 0x80000000 | .long ${signature} | .opt vpu | jump wait | .opt mpu | br main
  .opt vpu | wait:: ld #${delay},g1 | loop:: delay g1 | mloop g8 | jump loop | .opt mpu | main:: ${code}`;
const RESET = { entry: 'reset', board: 'psc-console' };
const SLOWEST = 2 + 31 + 4 * 51;

describe('booting', () => {
  test('the signature is read first, then the VPU runs, and the MPU only in its delay, all at the slowest timing', () => {
    const it = chip(boot(0xa5, 1000), RESET);
    const seen = it.capture();
    expect([it.mpu.waiting, it.mpu.nextAddress, it.vpu.nextAddress]).toEqual([true, 0x80000008, 0x80000004]);
    expect(it.runTo(0x80000004)).toBe(2 * SLOWEST);
    it.runTo(0x80000008);
    expect(seen.map(({ address }) => address - 0x80000000)).toEqual([0, 4, 12, 16, 20, 8]);
    expect(seen.map(({ by }) => by)).toEqual([...Array<string>(5).fill('VPU RAS'), 'MPU RAS']);
    it.finish();
    expect([it.register('s0'), it.register('mode')]).toEqual([5, 0x4000]);
  });

  test('oed stays set only for a ROM with the signature', () => {
    const miscb = (signature: number) => {
      const it = chip(boot(signature, 1000), RESET);
      it.finish();
      return it.onChip('miscb');
    };
    expect([miscb(0xa5), miscb(0)]).toEqual([0x1f, 0x0f]);
  });

  test('a delay that is too short for a fetch never lets the MPU start', () => {
    expect(chip(boot(0xa5, 287), RESET).run(20_000)).toEqual({
      kind: 'fault',
      message: "the MPU can never get the bus: it needs a delay of at least 288, and the VPU's longest is 287",
    });
    chip(boot(0xa5, 288), RESET).finish();
  });

  test.each([
    ['loop:: ld #9,g1 | delay g1 | jump loop', 'fault', 'longest is 9'],
    ['loop:: refresh | jump loop', 'fault', 'no delay'],
    ['loop:: ld #999,g1 | delay g1 | jump loop', 'loop', 'branch to itself'],
    [
      'ld #9,g1 | ld #999,g2 | ld #5000,g8 | loop:: delay g1 | mloop g8 | slow:: delay g2 | jump slow',
      'loop',
      'branch to itself',
    ],
  ])('only a wait for the bus that cannot end is a fault: %s', (vpuCode, kind, words) => {
    const source = `.org 0x80000000 | .long 0xa5 | .opt vpu | jump wait | .opt mpu | done:: br done
      .opt vpu | wait:: ${vpuCode}`;
    expect(chip(source, RESET).run()).toMatchObject({ kind, message: expect.stringContaining(words) });
  });

  test('a ROM with nothing for the VPU says so', () => {
    expect(chip('.org 0x80000008 | nop', RESET).run()).toEqual({
      kind: 'fault',
      message: 'the VPU has reached 0x80000004, where there is no code',
      processor: 1,
    });
  });

  test('code can move to a copy of the ROM', () => {
    const it = chip(boot(0xa5, 1000, 'br [#far + 0x0c000000] | far:: push #0 | add pc'), RESET);
    it.machine.run(5000);
    expect(it.register('s0')).toBe(it.symbol('far') + 0x0c000001);
  });

  test('a cell-wide ROM gives a byte from each cell until miscb is set to match', () => {
    const narrow = chip(
      boot(0xa5, 1000, 'push #oed | push #miscb | .quad 4 | sto [] | br wide | .org 0x80000400 | wide:: nop'),
    );
    const bytes = Array.from({ length: 0x30 }, (_, offset) => narrow.machine.memory.peek(0x80000000 + offset));
    const it = chip(
      `.org 0x80000000 | .long ${bytes.join(',')} | .org 0x80000400 | wide:: push #0x12345678 | end: nop`,
      RESET,
    );
    it.runTo('end');
    expect([it.register('s0'), it.onChip('miscb')]).toEqual([0x12345678, 0x10]);
  });

  test('RESET holds the chip, and it then boots again without power_fail', () => {
    const it = chip(boot(0xa5, 1000, `${configure({ ioout: 0 })} | done:: br done`), {
      ...RESET,
      stimulus: [{ pin: 'RESET', at: 10_000, width: 500 }],
    });
    it.machine.run(9000);
    expect(it.onChip('ioout')).toBe(0);
    it.machine.run(10_400);
    expect([it.onChip('ioout'), it.mpu.waiting, it.vpu.waiting]).toEqual([0xff, true, true]);
    it.finish();
    expect([it.onChip('ioout'), it.flag('power_fail')]).toEqual([0, 0]);
    it.pin('RESET', 0);
    expect(it.run()).toEqual({ kind: 'halt', message: 'RESET is held low' });
  });
});

describe('the on-chip registers', () => {
  const all = chip('nop').machine.peripherals.flatMap(({ registers }) => registers);
  const values = (pattern: RegExp, value: number) =>
    all.filter(({ name }) => pattern.test(name)).map(({ name }) => [name, value] as const);

  test('all 41 have their values from the manual after reset', () => {
    const it = chip(boot(0xa5, 1000), RESET);
    const expected = Object.fromEntries([
      ...values(/./, 0),
      ...values(/^io(in|out)$/, 0xff),
      ...values(/ebt$/, 0x7ff),
      ...values(/casbt$/, 0xfff8),
      ...values(/rasbt$/, 0x3ffc),
      ...Object.entries({ vram: 0x60, miscb: 0x1f, mgds: 0xffff }),
    ]);
    expect(all).toHaveLength(41);
    expect(Object.fromEntries(all.map(({ name }) => [name, it.onChip(name)]))).toEqual(expected);
  });

  test.each([
    ['ioip', 0xff],
    ['misca', 0xff],
    ['mgds', 0xffff],
    ['mg3ebt', 0x7ff],
    ['mg2casbt', 0xffff],
    ['mg1rasbt', 0x3fff],
    ['io7ebt', 0x7ff],
    ['iodttb', 0xff],
    ['iodmaex', 0xff],
    ['drivers', 0xffffffff],
    ['mfltaddr', 0],
    ['0x4a0', 0],
    ['ioout + 1', 0],
  ])('%s keeps %i of all ones', (name, kept) => {
    const it = chip(`start:: ${configure({ [name]: -1 })} | ldo [${name}]`);
    it.finish();
    expect(it.stack()).toEqual([kept]);
  });
});

describe('starting at an entry', () => {
  test('five lines run, with the VPU stopped, and end after the last', () => {
    const it = bench(' push #6\n pop g0\n push #7\n push #0\n mulu');
    expect(it.run()).toEqual({ kind: 'loop', message: 'the end of the code' });
    expect([it.stack(), it.vpu.waiting, it.vpu.instructions]).toEqual([[42, 0], true, 0]);
  });

  test('a branch into empty memory is a fault', () => {
    expect(chip('br 0x5000').run()).toEqual({
      kind: 'fault',
      message: 'the MPU has reached 0x00005000, where there is no code',
    });
  });

  test('a reset starts the program again', () => {
    const it = chip('start:: push #1');
    it.finish();
    it.machine.apply({ kind: 'reset' });
    it.finish();
    expect(it.stack()).toEqual([1]);
  });

  test("the stacks go in the board's RAM", () => {
    const memory = [{ type: 'ram', start: 0, end: 0x7fff } as const];
    const it = chip('start:: push #99 | pop ct | .quad 4 | push ct | push ct | pop lstack | mloop', {
      board: { name: 'small', memory, devices: [] },
    });
    it.machine.stops.enabledNotices.add('unmapped');
    it.finish();
    expect([it.stack().length, it.stack()[0], it.locals()[0]]).toEqual([99, 99, 99]);
  });

  test('a debugger can stop on a load from memory that was never written', () => {
    const it = chip('push #7 | st [#0x4000] | ld [#0x4000] | ld [#0x4004]');
    it.machine.stops.enabledNotices.add('unwritten-read');
    expect(it.run()).toEqual({ kind: 'unwritten-read', message: 'read of never-written memory at 0x00004004' });
  });

  test('memory reaches over all 4 GiB', () => {
    const it = chip('push #7 | st [#0xfffffff0] | inc #1 | st [#0x7f000000] | ld [#0xfffffff0] | ld [#0x7f000000]');
    it.finish();
    expect(it.stack()).toEqual([8, 7, 8]);
  });
});

describe('boards and examples', () => {
  const boardFor = (source: string) => {
    const { part, image } = assembleText(source, 'psc1000');
    return psc1000Emulation.chooseBoard(part, image).name;
  };

  test('hello prints through the console port', () => {
    const it = bench(example('hello'), { board: boardFor(example('hello')) });
    it.finish();
    expect([it.output(), it.stack()]).toEqual(['Hello from the PSC1000!\r\n1 4 9 16 25 36 49 64 81 100 \r\n', []]);
  });

  test('boot-serial has its VPU send the text at 115200 baud, interrupting after each character', () => {
    const source = example('boot-serial');
    const it = bench(source, { board: boardFor(source), entry: 'reset' });
    const text = 'Hello from the VPU!\r\n';
    const edges = it.edges('OUT0');
    for (let sent = 0; sent < text.length; sent++) it.runTo('on_sent');
    it.finish();
    expect(it.output()).toBe(text);
    // "H" is low for its start bit and three more, then 1, 00, 1, 0.
    const bits = edges.slice(1, 6).map(([cycle]) => (cycle - edges[0][0]) / (50e6 / 115200));
    bits.forEach((bit, index) => expect(bit).toBeCloseTo([4, 5, 7, 8, 9][index], 1));
  });

  test('the console port gives what is typed, or -1, and can interrupt', () => {
    const it = chip(
      `start:: ld [#0xf0000000] | ${configure({ ioie: 0x80 })} | ei | nop | done:: br done
      key:: ld [#0xf0000000] | xor #0x20 | st [#0xf0000000] | pop | reti | .org 0x11c | br key`,
      { board: 'psc-console' },
    );
    expect(it.run(5000)).toBeUndefined();
    it.type('abc');
    it.machine.console.inputOpen = false;
    it.finish();
    expect([it.output(), it.stack()]).toEqual(['ABC', [0xffffffff]]);
  });

  test('the serial terminal sends to a VPU that polls its input', () => {
    const it = chip(
      `.org 0x10 | .opt vpu | poll:: tskipz 0 | jump poll | heard:: jump heard | .opt mpu | .org 0x1000 | start:: sto [vpureset]`,
      { board: 'psc-serial' },
    );
    it.type('a');
    expect(it.runTo('heard')).toBeLessThan(1000);
  });
});
