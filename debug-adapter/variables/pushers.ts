import { searchBack } from '../../emulator/history/search';
import { describeLastStep } from '../execution/last-step';
import type { Target } from '../target';

/** How many windows of history are replayed for this, so that opening the view stays quick. */
const MOST_WINDOWS = 2;

/** Who last stored to each of some addresses that lie close together, as far as recent history knows. */
export function findPushers(target: Target, addresses: readonly number[]): Map<number, string> {
  const { machine, timeline } = target;
  const pushers = new Map<number, string>();
  if (!timeline.isRecording || addresses.length === 0) return pushers;

  const wanted = new Set(addresses);
  const writes = new Map<number, { cycle: number; access: number }>();
  const write = (address: number, _value: number, _previous: number, access: number, cycle: number): void => {
    if (wanted.has(address)) writes.set(address, { cycle, access });
  };
  const earliest = machine.cycles - MOST_WINDOWS * timeline.interval;
  /** The first pass finds when each was stored to, and the second stops just after those cycles to see who did it. */
  const scan = (end: number): true | undefined => {
    const start = machine.cycles;
    writes.clear();
    while (machine.cycles < end) timeline.replay(end);
    const found = [...writes].sort(([, a], [, b]) => a.cycle - b.cycle);
    for (const [address] of found) wanted.delete(address);
    if (found.length > 0) timeline.goTo(start);
    for (const [address, { cycle, access }] of found) {
      while (machine.cycles <= cycle && machine.cycles < end) timeline.replay(cycle + 1);
      pushers.set(address, describeLastStep(target, access).text);
    }
    return wanted.size === 0 || start <= earliest || undefined;
  };

  const origin = machine.cycles;
  const unwatch = machine.memory.watch({ start: Math.min(...addresses), end: Math.max(...addresses), write });
  try {
    timeline.visit(() => {
      const search = searchBack(timeline, origin, scan);
      while (!search.next().done);
    });
  } finally {
    unwatch();
  }
  return pushers;
}
