import type { AnswerRow, AnswerTerm } from '../../results/answer.js';

// Each node has a line of its own on its side, so that no two labels can overlap.

export interface GraphNode {
  readonly term: AnswerTerm;
  /** From 0 at the left to 1 at the right. */
  readonly x: number;
  /** In lines. */
  y: number;
}

export interface GraphLink {
  readonly from: GraphNode;
  readonly to: GraphNode;
  degree: number;
}

export interface Layout {
  readonly left: readonly GraphNode[];
  readonly right: readonly GraphNode[];
  readonly links: readonly GraphLink[];
  readonly lines: number;
  /** In a trace, the most moves. */
  readonly moves?: number;
  /** The objects that were not drawn. */
  readonly leftOut: number;
}

const MOST_OBJECTS = 6;

/** Only `Trace` counts without a quantifier. */
const isTraced = ({ count, degrees, objects }: AnswerRow): boolean =>
  count !== undefined && degrees.quantifier === undefined && objects.length === 1;

const keyOf = (term: AnswerTerm): string => JSON.stringify({ ...term, label: undefined });

/** Subjects face their objects. In a trace, the start faces what it reached, the further the more moves that took. */
export function layOut(rows: readonly AnswerRow[]): Layout {
  const moves = rows.every(isTraced) ? Math.max(...rows.map(({ count }) => count!)) : undefined;
  const [left, right] = [new Map<string, GraphNode>(), new Map<string, GraphNode>()];
  const links = new Map<string, GraphLink>();
  const place = (side: Map<string, GraphNode>, term: AnswerTerm, x: number): GraphNode => {
    const key = keyOf(term) + x;
    return side.get(key) ?? side.set(key, { term, x, y: side.size }).get(key)!;
  };
  const join = (from: GraphNode, to: GraphNode, degree: number): void => {
    const key = `${from.y} ${to.y}`;
    links.set(key, { from, to, degree: Math.max(degree, links.get(key)?.degree ?? 0) });
  };
  for (const { subject, objects, degree, count } of moves
    ? rows.toSorted((a, b) => a.count! - b.count!)
    : rows) {
    const from = place(left, moves ? objects[0]! : subject, 0);
    if (moves) join(from, place(right, subject, count! / moves), degree);
    else for (const object of objects.slice(0, MOST_OBJECTS)) join(from, place(right, object, 1), degree);
  }

  const lines = Math.max(left.size, right.size);
  for (const side of [left, right])
    for (const node of side.values()) node.y = ((node.y + 0.5) * lines) / side.size;
  const leftOut = rows.reduce((sum, { objects }) => sum + Math.max(0, objects.length - MOST_OBJECTS), 0);
  return {
    left: [...left.values()],
    right: [...right.values()],
    links: [...links.values()],
    lines,
    moves,
    leftOut,
  };
}
