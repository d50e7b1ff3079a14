import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { accessKind } from '../../../../emulator/access';
import { readUnsigned, toBytes } from '../../../../isa/numbers';
import { machineFor, type BenchOptions } from '../../../support/machine';

/** A bus transaction's time when a program starts at its entry: 2 clocks of request and 2 of CAS. */
export const M = 4;

export const example = (name: string) =>
  readFileSync(new URL(`../../../../examples/psc1000/${name}.asm`, import.meta.url), 'utf8');

export const unsigned = (values: number[]) => values.map((value) => value >>> 0);

/** Lines may be parted by ` | `, and code starts at 0x1000. */
export function chip(source: string, options: Partial<BenchOptions> = {}) {
  const lines = `.org 0x1000 | ${source}`.split(/ \| |\n/).map((line) => line.trim());
  return bench(lines.map((line) => (/^\w+(:| +=)/.test(line) ? line : ` ${line}`)).join('\n'), options);
}

export function bench(source: string, options: Partial<BenchOptions> = {}) {
  const base = machineFor(source, { cpu: 'psc1000', ...options });
  const { machine, symbol, run } = base;
  const [mpu, vpu] = machine.processors;
  const addressOf = (place: string | number) => (typeof place === 'string' ? symbol(place) : place);
  const values = (index: number) => mpu.stacks(10_000)[index].entries.map(({ value }) => value);
  return {
    ...base,
    mpu,
    vpu,
    /** Top last, without the cells that a stack starts with. */
    stack: () => values(0).reverse().slice(3),
    locals: () => values(1).reverse().slice(1),
    cell: (address: number) => readUnsigned((at) => machine.memory.peek(at), address, 4, 'big'),
    setCell: (address: number, value: number) =>
      machine.apply({ kind: 'memory', address, bytes: toBytes(value, 4, 'big') }),
    set: (name: string, value: number) => machine.apply({ kind: 'register', processor: 0, name, value: value >>> 0 }),
    pin: (name: string, level: 0 | 1) => machine.apply({ kind: 'pin', name, level }),
    /** A field of `mode`. */
    flag(name: string) {
      const { bit } = mpu.instructionSet.registers.flatMap((each) => each.fields ?? []).find((f) => f.name === name)!;
      return (base.register('mode') >>> bit) & 1;
    },
    onChip(name: string) {
      const unit = machine.peripherals.find(({ registers }) => registers.some((each) => each.name === name))!;
      return unit.inspect(unit.registers.find((each) => each.name === name)!);
    },
    /** Runs until a processor is about to run the instruction there, and gives the clocks that took. */
    runTo(place: string | number) {
      const from = machine.cycles;
      const unmark = machine.mark(addressOf(place));
      expect(run(), `on the way to ${place}`).toMatchObject({ kind: 'mark' });
      unmark();
      return machine.cycles - from;
    },
    finish: () => expect(run()).toMatchObject({ kind: 'loop' }),
    /** Starts a record of bus transactions. */
    capture() {
      const seen: { cycle: number; address: number; data: number; kind: number; size?: number; by: string }[] = [];
      machine.memory.observe((cycle, address, data, access, size) =>
        seen.push({ cycle, address, data, kind: accessKind(access), size, by: machine.core.cycleDetails[access >> 4] }),
      );
      return seen;
    },
    /** Starts a record of a pin's changes, as [cycle, level]. */
    edges(name: string) {
      const seen: [number, number][] = [];
      machine.findPin(name)!.onChange((level, cycle) => seen.push([cycle, level]));
      return seen;
    },
  };
}

/** Source that writes on-chip registers. */
export const configure = (values: Record<string, string | number>) =>
  Object.entries(values)
    .map(([name, value]) => `push #${value} | sto [${name}] | pop`)
    .join(' | ');

/** Group 0 of the manual's sample system, where a CAS transaction takes 6 clocks and a RAS transaction 11. */
export const SAMPLE_DRAM = configure({
  misca: 0,
  mgds: 0x4444,
  mg0casbt: '3 << mgbtcast_pos',
  mg0rasbt: '(5 << mgbtrast_pos) + (2 << mgbtras_pos) + (1 << mgbtrhld_pos)',
});

/** Source that puts a VPU program at its software-reset address, then goes on with MPU code at 0x1000. */
export const vpuProgram = (source: string) => `.org 0x10 | .opt vpu | ${source} | .opt mpu | .org 0x1000`;
