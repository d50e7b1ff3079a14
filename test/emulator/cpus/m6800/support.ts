import { READ, WRITE } from '../../../../emulator/access';
import type { Stimulus } from '../../../../emulator/boards/description';
import type { Machine } from '../../../../emulator/machine';
import { readField } from '../../../../isa/registers';
import { machineFor, type BenchOptions } from '../../../support/machine';

/** Assembles statements that are separated by `|` or line ends, at $1000 unless they say otherwise. */
export function program(statements: string, options: BenchOptions) {
  const lines = statements.split(/[|\n]/).map((line) => (/^\s*\w+:/.test(line) ? line.trim() : ` ${line.trim()}`));
  return machineFor([' ORG $1000', ...lines].join('\n'), { dialect: 'motorola', ...options });
}

/** Lists a pin's changes from now on, as `[cycle, level]`. */
export function edgesOf(machine: Machine, pin: string) {
  const edges: [cycle: number, level: number][] = [];
  machine.findPin(pin)!.onChange((level, cycle) => edges.push([cycle, level]));
  return edges;
}

/** Keeps a wait from being a dead end. */
export const DISTANT_RESET: Stimulus = { pin: 'RESET', at: 1e9, width: 3 };

/** A processor asleep in WAI from cycle 9, so that a test can work the bus and the pins at cycles of its choosing. */
export function idleChip(options: BenchOptions, origin = '$F800') {
  const bench = program(`ORG ${origin} | WAI`, { ...options, stimulus: [DISTANT_RESET, ...(options.stimulus ?? [])] });
  const { machine } = bench;
  machine.step();
  const chip = {
    ...bench,
    at(cycle: number) {
      machine.run(cycle);
      if (machine.cycles !== cycle) throw new Error(`wanted cycle ${cycle}, but this is ${machine.cycles}`);
      return chip;
    },
    read: (address: number) => machine.memory.read(address, machine.cycles, READ),
    /** One byte a cycle, as a 16-bit store does. */
    write(address: number, ...bytes: number[]) {
      bytes.forEach((byte, index) => {
        chip.at(machine.cycles + Math.sign(index));
        machine.memory.write(address + index, byte, machine.cycles, WRITE);
      });
    },
    peek: (address: number) => machine.memory.peek(address),
    peekWord: (address: number) => (machine.memory.peek(address) << 8) | machine.memory.peek(address + 1),
    level: (pin: string) => machine.findPin(pin)!.level,
    setPin: (name: string, level: 0 | 1) => machine.apply({ kind: 'pin', name, level }),
    edges: (pin: string) => edgesOf(machine, pin),
    requests: () => machine.processors[0].interruptRequested,
    /** A register, or one of its fields, as the debugger shows it. */
    shown(name: string, field?: string) {
      const owner = machine.peripherals.find((each) => each.registers.some((register) => register.name === name))!;
      const register = owner.registers.find((each) => each.name === name)!;
      const value = owner.inspect(register);
      return field
        ? readField(
            value,
            register.fields!.find((each) => each.name === field)!,
          )
        : value;
    },
  };
  return chip;
}

/** Drives a pin through levels written as `0` and `1`, each lasting `cycles`. */
export function waveform(pin: string, start: number, cycles: number, levels: string): Stimulus[] {
  return [...levels.replaceAll(' ', '')].map((level, index) => ({
    pin,
    at: start + index * cycles,
    level: level === '1' ? 1 : 0,
  }));
}

/** Start bit, eight data bits from the lowest, stop bit. */
export function frame(byte: number) {
  return `0${[...byte.toString(2).padStart(8, '0')].reverse().join('')}1`;
}

/** The levels in the middle of `count` periods of a line that was high before its first edge. */
export function sample(edges: [number, number][], start: number, cycles: number, count: number) {
  const levelAt = (time: number) => edges.findLast(([cycle]) => cycle <= time)?.[1] ?? 1;
  return Array.from({ length: count }, (_, index) => levelAt(start + (index + 0.5) * cycles)).join('');
}
