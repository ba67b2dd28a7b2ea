import { distinctSpans, PROVENANCE, type Algebra, type Sources } from '../core/index.js';
import { DEGREE_KINDS, type Degrees, type Row } from '../plan/index.js';
import { distinctEntities } from './result.js';

// What quantifying and combining both do to rows.

/** Equal for rows with the same subject and the same set of objects. */
export function subjectAndObjects({ subject, objects }: Pick<Row, 'subject' | 'objects'>): string {
  if (objects.length === 1)
    return `${subject.key.length} ${subject.key}${objects[0]!.key.length} ${objects[0]!.key}`;
  const keys = [...new Set(objects.map(({ key }) => key))].sort();
  return [subject.key, ...keys].map((key) => `${key.length} ${key}`).join('');
}

/** Of equals, the first. */
export const bestOf = <T extends { readonly degree: number }>(rows: readonly T[]): T =>
  rows.reduce((best, row) => (row.degree > best.degree ? row : best));

/** Each kind of degree at its lowest among the rows that have it. */
export function lowestDegrees(rows: readonly Pick<Row, 'degrees'>[]): Degrees {
  const lowest: { -readonly [kind in keyof Degrees]: number } = {};
  for (const kind of DEGREE_KINDS) {
    for (const { degrees } of rows) {
      const degree = degrees[kind];
      if (degree !== undefined) lowest[kind] = Math.min(degree, lowest[kind] ?? 1);
    }
  }
  return lowest;
}

export type Evidence = Pick<Row, 'times' | 'events' | 'predicates' | 'reasons'>;

/** The times, events and predicates of all the rows. */
export function unitedEvidence(rows: readonly Evidence[]): Evidence {
  if (rows.length === 1) {
    const { times, events, predicates, reasons } = rows[0]!;
    return { times, events, predicates, reasons };
  }
  return {
    times: distinctSpans(gather(rows, 'times')),
    events: distinctEntities(gather(rows, 'events')),
    predicates: [...new Set(gather(rows, 'predicates'))],
    reasons: rows.some(({ reasons }) => reasons)
      ? [...new Set(rows.flatMap(({ reasons }) => reasons ?? []))]
      : undefined,
  };
}

// flatMap takes several times as long.
function gather<Key extends 'times' | 'events' | 'predicates'>(
  rows: readonly Evidence[],
  key: Key,
): Evidence[Key][number][] {
  const all: Evidence[Key][number][] = [];
  for (const row of rows) for (const item of row[key]) all.push(item);
  return all;
}

/** The annotations of a row that rests on all these rows. */
export function jointAnnotations(
  rows: readonly Pick<Row, 'annotations'>[],
  { domains }: Algebra,
  areMany = rows.length > 2,
): Row['annotations'] {
  if (!rows.some(({ annotations }) => annotations)) return undefined;
  // Every choice of alternatives for many rows would be exponential, and one sufficient set is still true.
  const valueOf = (value: unknown, name: string): unknown =>
    name === PROVENANCE.name && areMany ? (value as Sources).slice(0, 1) : value;
  const joint = domains.flatMap((domain) => {
    const values = rows.flatMap(({ annotations }) =>
      annotations && domain.name in annotations ? [valueOf(annotations[domain.name], domain.name)] : [],
    );
    return values.length > 0 ? [[domain.name, values.reduce((a, b) => domain.along(a, b))] as const] : [];
  });
  return Object.fromEntries(joint);
}
