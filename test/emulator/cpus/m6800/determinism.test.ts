import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { BoardDescription } from '../../../../emulator/boards/description';
import { Machine } from '../../../../emulator/machine';
import { findPart } from '../../../../isa/registry';

const END = 4000;
const CODE = 0xf800;
const HANDLER = 0xfe00;
const DEVICES = 0x20;
const START_AGAIN = [0x7e, CODE >> 8, 0];
const IDLE_LOOP = [0x0e, 0x20, 0xfe];

const board: BoardDescription = {
  name: 'busy',
  memory: [{ type: 'ram', start: 0, end: 0xffff }],
  devices: [
    { type: 'acia6850', name: 'ACIA', address: 0x120, console: true, pins: { IRQ: 'IRQ' }, options: { clock: 4e6 } },
    { type: 'pia6821', name: 'PIA', address: 0x124, pins: { IRQA: 'IRQ', IRQB: 'NMI' } },
  ],
};

const byte = fc.nat(255);
/** On-chip registers, the two devices, and a little RAM. */
const address = fc.nat(0x2b).map((n) => (n < DEVICES ? [0, n] : n < DEVICES + 8 ? [1, n] : [0, n + 0x50]));
/** Instructions that both generations have, chosen to stir up the devices. */
const instruction = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(byte, address).map(([value, at]) => [0x86, value, 0xb7, ...at]) },
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom(0xfb, 0xfe, 0x7c, 0xff), address).map(([op, at]) => [op, ...at]) },
  fc.constantFrom([0x0e], [0x0e], [0x0f], [0x3f], [0x0e, 0x3e], [0x36, 0x32], [0x8d, 0x00, 0x31, 0x31]),
);

const scenario = fc
  .constantFrom<[string, number | undefined, string[]]>(
    ['6802', undefined, ['HALT', 'MR', 'MR', 'RE']],
    ['6803e', 2, ['HALT', 'P20', 'P22', 'P23']],
    ['6801u4', 0, ['P10', 'P20', 'P22', 'P23', 'IS3']],
  )
  .chain(([cpu, mode, pins]) =>
    fc.record({
      cpu: fc.constant(cpu),
      mode: fc.constant(mode),
      code: fc.array(instruction, { minLength: 10, maxLength: 40 }),
      ending: fc.constantFrom(START_AGAIN, START_AGAIN, IDLE_LOOP),
      handler: fc.array(instruction, { maxLength: 4 }),
      stimulus: fc.array(
        fc.record({
          pin: fc.constantFrom(...pins, 'IRQ', 'NMI', 'PIA_CA1', 'PIA_CB2', 'ACIA_RXD'),
          at: fc.nat(300),
          width: fc.integer({ min: 1, max: 20 }),
          period: fc.integer({ min: 21, max: 400 }),
        }),
        { minLength: 2, maxLength: 6 },
      ),
      resetAt: fc.nat(2 * END),
      cuts: fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 8 }),
    }),
  );
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

function build({ cpu, mode, code, ending, handler, stimulus, resetAt }: Scenario) {
  const vectors = [
    ...Array(7)
      .fill([HANDLER >> 8, 0])
      .flat(),
    CODE >> 8,
    0,
  ];
  const segments = [
    { address: 0xbff0, bytes: vectors },
    { address: CODE, bytes: [0x8e, 0x70, 0x00, ...code.flat(), ...ending] },
    { address: HANDLER, bytes: [...handler.flat(), 0x3b] },
    { address: 0xfff0, bytes: vectors },
  ].map((segment) => ({ ...segment, bytes: Uint8Array.from(segment.bytes) }));
  const machine = new Machine({
    ...{ part: findPart(cpu)!, mode, board, image: { segments } },
    stimulus: [...stimulus, { pin: 'RESET', at: resetAt, width: 5, period: 1e6 }],
  });
  machine.apply({ kind: 'console', bytes: [1, 2, 3, 4, 5, 6], isKeystroke: true });
  return machine;
}

/** Adds to `events` all that the outside world can see. */
function record(machine: Machine, events: string[]) {
  for (const pin of machine.pins) pin.onChange((level, cycle) => events.push(`${cycle} ${pin.info.name} ${level}`));
  machine.console.onOutput = (value, cycle) => events.push(`${cycle} out ${value}`);
  return machine;
}

function outcome(machine: Machine, events: string[]) {
  const { components } = machine.snapshot();
  const asText = (_key: string, value: unknown) => (ArrayBuffer.isView(value) ? String(value) : value);
  const memory = machine.memory.page(0)!.bytes.reduce((hash, value) => (hash * 31 + value) | 0, 0);
  return { state: JSON.stringify(components, asText), memory, events: events.toSorted() };
}

test('a run is the same however it is cut, watched, or moved to another machine through a snapshot', () => {
  fc.assert(
    fc.property(scenario, (chosen) => {
      const plainEvents: string[] = [];
      const plain = record(build(chosen), plainEvents);
      plain.run(END);

      const events: string[] = [];
      const pair = [record(build(chosen), events), record(build(chosen), events)];
      pair[1].memory.observe(() => undefined);
      let turn = 0;
      for (; pair[turn % 2].cycles < END; turn++) {
        const machine = pair[turn % 2];
        const stops = machine.run(Math.min(END, machine.cycles + chosen.cuts[turn % chosen.cuts.length]));
        if (stops.length > 0) break;
        if (turn < 12) pair[(turn + 1) % 2].restore(machine.snapshot());
        else pair.reverse();
      }
      expect(outcome(pair[turn % 2], events)).toEqual(outcome(plain, plainEvents));
    }),
    { numRuns: 30 },
  );
}, 120_000);
