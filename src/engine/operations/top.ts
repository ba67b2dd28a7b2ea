import { fail } from '../../core/index.js';
import {
  defineOperation,
  firstRows,
  groupBy,
  indexesWhere,
  membersOf,
  sortValues,
  tieKeysOf,
} from '../../plan/index.js';

export const TOP = defineOperation({
  name: 'Top',
  inputs: ['R'],
  parameters: {
    n: { type: 'count' },
    per: { type: 'fields', isNamed: true, isOptional: true },
    of: { type: 'field', isNamed: true, isOptional: true },
    ties: { type: 'flag', isNamed: true, isOptional: true },
  },
  takesName: true,
  run([input], { n, per = [], of, ties }, { budget }) {
    if (of && (per.length > 0 || ties))
      fail(
        'invalid-argument',
        'Top takes neither per nor ties together with of.',
        of.at,
        'Leave one of them out.',
      );
    if (of) {
      const all = input!.take(firstRows(input!, Infinity));
      const groups = membersOf(groupBy(all, [of.field], budget)).sort((a, b) => a[0]! - b[0]!);
      const kept = new Set(groups.slice(0, n).flatMap((rows) => [...rows]));
      return all.take(indexesWhere(all.length, (row) => kept.has(row))).with({}, { isSorted: true });
    }
    const table = input!.take(firstRows(input!, per.length > 0 || ties ? Infinity : n));
    const tieValues = ties ? tieKeysOf(table).map((key) => sortValues(key, table.terms)) : [];
    const isKept = new Uint8Array(table.length);
    for (const rows of membersOf(
      groupBy(
        table,
        per.map(({ field }) => field),
        budget,
      ),
    )) {
      const isTied = (row: number): boolean =>
        ties === true && n > 0 && tieValues.every((values) => values[row] === values[rows[n - 1]!]);
      for (let index = 0; index < rows.length && (index < n || isTied(rows[index]!)); index++)
        isKept[rows[index]!] = 1;
    }
    return table.take(indexesWhere(table.length, (row) => isKept[row] === 1)).with({}, { isSorted: true });
  },
});
