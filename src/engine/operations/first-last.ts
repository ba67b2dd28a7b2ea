import { compareNumbers, exactStart, negate } from '../../core/index.js';
import {
  defineOperation,
  graded,
  groupBy,
  indexesTo,
  indexesWhere,
  Table,
  type Field,
  type Operation,
  type OperationContext,
} from '../../plan/index.js';
import { datedRows } from './dated-rows.js';

/** Each row, to the degree that no row of its group starts strictly earlier. With `sign` -1, later. */
function extremes(
  table: Table,
  per: readonly Field[],
  sign: 1 | -1,
  { tNorm, budget }: OperationContext,
): Table {
  const { codes, size, rows = indexesTo(table.length) } = groupBy(table, per, budget);
  const startsOf = table.column('times').map('numbers', (id) => sign * exactStart(table.terms.span(id)));
  const starts = startsOf.offsets
    ? Float64Array.from(indexesTo(table.length), (row) => startsOf.at(row).reduce((a, b) => Math.min(a, b)))
    : startsOf.values;
  const degrees = table.column('degree').values;

  // Nothing after a row of degree 1 can be first, and most rows are spared the sorting.
  const latest = new Float64Array(size).fill(Infinity);
  for (let index = 0; index < codes.length; index++) {
    const row = rows[index]!;
    if (degrees[row] === 1 && starts[row]! < latest[codes[index]!]!) latest[codes[index]!] = starts[row]!;
  }
  const candidates = indexesWhere(
    codes.length,
    (index) => starts[rows[index]!]! <= latest[codes[index]!]!,
  ).sort((a, b) => codes[a]! - codes[b]! || compareNumbers(starts[rows[a]!]!, starts[rows[b]!]!));
  const isFirst = new Map<number, number>();
  let [group, start, bestEarlier, best] = [-1, NaN, 0, 0];
  for (const index of candidates) {
    const row = rows[index]!;
    if (codes[index] !== group) [group, start, best] = [codes[index]!, NaN, 0];
    if (starts[row] !== start) [start, bestEarlier] = [starts[row]!, best];
    best = Math.max(best, degrees[row]!);
    isFirst.set(row, Math.max(negate(bestEarlier), isFirst.get(row) ?? 0));
  }
  const kept = table.take(Int32Array.from(isFirst.keys()));
  return graded(kept, indexesTo(kept.length), { degree: Float64Array.from(isFirst.values()) }, tNorm);
}

const extreme = (name: string, sign: 1 | -1): Operation =>
  defineOperation({
    name,
    inputs: ['R'],
    parameters: { per: { type: 'fields', isNamed: true, isOptional: true } },
    run: ([table], { per = [] }, context) =>
      extremes(
        datedRows(table!, context),
        per.map(({ field }) => field),
        sign,
        context,
      ),
  });

export const FIRST = extreme('First', 1);
export const LAST = extreme('Last', -1);
