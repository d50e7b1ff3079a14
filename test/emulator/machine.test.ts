import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { BoardDescription, Stimulus } from '../../emulator/boards/description';
import { Machine } from '../../emulator/machine';
import { builtInBoards } from '../../emulator/registry';
import type { NoticeKind } from '../../emulator/stops';
import { parts } from '../../isa/registry';
import { machineFor } from '../support/machine';

const cpu = '8080';
const board: BoardDescription = {
  name: 'small',
  memory: [
    { type: 'rom', start: 0, end: 0xff },
    { type: 'ram', start: 0x1000, end: 0x10ff },
    { type: 'mirror', start: 0x2000, end: 0x2fff, of: { start: 0x1000, end: 0x10ff } },
  ],
  devices: [],
};

describe('memory', () => {
  test('ROM ignores writes, a mirror repeats its RAM, and unmapped space reads FF', () => {
    const source = ' MVI A,9\n STA 0\n STA 2F05H\n LDA 3000H\n HLT';
    const { machine, run, register } = machineFor(source, { cpu, board });
    run();
    expect([machine.memory.peek(0), machine.memory.peek(0x1005), register('A')]).toEqual([0x3e, 9, 0xff]);
  });

  test.each<[NoticeKind, string, string]>([
    ['rom-write', 'STA 10H', 'write to read-only memory at 0x0010'],
    ['unmapped', 'LDA 3000H', 'read of unmapped memory at 0x3000'],
    ['unwritten-read', 'STA 1000H\n LDA 1000H\n LDA 1001H', 'read of never-written memory at 0x1001'],
  ])('a %s stops only when asked', (kind, code, message) => {
    expect(machineFor(` ${code}\n HLT`, { cpu, board }).run()?.kind).toBe('halt');
    const { machine, run } = machineFor(` ${code}\n HLT`, { cpu, board });
    machine.stops.enabledNotices.add(kind);
    expect(run()).toEqual({ kind, message });
  });

  test('a watcher hears a write through a mirror, with the old value, until it is removed', () => {
    const { machine, run } = machineFor(' LXI H,2100H\nagain: INR M\n JMP again', { cpu, board });
    const heard: number[][] = [];
    const remove = machine.memory.watch({
      start: 0x1000,
      end: 0x1000,
      write: (_at, value, old) => heard.push([old, value]),
    });
    run(50);
    remove();
    run(50);
    expect(heard).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  test('a program that does not fit the board is refused', () => {
    expect(() => machineFor(' ORG 3000H\n NOP', { cpu, board })).toThrow(
      'a byte at 3000H, where board "small" has no memory',
    );
    expect(() => machineFor(' ORG 2000H\n DB 1\n ORG 2100H\n DB 2', { cpu, board })).toThrow(/2000H.* a mirror/);
  });
});

test('a mark stops on arrival, also at address 0, and a run from it goes past', () => {
  const { machine, run, register } = machineFor('again: INR B\n JMP again', { cpu });
  const remove = machine.mark(0);
  expect([run()?.kind, register('B'), run()?.kind, register('B')]).toEqual(['mark', 1, 'mark', 2]);
  remove();
  expect(run(1000)).toBeUndefined();
});

describe('stimulus', () => {
  function edges(stimulus: Stimulus[]) {
    const { machine, run } = machineFor('again: NOP\n JMP again', { cpu, stimulus });
    const seen: string[] = [];
    machine.findPin('INT')!.onChange((level, cycle) => seen.push(`${level}@${cycle}`));
    run(1000);
    return seen.join(' ');
  }

  test('makes edges at the exact cycles', () => {
    expect(edges([{ pin: 'int', at: 5, period: 100, width: 1, count: 2 }])).toBe('1@5 0@6 1@105 0@106');
    expect(edges([{ pin: 'INT', at: 7, period: 800 }])).toBe('1@7 0@407 1@807');
    expect(
      edges([
        { pin: 'INT', at: 3, level: 1 },
        { pin: 'INT', at: 9, level: 0 },
      ]),
    ).toBe('1@3 0@9');
  });

  test('names a pin that the chip lacks, and a pulse wider than its period', () => {
    expect(() => edges([{ pin: 'NMI' }])).toThrow(/no pin "NMI" on the 8080; its pins are INT/);
    expect(() => edges([{ pin: 'INT', period: 10, width: 10 }])).toThrow(/less than its period/);
  });
});

test.each(parts.filter((part) => part === part.family.parts.at(-1)))(
  'random code on the $title ends in one state however the run is cut, restored or observed',
  (part) => {
    const code = fc.array(fc.constantFrom(...part.instructionSets[0].forms.map((form) => form.opcode)), {
      minLength: 256,
      maxLength: 256,
    });
    const stimulus = part.pins
      .filter((pin) => pin.role === 'interrupt')
      .map((pin, index) => ({ pin: pin.name, at: 90 * index + 50, period: 700, width: 40 }));
    const END = 3000;
    fc.assert(
      fc.property(code, fc.integer({ min: 1, max: 300 }), (bytes, slice) => {
        const image = { segments: [{ address: 0x1000, bytes: Uint8Array.from(bytes) }] };
        const [whole, cut] = [0, 1].map(
          () => new Machine({ part, board: builtInBoards(part)[0], image, entry: 0x1000, stimulus }),
        );
        const stops = whole.run(END);
        cut.memory.observe(() => undefined);
        const halfway = (cut.run(whole.cycles >> 1), cut.snapshot());
        cut.run(END);
        cut.restore(halfway);
        let last: typeof stops = [];
        while (cut.cycles < END && last.length === 0) last = cut.run(Math.min(cut.cycles + slice, END));
        expect(last).toEqual(stops);
        expect(cut.snapshot().components).toEqual(whole.snapshot().components);
        expect(Buffer.compare(cut.memory.page(0)!.bytes, whole.memory.page(0)!.bytes)).toBe(0);
      }),
      { numRuns: 15 },
    );
  },
);
