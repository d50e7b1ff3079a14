import { describe, expect, test } from 'vitest';
import { edgesOf, idleChip, program } from './support';

const [P1DDR, P2DDR, P1DATA, P2DATA] = [0x00, 0x01, 0x02, 0x03];
const [TCSR, COUNTER, OCR, ICR] = [0x08, 0x09, 0x0b, 0x0d];
const [ALTERNATE, TCR1, TCR2, TSR, OCR2, OCR3, ICR2] = [0x15, 0x17, 0x18, 0x19, 0x1a, 0x1c, 0x1e];

describe.each(['6803', '6803u4'])('the timer of the %s', (cpu) => {
  const flag = (chip: ReturnType<typeof idleChip>, name: 'ICF' | 'OCF' | 'TOF') =>
    (chip.peek(TCSR) >> { ICF: 7, OCF: 6, TOF: 5 }[name]) & 1;

  test('starts at 0 with the compare at $FFFF, and again after reset', () => {
    const chip = idleChip({ cpu });
    chip.at(0x1234).write(TCSR, 0x1f);
    chip.write(OCR, 1);
    expect([chip.shown('COUNTER'), chip.peek(TCSR)]).toEqual([0x1234, 0x1f]);
    chip.machine.apply({ kind: 'reset' });
    expect([chip.peekWord(COUNTER), chip.peekWord(OCR), chip.peek(TCSR)]).toEqual([0, 0xffff, 0]);
  });

  test('gives a 16-bit read the count of one cycle, even across a carry', () => {
    const chip = idleChip({ cpu });
    expect([chip.at(0x1ff).read(COUNTER), chip.at(0x200).read(COUNTER + 1)]).toEqual([0x01, 0xff]);
    expect(chip.at(0x234).read(COUNTER + 1)).toBe(0x34);
  });

  test('is read in the exact cycle of an instruction', () => {
    const { run, register } = program('NOP | LDX $09 | WAI', { cpu });
    run();
    expect(register('X')).toBe(4);
  });

  test('sets TOF when the counter is $FFFF, on every lap', () => {
    const chip = idleChip({ cpu });
    for (const lap of [0, 0x10000]) {
      expect([flag(chip.at(lap + 0xfffe), 'TOF'), flag(chip.at(lap + 0xffff), 'TOF')]).toEqual([0, 1]);
      chip.read(TCSR);
      chip.read(COUNTER);
    }
  });

  test.each([
    ['TOF', (chip: ReturnType<typeof idleChip>) => chip.read(COUNTER)],
    ['OCF', (chip: ReturnType<typeof idleChip>) => chip.write(OCR, 0x80)],
    ['OCF', (chip: ReturnType<typeof idleChip>) => chip.write(OCR + 1, 0x80)],
    ['ICF', (chip: ReturnType<typeof idleChip>) => chip.read(ICR)],
  ] as const)('clears %s only after a read of the status that saw it set', (name, access) => {
    const chip = idleChip({ cpu, stimulus: [{ pin: 'P20', at: 500 }] });
    chip.read(TCSR);
    chip.at(0x10010).shown('TCSR');
    access(chip);
    expect(flag(chip, name)).toBe(1);
    chip.read(TCSR);
    chip.read(COUNTER + 1);
    chip.read(ICR + 1);
    chip.read(OCR);
    chip.write(TCSR, 0);
    expect(chip.peek(TCSR)).toBe(0xe0);
    access(chip);
    expect(['ICF', 'OCF', 'TOF'].filter((each) => !flag(chip, each as typeof name))).toEqual([name]);
  });

  test('moves P21 at the match, if it is an output, whatever port 2 holds and whether or not OCF was cleared', () => {
    const chip = idleChip({ cpu });
    const edges = chip.edges('P21');
    chip.write(P2DATA, 0xff);
    chip.at(20).write(P2DDR, 0x02);
    chip.write(TCSR, 0x01);
    chip.write(OCR, 0x01, 0x00);
    expect([flag(chip.at(0xff), 'OCF'), flag(chip.at(0x100), 'OCF')]).toEqual([0, 1]);
    chip.write(TCSR, 0x00);
    chip.at(0x20000);
    expect(edges).toEqual([
      [20, 0],
      [0x100, 1],
      [0x10100, 0],
    ]);
  });

  test('skips the compare for one cycle after a write to the high byte', () => {
    const matchesAfterWriteAt = (cycle: number) => {
      const chip = idleChip({ cpu });
      chip.at(cycle).write(OCR, 0x01);
      return flag(chip.at(0x300), 'OCF');
    };
    expect([matchesAfterWriteAt(0x1fd), matchesAfterWriteAt(0x1fe)]).toEqual([1, 0]);
  });

  test('captures on the chosen edge only, and always holds the latest', () => {
    const chip = idleChip({ cpu, stimulus: [{ pin: 'P20', at: 100, width: 30, period: 100 }] });
    expect([flag(chip.at(101), 'ICF'), flag(chip.at(102), 'ICF')]).toEqual([0, 1]);
    expect([chip.at(190).peekWord(ICR), chip.at(290).peekWord(ICR)]).toEqual([101, 201]);
    chip.write(TCSR, 0x02);
    expect(chip.at(390).peekWord(ICR)).toBe(331);
  });

  test('keeps a capture out from between the two bytes of a read', () => {
    const chip = idleChip({ cpu, stimulus: [{ pin: 'P20', at: 0x120 }] });
    expect([chip.at(0x121).read(ICR), chip.at(0x122).read(ICR + 1)]).toEqual([0, 0]);
    expect(chip.at(0x130).peekWord(ICR)).toBe(0x122);
  });

  test('captures an edge that the program makes itself', () => {
    const chip = idleChip({ cpu });
    chip.at(50).write(P2DDR, 0x01);
    expect(chip.at(60).peekWord(ICR)).toBe(51);
  });

  test('stamps an edge that falls inside an instruction with its own cycle', () => {
    const { machine, run } = program('LDAA #2 | STAA $01 | LDD #21 | STD $0B | INC $08 | MUL | WAI', { cpu });
    const edges = edgesOf(machine, 'P21');
    run();
    expect(edges).toEqual([
      [4, 0],
      [21, 1],
    ]);
  });
});

describe("the U4's timer", () => {
  const cpu = '6801u4';

  test('resets with OE1 set, and shows each bit of TCSR in TCR1, TCR2 or TSR', () => {
    const chip = idleChip({ cpu });
    const controls = () => [TCR1, TCR2, TSR].map(chip.peek);
    expect(controls()).toEqual([0x20, 0x03, 0x03]);
    const views = [0x01, 0x02, 0x04, 0x08, 0x10].map((bit) => (chip.write(TCSR, bit), controls().slice(0, 2)));
    expect(views.flat()).toEqual([0x21, 0x03, 0x28, 0x03, 0x20, 0x07, 0x20, 0x0b, 0x20, 0x43]);
    chip.write(TCR1, 0xff, 0xfc);
    chip.write(TCSR, 0);
    expect(controls()).toEqual([0xf6, 0xb3, 0x03]);
    expect([chip.at(0xffff).peek(TSR), chip.peek(TCSR)]).toEqual([0x3f, 0x60]);
  });

  test('has an alternate counter address that leaves TOF alone', () => {
    const chip = idleChip({ cpu }).at(0x101ff);
    chip.read(TSR);
    expect([chip.read(ALTERNATE), chip.at(0x10200).read(ALTERNATE + 1)]).toEqual([0x01, 0xff]);
    expect(chip.shown('TSR', 'TOF')).toBe(1);
    chip.read(COUNTER);
    expect(chip.shown('TSR', 'TOF')).toBe(0);
  });

  test.each([
    ['OCF2', OCR2],
    ['OCF3', OCR3],
    ['ICF2', ICR2],
  ])('clears %s through TSR but not TCSR, and interrupts until then', (name, register) => {
    const chip = idleChip({ cpu, stimulus: [{ pin: 'P10', at: 500 }] }).at(0x10010);
    const access = () => (register === ICR2 ? chip.read(register) : chip.write(register, 0x80));
    expect(chip.requests()).toBe(false);
    chip.write(TCR2, { OCF2: 0x10, OCF3: 0x20, ICF2: 0x80 }[name]!);
    chip.read(TCSR);
    access();
    expect([chip.shown('TSR', name), chip.requests()]).toEqual([1, true]);
    chip.read(TSR);
    access();
    expect([chip.shown('TSR', name), chip.requests()]).toEqual([0, false]);
  });

  test('gives a pin to its compare only while the output is enabled', () => {
    const chip = idleChip({ cpu });
    const levels = () => ['P21', 'P11', 'P12'].map(chip.level);
    chip.write(P1DDR, 0xff, 0xff);
    chip.write(P1DATA, 0xff, 0x1f);
    expect(levels()).toEqual([0, 1, 1]);
    chip.write(TCR1, 0x40);
    expect(levels()).toEqual([1, 0, 1]);
    chip.write(TCR1, 0x80);
    expect(levels()).toEqual([1, 1, 0]);
  });

  test('runs one half of the counter under test, in mode 0 only', () => {
    const countAfter = (mode: number, control: number) => {
      const chip = idleChip({ cpu, mode });
      chip.at(0x1ef).write(TCR2, control);
      return chip.at(0x210).peekWord(COUNTER);
    };
    expect([countAfter(0, 0x01), countAfter(0, 0x00), countAfter(7, 0x00)]).toEqual([0x0110, 0x21f0, 0x0210]);
  });
});
