import { meetsCut } from '../../core/index.js';
import { defineOperation, indexesWhere, Table } from '../../plan/index.js';

/** The rows of at least a degree, in the order that they had. */
export function cutAt(table: Table, cut: number): Table {
  const degrees = table.column('degree').values;
  const rows = indexesWhere(table.length, (row) => meetsCut(degrees[row]!, cut));
  return table.take(rows).with({}, { isSorted: table.info.isSorted });
}

export const CUT = defineOperation({
  name: 'Cut',
  inputs: ['R'],
  parameters: { degree: { type: 'degree' } },
  takesName: true,
  run: ([table], { degree }) => cutAt(table!, degree),
});
