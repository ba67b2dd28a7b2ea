import type { AnswerRow, AnswerTerm } from '../../results/answer.js';

// Each node has a line of its own on its side, so that no two labels can overlap.

export interface GraphNode {
  readonly term: AnswerTerm;
  /** 0 at the left, and 1 at the right. */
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
  /** The objects that were not drawn. */
  readonly leftOut: number;
}

const MOST_OBJECTS = 6;

export const keyOf = (term: AnswerTerm): string => JSON.stringify({ ...term, label: undefined });

/** Subjects face their objects. */
export function layOut(rows: readonly AnswerRow[]): Layout {
  const [left, right] = [new Map<string, GraphNode>(), new Map<string, GraphNode>()];
  const links = new Map<string, GraphLink>();
  const place = (side: Map<string, GraphNode>, term: AnswerTerm, x: number): GraphNode => {
    const key = keyOf(term);
    return side.get(key) ?? side.set(key, { term, x, y: side.size }).get(key)!;
  };
  const join = (from: GraphNode, to: GraphNode, degree: number): void => {
    const key = `${from.y} ${to.y}`;
    links.set(key, { from, to, degree: Math.max(degree, links.get(key)?.degree ?? 0) });
  };
  for (const { subject, objects, degree } of rows) {
    const from = place(left, subject, 0);
    for (const object of objects.slice(0, MOST_OBJECTS)) join(from, place(right, object, 1), degree);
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
    leftOut,
  };
}
