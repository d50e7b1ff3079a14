import { accessKind } from '../../emulator/access';
import type { Machine } from '../../emulator/machine';
import { hex } from '../../isa/numbers';

const KINDS = ['opcode', 'operand', 'read', 'pop', 'vector', 'dummy', 'write', 'push', 'idle'];

/** Takes one step and lists its bus cycles as `+CYCLE KIND ADDRESS`. */
export function busCyclesOfStep(machine: Machine): string[] {
  const start = machine.cycles;
  const seen: string[] = [];
  const buses = [machine.memory, machine.ports].filter((bus) => bus !== undefined);
  for (const bus of buses) {
    bus.observe((cycle, address, _data, access) => {
      seen.push(`+${cycle - start} ${KINDS[accessKind(access)]} ${hex(address, bus.addressBits / 4)}`);
    });
  }
  machine.step();
  for (const bus of buses) bus.observe(undefined);
  return seen;
}
