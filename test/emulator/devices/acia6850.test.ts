import { describe, expect, test } from 'vitest';
import type { BoardDescription, DeviceDescription, Stimulus } from '../../../emulator/boards/description';
import { frame, idleChip, sample, waveform } from '../cpus/m6800/support';

const [CONTROL, STATUS, DATA] = [0x8000, 0x8000, 0x8001];
const [RDRF, TDRE, DCD, CTS, FE, OVRN, PE, IRQ] = [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => 1 << bit);
const [PLAIN, RIE, TIE, RTS_HIGH, BREAK] = [0x15, 0x80, 0x20, 0x40, 0x60];

/** The serial clock is the processor's, so a bit at ÷16 takes 16 cycles. It is set up in cycle 20. */
function acia(control: number, stimulus: Stimulus[] = [], more: Partial<DeviceDescription> = {}) {
  const board: BoardDescription = {
    name: 'serial',
    memory: [{ type: 'ram', start: 0, end: 0xffff }],
    devices: [{ type: 'acia6850', name: 'A', address: 0x8000, pins: { IRQ: 'IRQ' }, options: { clock: 1e6 }, ...more }],
  };
  const chip = idleChip({ cpu: '6800', board, stimulus }).at(20);
  chip.write(CONTROL, 0x03);
  chip.write(CONTROL, control);
  return { ...chip, status: (cycle = chip.machine.cycles) => chip.at(cycle).peek(STATUS) };
}

const incoming = (levels: string) => waveform('A_RXD', 100, 16, levels);

test.each([
  [0, '0 1000011 1 11'],
  [1, '0 1000011 0 11'],
  [2, '0 1000011 1 1'],
  [3, '0 1000011 0 1'],
  [4, '0 10000111 11'],
  [5, '0 10000111 1'],
  [6, '0 10000111 0 1'],
  [7, '0 10000111 1 1'],
])('format %i sends and receives $E1 as %s', (format, spaced) => {
  const bits = spaced.replaceAll(' ', '');
  const chip = acia((format << 2) | 1, incoming(bits));
  const edges = chip.edges('A_TXD');
  chip.write(DATA, 0xe1);
  chip.at(40).write(DATA, 0xe1);
  expect([chip.status(500), chip.read(DATA)]).toEqual([TDRE | RDRF, format < 4 ? 0x61 : 0xe1]);
  expect(sample(edges, edges[0][0], 16, 2 * bits.length)).toBe(bits + bits);
});

test.each([
  [0, 10],
  [1, 160],
  [2, 640],
])('divider %i makes a bit of %i cycles from a 100 kHz clock', (divider, cycles) => {
  const chip = acia(0x14 | divider, [], { options: { clock: 100_000 } });
  const edges = chip.edges('A_TXD');
  chip.write(DATA, 0xff);
  chip.at(2000);
  expect(edges[1][0] - edges[0][0]).toBe(cycles);
});

test('TDRE, and its interrupt, drop at each write and return when the shifter takes the byte', () => {
  const chip = acia(PLAIN | TIE);
  const irq = chip.edges('IRQ');
  expect(chip.status()).toBe(TDRE | IRQ);
  chip.write(DATA, 1);
  expect(chip.status()).toBe(0);
  chip.at(50).write(DATA, 2);
  chip.at(500);
  expect(irq.flat()).toEqual([20, 1, 28, 0, 50, 1, 188, 0]);
});

test('CTS high hides TDRE', () => {
  const chip = acia(PLAIN | TIE);
  chip.setPin('A_CTS', 1);
  expect([chip.status(), chip.level('IRQ')]).toEqual([CTS, 1]);
});

test('the transmit control bits work RTS and send a break', () => {
  const chip = acia(PLAIN);
  const lines = [0, TIE, RTS_HIGH, BREAK].map((bits) => (chip.write(CONTROL, PLAIN | bits), chip.level('A_RTS')));
  expect([lines, chip.level('A_TXD')]).toEqual([[0, 0, 1, 0], 0]);
});

test('a received byte interrupts until it is read', () => {
  const chip = acia(PLAIN | RIE, incoming(frame(0x5a)));
  expect([chip.status(251), chip.status(252), chip.level('IRQ')]).toEqual([TDRE, TDRE | RDRF | IRQ, 0]);
  expect([chip.shown('RDR'), chip.shown('STATUS', 'RDRF'), chip.shown('CONTROL')]).toEqual([0x5a, 1, 0x95]);
  expect([chip.read(DATA), chip.status(), chip.level('IRQ')]).toEqual([0x5a, TDRE, 1]);
});

test('an overrun shows only once the good byte has been read', () => {
  const chip = acia(PLAIN, incoming(frame(1) + frame(2)));
  expect([chip.status(500), chip.read(DATA), chip.status()]).toEqual([TDRE | RDRF, 1, TDRE | RDRF | OVRN]);
  expect([chip.read(DATA), chip.status()]).toEqual([1, TDRE]);
});

test('parity and framing errors belong to their byte', () => {
  const chip = acia(0x19, incoming('0 10000000 0 1  0 10000000 1 0 1  0 10000000 1 1'));
  const errors = [280, 460, 660].map((cycle) => [chip.status(cycle) & (PE | FE), chip.read(DATA)][0]);
  expect(errors).toEqual([PE, FE, 0]);
});

test('a lost carrier interrupts, stops the receiver, and stays shown until the status and then the data are read', () => {
  const chip = acia(PLAIN | RIE, [{ pin: 'A_DCD', at: 50, width: 300 }, ...incoming(frame(1))]);
  expect(chip.status(400)).toBe(TDRE | DCD | IRQ);
  chip.read(DATA);
  expect(chip.read(STATUS)).toBe(TDRE | DCD | IRQ);
  chip.read(DATA);
  expect(chip.status()).toBe(TDRE);

  chip.setPin('A_DCD', 1);
  chip.read(STATUS);
  chip.read(DATA);
  expect(chip.status()).toBe(TDRE | DCD);
});

test("a master reset clears the status and holds the chip; the board's reset does not reach it", () => {
  const chip = acia(PLAIN | RIE, incoming(frame(1)));
  chip.at(300).machine.apply({ kind: 'reset' });
  expect(chip.status()).toBe(TDRE | RDRF | IRQ);
  chip.write(CONTROL, RIE | 0x03);
  expect([chip.status(), chip.level('IRQ')]).toEqual([0, 1]);
  chip.machine.apply({ kind: 'power-cycle' });
  expect(chip.status()).toBe(TDRE);
});

test('a clock of 0 is refused', () => {
  expect(() => acia(PLAIN, [], { options: { clock: 0 } })).toThrow('the "clock" option of A must be above 0');
});

describe('the terminal', () => {
  const press = ({ machine }: ReturnType<typeof acia>) =>
    machine.apply({ kind: 'console', bytes: [0x61], isKeystroke: true });

  test('keeps its bytes until the program polls', () => {
    const chip = acia(PLAIN, [], { console: true });
    press(chip);
    expect([chip.status(1000), chip.machine.console.hasInput]).toEqual([TDRE, true]);
    chip.read(STATUS);
    expect([chip.status(1152), chip.read(DATA)]).toEqual([TDRE | RDRF, 0x61]);
  });

  test('sends unasked while the receiver interrupts, unless RTS is high', () => {
    const chip = acia(PLAIN | RIE | RTS_HIGH, [], { console: true });
    chip.type('ab');
    expect(chip.status(1000)).toBe(TDRE);
    chip.write(CONTROL, PLAIN | RIE);
    expect([chip.at(2000).read(DATA), chip.at(4000).read(DATA), chip.status()]).toEqual([0x61, 0x62, TDRE]);
  });

  test('leaves 2 ms between interrupts, however fast the line', () => {
    const chip = acia(PLAIN | RIE, [], { console: true });
    chip.at(1000).type('ab');
    expect([chip.at(1200).read(DATA), chip.status(3100), chip.status(3200)]).toEqual([0x61, TDRE, TDRE | RDRF | IRQ]);
  });

  test('holds the next byte of a paste while the program prints, for 100 ms at most', () => {
    const chip = acia(PLAIN | RIE, [], { console: true });
    chip.at(1000).type('ab');
    chip.at(1200).read(DATA);
    for (let cycle = 2000; cycle <= 100_000; cycle += 1000) chip.at(cycle).write(DATA, 0x2e);
    expect([chip.status(101_100) & RDRF, chip.status(101_200) & RDRF]).toEqual([0, RDRF]);
  });

  test('gets the data bits of each byte, from the port that it is wired to', () => {
    const outputs = [true, false].map((console) => {
      const chip = acia(0x09, [], { console });
      chip.write(DATA, 0xc1);
      return chip.output();
    });
    expect(outputs).toEqual(['A', '']);
  });
});
