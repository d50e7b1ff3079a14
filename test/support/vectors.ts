import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Machine } from '../../emulator/machine';

type VectorState = Record<string, number> & { ram: [address: number, value: number][] };

export interface Vector {
  name: string;
  initial: VectorState;
  final: VectorState;
  cycles?: number;
  /** By register, the bits not to compare. */
  ignore?: Record<string, number>;
}

export function readVectors(name: string): Vector[] {
  const folder = process.env.CHIPBENCH_VECTORS ?? path.resolve(import.meta.dirname, '../../../shared/vectors');
  const text = gunzipSync(readFileSync(path.join(folder, `${name}.jsonl.gz`))).toString();
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Sets a vector's registers, whose names are ours in lower case, and memory. */
export function loadVector(machine: Machine, { initial: { ram, ...registers } }: Vector) {
  for (const [address, value] of ram) machine.memory.poke(address, value);
  for (const [name, value] of Object.entries(registers))
    machine.processors[0].registers.get(name.toUpperCase())!.set(value);
}

/** Runs one instruction and lists how the outcome differs. `surcharge` gives cycles that the vector leaves out. */
export function stepAndCompare(machine: Machine, vector: Vector, surcharge = () => 0): string[] {
  const before = machine.cycles;
  machine.step();
  const { ram, ...registers } = vector.final;
  const differences: string[] = [];
  const compare = (what: string, actual: number, expected: number, ignored = 0) => {
    if ((actual ^ expected) & ~ignored) differences.push(`${vector.name}: ${what} is ${actual}, not ${expected}`);
  };
  for (const [name, value] of Object.entries(registers)) {
    compare(name, machine.processors[0].registers.get(name.toUpperCase())!.get(), value, vector.ignore?.[name]);
  }
  for (const [address, value] of ram) compare(`[${address}]`, machine.memory.peek(address), value);
  if (vector.cycles !== undefined) compare('cycles', machine.cycles - before, vector.cycles + surcharge());
  return differences;
}
