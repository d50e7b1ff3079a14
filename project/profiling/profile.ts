import type { CallNode } from './call-tree';
import { CodeIndex, type RoutineName } from './code-index';
import type { Extreme } from './interrupt-timer';
import { tallyLines } from './line-tally';
import type { ProcessorProfiler } from './processor-profiler';
import type { Profiler } from './profiler';

export interface RoutineProfile extends RoutineName {
  /** By a call, an interrupt or a jump. */
  readonly entries: number;
  readonly selfCycles: number;
  /** With all that it called and all that interrupted it. A cycle counts once, however deep a recursion is. */
  readonly totalCycles: number;
}

export interface ProfileNode extends RoutineName {
  readonly selfCycles: number;
  readonly children: readonly ProfileNode[];
}

export interface WorstCase extends RoutineName, Pick<Extreme, 'value' | 'cycle'> {}

export interface ProcessorProfile {
  /** Its instruction set's. */
  readonly id: string;
  readonly instructions: number;
  /** Most self cycles first. Those add up to the profile's cycles, as do the tree's. */
  readonly routines: readonly RoutineProfile[];
  readonly tree: readonly ProfileNode[];
  /** In bytes. */
  readonly deepestStack?: WorstCase;
  readonly deepestCalls: number;
  readonly longestMasked?: WorstCase;
  readonly worstLatency?: WorstCase;
}

export interface FileProfile {
  readonly file: string;
  /** Those that ran. */
  readonly lines: readonly { readonly line: number; readonly count: number; readonly cycles: number }[];
}

/** Plain data. Lines count from 0. */
export interface Profile {
  readonly program: string;
  readonly cycleName: string;
  readonly clockHz: number;
  readonly firstCycle: number;
  readonly cycles: number;
  /** The main one, and any other that ran. They run side by side, so each accounts for all of the cycles. */
  readonly processors: readonly ProcessorProfile[];
  readonly files: readonly FileProfile[];
}

const STOPPED = '(idle)';

export function profileOf({ program, machine, processors, firstCycle }: Profiler): Profile {
  const code = CodeIndex.of(program);
  const { assembly } = program;
  const tallies = assembly
    ? tallyLines(
        assembly,
        processors.map(({ sites }) => sites),
      )
    : [];
  return {
    program: program.path,
    cycleName: machine.part.family.cycleName,
    clockHz: machine.clock.hz,
    firstCycle,
    cycles: machine.cycles - firstCycle,
    processors: processors
      .map((each, index) => describe(machine.processors[index].instructionSet.id, each, code))
      .filter(({ instructions }, index) => index === 0 || instructions > 0),
    files: tallies.map(({ file, lines }) => ({
      file,
      lines: lines.filter(({ cycles }) => cycles > 0).map(({ line, count, cycles }) => ({ line, count, cycles })),
    })),
  };
}

function describe(id: string, profiler: ProcessorProfiler, code: CodeIndex): ProcessorProfile {
  const { tree, sites, stoppedCycles, interrupts } = profiler;
  const routines = new Map<number, { name: RoutineName; entries: number; selfCycles: number; totalCycles: number }>();
  const open = new Set<number>();

  function visit({ address, children, entries, selfCycles }: CallNode): { node: ProfileNode; total: number } {
    const name = routines.get(address)?.name ?? (address < 0 ? { name: STOPPED } : code.nameOf(address));
    const routine = routines.get(address) ?? { name, entries: 0, selfCycles: 0, totalCycles: 0 };
    routines.set(address, routine);
    const isOutermost = !open.has(address);
    open.add(address);
    const below = [...children.values()].map(visit).sort((a, b) => b.total - a.total);
    const total = below.reduce((sum, each) => sum + each.total, selfCycles);
    routine.entries += entries;
    routine.selfCycles += selfCycles;
    if (isOutermost) {
      routine.totalCycles += total;
      open.delete(address);
    }
    return { node: { ...name, selfCycles, children: below.map(({ node }) => node) }, total };
  }

  const stopped =
    stoppedCycles > 0 ? [{ address: -1, children: new Map(), entries: 0, selfCycles: stoppedCycles }] : [];
  const tops = [...stopped, ...(tree?.root.children.values() ?? [])].map((node) => visit(node).node);
  const place = (extreme: Extreme | undefined): WorstCase | undefined =>
    extreme && { ...code.nameOf(extreme.address), value: extreme.value, cycle: extreme.cycle };
  return {
    id,
    instructions: [...sites.values()].reduce((sum, { count }) => sum + count, 0),
    routines: [...routines.values()]
      .map(({ name, ...rest }) => ({ ...name, ...rest }))
      .sort((a, b) => b.selfCycles - a.selfCycles),
    tree: tops,
    deepestStack: place(profiler.deepestStack),
    deepestCalls: profiler.deepestCalls,
    longestMasked: place(interrupts.longestMasked),
    worstLatency: place(interrupts.worstLatency),
  };
}
