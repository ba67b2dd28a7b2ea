import type { Budget } from '../../core/index.js';
import { termsAt, type Graph, type ImpliedGraph } from '../../data/index.js';
import type { Knowledge } from './knowledge.js';

/** The sets of two or more nodes that all reach each other by a property. Kosaraju's algorithm, without recursion. */
function cyclesOf(graph: Graph, property: number): number[][] {
  const finished: number[] = [];
  const seen = new Set<number>();
  // A negative entry marks where a node's successors end.
  const stack = termsAt(graph, 0, 0, property, 0);
  while (stack.length > 0) {
    const node = stack.pop()!;
    if (node < 0) finished.push(-node);
    if (node < 0 || seen.has(node)) continue;
    seen.add(node);
    stack.push(-node);
    graph.match(node, property, 0, (_s, _p, next) => stack.push(next) < 0);
  }

  const cycles: number[][] = [];
  for (const start of finished.reverse()) {
    const members = seen.delete(start) ? [start] : [];
    for (const member of members)
      graph.match(0, property, member, (before) => seen.delete(before) && members.push(before) < 0);
    if (members.length > 1) cycles.push(members);
  }
  return cycles;
}

/** Stores the paths within each cycle. OWL makes its classes equivalent, by a rule that looks one step each way. */
export function storeCycles(knowledge: Knowledge, view: ImpliedGraph, rule: string, budget: Budget): void {
  const { transitive } = view.implied;
  for (const members of cyclesOf(knowledge.graph, transitive)) {
    const cycle = view.within(new Set(members));
    for (const from of members) {
      budget.checkTime();
      for (const to of members)
        knowledge.addAll([from, transitive, to], cycle.of(from, transitive, to), () => ({
          rule,
          from: [from, transitive, to],
        }));
    }
  }
}
