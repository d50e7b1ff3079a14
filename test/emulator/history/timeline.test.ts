import { expect, test } from 'vitest';
import { Timeline } from '../../../emulator/history/timeline';
import { machineFor } from '../../support/machine';

/** HL counts rounds of 31 cycles, and each is stored. */
function counting(limitBytes: number) {
  const bench = machineFor('spin: inx h\n shld 2000h\n jmp spin', { cpu: '8080' });
  const timeline = new Timeline(bench.machine, { limitBytes, interval: 310 });
  const runTo = (cycle: number) => {
    while (bench.machine.cycles < cycle) timeline.run(cycle);
  };
  return { ...bench, timeline, runTo };
}

test('memory levels off as the run grows, and the whole run stays in reach', () => {
  const { timeline, runTo, register } = counting(2 ** 28);
  runTo(310 * 1024);
  const early = timeline.bytesUsed;
  runTo(310 * 8192);
  expect(timeline.bytesUsed).toBeLessThan(2 * early);
  for (const rounds of [7, 20_000, 12_345]) {
    timeline.goTo(31 * rounds);
    expect(register('HL')).toBe(rounds);
  }
});

test('the cap holds, at the cost of the oldest history, and a replay costs none', () => {
  const limit = 2 ** 19;
  const { timeline, runTo, register } = counting(limit);
  for (let cycle = 12_400; cycle <= 248_000; cycle += 12_400) {
    timeline.apply({ kind: 'register', processor: 0, name: 'BC', value: cycle & 0xffff });
    runTo(cycle);
    expect(timeline.bytesUsed).toBeLessThanOrEqual(limit);
  }
  const { first } = timeline;
  expect([first > 0, timeline.isTruncated]).toEqual([true, true]);
  timeline.goTo(first);
  runTo(248_000);
  expect([timeline.first, register('BC'), register('HL')]).toEqual([first, 248_000 & 0xffff, 8000]);
});

test('a visit to the past returns to the same moment, edits included', () => {
  const { timeline, runTo, register, machine } = counting(2 ** 28);
  runTo(3100);
  timeline.apply({ kind: 'register', processor: 0, name: 'HL', value: 500 });
  const before = machine.snapshot();
  expect(timeline.visit(() => (timeline.goTo(31), register('HL')))).toBe(1);
  expect(machine.snapshot().components).toEqual(before.components);
  runTo(3131);
  expect(register('HL')).toBe(501);
});

test('a long replay leaves a checkpoint at its end, which holds none of the edits made there', () => {
  const { timeline, runTo, register } = counting(2 ** 28);
  runTo(186);
  timeline.apply({ kind: 'register', processor: 0, name: 'HL', value: 500 });
  runTo(620);
  timeline.goTo(186);
  expect(timeline.checkpointBefore(200)).toBe(186);
  runTo(217);
  expect(register('HL')).toBe(501);
  timeline.goTo(186);
  expect(register('HL')).toBe(6);
});
