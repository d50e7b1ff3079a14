import type { StopwatchView } from '../custom-requests';
import type { Debugger } from '../debugger';
import { formatBrief, formatTime } from '../format';
import { named, type Variable } from './variable';

export function timingVariables({ execution, stopwatches }: Debugger, processor: number): Variable[] {
  const { machine } = execution.target;
  const { cycles, clock } = machine;
  const sinceStop = cycles - execution.baseline.cycles;
  const description = `Counted in ${machine.part.family.cycleName}, ${clock.hz} to the second`;
  return [
    { ...count('cycles', cycles), expression: 'cycles', description },
    { name: 'time', text: () => formatTime(cycles, clock.hz), description },
    { ...count('cycles since last stop', sinceStop), description },
    { name: 'time since last stop', text: () => formatTime(sinceStop, clock.hz), description },
    { ...count('instructions', machine.processors[processor].instructions), expression: 'instructions' },
    ...stopwatches.views.map((view) => stopwatchVariable(view, clock.hz)),
  ];
}

export function describeLaps({ count, laps }: StopwatchView): string {
  if (!laps) return 'no lap yet';
  const { last, least, most, mean } = laps;
  return `last ${last}, least ${least}, most ${most}, mean ${rounded(mean)}, in ${count} ${count === 1 ? 'lap' : 'laps'}`;
}

function stopwatchVariable(view: StopwatchView, clockHz: number): Variable {
  const figures = (): Variable[] =>
    Object.entries(view.laps ?? {}).map(([name, cycles]) => ({
      name,
      text: () => `${rounded(cycles)} (${formatTime(cycles, clockHz)})`,
    }));
  return { name: `${view.from} → ${view.to}`, text: () => describeLaps(view), children: view.laps && named(figures) };
}

function count(name: string, value: number): Variable {
  return { name, text: (radix) => formatBrief(value, undefined, radix) };
}

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}
