import { describe, expect, test } from 'vitest';
import { idleChip, program } from './support';

const [P3DDR, P3DATA, P3CSR] = [0x04, 0x06, 0x0f];
const singleChip = () => idleChip({ cpu: '6801', mode: 7 });

test.each([
  [1, 0x00, 0x02],
  [2, 0x01, 0x03],
  [3, 0x04, 0x06],
  [4, 0x05, 0x07],
])('port %i drives its outputs and reads its inputs, until reset', (port, direction, data) => {
  const chip = singleChip();
  const edges = chip.edges(`P${port}4`);
  chip.write(data, 0x01);
  chip.setPin(`P${port}2`, 0);
  expect(chip.read(data) & 0x1f).toBe(0x1b);
  chip.at(30).write(direction, 0x11);
  expect([chip.read(data) & 0x1f, chip.read(direction), chip.shown(`P${port}DDR`)]).toEqual([0x0b, 0xff, 0x11]);
  chip.at(40).machine.apply({ kind: 'reset' });
  expect(edges.flat()).toEqual([30, 0, 40, 1]);
});

describe("port 3's handshake", () => {
  const strobe = (chip: ReturnType<typeof singleChip>) => (chip.setPin('IS3', 0), chip.setPin('IS3', 1));

  test('sets its flag when IS3 falls, and interrupts through IRQ1 if enabled', () => {
    const chip = singleChip();
    strobe(chip);
    expect([chip.shown('P3CSR', 'IS3F'), chip.requests()]).toEqual([1, false]);
    chip.write(P3CSR, 0x40);
    expect(chip.requests()).toBe(true);
    chip.read(P3DATA);
    expect([chip.shown('P3CSR', 'IS3F'), chip.requests()]).toEqual([0, false]);

    const source = 'ORG $F800 | LDAA #$40 | STAA $0F | CLI | WAI | irq: WAI | ORG $FFF8 | FDB irq';
    const { machine, run } = program(source, { cpu: '6801', mode: 7, stimulus: [{ pin: 'IS3', at: 100 }] });
    run();
    expect(machine.processors[0].calls.frames).toMatchObject([{ vector: 3 }]);
  });

  test('latches the inputs from the first strobe until they are read', () => {
    const chip = singleChip();
    chip.write(P3CSR, 0x08);
    chip.setPin('P30', 0);
    strobe(chip);
    chip.setPin('P30', 1);
    chip.setPin('P37', 0);
    strobe(chip);
    expect([chip.peek(P3DATA), chip.read(P3DATA), chip.read(P3DATA)]).toEqual([0xfe, 0xfe, 0x7f]);
  });

  test.each([
    [0x00, [51, 0, 52, 1]],
    [0x10, [61, 0, 62, 1]],
  ])('pulses OS3 after a read or a write, as P3CSR (%i) says', (control, expected) => {
    const chip = singleChip();
    const edges = chip.edges('OS3');
    chip.write(P3CSR, control);
    chip.write(P3DDR, 0xff);
    chip.at(50).read(P3DATA);
    chip.at(60).write(P3DATA, 0);
    chip.at(70);
    expect(edges.flat()).toEqual(expected);
  });
});

test('looking at every register changes nothing', () => {
  const chip = idleChip({
    cpu: '6801u4',
    mode: 7,
    stimulus: ['P10', 'P20', 'P23', 'IS3'].map((pin) => ({ pin, at: 99 })),
  });
  chip.write(0x10, 0x04, 0x08);
  const before = chip.at(0x10100).machine.snapshot();
  for (let address = 0; address < 0x20; address++) chip.peek(address);
  for (const unit of chip.machine.peripherals) unit.registers.forEach((register) => unit.inspect(register));
  expect(chip.machine.snapshot().components).toEqual(before.components);
  expect(chip.machine.peripherals.map(({ name }) => name)).toEqual(['Ports', 'Timer', 'SCI', 'RAM']);
});

test.each([
  ['6801', 6, '$00', '$1234', '$FF34'],
  ['6801', 6, '$0F', '$1234', '$F234'],
  ['6801', 6, '$FF', '$1234', undefined],
  ['6801', 6, '$00', '$0080', undefined],
  ['6801', 5, '$0F', '$0134', '$01F4'],
  ['6801', 5, '$0F', '$01F4', undefined],
  ['6801u4', 1, '$00', '$1234', '$FF34'],
  ['6801', 2, '$00', '$1234', undefined],
])('%s in mode %i with P4DDR at %s: the address lines of a store to %s', (cpu, mode, direction, address, onPins) => {
  const { machine, run } = program(`ORG $F800 | LDAA #${direction} | STAA 5 | STAA ${address} | BRA *`, { cpu, mode });
  const start = machine.snapshot();
  machine.stops.enabledNotices.add('unmapped');
  const expected = onPins
    ? { kind: 'unmapped', message: expect.stringContaining(`${address} leaves the chip as ${onPins}`) }
    : { kind: 'loop' };
  expect(run()).toMatchObject(expected);
  machine.restore(start);
  expect(run()).toMatchObject(expected);
});
