import type { AssembledLine } from '../../assembler/assembly';
import { readUnsigned } from '../../isa/numbers';
import type { Program } from '../../project/program';
import { lazy } from '../lazy';
import type { CodeMap } from './code-map';
import { findComponents } from './components';
import { findCountedLoops } from './counted-loops';
import { Timer } from './cycles';
import { dependenciesOf, FlowGraph } from './graph';
import { findRoutines } from './routines';
import { callStack, operandStack, solveStack } from './stack';

/** What the program's control flow shows. Each part is worked out when first asked for. */
export class FlowAnalysis {
  readonly graph: FlowGraph;
  readonly routines = lazy(() => findRoutines(this.graph));
  private readonly components = lazy(() => findComponents(this.graph.steps, dependenciesOf));
  readonly callStack = lazy(() => solveStack(this.components(), callStack));
  readonly operandStack = lazy(() => solveStack(this.components(), operandStack));
  readonly countedLoops = lazy(() => findCountedLoops(this.graph));
  readonly timer = lazy(() => new Timer(this.components(), this.callStack(), this.countedLoops(), false));
  /** With the fixed charge for every memory access, where the instruction set has one. */
  readonly slowTimer = lazy(() => new Timer(this.components(), this.callStack(), this.countedLoops(), true));

  constructor(program: Program, code: CodeMap, brokenLines: ReadonlySet<AssembledLine>) {
    this.graph = new FlowGraph(code, startAddresses(program, code), brokenLines);
    addCodeVectors(program, this.graph);
  }
}

function startAddresses(program: Program, code: CodeMap): number[] {
  const part = program.part.value;
  const starts = program.entry.value === undefined ? [] : [program.entry.value];
  for (const { address, pointer } of part.vectors(program.mode)) {
    if (!pointer || code.at(address)?.emission.kind !== 'data') continue;
    starts.push(readUnsigned((at) => code.byte(at) ?? 0, address, pointer.size, part.family.byteOrder) + pointer.bias);
  }
  return starts;
}

/** A vector that holds code is an entry only if nothing runs into it, since a program may just as well lie across it. */
function addCodeVectors({ part, mode }: Program, graph: FlowGraph): void {
  for (const { address, pointer } of part.value.vectors(mode)) {
    if (!pointer && graph.at(address)?.predecessors.length === 0) graph.entries.add(address);
  }
}
