import type { Algebra, Budget, TNorm } from '../core/index.js';
import type { Entity, Row } from '../plan/index.js';
import { distinctEntities, groupBy } from './result.js';
import {
  bestOf,
  jointAnnotations,
  lowestDegrees,
  subjectAndObjects,
  unitedEvidence,
  type Evidence,
} from './row-algebra.js';

export interface CombineContext {
  readonly tNorm: TNorm;
  readonly algebra: Algebra;
  readonly budget: Budget;
}

/**
 * Rows that would each make the same merged row. A t-norm never falls when an operand rises, so
 * pairing the best of two bundles stands for pairing all their rows, and merging is not quadratic.
 */
class Bundle {
  readonly best: Row;
  private readonly lowest: number;
  private evidence: Evidence | undefined;

  constructor(private readonly rows: readonly Row[]) {
    this.best = bestOf(rows);
    this.lowest = rows.reduce((least, { degree }) => Math.min(least, degree), 1);
  }

  /** The evidence of the rows that still have a degree when joined to `degree`. */
  evidenceWith(degree: number, tNorm: TNorm): Evidence {
    if (tNorm(this.lowest, degree) > 0) return (this.evidence ??= unitedEvidence(this.rows));
    return unitedEvidence(this.rows.filter((row) => tNorm(row.degree, degree) > 0));
  }
}

const bundles = (rows: readonly Row[], keyOf: (row: Row) => string): Bundle[] =>
  [...groupBy(rows, keyOf).values()].map((group) => new Bundle(group));

/** Keeps the best row for each subject and set of objects, with the evidence of all. */
export class BestRows {
  private readonly found = new Map<string, { best: Row; evidence: Evidence[] }>();

  constructor(private readonly budget: Budget) {}

  add(row: Row, ...evidence: Evidence[]): void {
    this.budget.step();
    const key = subjectAndObjects(row);
    const entry = this.found.get(key);
    if (!entry) return this.budget.checkRows(this.found.set(key, { best: row, evidence }).size);
    if (row.degree > entry.best.degree) entry.best = row;
    entry.evidence.push(...evidence);
  }

  rows(): Row[] {
    return [...this.found.values()].map(({ best, evidence }) => {
      this.budget.step();
      return { ...best, ...unitedEvidence([...new Set(evidence)]) };
    });
  }
}

/** The row of a pair, still with the first one's evidence. */
export const mergedRow = (
  a: Row,
  b: Row,
  objects: readonly Entity[],
  degree: number,
  algebra: Algebra,
): Row => ({
  ...a,
  objects,
  degree,
  degrees: lowestDegrees([a, b]),
  count: a.count ?? b.count,
  annotations: jointAnnotations([a, b], algebra),
});

function addPair(
  into: BestRows,
  a: Bundle,
  b: Bundle,
  objects: readonly Entity[],
  { tNorm, algebra }: CombineContext,
): void {
  const degree = tNorm(a.best.degree, b.best.degree);
  if (degree <= 0) return;
  const row = mergedRow(a.best, b.best, objects, degree, algebra);
  into.add(row, a.evidenceWith(b.best.degree, tNorm), b.evidenceWith(a.best.degree, tNorm));
}

/** Pairs rows of the same subject. */
export function merge(first: readonly Row[], second: readonly Row[], context: CombineContext): Row[] {
  const { budget } = context;
  const partners = groupBy(bundles(second, subjectAndObjects), ({ best }) => best.subject.key);
  const merged = new BestRows(budget);
  for (const a of bundles(first, subjectAndObjects)) {
    for (const b of partners.get(a.best.subject.key) ?? []) {
      budget.step();
      addPair(merged, a, b, distinctEntities([...a.best.objects, ...b.best.objects]), context);
    }
  }
  return merged.rows();
}

/** Pairs rows of different subjects that share an object. */
export function mergeOuter(first: readonly Row[], second: readonly Row[], context: CombineContext): Row[] {
  const { budget } = context;
  const byEachObject = (rows: readonly Row[]): Bundle[] =>
    bundles(
      rows.flatMap((row) => row.objects.map((object) => ({ ...row, objects: [object] }))),
      subjectAndObjects,
    );
  const partners = groupBy(byEachObject(second), ({ best }) => best.objects[0]!.key);
  const merged = new BestRows(budget);
  for (const a of byEachObject(first)) {
    const shared = a.best.objects[0]!;
    for (const b of partners.get(shared.key) ?? []) {
      budget.step();
      if (a.best.subject.key !== b.best.subject.key)
        addPair(merged, a, b, distinctEntities([shared, b.best.subject]), context);
    }
  }
  return merged.rows();
}

/** The best row for each subject and objects, as it stands. */
export const distinctRows = (rows: readonly Row[]): Row[] =>
  [...groupBy(rows, subjectAndObjects).values()].map(bestOf);
