import type { Pin } from '../emulator/pin';
import { suggest } from '../project/suggest';
import { DebugError } from './debug-error';
import type { Execution } from './execution/execution';

/** What the user can do to the machine's pins. */

export function setPin(execution: Execution, name: string, level: 0 | 1): void {
  const inputs = execution.target.machine.pins.filter(({ info }) => info.direction !== 'output');
  execution.edit({ kind: 'pin', name: choosePin(execution, name, inputs, 'input pin').info.name, level });
}

/** Holds an interrupt pin, the first if none is named, until the processor takes an interrupt. Gives its name. */
export function raiseInterrupt(execution: Execution, name?: string): string {
  const lines = execution.target.machine.pins.filter(({ info }) => info.role === 'interrupt');
  const pin = choosePin(execution, name ?? lines.at(0)?.info.name ?? '', lines, 'interrupt pin').info.name;
  execution.edit({ kind: 'interrupt', pin });
  return pin;
}

export function reset(execution: Execution, kind: 'reset' | 'power-cycle'): void {
  execution.edit({ kind });
  if (!execution.isRunning) execution.stop({ reason: 'entry', processor: 0 });
}

function choosePin({ target }: Execution, name: string, choices: readonly Pin[], what: string): Pin {
  const pin = target.machine.findPin(name);
  if (pin && choices.includes(pin)) return pin;
  throw new DebugError(
    `there is no ${what} "${name}"; ${suggest(
      name,
      choices.map(({ info }) => info.name),
    )}`,
  );
}
