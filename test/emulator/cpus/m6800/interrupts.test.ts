import { describe, expect, test } from 'vitest';
import type { BenchOptions } from '../../../support/machine';
import { edgesOf, program } from './support';

const NAMES = ['SCI', 'TOF', 'OCF', 'ICF', 'IRQ', 'SWI', 'NMI'];
const HANDLERS = `${NAMES.map((name) => `on${name}: RTI`).join('|')} | ORG $FFF0 | FDB on${NAMES.join(',on')},start`;

function withHandlers(code: string, options: BenchOptions) {
  const bench = program(`start: LDS #$2000 | ${code} | ORG $3000 | ${HANDLERS}`, options);
  const { machine } = bench;
  machine.stops.enabledNotices.add('interrupt');
  return {
    ...bench,
    setPin: (name: string, level: 0 | 1) => machine.apply({ kind: 'pin', name, level }),
    /** Runs to the first instruction of a handler, and names it. */
    next: (cycles = 100_000) => bench.run(cycles) && NAMES[bench.register('PC') - 0x3000],
    returnAddress: () => machine.processors[0].calls.frames.at(-1)!.returnAddress,
  };
}

describe.each(['6800', '6801'])('the %s', (cpu) => {
  test('finishes its instruction, then takes 12 cycles to stack everything and enter the handler', () => {
    const { machine, next, register, symbol } = withHandlers(
      'LDX #$1234 | LDAA #$56 | LDAB #$78 | CLI | NOP | INC $2100 | back: NOP',
      { cpu, stimulus: [{ pin: 'IRQ', at: 15 }] },
    );
    expect(next()).toBe('IRQ');
    expect(machine.cycles).toBe(20 + 12);
    const back = symbol('back');
    const stacked = machine.processors[0].stacks(10)[0].entries.map(({ value }) => value);
    expect(stacked).toEqual([0xc0, 0x78, 0x56, 0x12, 0x34, back >> 8, back & 0xff]);
    expect([register('SP'), register('CC')]).toEqual([0x1ff9, 0xd0]);
    expect(machine.processors[0].instructions).toBe(7);
  });

  test('needs only 4 cycles after WAI', () => {
    const { machine, next, register } = withHandlers('CLI | WAI', { cpu, stimulus: [{ pin: 'IRQ', at: 500 }] });
    expect(next()).toBe('IRQ');
    expect([machine.cycles, register('SP')]).toEqual([504, 0x1ff9]);
  });

  test('takes NMI once for each falling edge, mask or no mask, and before IRQ', () => {
    const { next, setPin } = withHandlers('NOP | NOP | CLI | loop: NOP | BRA loop', { cpu });
    setPin('IRQ', 0);
    setPin('NMI', 0);
    expect([next(), next(), next()]).toEqual(['NMI', 'IRQ', 'IRQ']);
    setPin('IRQ', 1);
    expect(next(1000)).toBeUndefined();
    setPin('NMI', 1);
    setPin('NMI', 0);
    setPin('IRQ', 0);
    expect(next()).toBe('NMI');
  });

  test('misses an IRQ that ends within one instruction, but not an NMI', () => {
    const outcome = (pin: string) =>
      withHandlers('CLI | NOP | INC $2100 | loop: NOP | BRA loop', {
        cpu,
        stimulus: [{ pin, at: 9, width: 2 }],
      }).next();
    expect([outcome('IRQ'), outcome('NMI')]).toEqual([undefined, 'NMI']);
  });

  test('sends an IRQ to the NMI handler if NMI falls during the stacking', () => {
    const stimulus = [
      { pin: 'IRQ', at: 0 },
      { pin: 'NMI', at: 12 },
    ];
    const { machine, next } = withHandlers('CLI | NOP | NOP', { cpu, stimulus });
    expect([next(), machine.cycles, next()]).toEqual(['NMI', 19, 'IRQ']);
  });

  test.each(['CLI', 'CLRA | TAP'])('runs one more instruction after %s', (unmask) => {
    const bench = withHandlers(`${unmask} | NOP | back: NOP`, { cpu, stimulus: [{ pin: 'IRQ' }] });
    expect([bench.next(), bench.returnAddress()]).toEqual(['IRQ', bench.symbol('back')]);
  });

  test('counts every lap of an idle loop, and stops on each if it is marked', () => {
    const lap = cpu === '6800' ? 4 : 3;
    const { machine, run, symbol } = withHandlers('CLI | idle: BRA idle', { cpu, stimulus: [{ pin: 'IRQ', at: 1e6 }] });
    run(5 + 1000 * lap - 1);
    expect([machine.cycles, machine.processors[0].instructions]).toEqual([5 + 1000 * lap, 1002]);
    machine.mark(symbol('idle'));
    expect([run()?.kind, machine.cycles]).toEqual(['mark', 5 + 1001 * lap]);
  });

  test('runs none after RTI', () => {
    const bench = withHandlers('CLI | NOP | back: NOP', { cpu, stimulus: [{ pin: 'IRQ' }] });
    expect([bench.next(), bench.next(), bench.returnAddress()]).toEqual(['IRQ', 'IRQ', bench.symbol('back')]);
  });

  test('lets nothing in between CLI and SEI', () => {
    expect(withHandlers('CLI | SEI | BRA *', { cpu, stimulus: [{ pin: 'IRQ' }] }).run()?.kind).toBe('loop');
  });

  test('runs SWI under the mask, as a frame that RTI ends', () => {
    const { machine, next, symbol, register } = withHandlers('trap: SWI | back: NOP', { cpu });
    expect([next(), machine.cycles]).toEqual(['SWI', 15]);
    const { calls } = machine.processors[0];
    expect(calls.frames).toMatchObject([{ site: symbol('trap'), returnAddress: symbol('back'), vector: 2 }]);
    machine.step();
    expect([register('PC'), calls.frames]).toEqual([symbol('back'), []]);
  });

  test('waits while RESET is low, then fetches the vector in three cycles', () => {
    const { machine, register, symbol } = withHandlers('CLI | loop: INCA | BRA loop', {
      cpu,
      stimulus: [{ pin: 'RESET', at: 100, width: 50 }],
    });
    machine.run(150);
    expect(machine.processors[0].startsInstruction).toBe(false);
    machine.step();
    expect([machine.cycles, register('PC'), register('CC') & 0x10]).toEqual([153, symbol('start'), 0x10]);
  });

  test.each([
    ['WAI', [], 'halt', 'WAI with interrupts masked'],
    ['CLI | WAI', [], 'halt', 'WAI with nothing to interrupt it'],
    ['BRA *', [{ pin: 'IRQ', period: 10 }], 'loop', 'a branch to itself that nothing can interrupt'],
    ['JMP *', [], 'loop', 'a branch to itself that nothing can interrupt'],
    ['CLI | BRA *', [{ pin: 'IRQ', at: 5000 }], 'interrupt', 'interrupt'],
    ['BRA *', [{ pin: 'NMI', at: 5000 }], 'interrupt', 'NMI interrupt'],
    ['NOP', [{ pin: 'RESET' }], 'halt', 'RESET is held low'],
  ])('tells a dead end from a wait: %s with %j', (code, stimulus, kind, message) => {
    expect(withHandlers(code, { cpu, stimulus }).run()).toEqual({ kind, message: expect.stringContaining(message) });
  });

  test('stops before an undefined opcode, with nothing changed', () => {
    const { machine, run, register } = program('NOP | FCB 2', { cpu });
    for (let again = 0; again < 2; again++) {
      expect(run()).toEqual({ kind: 'fault', message: `opcode $02 is undefined on the MC${cpu}` });
      const [{ instructions, lastAddress }] = machine.processors;
      expect([register('PC'), machine.cycles, instructions, lastAddress]).toEqual([0x1001, 2, 1, 0x1000]);
    }
  });

  test('reports a lock-up, ignores NMI in it, and leaves it on reset', () => {
    const { machine, run, register, symbol, setPin } = withHandlers(`bad: FCB ${cpu === '6800' ? '$DD' : '$4E'}`, {
      cpu,
    });
    const lockUp = { kind: 'fault', message: expect.stringContaining('locked up') };
    expect(run()).toEqual(lockUp);
    setPin('NMI', 0);
    expect([run(), register('PC')]).toEqual([lockUp, symbol('bad')]);
    machine.apply({ kind: 'reset' });
    machine.step();
    expect([register('PC'), register('SP')]).toEqual([symbol('bad'), 0x2000]);
  });
});

test("a 6800 that meets a 6801's opcode says so", () => {
  const messageFor = (opcode: string) => program(`NOP | FCB ${opcode}`, { cpu: '6802' }).run()?.message;
  expect(messageFor('$CC')).toBe('opcode $CC is undefined on the MC6802; on a 6801 it is LDD');
  expect(messageFor('$9D')).toMatch(/locked up the MC6802.*on a 6801 it is JSR/);
});

test('the 6801 serves IRQ1, capture, compare, overflow and the serial port in that order', () => {
  const { machine, next, setPin } = withHandlers(
    `LDAA #$1C | STAA $08 | LDAA #$04 | STAA $11 | STAA $09
     LDAB #20 | pause: DECB | BNE pause | CLI | BRA *`,
    { cpu: '6801', stimulus: [{ pin: 'P20', at: 20 }] },
  );
  setPin('IRQ1', 0);
  const silence = [
    () => setPin('IRQ1', 1),
    ...[0x0c, 0x04, 0x00].map((enables) => () => machine.memory.poke(0x08, enables)),
    () => machine.memory.poke(0x11, 0),
  ];
  const order = silence.map((silenceIt) => {
    const name = next();
    silenceIt();
    return name;
  });
  expect(order).toEqual(['IRQ', 'ICF', 'OCF', 'TOF', 'SCI']);
});

test('enabling an interrupt whose flag is already set takes effect after that instruction', () => {
  const bench = withHandlers('CLI | LDAA #$04 | STAA $11 | back: NOP | NOP', { cpu: '6803' });
  expect([bench.next(), bench.returnAddress()]).toEqual(['SCI', bench.symbol('back')]);
});

describe('HALT', () => {
  test('stops the processor between instructions, with BA high, and one cycle high runs one instruction', () => {
    const stimulus = [
      { pin: 'HALT', at: 1, width: 49 },
      { pin: 'HALT', at: 51, width: 49 },
    ];
    const { machine, register } = program('INC $2000 | INCA | INCA | BRA *', { cpu: '6800', stimulus });
    const ba = edgesOf(machine, 'BA');
    machine.run(100);
    expect(register('A')).toBe(1);
    expect(ba).toEqual([
      [6, 1],
      [50, 0],
      [52, 1],
      [100, 0],
    ]);
  });

  test('holds interrupts back, and a 6802 remembers an IRQ that came and went', () => {
    const stimulus = [
      { pin: 'HALT', at: 20, width: 80 },
      { pin: 'IRQ', at: 50, width: 5 },
    ];
    const { machine, next } = withHandlers('CLI | loop: NOP | BRA loop', { cpu: '6802', stimulus });
    expect([next(), machine.cycles, next(1000)]).toEqual(['IRQ', 112, undefined]);
    expect(withHandlers('CLI | loop: NOP | BRA loop', { cpu: '6803e', stimulus }).next(1000)).toBeUndefined();
  });
});

test.each([
  [
    '6802',
    [
      [14, 1],
      [100, 0],
    ],
  ],
  ['6803e', []],
])('BA during WAI on the %s', (cpu, expected) => {
  const { machine, next } = withHandlers('CLI | WAI', { cpu, stimulus: [{ pin: 'IRQ', at: 100 }] });
  const ba = edgesOf(machine, 'BA');
  next();
  expect(ba).toEqual(expected);
});

describe('MR', () => {
  const stretched = (at: number, width: number) => {
    const { machine, run } = program('INC $2000 | NOP | WAI', { cpu: '6802', stimulus: [{ pin: 'MR', at, width }] });
    const cycles: number[] = [];
    machine.memory.watch({ start: 0x2000, end: 0x2000, write: (...access) => cycles.push(access[4]) });
    run();
    return [...cycles, machine.cycles];
  };

  test('adds the time that it is low to the cycle under way', () => {
    expect(stretched(2, 3)).toEqual([5 + 3, 17 + 3]);
    expect(stretched(5, 2)).toEqual([5 + 2, 17 + 2]);
    expect(stretched(6, 4)).toEqual([5, 17 + 4]);
    expect(stretched(7, 1)).toEqual([5, 17 + 1]);
  });

  test('held low for ever ends the run', () => {
    const { run } = program('INC $2000 | NOP', { cpu: '6808', stimulus: [{ pin: 'MR', at: 2 }] });
    expect(run()).toEqual({ kind: 'halt', message: 'MR is held low' });
  });
});
