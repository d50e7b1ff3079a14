import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Machine } from '../../../../emulator/machine';
import { bench, chip, configure, example, SAMPLE_DRAM, vpuProgram } from './support';

const END = 12_000;

/** Keeps every unit busy at once: spills, traps, faults, interrupts, posted writes, DMA and a VPU that shares registers. */
const busy = (delay: number, period: number) =>
  chip(
    `${vpuProgram(`ld #${delay},g1 | ld #0x6002,g10 | top:: refresh | outf 0 | delay g1 | int 3 | xfer g10 | outt 0
      .quad 4 | tskipz 5 | dskipz g12 | jump top | .quad 4 | jump top`)}
    start:: ${SAMPLE_DRAM} | ${configure({ miscc: 'mspwe', iodtta: 0xaa, ioie: 0x10, iodmae: 1 })} | sto [vpureset]
    push #0x5000 | pop g8 | push #0x20c0 | pop sa | push #os_ovf_trap_en + mflt_trap_en + interrupt_en | pop mode
    loop:: push #0x4000 | pop x | push #40 | pop ct | .quad 4 | push g12 | push | st [x++] | mloop
    push #40 | pop ct | .quad 4 | pop lstack | mloop | lcache #-14 | push r9 | ldo [vpudelay] | mulu | st [x] | sto [ioout] | pop
    lframe #-15 | lframe #-15 | lframe #-10 | br loop
    .org 0x10c | push g3 | inc #1 | pop g3 | reti | ld [x] | pop g4 | reti | .org 0x13c | nop | ret | .org 0x148 | nop | ret`,
    {
      stimulus: [
        { pin: 'IN0', at: 700, period, width: 14 },
        { pin: 'IN4', at: 900, period: 3 * period + 1, width: 6 },
        { pin: 'IN5', at: 500, period: 777, width: 6 },
        { pin: 'MFLT', at: 1500, period: 1001, width: 40 },
        { pin: 'RESET', at: 9000, width: 30 },
      ],
    },
  );

const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.noBias(fc.integer({ min: 1, max: 2000 }))), {
  minLength: 15,
  maxLength: 30,
});

/** Snapshots are large, so this gives the registers of every part and a digest of memory. */
function outcome(machine: Machine) {
  const { components, memory } = machine.snapshot();
  let digest = 0;
  for (const [base, chunks] of [...memory].sort(([a], [b]) => a - b)) {
    chunks.forEach((chunk, at) =>
      chunk.forEach((cell, index) => (digest = (digest + Math.imul(cell, base + at * 4099 + index)) | 0)),
    );
  }
  return { components: JSON.stringify(components, null, 1), digest };
}

function runTo(machine: Machine, cycle: number) {
  while (machine.cycles < cycle) expect(machine.run(cycle).filter(({ kind }) => kind !== 'mark')).toEqual([]);
}

const programs = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.integer({ min: 20, max: 400 }), fc.integer({ min: 60, max: 500 })) },
  fc.constant('boot' as const),
);
const build = (program: [number, number] | 'boot') =>
  program === 'boot' ? bench(example('boot-serial'), { board: 'psc-serial', entry: 'reset' }) : busy(...program);

test('a run ends the same however it is cut, marked, observed or taken back', () => {
  fc.assert(
    fc.property(programs, cuts, fc.nat(0x40), (program, lengths, offset) => {
      const whole = build(program).machine;
      runTo(whole, END);

      const it = build(program);
      const { machine } = it;
      machine.mark(0x1080 + offset);
      machine.mark(0x1c);
      if (offset % 2) it.capture();
      for (const length of lengths) {
        if (machine.cycles >= END) break;
        const before = machine.snapshot();
        runTo(machine, machine.cycles + length + 50);
        machine.restore(before);
        runTo(machine, Math.min(machine.cycles + length, END));
      }
      runTo(machine, END);
      expect(outcome(machine)).toEqual(outcome(whole));
    }),
    { numRuns: 5 },
  );
});

test('a snapshot carries a run to another machine, and single steps reach the same moments', () => {
  const first = busy(150, 200).machine;
  const second = busy(150, 200).machine;
  for (let cycle = 1000; cycle < END; cycle += 997) {
    second.restore(first.snapshot());
    runTo(first, cycle);
    while (second.cycles < cycle) second.step();
    expect(outcome(second)).toEqual(outcome(first));
    runTo(second, cycle + 333);
  }
});

test('the busy program does reach every unit', () => {
  const it = busy(150, 200);
  const seen = it.capture();
  const entered = new Set<string>();
  it.machine.stops.enabledNotices.add('interrupt');
  while (it.machine.cycles < END) for (const { message } of it.machine.run(END)) entered.add(message);
  expect([...entered].sort()).toEqual(['interrupt 3', 'interrupt 4', 'trap memory_fault', 'trap os_overflow']);
  expect(new Set(seen.map(({ by }) => by)).size).toBeGreaterThanOrEqual(6);
  expect(seen.map(({ cycle }) => cycle)).toEqual(seen.map(({ cycle }) => cycle).sort((a, b) => a - b));
});
