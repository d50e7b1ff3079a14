/** A capture as a value change dump (IEEE 1364), for GTKWave and its kin. */
import type { Capture } from './capture';
import type { PinTrace } from './pin-trace';

type Change = readonly [cycle: number, text: string];

const STROBES = ['OP', 'RD', 'WR'] as const;
const FIRST_CODE = 33;
const CODES = 94;

/** Line by line. */
export function* vcdLines(capture: Capture): Generator<string> {
  const { machine, scope, pins } = capture;
  const { hz } = machine.clock;
  const [unit, unitsPerSecond] = 1e9 % hz === 0 ? ['ns', 1e9] : ['ps', 1e12];
  const signals: [name: string, bits: number][] = [
    ['address', scope.addressBits],
    ['data', scope.dataBits],
    ...[...STROBES, ...pins.map(({ name }) => name)].map((name): [string, number] => [name, 1]),
  ];
  yield '$version Chipbench $end';
  yield `$timescale 1${unit} $end`;
  yield '$scope module chip $end';
  for (const [index, [name, bits]] of signals.entries()) {
    yield `$var wire ${bits} ${codeOf(index)} ${name.replace(/\W/g, '_')} $end`;
  }
  yield '$upscope $end';
  yield '$enddefinitions $end';

  const firstPin = signals.length - pins.length;
  const sources = [
    busChanges(capture),
    ...pins.map((pin, index) => pinChanges(capture, pin, codeOf(firstPin + index))),
  ];
  const stamp = (cycle: number): string => `#${BigInt(Math.round(cycle * (unitsPerSecond / hz)))}`;
  let now = -1;
  for (const [cycle, text] of merge(sources)) {
    if (cycle > now) yield stamp((now = cycle));
    yield text;
  }
  if (capture.end > now) yield stamp(capture.end);
}

function codeOf(index: number): string {
  return String.fromCharCode(FIRST_CODE + (index % CODES)) + (index >= CODES ? codeOf(Math.floor(index / CODES)) : '');
}

function* busChanges({ rows, start }: Capture): Generator<Change> {
  const strobes = (cycle: number, kind?: string, before?: string): Change[] =>
    STROBES.flatMap((name, index) =>
      before !== undefined && (name === kind) === (name === before)
        ? []
        : [[cycle, `${Number(name === kind)}${codeOf(2 + index)}`]],
    );
  if (rows.length === 0 || start < rows.cycleAt(0)) yield* strobes(start);
  let active: string | undefined;
  for (let index = 0; index < rows.length; index++) {
    const { cycle, address, data, kind } = rows.at(index);
    yield [cycle, `b${address.toString(2)} ${codeOf(0)}`];
    yield [cycle, `b${data?.toString(2) ?? 'x'} ${codeOf(1)}`];
    yield* strobes(cycle, kind, active);
    active = index + 1 < rows.length && rows.cycleAt(index + 1) <= cycle + 1 ? kind : '';
    if (!active) yield* strobes(cycle + 1, '', kind);
  }
}

function* pinChanges({ start, end }: Capture, pin: PinTrace, code: string): Generator<Change> {
  yield [start, `${pin.levelAt(start)}${code}`];
  for (let edge = pin.countUpTo(start); edge < pin.edges.length && pin.edges[edge] <= end; edge++) {
    yield [pin.edges[edge], `${pin.levelAfter(edge + 1)}${code}`];
  }
}

function* merge(sources: readonly Generator<Change>[]): Generator<Change> {
  let heads = sources.map((source) => ({ source, next: source.next() }));
  while ((heads = heads.filter(({ next }) => !next.done)).length > 0) {
    const earliest = heads.reduce((first, head) => (head.next.value[0] < first.next.value[0] ? head : first));
    yield earliest.next.value as Change;
    earliest.next = earliest.source.next();
  }
}
