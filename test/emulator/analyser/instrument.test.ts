/** The displays and switch settings that the TR4720's manual gives for its 6801/6803 kit. */
import { describe, expect, test } from 'vitest';
import { lampsOf } from '../../../emulator/analyser/lamps';
import type { Qualifier } from '../../../emulator/analyser/settings';
import { capturing } from './capturing';

function interrupted(source: string, pin: string, registers: Record<string, number>) {
  const bench = capturing(source, { depth: 13 });
  for (const [name, value] of Object.entries(registers))
    bench.machine.apply({ kind: 'register', processor: 0, name, value });
  bench.machine.apply({ kind: 'pin', name: pin, level: 0 });
  return bench.run();
}

describe('section 4-2', () => {
  test('an NMI, before a three-byte instruction', () => {
    const source = ' ORG $F012\nstart JMP $0000\n ORG $F2A0\nnmi LDAA #0\n ORG $FFFC\n FDB nmi';
    const bench = interrupted(source, 'NMI', { SP: 0xff, X: 0, A: 0x55, B: 0xab, CC: 0xdd });
    expect(bench.lines()).toEqual([
      ...['F012 JMP +++', '00FF 12/WR PCL', '00FE F0/WR PCH', '00FD 00/WR IXL', '00FC 00/WR IXH'],
      ...['00FB 55/WR ACCA', '00FA AB/WR ACCB', '00F9 DD/WR CC'],
      ...['FFFC F2/RD NMI vector', 'FFFD A0/RD NMI vector', 'F2A0 LDA A #00'],
    ]);
    expect(bench.lines('absolute').slice(0, 2)).toEqual(['F012 7E/OP', 'F013 00/RD']);
  });

  test('an IRQ', () => {
    const source = ' ORG $F300\nirq LDAB #0\n ORG $FB34\nstart LDAA #1\n ORG $FFF8\n FDB irq';
    const bench = interrupted(source, 'IRQ', { SP: 0xfa, X: 0xfa12, A: 0xd1, B: 0xd2, CC: 0x2b });
    // The manual prints CC as 2B, but the chip's top two bits always read 1.
    expect(bench.lines().slice(1)).toEqual([
      ...['00FA 34/WR PCL', '00F9 FB/WR PCH', '00F8 12/WR IXL', '00F7 FA/WR IXH'],
      ...['00F6 D1/WR ACCA', '00F5 D2/WR ACCB', '00F4 EB/WR CC'],
      ...['FFF8 F3/RD IRQ1 vector', 'FFF9 00/RD IRQ1 vector', 'F300 LDA B #00'],
    ]);
  });

  test.each([
    ['LDAA #$10', 2, 'LDA A #10'],
    ['LDAA #$10', 1, 'LDA A #+++'],
    ['LDX $1234', 2, 'LDX +++'],
    ['STAB $12,X', 2, 'STA B 12,X'],
    ['BRA $1234', 2, 'BRA &1234'],
    ['BRA $1234', 1, 'BRA &+++'],
    ['JSR <$80', 2, 'JSR 80'],
    ['TBA', 1, 'TBA'],
    ['FCB 0', 1, '00 ?OP'],
  ])('%s, with %i cycles captured, shows as %s', (line, depth, shown) => {
    expect(capturing(` ORG $1200\nstart ${line}`, { depth }).run().rows()[0].text).toBe(shown);
  });

  test('WAI leaves nothing in the capture while it waits, and lights its lamp', () => {
    const source = ' ORG $1000\nstart CLI\n WAI\nirq NOP\n ORG $FFF8\n FDB irq';
    const bench = capturing(source, { depth: 12 }, { stimulus: [{ pin: 'IRQ', at: 5000 }] }).run(1000);
    expect(
      lampsOf(bench.machine)
        .filter(({ lit }) => lit)
        .map(({ name }) => name),
    ).toEqual(['WAIT', 'MODE 2']);
    expect(
      bench
        .run()
        .rows()
        .map(({ note, text }) => note ?? text),
    ).toEqual(['CLI', 'WAI', 'PCL', 'PCH', 'IXL', 'IXH', 'ACCA', 'ACCB', 'CC', 'IRQ1 vector', 'IRQ1 vector', 'NOP']);
  });

  test.each([0x4e, 0x5e])('opcode %i lights the endless-cycle lamp until reset', (opcode) => {
    const { machine } = capturing(` ORG $1000\nstart FCB ${opcode}`).run();
    const isLit = () => lampsOf(machine).find(({ name }) => name === '∞ CYCLE')!.lit;
    expect(isLit()).toBe(true);
    machine.apply({ kind: 'reset' });
    expect(isLit()).toBe(false);
  });
});

test.each<[Qualifier[], string]>([
  [['read'], 'RD RD RD RD'],
  [['write'], 'WR'],
  [[], 'OP RD RD RD WR OP RD'],
  [['op', 'read'], 'OP RD RD RD OP RD'],
  [['op', 'write'], 'OP WR OP'],
  [['op'], 'OP OP'],
])('table 3-1: the qualifiers %j keep %s', (qualify, kinds) => {
  const bench = capturing(' ORG $1000\nstart INC $2000\nhere BRA here', { mode: 'matches', qualify }).run();
  expect(
    bench
      .rows('absolute')
      .map(({ kind }) => kind)
      .join(' '),
  ).toBe(kinds);
});

test.each([
  ['SUBD #1', '1 2 3'],
  ['JSR <$80', '1 3 4 5'],
  ['JSR $2000', '1 2 3 5 6'],
  ['JSR 0,X', '1 2 4 5 6'],
  ['BSR start', '1 2 5 6'],
  ['ASL $2000', '1 2 3 4 6'],
  ['TST $2000', '1 2 3 4'],
  ['LDAA 0,X', '1 2 4'],
  ['INX', '1'],
  ['PSHX', '1 3 4'],
  ['PULA', '1 4'],
  ['RTS', '1 4 5'],
  ['MUL', '1'],
  ['SWI', '1 3 4 5 6 7 8 9 11 12'],
])('table 4-1: %s is sampled in cycles %s, and in every cycle on request', (line, sampled) => {
  const [usual, all] = [false, true].map((allCycles) => capturing(` ORG $1000\nstart ${line}`, { allCycles }).run(1));
  const numbers = (rows: { cycle: number }[]) => rows.map(({ cycle }) => cycle + 1).join(' ');
  expect(numbers(usual.rows('absolute'))).toBe(sampled);
  expect(all.rows('absolute')).toHaveLength(all.machine.cycles);
  expect(numbers(all.rows('absolute').filter(({ kind }) => kind !== '--'))).toBe(sampled);
});

describe('a real probe', () => {
  const source = ' ORG $1000\nstart STAA $80\n LDAB $80';
  const dataOf = (options: object) =>
    capturing(source, { probeOnly: true, depth: 6, trigger: '' }, options)
      .run()
      .lines()
      .filter((line) => line.startsWith('0080'));

  test('sees on-chip writes but not on-chip reads, except in mode 0', () => {
    expect(dataOf({})).toEqual(['0080 00/WR', '0080 ??/RD']);
    expect(dataOf({ cpu: '6801', mode: 0 })).toEqual(['0080 00/WR', '0080 00/RD']);
  });

  test('cannot trigger on data that it cannot see', () => {
    const bench = capturing(source, { probeOnly: true, trigger: '$80,0', qualify: ['read'] }).run(6);
    expect(bench.capture.triggerIndex).toBeUndefined();
  });

  test('has nothing to see in a single-chip mode', () => {
    expect(() => capturing(' ORG $F800\n NOP', { probeOnly: true }, { cpu: '6801', mode: 7 })).toThrow(
      /mode 7 .* no bus/,
    );
  });
});
