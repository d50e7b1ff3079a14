import type { Stimulus } from './boards/description';
import type { Hardware } from './core';
import { MachineError } from './machine-error';
import type { Level } from './pin';

interface Edge {
  readonly cycle: number;
  readonly level: Level;
}

/** Drives pins on a schedule. Entries for one pin share a driver, so that a later one overrides an earlier one. */
export function attachStimuli(hardware: Hardware, stimuli: readonly Stimulus[]): void {
  for (const pin of new Set(stimuli.map((stimulus) => hardware.pin(stimulus.pin)))) {
    const entries = stimuli.filter((stimulus) => hardware.pin(stimulus.pin) === pin);
    entries.forEach(check);
    const edgeFrom = (cycle: number): Edge =>
      entries
        .map((entry) => firstEdge(entry, entry.level ?? (pin.info.idle ? 0 : 1), cycle))
        .reduce((first, edge) => (edge.cycle <= first.cycle ? edge : first));
    const timer = hardware.clock.createTimer((cycle) => {
      drive(edgeFrom(cycle).level, cycle);
      timer.setFor(edgeFrom(cycle + 1).cycle);
    });
    const drive = pin.createDriver(() => timer.due !== Infinity);
    timer.setFor(edgeFrom(0).cycle);
  }
}

function check({ pin, period, width }: Stimulus): void {
  if (period !== undefined && period < 2) throw new MachineError(`the stimulus on ${pin} needs a period of at least 2`);
  if (width !== undefined && (width < 1 || width >= (period ?? Infinity))) {
    throw new MachineError(`the stimulus on ${pin} needs a width of at least 1 and less than its period`);
  }
}

function firstEdge({ at = 0, period, width, count = Infinity }: Stimulus, level: Level, from: number): Edge {
  const firstRepeat = (start: number): number => {
    if (period === undefined) return start >= from ? start : Infinity;
    const round = Math.max(0, Math.ceil((from - start) / period));
    return round < count ? start + round * period : Infinity;
  };
  const leading = firstRepeat(at);
  const trailing = firstRepeat(at + (width ?? Math.floor((period ?? Infinity) / 2)));
  return leading <= trailing ? { cycle: leading, level } : { cycle: trailing, level: level ? 0 : 1 };
}
