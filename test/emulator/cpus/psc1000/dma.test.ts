import { describe, expect, test } from 'vitest';
import { chip, configure, vpuProgram } from './support';

const CONSOLE = 0xf0000000;
const [FOUR_BYTES, ONE_BYTE, CELL] = [0, 1, 2];
const [INTERRUPT, FROM_MEMORY] = [1, 2];
const board = 'psc-console';
const spin = (passes: number) => `push #${passes} | pop ct | .quad 4 | mloop`;
const transfers = (seen: ReturnType<ReturnType<typeof chip>['capture']>) =>
  seen.filter(({ by }) => by.startsWith('DMA'));

test('a channel sends memory to a device, then expires and interrupts at the end of the page', () => {
  const it = chip(
    `start:: push #${CONSOLE + 0x43f8 + FROM_MEMORY + INTERRUPT} | pop g10 | ${configure({ iodmaex: 4, iodmae: 4 })}
    ei | nop | done:: br done | .org 0x108 | push g10 | pop g1 | reti | .org 0x43f8 | .ascii "by DMA!!more"`,
    { board, stimulus: [{ pin: 'IN2', at: 0 }] },
  );
  it.finish();
  expect([it.output(), it.onChip('iodmae'), it.register('g1')]).toEqual(['by DMA!!', 0, CONSOLE + 0x4403]);
});

test("a device's requests fill memory, one byte to a cell", () => {
  const it = chip(
    `start:: push #${CONSOLE + 0x4000} | pop g15 | ${configure({ iodttb: ONE_BYTE << 6, iodmae: 0x80 })} | ${spin(500)}`,
    { board },
  );
  it.run(100);
  it.type('abc');
  it.run(300);
  expect([0, 4, 8, 12].map((offset) => it.cell(0x4000 + offset))).toEqual([0x61, 0x62, 0x63, 0]);
  expect(it.onChip('ioip')).toBe(0);
});

test('one-byte transfers pack byte-wide memory, from an address shifted up two bits', () => {
  const it = chip(
    `${vpuProgram(`ld #${CONSOLE + (0x4001 << 2)},g8 | xfer g8 | xfer g8 | rest:: jump rest`)}
    start:: ${configure({ iodtta: ONE_BYTE, miscb: 'mg0bw' })} | sto [vpureset]`,
    { board },
  );
  it.type('xy');
  it.finish();
  expect(it.cell(0x4000)).toBe(0x00787900);
});

test.each([
  [FOUR_BYTES, 'mg0bw', 4, 0],
  [FOUR_BYTES, '0', 4, 1],
  [ONE_BYTE, 'mg0bw', 1, 0],
  [ONE_BYTE, '0', 1, 0],
  [CELL, 'mg0bw', 1, 4],
  [CELL, '0', 1, 0],
])('type %i with miscb = %s takes %i device and %i memory cycles', (iodtta, miscb, device, memory) => {
  const it = chip(`${vpuProgram('ld #0x4002,g8 | it:: xfer g8 | end: nop')}
    start:: ${configure({ iodtta, miscb, io0ebt: '10 << ioebtdobe_pos' })} | sto [vpureset]`);
  it.runTo('it');
  expect(it.runTo('end')).toBe(2 + device * (2 + 10) + memory * 2);
});

test('transfer type 3 stops the run', () => {
  const it = chip(`start:: ${configure({ iodtta: 3, iodmae: 1, ioin: 0xfe })}`);
  expect(it.run()).toMatchObject({
    kind: 'fault',
    message: 'I/O channel 0 is set to transfer type 3, which is illegal',
  });
});

test('requests made together are served from channel 0 up, each once', () => {
  const it = chip(
    `start:: push #0x4002 | pop g9 | push #0x5002 | pop g14 | ${configure({ iodmae: 0x42, ioin: 0xbd })}`,
  );
  const seen = it.capture();
  it.finish();
  expect(transfers(seen).map(({ address }) => address)).toEqual([0x4000, 0x5000]);
  expect(it.onChip('ioin')).toBe(0xff);
});

test('a channel counts events', () => {
  const it = chip(`start:: push #0x4002 | pop g8 | ${configure({ iodmae: 1 })} | done:: br done`, {
    stimulus: [{ pin: 'IN0', at: 200, period: 100, width: 5, count: 12 }],
  });
  it.finish();
  expect(it.register('g8')).toBe(0x4002 + 12 * 4);
});

test('a request held on its pin moves a cell every two clocks, and shuts the MPU out', () => {
  const it = chip(`start:: push #0x4002 | pop g8 | ${configure({ iodtta: CELL, iodmae: 1 })} | busy:: nop | br busy`);
  it.run(200);
  it.pin('IN0', 0);
  it.run(50);
  const seen = it.capture();
  const { instructions } = it.mpu;
  it.run(100);
  expect([seen.length, transfers(seen).length, it.mpu.instructions]).toEqual([50, 50, instructions]);
  it.pin('IN0', 1);
  it.run(20);
  expect(it.mpu.instructions).toBeGreaterThan(instructions);
});

describe('a request that is too long for any slot', () => {
  const owners = (miscb: string) => {
    const it = chip(`${vpuProgram('ld #30,g1 | loop:: delay g1 | mloop g15')}
      start:: sto [vpureset] | ${configure({ miscb, iodtta: 0xaa, io0ebt: '31 << ioebtsum_pos', iodmae: 3 })}
      push #0xfc | push #ioin | ask:: sto [] | br busy | busy:: nop | br busy`);
    it.runTo('ask');
    const seen = it.capture();
    it.run(500);
    return [...new Set(seen.map(({ by }) => by.slice(0, 3)))].sort();
  };

  test('lets lower ones through', () => expect(owners('pkgio')).toEqual(['DMA', 'MPU']));
  test('blocks them all if fdmap is set', () => expect(owners('pkgio + fdmap')).toEqual([]));
});
