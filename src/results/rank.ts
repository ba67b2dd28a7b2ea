import { roundDegree } from '../fuzzy/degree.js';
import type { Entity, Row } from '../query/row.js';
import { compareText } from '../rdf/names.js';
import { compareSpans } from '../time/span.js';

const byLabel = (a: Entity, b: Entity): number =>
  a === b ? 0 : compareText(a.order, b.order) || compareText(a.label, b.label);
const byKey = (a: Entity, b: Entity): number => (a === b ? 0 : compareText(a.key, b.key));

function compareLists<T>(a: readonly T[], b: readonly T[], compare: (x: T, y: T) => number): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compare(a[index]!, b[index]!);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

// The terms themselves settle what labels and times leave open, so that no order depends on the plan.
const compareRows = (a: Row, b: Row): number =>
  roundDegree(b.degree) - roundDegree(a.degree) ||
  byLabel(a.subject, b.subject) ||
  compareLists(a.objects, b.objects, byLabel) ||
  compareLists(a.times, b.times, compareSpans) ||
  byKey(a.subject, b.subject) ||
  compareLists(a.objects, b.objects, byKey) ||
  compareLists(a.events, b.events, byKey);

/** By degree downward, then subject label, object labels and time. */
export const ranked = (rows: readonly Row[]): Row[] => rows.toSorted(compareRows);
