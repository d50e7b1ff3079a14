import { searchBack } from '../../emulator/history/search';
import { describeLastStep } from '../execution/last-step';
import type { Target } from '../target';

/** How many intervals of history are replayed for this, so that opening the view stays quick. */
const MOST_INTERVALS = 2;
const FIRST_SPAN = 1024;

/** Who last stored to each of some addresses that lie close together, as far as recent history knows. */
export function findPushers(target: Target, addresses: readonly number[]): Map<number, string> {
  const { machine, timeline } = target;
  const pushers = new Map<number, string>();
  if (!timeline.isRecording || addresses.length === 0) return pushers;
  const wanted = new Set(addresses);
  const origin = machine.cycles;

  /** One pass finds when each was stored to, and a second stops just after those cycles to see who did it. */
  const scan = (end: number): true | undefined => {
    const start = machine.cycles;
    const writes = lastWrites(target, wanted, end);
    if (writes.length > 0) timeline.goTo(start);
    for (const { address, cycle, access } of writes) {
      timeline.goTo(Math.max(Math.min(cycle + 1, end), machine.cycles));
      pushers.set(address, describeLastStep(target, access).text);
      wanted.delete(address);
    }
    return wanted.size === 0 || origin - start >= MOST_INTERVALS * timeline.interval || undefined;
  };
  timeline.visit(() => {
    const search = searchBack(timeline, origin, scan, { firstSpan: FIRST_SPAN });
    while (!search.next().done);
  });
  return pushers;
}

interface Write {
  readonly address: number;
  readonly cycle: number;
  readonly access: number;
}

/** Replays up to a cycle, and gives the last write to each address, in order. */
function lastWrites({ machine, timeline }: Target, addresses: ReadonlySet<number>, end: number): Write[] {
  const writes = new Map<number, Write>();
  const unwatch = machine.memory.watch({
    start: Math.min(...addresses),
    end: Math.max(...addresses),
    write(address, _value, _previous, access, cycle) {
      if (addresses.has(address)) writes.set(address, { address, cycle, access });
    },
  });
  try {
    while (machine.cycles < end) timeline.replay(end);
  } finally {
    unwatch();
  }
  return [...writes.values()].sort((a, b) => a.cycle - b.cycle);
}
