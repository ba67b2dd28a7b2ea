import { Budget, negate } from '../../../core/index.js';
import {
  aligned,
  bestDegrees,
  concat,
  defineOperation,
  distinctFields,
  graded,
  membersOf,
  sorted,
  subjectAndObjects,
  Table,
} from '../../../plan/index.js';
import { TWO_RESULTS } from './merge.js';
import { bestRows, regroup } from './regroup.js';

/** The best row for each subject and set of objects, with the times and events of all. */
function bestOfEach(table: Table, budget: Budget): Table {
  const members = membersOf(subjectAndObjects(table));
  budget.checkRows(members.length);
  return regroup(table, bestRows(table, members), members, budget);
}

/** All rows of either. */
export const UNION_RESULTS = defineOperation({
  ...TWO_RESULTS,
  name: 'UnionResults',
  carries: 2,
  fields: (inputs) => distinctFields(inputs.flatMap(({ fields }) => fields)),
  run([first, second], _, { budget }) {
    const shown = distinctFields([...first!.info.shown, ...second!.info.shown]);
    return bestOfEach(concat(sorted(first!), sorted(second!)).with({}, { shown }), budget);
  },
});

/** The first result's rows, to the degree that their subject is not among the second's. */
export const EXCEPT_RESULTS = defineOperation({
  ...TWO_RESULTS,
  name: 'ExceptResults',
  run([a, b], _, { budget, tNorm }) {
    const [first, second] = aligned(sorted(a!), b!) as [Table, Table];
    const others = second.column('subject').encoding;
    const best = bestDegrees(others, second.column('degree').values)!;
    const excluded = new Map(Array.from(others.distinct, (id, code) => [id, best[code]!]));
    const { codes, distinct } = first.column('subject').encoding;
    const degree = Float64Array.from(distinct, (id) => negate(excluded.get(id) ?? 0));
    return bestOfEach(graded(first, codes, { degree }, tNorm), budget);
  },
});
