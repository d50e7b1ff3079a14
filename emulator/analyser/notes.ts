import { accessKind, DETAIL_SHIFT, STACK_WRITE, VECTOR_READ } from '../access';
import type { Capture } from './capture';
import { instructionSetOf, LOOK_AHEAD } from './instructions';

/** By kind of access. */
const CYCLE_NAMES: readonly string[] = [
  ...['fetch', 'operand read', 'memory read', 'stack read', 'vector read'],
  ...['unused read', 'memory write', 'stack write', 'idle'],
];

/** What a cycle is for, in the core's own terms where it has them. */
export function nameCycle({ machine }: Capture, access: number): string {
  return machine.core.cycleDetails[access >> DETAIL_SHIFT] || CYCLE_NAMES[accessKind(access)];
}

/** Names a register that an interrupt stacks, a vector, or the time that an interval took. */
export function noteOn(capture: Capture, index: number): string | undefined {
  const { rows, machine, settings } = capture;
  const { access, address, cycle } = rows.at(index);
  if (settings.mode === 'interval')
    return index % 2 === 1 ? describeInterval(capture, cycle - rows.cycleAt(index - 1)) : undefined;
  if (accessKind(access) === STACK_WRITE && settings.mode !== 'matches') return stackedRegister(capture, index);
  if (accessKind(access) !== VECTOR_READ) return undefined;
  const vector = machine.part
    .vectors(machine.mode)
    .find((each) => address >= each.address && address < each.address + (each.pointer?.size ?? 0));
  return vector && `${vector.name} vector`;
}

/** The least, most and mean of the intervals that were measured, in words. */
export function summariseIntervals(capture: Capture): string | undefined {
  const count = capture.rows.length >> 1;
  if (capture.settings.mode !== 'interval' || count === 0) return undefined;
  let [least, most, sum] = [Infinity, 0, 0];
  for (let index = 0; index < count; index++) {
    const cycles = capture.rows.cycleAt(2 * index + 1) - capture.rows.cycleAt(2 * index);
    [least, most, sum] = [Math.min(least, cycles), Math.max(most, cycles), sum + cycles];
  }
  const [a, b, c] = [least, most, sum / count].map((cycles) => describeInterval(capture, cycles));
  return `${count} ${count === 1 ? 'interval' : 'intervals'}: least ${a}, most ${b}, mean ${c}`;
}

function describeInterval({ machine }: Capture, cycles: number): string {
  const round = (value: number): number => Number(value.toFixed(3));
  return `${round(cycles)} ${machine.part.family.cycleName} = ${round((cycles / machine.clock.hz) * 1e6)} µs`;
}

/** An interrupt's pushes are the last of a run of them, beyond those that the instruction before it makes. */
function stackedRegister(capture: Capture, index: number): string | undefined {
  const { rows, probe } = capture;
  const names = probe.stacked ?? [];
  const isPush = (at: number): boolean => at >= 0 && at < rows.length && accessKind(rows.at(at).access) === STACK_WRITE;
  let [first, last] = [index, index];
  while (isPush(first - 1) && index - first < LOOK_AHEAD) first--;
  while (isPush(last + 1) && last - index < LOOK_AHEAD) last++;
  const isInterrupt = last - first + 1 - pushesDue(capture, first) >= names.length;
  return isInterrupt ? names[index - last + names.length - 1] : undefined;
}

/** How many pushes the instruction before a row has yet to make. */
function pushesDue(capture: Capture, index: number): number {
  let made = 0;
  for (let at = index - 1; at >= Math.max(0, index - LOOK_AHEAD); at--) {
    const row = capture.rows.at(at);
    if (accessKind(row.access) === STACK_WRITE) made++;
    if (row.kind !== 'OP') continue;
    const form = instructionSetOf(capture, row).forms.find(({ opcode }) => opcode === row.data);
    // A fetch with a detail is one that an interrupt has replaced or cut short.
    if (row.access >> DETAIL_SHIFT !== 0 || form?.flow === 'trap' || form?.flow === 'wait') return 0;
    if (!form || form.reachesIntoStack) return Infinity;
    return typeof form.stackBytes === 'number' ? Math.max(0, form.stackBytes - made) : 0;
  }
  return 0;
}
