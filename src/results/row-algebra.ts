import { DEGREE_KINDS, type Degrees, type Row } from '../query/row.js';
import { distinctSpans } from '../time/span.js';
import { distinctEntities } from './result.js';

// What quantifying and combining both do to rows.

/** Equal for rows with the same subject and the same set of objects. */
export function subjectAndObjects({ subject, objects }: Pick<Row, 'subject' | 'objects'>): string {
  const keys = objects.length === 1 ? [objects[0]!.key] : [...new Set(objects.map(({ key }) => key))].sort();
  return [subject.key, ...keys].map((key) => `${key.length} ${key}`).join('');
}

/** Of equals, the first. */
export const bestOf = <T extends { readonly degree: number }>(rows: readonly T[]): T =>
  rows.reduce((best, row) => (row.degree > best.degree ? row : best));

/** Each kind of degree at its lowest among the rows that have it. */
export function lowestDegrees(rows: readonly Row[]): Degrees {
  const lowest: { -readonly [kind in keyof Degrees]: number } = {};
  for (const kind of DEGREE_KINDS) {
    for (const { degrees } of rows) {
      const degree = degrees[kind];
      if (degree !== undefined) lowest[kind] = Math.min(degree, lowest[kind] ?? 1);
    }
  }
  return lowest;
}

export type Evidence = Pick<Row, 'times' | 'events' | 'predicates'>;

/** The times, events and predicates of all the rows. */
export function unitedEvidence(rows: readonly Evidence[]): Evidence {
  return {
    times: distinctSpans(rows.flatMap(({ times }) => times)),
    events: distinctEntities(rows.flatMap(({ events }) => events)),
    predicates: [...new Set(rows.flatMap(({ predicates }) => predicates))],
  };
}
