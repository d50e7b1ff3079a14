import { describe, expect, test } from 'vitest';
import type { Stimulus } from '../../../../emulator/boards/description';
import { frame, idleChip, program, sample, waveform } from './support';

const [P2DDR, P2DATA, RMCR, TRCSR, RDR, TDR] = [0x01, 0x03, 0x10, 0x11, 0x12, 0x13];
const [WU, TE, TIE, RE, RIE, TDRE, ORFE, RDRF] = [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => 1 << bit);
const [BI_PHASE, NRZ, CLOCK_OUT, CLOCK_IN] = [0x00, 0x04, 0x08, 0x0c];

/** At 16 cycles a bit, set up in cycle 20. */
function sci(format: number, control: number, stimulus: Stimulus[] = []) {
  const chip = idleChip({ cpu: '6803', stimulus }).at(20);
  chip.write(RMCR, format);
  chip.write(TRCSR, control);
  return {
    ...chip,
    flags: (cycle: number) => chip.at(cycle).peek(TRCSR) & (RDRF | ORFE),
    send: (byte: number) => (chip.read(TRCSR), chip.write(TDR, byte)),
    take: () => (chip.read(TRCSR), chip.read(RDR)),
  };
}

const incoming = (levels: string) => waveform('P23', 100, 16, levels);

test('reset leaves TRCSR at $20, and the write-only registers read as $FF', () => {
  const chip = sci(NRZ, TE | RE);
  expect([chip.read(RMCR), chip.shown('RMCR')]).toEqual([0xff, NRZ]);
  chip.machine.apply({ kind: 'reset' });
  expect([chip.read(TRCSR), chip.shown('RMCR')]).toEqual([0x20, 0]);
});

describe('the transmitter', () => {
  test('sends nine 1 bits, then frames back to back, in step with the counter', () => {
    const chip = sci(NRZ, TE);
    const edges = chip.edges('P24');
    const start = 32 + 9 * 16;
    chip.send(0x41);
    expect([chip.at(start - 1).peek(TRCSR), chip.at(start).peek(TRCSR)]).toEqual([TE, TE | TDRE]);
    chip.send(0xa7);
    expect([chip.at(start + 159).peek(TRCSR), chip.at(start + 160).peek(TRCSR)]).toEqual([TE, TE | TDRE]);
    chip.at(1000);
    expect(edges[0]).toEqual([start, 0]);
    expect(sample(edges, start, 16, 22)).toBe('0100000101' + '0111001011' + '11');
    expect(chip.output()).toBe('A\xa7');
  });

  test('starts a later byte at the next bit', () => {
    const chip = sci(NRZ, TE);
    const edges = chip.edges('P24');
    chip.at(1000);
    chip.send(0);
    chip.at(1200);
    expect(edges[0]).toEqual([1008, 0]);
  });

  test('sends nothing unless TRCSR was read first', () => {
    const chip = sci(NRZ, TE);
    chip.write(TDR, 0x41);
    expect([chip.at(1000).peek(TRCSR), chip.output()]).toEqual([TE | TDRE, '']);
  });

  test('interrupts while TDRE and TIE are both set', () => {
    const chip = sci(NRZ, TE | TIE);
    expect(chip.requests()).toBe(true);
    chip.send(0);
    expect([chip.requests(), chip.at(176).requests()]).toEqual([false, true]);
  });

  test('keeps a run going until the last byte has left', () => {
    const source = `LDAA #7 | STAA $10 | LDAA #2 | STAA $11 | LDAA $11 | LDAA #'! | STAA $13 | BRA *`;
    const { machine, run, output } = program(source, { cpu: '6803' });
    expect([run()?.kind, output()]).toEqual(['loop', '!']);
    expect(Math.floor(machine.cycles / 4096)).toBe(1 + 9 + 10);
  });
});

describe('the receiver', () => {
  test('sets RDRF in the middle of the stop bit, and clears it on a read of TRCSR and then RDR', () => {
    const chip = sci(NRZ, RE | RIE, incoming(frame(0xc5)));
    expect([chip.flags(251), chip.flags(252), chip.requests()]).toEqual([0, RDRF, true]);
    expect([chip.read(RDR), chip.flags(253)]).toEqual([0xc5, RDRF]);
    expect([chip.take(), chip.flags(254), chip.requests()]).toEqual([0xc5, 0, false]);
  });

  test('hears nothing without RE, and ignores a glitch', () => {
    expect(sci(NRZ, 0, incoming(frame(1))).flags(500)).toBe(0);
    expect(sci(NRZ, RE, [{ pin: 'P23', at: 100, width: 4 }]).flags(500)).toBe(0);
  });

  test('keeps the first byte on an overrun', () => {
    const chip = sci(NRZ, RE, incoming(frame(1) + frame(2)));
    expect([chip.flags(500), chip.take(), chip.flags(501)]).toEqual([RDRF | ORFE, 1, 0]);
  });

  test('hands over a byte with no stop bit as a framing error, and takes no more until that is cleared', () => {
    const chip = sci(NRZ, RE | RIE, incoming(`0 11000000 0 1 ${frame(4)} 1111111111 ${frame(5)}`));
    expect([chip.flags(500), chip.requests(), chip.take()]).toEqual([ORFE, true, 3]);
    expect([chip.flags(800), chip.take()]).toEqual([RDRF, 5]);
  });

  test('sleeps through the rest of a message under WU, and wakes after ten 1 bits', () => {
    const chip = sci(NRZ, RE, incoming(`${frame(1)} ${frame(0xff)} ${frame(3)} 1111111111 ${frame(4)}`));
    chip.write(TRCSR, RE | WU);
    expect(chip.peek(TRCSR) & WU).toBe(0);
    chip.at(255).read(TRCSR);
    expect(chip.read(RDR)).toBe(1);
    chip.write(TRCSR, RE | WU);
    const idleAt = 100 + (29 + 10) * 16;
    expect([chip.at(idleAt - 1).peek(TRCSR), chip.at(idleAt).peek(TRCSR)]).toEqual([TDRE | RE | WU, TDRE | RE]);
    expect([chip.flags(1000), chip.take()]).toEqual([RDRF, 4]);
  });
});

test("TE, RE and the clock fix their pins' directions, which stay when they let go", () => {
  const chip = sci(CLOCK_OUT, TE | RE);
  const afterWriting = (value: number) => (chip.write(P2DDR, value), chip.shown('P2DDR'));
  expect([afterWriting(0x1f), afterWriting(0)]).toEqual([0x17, 0x14]);
  chip.write(P2DATA, 0);
  expect(chip.level('P24')).toBe(1);
  chip.write(TRCSR, 0);
  chip.write(RMCR, NRZ);
  expect([chip.shown('P2DDR'), chip.level('P24'), afterWriting(0x08)]).toEqual([0x14, 0, 0x08]);
});

test('the bit clock comes out on P22, with or without TE', () => {
  const chip = sci(CLOCK_OUT, 0);
  const edges = chip.edges('P22');
  chip.at(48);
  expect(edges.flat()).toEqual([24, 1, 32, 0, 40, 1, 48, 0]);
});

test('an external clock on P22 runs both directions at an eighth of its rate', () => {
  const chip = sci(CLOCK_IN, TE | RE, [{ pin: 'P22', period: 5 }, ...waveform('P23', 100, 40, frame(0x6b))]);
  const edges = chip.edges('P24');
  chip.send(0x55);
  expect([chip.flags(1000), chip.take()]).toEqual([RDRF, 0x6b]);
  expect(edges.map(([cycle]) => cycle - edges[0][0])).toEqual([0, 40, 80, 120, 160, 200, 240, 280, 320, 360]);
});

test('with no clock on P22, the external rate is 9600 baud', () => {
  const chip = sci(CLOCK_IN, TE);
  const edges = chip.edges('P24');
  chip.send(0xff);
  chip.at(3000);
  expect(edges[1][0] - edges[0][0]).toBe(104);
});

describe('bi-phase', () => {
  /** Two levels a bit: a change at each start, and another within a 1. */
  function biPhase(bits: string, level: number) {
    return [...bits].map((bit) => `${(level ^= 1)}${(level ^= Number(bit))}`).join('');
  }

  test('goes out with a change at every bit and another within each 1', () => {
    const chip = sci(BI_PHASE, TE);
    const edges = chip.edges('P24');
    chip.send(0x4d);
    chip.at(500);
    expect(sample(edges, 32, 8, 42)).toBe(biPhase(`111111111${frame(0x4d)}11`, 1));
  });

  test.each([0x00, 0x4d, 0xff])('comes in: %i', (byte) => {
    const chip = sci(BI_PHASE, RE, waveform('P23', 100, 8, biPhase(`111${frame(byte)}11111`, 1)));
    expect([chip.flags(380), chip.take()]).toEqual([RDRF, byte]);
  });
});

describe.each([NRZ, BI_PHASE])('the terminal, in format %i,', (format) => {
  test('sends at the bit rate, and never overruns a program that takes interrupts', () => {
    const chip = sci(format, RE | RIE);
    chip.at(100).type('ab');
    expect([chip.flags(251), chip.flags(252), chip.flags(3000), chip.take()]).toEqual([0, RDRF, RDRF, 0x61]);
    expect([chip.flags(3152), chip.take()]).toEqual([RDRF, 0x62]);
  });

  test('serves a program that polls, and is not taken for awaited while that prints', () => {
    const { machine, run, type, output } = program(
      `LDAA #${format | 1} | STAA $10 | LDAA #$0A | STAA $11
       get: LDAB $11 | BPL get | LDAA $12 | BSR put | BSR put | BSR put | BRA get
       put: LDAB $11 | BITB #$20 | BEQ put | STAA $13 | RTS`,
      { cpu: '6803' },
    );
    type('xy');
    while (!machine.console.isAwaitingKey(machine.cycles) && machine.cycles < 50_000) run(50);
    expect(output()).toBe('xxxyyy');
    expect(machine.cycles).toBeLessThan(50_000);
  });
});
