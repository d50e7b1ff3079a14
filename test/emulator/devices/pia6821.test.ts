import { describe, expect, test } from 'vitest';
import type { BoardDescription } from '../../../emulator/boards/description';
import { idleChip, program } from '../cpus/m6800/support';

const board: BoardDescription = {
  name: 'parallel',
  memory: [{ type: 'ram', start: 0, end: 0xffff }],
  devices: [{ type: 'pia6821', name: 'U', address: 0x8000, pins: { IRQA: 'IRQ', IRQB: 'IRQ' } }],
};
const DATA = 0x04;

describe.each([
  ['A', 0x8000, 0x8001],
  ['B', 0x8002, 0x8003],
])('side %s', (side, PORT, CONTROL) => {
  const [C1, C2] = [`U_C${side}1`, `U_C${side}2`];
  function pia(control: number) {
    const chip = idleChip({ cpu: '6800', board });
    chip.write(CONTROL, control);
    return chip;
  }

  test('has its direction and data registers at one address', () => {
    const chip = pia(0);
    chip.write(PORT, 0x0f);
    expect(chip.read(PORT)).toBe(0x0f);
    chip.write(CONTROL, DATA);
    chip.write(PORT, 0x05);
    chip.setPin(`U_P${side}7`, 0);
    expect([0, 1, 4].map((bit) => chip.level(`U_P${side}${bit}`))).toEqual([1, 0, 1]);
    expect([chip.read(PORT), chip.shown(`PR${side}`), chip.shown(`DDR${side}`)]).toEqual([0x75, 0x75, 0x0f]);
    // Only side A notices an output that is pulled down.
    chip.setPin(`U_P${side}0`, 0);
    expect(chip.read(PORT)).toBe(side === 'A' ? 0x74 : 0x75);
  });

  test.each([
    [C1, 0x80, 0x00, 0x01],
    [C1, 0x80, 0x02, 0x01],
    [C2, 0x40, 0x00, 0x08],
    [C2, 0x40, 0x10, 0x08],
  ])('%s sets flag %i on the edge chosen by %i, and interrupts once enabled', (line, flag, rising, enable) => {
    const chip = pia(rising);
    chip.setPin(line, 0);
    expect(chip.read(CONTROL)).toBe(rising || flag);
    chip.setPin(line, 1);
    expect([chip.read(CONTROL), chip.level('IRQ')]).toEqual([rising | flag, 1]);
    chip.read(PORT);
    chip.write(CONTROL, rising | enable | DATA);
    chip.write(PORT, 0);
    chip.peek(PORT);
    expect(chip.level('IRQ')).toBe(0);
    chip.read(PORT);
    expect([chip.read(CONTROL), chip.level('IRQ')]).toEqual([rising | enable | DATA, 1]);
  });

  test('drives line 2 by hand, and takes no flag from that', () => {
    const chip = pia(0xf0);
    expect([chip.level(C2), chip.read(CONTROL)]).toEqual([0, 0x30]);
    chip.write(CONTROL, 0x38);
    expect(chip.level(C2)).toBe(1);
    chip.write(CONTROL, 0x30);
    chip.write(CONTROL, 0x18);
    expect([chip.level(C2), chip.read(CONTROL)]).toEqual([1, 0x18]);
  });

  test.each([
    ['a handshake that line 1 ends', 0x20, 100],
    ['a pulse', 0x28, side === 'A' ? 52 : 62],
  ])('strobes line 2 after a read of A or a write to B: %s', (_name, mode, end) => {
    const chip = pia(mode | DATA);
    const edges = chip.edges(C2);
    chip.at(50).read(PORT);
    chip.at(60).write(PORT, 0);
    chip.at(100).setPin(C1, 0);
    expect(edges.flat()).toEqual([side === 'A' ? 51 : 61, 0, end, 1]);
  });

  test.each(['pin', 'command'])('is cleared by a reset %s', (way) => {
    const chip = pia(0x31);
    chip.write(PORT, 0xff);
    chip.setPin(C1, 0);
    if (way === 'pin') chip.setPin('RESET', 0);
    else chip.machine.apply({ kind: 'reset' });
    expect([chip.peek(PORT), chip.peek(CONTROL), chip.level(C2), chip.level('IRQ')]).toEqual([0, 0, 1, 1]);
  });
});

test('a program counts interrupts from a signal on CB1, and ends when the signal does', () => {
  const { machine, run } = program(
    `LDAA #5 | STAA $8003 | CLI | idle: WAI | BRA idle
     tick: LDAA $8002 | INC $40 | RTI | ORG $FFF8 | FDB tick`,
    { cpu: '6802', board, stimulus: [{ pin: 'U_CB1', at: 100, period: 1000, count: 7 }] },
  );
  expect([run()?.kind, machine.memory.peek(0x40)]).toEqual(['halt', 7]);
});

test('a terminal on a port pin sends when the program waits for it', () => {
  const terminal = { type: 'bit-banged-terminal', console: true, pins: { RX: 'U_PA7' }, options: { baud: 1000 } };
  const { machine, run, type } = program('LDAA #4 | STAA $8001 | wait: TST $8000 | BMI wait | WAI', {
    cpu: '6800',
    board: { ...board, devices: [...board.devices, terminal] },
  });
  type('a');
  expect(run()?.kind).toBe('halt');
  expect(machine.cycles).toBeLessThan(1000);
});
