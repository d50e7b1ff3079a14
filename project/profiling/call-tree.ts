import type { CallFrame, CallStack } from '../../emulator/call-stack';

/** A routine, as reached by one chain of calls. */
export interface CallNode {
  readonly address: number;
  readonly children: Map<number, CallNode>;
  entries: number;
  selfCycles: number;
}

interface Level {
  /** Absent for the code that the run began in. */
  readonly frame?: CallFrame;
  /** The routine that was called. */
  readonly own: CallNode;
  /** That, or one that it has jumped to. */
  running: CallNode;
}

/** Recursion can make more chains than memory holds. Past this, a new chain starts again at the root. */
const MOST_NODES = 200_000;

/** Mirrors a processor's call stack as a path through a growing tree. */
export class CallTree {
  /** It stands for no routine. */
  readonly root: CallNode = { address: -1, children: new Map(), entries: 0, selfCycles: 0 };
  private readonly levels: Level[];
  private nodes = 0;

  constructor(
    private readonly calls: CallStack,
    start: number,
  ) {
    const own = this.enter(this.root, start);
    this.levels = [{ own, running: own }];
    this.follow(false);
  }

  get current(): CallNode {
    return this.top.running;
  }

  get depth(): number {
    return this.levels.length - 1;
  }

  /** The start of the routine that was last called. */
  get calledAddress(): number {
    return this.top.own.address;
  }

  /** Whether the call stack had changed. `isTopNew` tells a call from an earlier one that left the very same frame. */
  follow(isTopNew: boolean): boolean {
    const { calls, levels } = this;
    let shared = Math.min(isTopNew ? calls.depth - 1 : calls.depth, this.depth);
    while (shared > 0 && !isSame(levels[shared].frame, calls.frame(shared - 1))) shared--;
    if (shared === calls.depth && shared === this.depth) return false;
    const dropped = levels.splice(shared + 1);
    for (let index = shared; index < calls.depth; index++) {
      const frame = calls.frame(index);
      // A full call stack gives up its outer frames, and the others move down.
      const hasMoved = index < calls.depth - 1 && dropped.some((level) => isSame(level.frame, frame));
      const own = hasMoved ? this.childOf(this.current, frame.target) : this.enter(this.current, frame.target);
      levels.push({ frame, own, running: own });
    }
    return true;
  }

  /** Execution has come to a routine with no call. It runs below the one that was called, until the next such jump. */
  jumpTo(address: number): void {
    const { top } = this;
    if (address !== top.running.address)
      top.running = address === top.own.address ? top.own : this.enter(top.own, address);
  }

  private get top(): Level {
    return this.levels[this.levels.length - 1];
  }

  private enter(parent: CallNode, address: number): CallNode {
    const node = this.childOf(parent, address);
    node.entries++;
    return node;
  }

  private childOf(parent: CallNode, address: number): CallNode {
    const known = parent.children.get(address);
    if (known) return known;
    if (this.nodes >= MOST_NODES && parent !== this.root) return this.childOf(this.root, address);
    const node = { address, children: new Map(), entries: 0, selfCycles: 0 };
    parent.children.set(address, node);
    this.nodes++;
    return node;
  }
}

function isSame(first: CallFrame | undefined, second: CallFrame): boolean {
  return first?.stackPointer === second.stackPointer && first.site === second.site && first.target === second.target;
}
