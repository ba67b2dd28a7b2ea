import { quantifiedDegree, type Algebra, type FuzzySet, type TNorm } from '../core/index.js';
import type { Row } from '../plan/index.js';
import { distinctEntities, groupBy, type RowSet } from './result.js';
import { bestOf, jointAnnotations, lowestDegrees, subjectAndObjects, unitedEvidence } from './row-algebra.js';

export type Grouping = 'subject' | 'object' | 'both';

function groupsOf(rows: readonly Row[], by: Grouping): Map<string, Row[]> {
  const turned = (row: Row): Row[] =>
    distinctEntities(row.objects).map((object) => ({ ...row, subject: object, objects: [row.subject] }));
  return groupBy(
    by === 'object' ? rows.flatMap(turned) : rows,
    by === 'both' ? subjectAndObjects : (row) => row.subject.key,
  );
}

/** One row for each group, to the degree that it has "Q events". With a baseline, Q takes their share of the group's there. */
export function quantify(
  { rows, countsEvents }: RowSet,
  set: FuzzySet,
  by: Grouping,
  algebra: Algebra,
  baseline?: readonly Row[],
): Row[] {
  const countable = (group: readonly Row[]): readonly Row[] =>
    countsEvents ? bestForEachEvent(group) : group;
  const wholes = baseline && groupsOf(baseline, by);

  return [...groupsOf(rows, by)].flatMap(([key, group]) => {
    const counted = countable(group);
    const whole = wholes ? Math.max(countable(wholes.get(key) ?? []).length, counted.length) : 1;
    const quantifier = { at: (count: number) => set.at(count / whole) };
    const degree = quantifiedDegree(
      quantifier,
      counted.map((row) => row.degree),
    );
    if (degree <= 0) return [];
    return {
      subject: group[0]!.subject,
      objects: distinctEntities(group.flatMap(({ objects }) => objects)),
      degree,
      degrees: { ...lowestDegrees(counted), quantifier: quantifier.at(counted.length) },
      count: counted.length,
      annotations: jointAnnotations(counted, algebra),
      ...unitedEvidence(group),
    };
  });
}

/** A row without an event counts as one of its own, but not again for being known another way. */
function bestForEachEvent(rows: readonly Row[]): readonly Row[] {
  if (rows.every(({ events, annotations }) => events.length === 0 && !annotations)) return rows;
  const keyOf = (row: Row): string =>
    row.events[0]?.key ?? ` ${subjectAndObjects(row)}${row.times.map(({ text }) => text).join()}`;
  return [...groupBy(rows, keyOf).values()].map(bestOf);
}

/** Each subject's best row, once Q of each row's count has joined its degree. */
export function quantifyCounts(
  rows: readonly Row[],
  counts: readonly number[],
  quantifier: FuzzySet,
  tNorm: TNorm,
): Row[] {
  const graded = rows.map((row, index) => {
    const count = counts[index]!;
    const own = quantifier.at(count);
    return {
      ...row,
      objects: [],
      count,
      degree: tNorm(row.degree, own),
      degrees: { ...row.degrees, quantifier: own },
    };
  });
  const bySubject = groupBy(
    graded.filter(({ degree }) => degree > 0),
    ({ subject }) => subject.key,
  );
  return [...bySubject.values()].map((group) => bestOf(group.sort((a, b) => b.count - a.count)));
}
