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
    ties: { type: 'flag', isNamed: true, isOptional: true },
  },
  takesName: true,
  run([input], { n, per = [], ties }, { budget }) {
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
