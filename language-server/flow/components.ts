export interface Component<Node> {
  /** Those found last come first, which suits facts that flow backwards. */
  readonly nodes: readonly Node[];
  readonly isCyclic: boolean;
}

interface Visit<Node> {
  readonly node: Node;
  readonly successors: readonly Node[];
  readonly order: number;
  lowest: number;
  nextSuccessor: number;
  isDone: boolean;
}

/**
 * Tarjan's strongly connected components, each after all that it reaches. It keeps its own stack, since a path can be
 * as long as the program.
 */
export function findComponents<Node>(
  nodes: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Component<Node>[] {
  const components: Component<Node>[] = [];
  const visits = new Map<Node, Visit<Node>>();
  const path: Visit<Node>[] = [];
  const open: Visit<Node>[] = [];

  const enter = (node: Node): void => {
    const order = visits.size;
    const visit = { node, successors: successorsOf(node), order, lowest: order, nextSuccessor: 0, isDone: false };
    visits.set(node, visit);
    path.push(visit);
    open.push(visit);
  };
  const close = (root: Visit<Node>): void => {
    const members = open.splice(open.lastIndexOf(root)).reverse();
    for (const member of members) member.isDone = true;
    const isCyclic = members.length > 1 || root.successors.includes(root.node);
    components.push({ nodes: members.map((member) => member.node), isCyclic });
  };

  for (const root of nodes) {
    if (!visits.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      if (visit.nextSuccessor < visit.successors.length) {
        const successor = visit.successors[visit.nextSuccessor++];
        const seen = visits.get(successor);
        if (!seen) enter(successor);
        else if (!seen.isDone) visit.lowest = Math.min(visit.lowest, seen.order);
        continue;
      }
      path.pop();
      if (visit.lowest === visit.order) close(visit);
      else path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, visit.lowest);
    }
  }
  return components;
}

/** Updates each node of a component until none changes. `update` says whether it changed anything. */
export function settle<Node>(component: Component<Node>, update: (node: Node, sweep: number) => boolean): void {
  for (let sweep = 0, changed = true; changed; sweep++) {
    changed = false;
    for (const node of component.nodes) if (update(node, sweep)) changed = component.isCyclic;
  }
}
