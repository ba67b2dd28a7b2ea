import { negate } from '../core/index.js';
import type { Row } from '../plan/index.js';
import { BestRows, type CombineContext } from './merge.js';

/** All rows of either. */
export function union(first: readonly Row[], second: readonly Row[], { budget }: CombineContext): Row[] {
  const united = new BestRows(budget);
  for (const rows of [first, second]) for (const row of rows) united.add(row, row);
  return united.rows();
}

/** The first rows, to the degree that their subject is not among the second. */
export function except(
  first: readonly Row[],
  second: readonly Row[],
  { budget, tNorm }: CombineContext,
): Row[] {
  const excluded = new Map<string, number>();
  for (const { subject, degree } of second) {
    budget.step();
    excluded.set(subject.key, Math.max(degree, excluded.get(subject.key) ?? 0));
  }
  const kept = new BestRows(budget);
  for (const row of first) {
    const degree = tNorm(row.degree, negate(excluded.get(row.subject.key) ?? 0));
    if (degree > 0) kept.add({ ...row, degree }, row);
  }
  return kept.rows();
}
