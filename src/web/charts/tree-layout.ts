import type { AnswerRow, AnswerTerm } from '../../results/answer.js';
import { keyOf } from './graph-layout.js';

/** Each has a line of its own, below its parent's. */
export interface TreeNode {
  readonly term: AnswerTerm;
  readonly depth: number;
  /** The line of its parent. */
  readonly parent?: number;
  /** The row that ends at it, if that is among those drawn. */
  readonly row?: AnswerRow;
}

interface Branch {
  readonly term: AnswerTerm;
  row?: AnswerRow;
  readonly children: Map<string, Branch>;
}

export interface Chain {
  readonly terms: readonly AnswerTerm[];
  readonly row: AnswerRow;
}

/** A trace's rows, each from the start to its subject. Where a row has no path, only its ends are known. */
export const tracedChains = (rows: readonly AnswerRow[]): Chain[] =>
  rows.map((row) => {
    const path = [row.values.path ?? []].flat() as AnswerTerm[];
    const isForward = path.length > 0 && keyOf(path[0]!) === keyOf(row.objects[0]!);
    return {
      row,
      terms: path.length > 1 ? (isForward ? path : path.toReversed()) : [row.objects[0]!, row.subject],
    };
  });

/** The links of a path, which may point either way. Undefined unless each has two ends, and meets the next. */
export function pathChains(rows: readonly AnswerRow[]): Chain[] | undefined {
  if (rows.some(({ objects }) => objects.length !== 1)) return undefined;
  const endsOf = ({ subject, objects }: AnswerRow): AnswerTerm[] => [subject, objects[0]!];
  const next = rows[1] ? endsOf(rows[1]).map(keyOf) : [];
  const terms = endsOf(rows[0]!)
    .filter((term) => !next.includes(keyOf(term)))
    .slice(0, 1);
  const chains: Chain[] = [];
  for (const row of rows) {
    const from =
      terms.length > 0
        ? endsOf(row)
            .map(keyOf)
            .indexOf(keyOf(terms.at(-1)!))
        : -1;
    if (from < 0) return undefined;
    terms.push(endsOf(row)[1 - from]!);
    chains.push({ terms: [...terms], row });
  }
  return chains;
}

/** Chains that begin alike share those nodes. */
export function treeOf(chains: readonly Chain[]): TreeNode[] {
  const roots = new Map<string, Branch>();
  for (const { terms, row } of chains) {
    let [level, branch]: [typeof roots, Branch?] = [roots];
    for (const term of terms) {
      branch = level.get(keyOf(term)) ?? { term, children: new Map() };
      level.set(keyOf(term), branch);
      level = branch.children;
    }
    branch!.row = row;
  }
  const nodes: TreeNode[] = [];
  const visit = ({ term, row, children }: Branch, depth: number, parent?: number): void => {
    const line = nodes.push({ term, row, depth, parent }) - 1;
    for (const child of children.values()) visit(child, depth + 1, line);
  };
  for (const root of roots.values()) visit(root, 0);
  return nodes;
}
