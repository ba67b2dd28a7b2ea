import {
  defineOperation,
  membersOf,
  pairsOf,
  sorted,
  subjectAndObjects,
  Table,
  type OperationContext,
} from '../../../plan/index.js';
import { combinedFields, MergedRows, sideBySide } from './merged-rows.js';
import { bestRows, byEachObject } from './regroup.js';

/**
 * Rows that would each make the same merged row. A t-norm never falls when an operand rises, so
 * pairing the best of two such groups stands for pairing all their rows, and merging is not quadratic.
 */
interface Alike {
  readonly rows: Int32Array;
  readonly best: number;
  readonly subject: number;
  readonly objects: readonly number[];
}

/** Pairs the rows that have the same `keyOf`, where `objectsOf` gives the pair any. */
function merge(
  first: Table,
  second: Table,
  context: OperationContext,
  keyOf: (rows: Alike) => number,
  objectsOf: (a: Alike, b: Alike) => readonly number[] | undefined,
): Table {
  const { tNorm, budget } = context;
  const both = sideBySide(first, second);
  const side = { codes: new Int32Array(both.length).fill(1, first.length), size: 2 };
  const members = membersOf(pairsOf(side, subjectAndObjects(both)));
  const [subjects, degrees] = [both.column('subject').values, both.column('degree').values];
  const groups = Array.from(bestRows(both, members), (best, index): Alike => ({
    rows: members[index]!,
    best,
    subject: subjects[best]!,
    objects: both.column('objects').at(best),
  }));
  const partners = Map.groupBy(
    groups.filter(({ best }) => best >= first.length),
    keyOf,
  );
  // Only under Łukasiewicz's t-norm can a row fail to pair where a better one does.
  const pairing = ({ rows }: Alike, other: Alike): Int32Array => {
    const pairs = (row: number): boolean => tNorm(degrees[row]!, degrees[other.best]!) > 0;
    return rows.every(pairs) ? rows : rows.filter(pairs);
  };
  const merged = new MergedRows(both, context);
  for (const a of groups.filter(({ best }) => best < first.length)) {
    for (const b of partners.get(keyOf(a)) ?? []) {
      budget.step(a.rows.length + b.rows.length);
      const [objects, degree] = [objectsOf(a, b), tNorm(degrees[a.best]!, degrees[b.best]!)];
      if (objects && degree > 0)
        merged.add({ first: a.best, second: b.best, objects, degree }, pairing(a, b), pairing(b, a));
    }
  }
  return merged.table();
}

export const TWO_RESULTS = { inputs: ['A', 'B'], parameters: {}, takesName: true, pairsRows: true } as const;

/** Pairs rows of the same subject. */
export const MERGE_RESULTS = defineOperation({
  ...TWO_RESULTS,
  name: 'MergeResults',
  aliases: ['MergeResult'],
  fields: combinedFields,
  run: ([first, second], _, context) =>
    merge(
      first!,
      second!,
      context,
      ({ subject }) => subject,
      (a, b) => [...a.objects, ...b.objects],
    ),
});

/** Pairs rows of different subjects that share an object. */
export const MERGE_OUTER_RESULTS = defineOperation({
  ...TWO_RESULTS,
  name: 'MergeOuterResults',
  aliases: ['MergeOutterResults'],
  fields: combinedFields,
  run(tables, _, context) {
    const [first, second] = tables.map((table) => byEachObject(sorted(table)).with({}, { isSorted: true }));
    return merge(
      first!,
      second!,
      context,
      ({ objects }) => objects[0]!,
      (a, b) => (a.subject === b.subject ? undefined : [a.objects[0]!, b.subject]),
    );
  },
});
