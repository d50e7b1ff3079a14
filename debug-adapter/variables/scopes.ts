import type { Debugger } from '../debugger';
import { labelledData } from './data';
import { MachineVariables } from './registers';
import { stackVariables } from './stack';
import { timingVariables } from './timing';
import { named, type Children, type Variable } from './variable';

export interface VariableScope {
  readonly name: string;
  readonly children: Children;
}

/** Every frame of a processor has the same scopes. One that would be empty is left out. */
export function scopesOf(engine: Debugger, processor: number): VariableScope[] {
  const { target } = engine;
  const { machine, labels } = target;
  const own = new MachineVariables(target, processor);
  const scope = (name: string, list: () => Variable[], exists = true): VariableScope[] =>
    exists ? [{ name, children: named(list) }] : [];
  return [
    ...scope('Registers', () => own.registers()),
    ...scope('Flags', () => own.flags(), own.hasFlags),
    ...machine.processors[processor]
      .stacks(0)
      .flatMap(({ name }) => scope(name, () => stackVariables(target, processor, name))),
    ...scope(
      'Data',
      () => labelledData(target),
      labels.all.some(({ data }) => data),
    ),
    ...scope('Timing', () => timingVariables(engine, processor)),
    ...scope('Peripherals', () => own.peripherals(), machine.peripherals.length > 0),
    ...scope('Pins', () => own.pins(), machine.pins.length > 0),
  ];
}
