import type { TNorm } from '../fuzzy/degree.js';
import type { FuzzySet } from '../fuzzy/fuzzy-set.js';
import { quantifiedDegree } from '../fuzzy/quantifier.js';
import type { Row } from '../query/row.js';
import { distinctEntities, groupBy, type RowSet } from './result.js';
import { bestOf, lowestDegrees, subjectAndObjects, unitedEvidence } from './row-algebra.js';

export type Grouping = 'subject' | 'object' | 'both';

/** One row for each group, to the degree that it has "Q events". */
export function quantify({ rows, countsEvents }: RowSet, quantifier: FuzzySet, by: Grouping): Row[] {
  const turned = (row: Row): Row[] =>
    distinctEntities(row.objects).map((object) => ({ ...row, subject: object, objects: [row.subject] }));
  const groups = groupBy(
    by === 'object' ? rows.flatMap(turned) : rows,
    by === 'both' ? subjectAndObjects : (row) => row.subject.key,
  );

  return [...groups.values()].flatMap((group) => {
    const counted = countsEvents ? bestForEachEvent(group) : group;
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
      ...unitedEvidence(group),
    };
  });
}

/** A row without an event counts as one of its own. */
function bestForEachEvent(rows: readonly Row[]): Row[] {
  const byEvent = groupBy(
    rows.filter(({ events }) => events.length > 0),
    ({ events }) => events[0]!.key,
  );
  return [...[...byEvent.values()].map(bestOf), ...rows.filter(({ events }) => events.length === 0)];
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
