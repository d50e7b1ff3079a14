import type { AssembledLine } from '../../assembler/assembly';
import { messageOf } from '../debug-error';
import type { Target } from '../target';
import { bindAddress, bindLine } from './code-breakpoints';
import { bindData, type AccessType } from './data-breakpoints';
import { bindFilter } from './exception-filters';
import { Gate, type GateOptions } from './gate';
import type { Dispose } from './triggers';

/** A breakpoint as the user asked for it. Lines count from 0. */
export type BreakpointRequest = GateOptions &
  (
    | { readonly kind: 'line'; readonly path: string; readonly line: number }
    | { readonly kind: 'function'; readonly name: string }
    | { readonly kind: 'instruction'; readonly reference: string; readonly offset: number }
    | { readonly kind: 'data'; readonly expression: string; readonly accessType: AccessType }
    | { readonly kind: 'exception'; readonly filter: string }
  );

/** Where a breakpoint took hold. */
export interface Binding {
  readonly line?: AssembledLine;
  readonly address?: number;
  readonly dispose: Dispose;
}

/** With neither a binding nor a problem, it is waiting for a program. */
export interface Breakpoint {
  readonly id: number;
  readonly request: BreakpointRequest;
  binding?: Binding;
  problem?: string;
}

/** The user's breakpoints, which outlast any one build of the program. */
export class Breakpoints {
  private readonly groups = new Map<string, readonly Breakpoint[]>();
  private target: Target | undefined;
  private nextId = 1;

  constructor(private readonly log: (text: string) => void) {}

  get all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  /** Replaces one set, such as a file's. A breakpoint that is asked for again keeps its id and its hit count. */
  replace(group: string, requests: readonly BreakpointRequest[]): readonly Breakpoint[] {
    const old = new Set(this.groups.get(group));
    const oldByRequest = new Map([...old].map((each) => [JSON.stringify(each.request), each]));
    const breakpoints = requests.map((request): Breakpoint => {
      const same = oldByRequest.get(JSON.stringify(request));
      return same && old.delete(same) ? same : { id: this.nextId++, request };
    });
    for (const { binding } of old) binding?.dispose();
    for (const breakpoint of breakpoints) if (!breakpoint.binding) this.bind(breakpoint);
    this.groups.set(group, breakpoints);
    return breakpoints;
  }

  /** Moves them all to a new build. With no target they wait, unarmed. */
  attach(target: Target | undefined): void {
    this.target = target;
    for (const breakpoint of this.all) this.bind(breakpoint);
  }

  private bind(breakpoint: Breakpoint): void {
    const { target } = this;
    breakpoint.binding = breakpoint.problem = undefined;
    if (!target) return;
    let gate: Gate | undefined;
    try {
      gate = new Gate(breakpoint.id, breakpoint.request, target, this.log);
      const binding = bindRequest(breakpoint.request, target, gate);
      const disposers = [binding.dispose, gate.dispose];
      breakpoint.binding = { ...binding, dispose: () => disposers.forEach((dispose) => dispose()) };
    } catch (error) {
      gate?.dispose();
      breakpoint.problem = messageOf(error);
    }
  }
}

function bindRequest(request: BreakpointRequest, target: Target, gate: Gate): Binding {
  switch (request.kind) {
    case 'line':
      return bindLine(request.path, request.line, target, gate);
    case 'function':
      return bindAddress(target.codeAddressOf(request.name), 'function breakpoint', target, gate);
    case 'instruction': {
      const address = target.addressOf(target.valueOf(request.reference) + request.offset);
      return bindAddress(address, 'instruction breakpoint', target, gate);
    }
    case 'data':
      return bindData(request.expression, request.accessType, target, gate);
    case 'exception':
      return bindFilter(request.filter, target, gate);
  }
}
