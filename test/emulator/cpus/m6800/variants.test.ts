/** One test for each way in which the parts differ. */
import { describe, expect, test } from 'vitest';
import type { Machine } from '../../../../emulator/machine';
import { hex } from '../../../../isa/numbers';
import { findPart } from '../../../../isa/registry';
import { edgesOf, idleChip, program } from './support';

const PARTS_6800 = ['6800', '6802', '6802ns', '6808'];
const PARTS_6801 = ['6801', '6803', '6803e'];
const PARTS_U4 = ['6801u4', '6803u4'];
const ALL = [...PARTS_6800, ...PARTS_6801, ...PARTS_U4];

/** The addresses that pass a test, as ranges. */
function rangesWhere(holds: (address: number) => boolean) {
  const ranges: string[] = [];
  for (let address = 0, start = -1; address <= 0x10000; address++) {
    const isIn = address < 0x10000 && holds(address);
    if (isIn && start < 0) start = address;
    if (isIn || start < 0) continue;
    ranges.push(start === address - 1 ? hex(start, 2) : `${hex(start, 2)}-${hex(address - 1, 2)}`);
    start = -1;
  }
  return ranges.join(' ');
}

function mapOf({ memory }: Machine, type: string) {
  return rangesWhere((address) => {
    const region = memory.regionAt(address);
    return type === 'board' ? !region.onChip : region.onChip === true && region.type === type;
  });
}

const chipIn = (cpu: string, mode?: number) => program('', { cpu, mode }).machine;

test.each(ALL)('%s: how many opcodes run', (cpu) => {
  const { machine } = program('NOP', { cpu });
  machine.apply({ kind: 'memory', address: 0xfffa, bytes: [0x10, 0x00] });
  const running = [...Array(256).keys()].filter((opcode) => {
    machine.apply({ kind: 'memory', address: 0x1000, bytes: [opcode, 0x20, 0x20] });
    machine.apply({ kind: 'jump', processor: 0, address: 0x1000 });
    return !machine.step().some(({ kind }) => kind === 'fault');
  });
  expect(running).toHaveLength(PARTS_6800.includes(cpu) ? 197 : 220);
  expect(machine.processors[0].registers.has('D')).toBe(!PARTS_6800.includes(cpu));
});

const EXPANDED = '00-03 08-0E 10-1F';
test.each([
  // part, mode, registers, RAM, ROM, board
  ['6800', undefined, '', '', '', '00-FFFF'],
  ['6802', undefined, '', '00-7F', '', '80-FFFF'],
  ['6802ns', undefined, '', '00-7F', '', '80-FFFF'],
  ['6808', undefined, '', '', '', '00-FFFF'],
  ['6801', 0, EXPANDED, '80-FF', 'F800-FFFF', '04-07 0F 20-7F 100-F7FF'],
  ['6801', 1, EXPANDED, '80-FF', 'F800-FFEF', '04-07 0F 20-7F 100-F7FF FFF0-FFFF'],
  ['6801', 2, EXPANDED, '80-FF', '', '04-07 0F 20-7F 100-FFFF'],
  ['6801', 3, EXPANDED, '', '', '04-07 0F 20-FFFF'],
  ['6801', 4, '00-1F', '80-FF', '', ''],
  ['6801', 5, '00-03 05 07-0E 10-1F', '80-FF', 'F800-FFFF', '100-1FF'],
  ['6801', 6, '00-03 05 07-0E 10-1F', '80-FF', 'F800-FFFF', '04 06 0F 20-7F 100-F7FF'],
  ['6801', 7, '00-1F', '80-FF', 'F800-FFFF', ''],
  ['6803', 2, EXPANDED, '80-FF', '', '04-07 0F 20-7F 100-FFFF'],
  ['6803', 3, EXPANDED, '', '', '04-07 0F 20-FFFF'],
  ['6803e', 2, EXPANDED, '80-FF', '', '04-07 0F 20-7F 100-FFFF'],
  ['6803e', 3, EXPANDED, '', '', '04-07 0F 20-FFFF'],
  ['6801u4', 0, EXPANDED, '40-FF', 'F000-FFFF', '04-07 0F 20-3F 100-EFFF'],
  ['6801u4', 1, '00-03 05 07-0E 10-1F', '40-FF', 'F000-FFEF', '04 06 0F 20-3F 100-EFFF FFF0-FFFF'],
  ['6801u4', 2, EXPANDED, '40-FF', '', '04-07 0F 20-3F 100-FFFF'],
  ['6801u4', 5, '00-03 05 07-0E 10-1F', '40-FF', 'F000-FFFF', '100-1FF'],
  ['6801u4', 6, '00-03 05 07-0E 10-1F', '40-FF', 'F000-FFFF', '04 06 0F 20-3F 100-EFFF'],
  ['6801u4', 7, '00-1F', '40-FF', 'F000-FFFF', ''],
  ['6803u4', 2, EXPANDED, '40-FF', '', '04-07 0F 20-3F 100-FFFF'],
  ...PARTS_U4.map((cpu): [string, number, string, string, string, string] => [
    ...([cpu, 3, 'D000-D003 D008-D00E D010-D01F', 'D040-D0FF', ''] as const),
    '00-CFFF D004-D007 D00F D020-D03F D100-FFFF',
  ]),
])('%s: the memory map in mode %s', (cpu, mode, ...expected) => {
  const machine = chipIn(cpu, mode);
  expect(['device', 'ram', 'rom', 'board'].map((type) => mapOf(machine, type))).toEqual(expected);
});

test.each([
  ['6802', 2, 'the MC6802 has no mode 2; it has no operating modes'],
  ['6801', 8, 'it has modes 0, 1, 2, 3, 4, 5, 6, 7'],
  ['6803', 7, 'the MC6803 has no mode 7; it has modes 2, 3'],
  ['6803e', 0, 'it has modes 2, 3'],
  ['6801u4', 4, 'it has modes 0, 1, 2, 3, 5, 6, 7'],
  ['6803u4', 1, 'it has modes 2, 3'],
])('%s: mode %i is refused', (cpu, mode, message) => {
  expect(() => chipIn(cpu, mode)).toThrow(message);
});

test.each([...PARTS_6801, ...PARTS_U4])('%s: port 2 shows the mode', (cpu) => {
  for (const mode of findPart(cpu)!.modes!.valid) {
    expect(chipIn(cpu, mode).memory.peek(cpu.endsWith('u4') && mode === 3 ? 0xd003 : 0x03) >> 5).toBe(mode);
  }
});

test('a 6801 in mode 4 finds its vectors in RAM', () => {
  const { register } = program('ORG $FE | FDB $0080', { cpu: '6801', mode: 4, entry: 'reset' });
  expect(register('PC')).toBe(0x80);
});

test('on-chip ROM ignores writes', () => {
  const { machine, run } = program('ORG $F800 | CLR $F800 | WAI', { cpu: '6801', mode: 7 });
  run();
  expect(machine.memory.peek(0xf800)).toBe(0x7f);
});

test('a U4 in mode 3 runs its timer at $D000, and leaves page 0 to the board', () => {
  const { run, register } = program('LDAA #7 | STAA $0A | LDX $D009 | LDAB $0A | WAI', { cpu: '6803u4', mode: 3 });
  run();
  expect([register('X'), register('B')]).toEqual([8, 7]);
});

describe('a U4 in mode 0', () => {
  const source = `ORG $BFFA | FDB low,0,start | ORG $FFFA | FDB high,0,0
                  ORG $F000 | start: LDS #$FF | SWI | low: LDAA #$E0 | STAA $03 | CLR $03 | SWI | high: WAI`;

  test('has its vectors at $BFF0', () => {
    const { machine, register, symbol } = program(source, { cpu: '6801u4', mode: 0, entry: 'reset' });
    machine.run(15);
    expect(register('PC')).toBe(symbol('low'));
  });

  test('enters mode 7 for good when the program writes it to port 2, until reset', () => {
    const { machine, run, register, symbol } = program(source, { cpu: '6801u4', mode: 0, entry: 'reset' });
    const before = machine.snapshot();
    run();
    expect([register('PC'), machine.memory.peek(0x03) >> 5]).toEqual([symbol('high') + 1, 7]);
    expect([mapOf(machine, 'device'), mapOf(machine, 'board')]).toEqual(['00-1F', '']);
    const after = machine.snapshot();
    machine.restore(before);
    expect(mapOf(machine, 'device')).toBe(EXPANDED);
    machine.restore(after);
    machine.apply({ kind: 'reset' });
    expect([register('PC'), mapOf(machine, 'device')]).toEqual([symbol('start'), EXPANDED]);
  });

  test('is the only mode that a program can leave', () => {
    const chip = idleChip({ cpu: '6801u4', mode: 6 });
    chip.write(0x03, 0xe0);
    expect(chip.read(0x03) >> 5).toBe(6);
  });
});

test.each(['6802', '6802ns'])('%s: RE uncovers the RAM of the board, and each keeps its own bytes', (cpu) => {
  const chip = idleChip({ cpu });
  chip.write(0x7f, 1);
  chip.setPin('RE', 0);
  chip.write(0x7f, 2);
  chip.setPin('RE', 1);
  expect(chip.read(0x7f)).toBe(1);
  chip.setPin('RE', 0);
  expect(chip.read(0x7f)).toBe(2);
});

test.each([...PARTS_6801, ...PARTS_U4])('%s: RAME does the same, and reset sets it', (cpu) => {
  const { machine, run, register } = program('INC $80 | CLR $14 | DEC $80 | LDAA $80 | LDAB $14 | WAI', { cpu });
  run();
  expect([register('A'), register('B') & 0xc0]).toEqual([0xff, 0]);
  machine.apply({ kind: 'reset' });
  expect([machine.memory.peek(0x80), machine.memory.peek(0x14) & 0xc0]).toEqual([1, 0x40]);
});

describe('a power cycle', () => {
  function survivors(cpu: string, standby: 0 | 1) {
    const { machine, setPin } = idleChip({ cpu });
    const isOnChipRam = (at: number) => machine.memory.regionAt(at).name === 'on-chip RAM';
    for (let at = 0; at < 0x100; at++) if (isOnChipRam(at)) machine.memory.poke(at, 0x5a);
    if (standby === 0) setPin('STBY', 0);
    machine.apply({ kind: 'power-cycle' });
    return rangesWhere((at) => at < 0x100 && isOnChipRam(at) && machine.memory.peek(at) === 0x5a);
  }

  test.each([
    ['6802', '00-1F'],
    ['6802ns', ''],
    ...PARTS_6801.map((cpu) => [cpu, '80-BF']),
    ...PARTS_U4.map((cpu) => [cpu, '40-5F']),
  ])('of a %s keeps %j', (cpu, kept) => {
    expect(survivors(cpu, 1)).toBe(kept);
    if (kept) expect(survivors(cpu, 0)).toBe('');
  });

  test('clears STBY PWR only if the standby supply fails too', () => {
    const chip = idleChip({ cpu: '6803' });
    const after = (kind: 'reset' | 'power-cycle') => (chip.machine.apply({ kind }), chip.shown('RAMCR', 'STBY'));
    expect(chip.shown('RAMCR', 'STBY')).toBe(0);
    chip.write(0x14, 0x80);
    expect([after('reset'), after('power-cycle')]).toEqual([1, 1]);
    chip.setPin('STBY', 0);
    expect([after('reset'), after('power-cycle')]).toEqual([1, 0]);
  });
});

test.each(ALL)('%s: the clock is given as E, whether or not the chip divides a crystal', (cpu) => {
  const { machine, run } = program('NOP | WAI', { cpu, clockHz: 2_000_000 });
  run();
  expect([findPart(cpu)!.clockHz, machine.cycles / machine.clock.hz]).toEqual([1_000_000, 5.5e-6]);
});

test.each(ALL)('%s: HALT, BA and MR', (cpu) => {
  const { machine, run } = program('INCA | BRA *-1', { cpu });
  const halts = [...PARTS_6800, '6803e'].includes(cpu);
  const stretches = PARTS_6800.includes(cpu) && cpu !== '6800';
  expect(['HALT', 'BA', 'MR'].map((pin) => machine.findPin(pin) !== undefined)).toEqual([halts, halts, stretches]);
  if (!halts) return;
  machine.apply({ kind: 'pin', name: 'HALT', level: 0 });
  expect([run()?.message, machine.findPin('BA')!.level]).toEqual(['HALT is held low', 1]);
});

test.each([...PARTS_6801, ...PARTS_U4])('%s: the further timer channels and registers', (cpu) => {
  const chip = idleChip({ cpu, stimulus: [{ pin: 'P10', at: 0x200 }] });
  chip.write(0x1a, 0x01, 0x23);
  chip.at(0x300);
  const found = [chip.peekWord(0x15), chip.peek(0x19), chip.peekWord(0x1a), chip.peekWord(0x1e)];
  expect(found).toEqual(PARTS_U4.includes(cpu) ? [0x300, 0x93, 0x123, 0x201] : [0xffff, 0xff, 0xffff, 0xffff]);
});

test.each([
  ...PARTS_6801.map((cpu): [string, number, number] => [cpu, 2, 0xfff8]),
  ['6801u4', 0, 0xfff8],
  ['6801u4', 7, 101],
  ['6803u4', 2, 101],
])('%s in mode %i: a write to the counter', (cpu, mode, count) => {
  const chip = idleChip({ cpu, mode });
  chip.at(100).write(0x09, 0x12);
  expect(chip.at(101).peekWord(0x09)).toBe(count);
});

test.each([...PARTS_6801, ...PARTS_U4])('%s: the bit rates', (cpu) => {
  const bitTimes = [0x00, 0x01, 0x02, 0x03, 0x80, 0x81, 0x82, 0x83].map((rate) => {
    const source = `LDAA #${rate | 0x04} | STAA $10 | LDAA #2 | STAA $11 | LDAA $11 | LDAA #$FF | STAA $13 | WAI`;
    const { machine, run } = program(source, { cpu });
    const edges = edgesOf(machine, 'P24');
    run();
    return edges[1][0] - edges[0][0];
  });
  const standard = [16, 128, 1024, 4096];
  expect(bitTimes).toEqual([...standard, ...(PARTS_U4.includes(cpu) ? [64, 256, 512, 2048] : standard)]);
});

test.each(ALL.flatMap((cpu) => ['LDS #$FF', 'TXS'].map((load) => [cpu, load])))('%s: an NMI before %s', (cpu, load) => {
  const source = `start: NOP | LDX #$100 | ${load} | loaded: NOP | NOP | nmi: WAI | ORG $FFFC | FDB nmi`;
  const { machine, run, symbol } = program(source, { cpu, stimulus: [{ pin: 'NMI', width: 1 }] });
  run();
  const [{ site }] = machine.processors[0].calls.frames;
  expect(site).toBe(symbol(PARTS_U4.includes(cpu) ? 'loaded' : 'start'));
});
