import { defineOperation, distinctFields, sortKeyFor, sortKeysOf, typeOf } from '../../plan/index.js';

export const SORT = defineOperation({
  name: 'Sort',
  inputs: ['R'],
  parameters: { keys: { type: 'sortKeys' } },
  run([input], { keys }) {
    const table = input!;
    const own = keys.map(({ field, isDescending }) => sortKeyFor(table, field, isDescending));
    const { field } = keys[0]!;
    const leads = !field.isKey && typeOf(own[0]!.column, field, table.terms) === 'number';
    return table.with(
      {},
      {
        order: {
          keys: [...own, ...sortKeysOf(table)],
          fields: keys.map(({ field, isDescending }) => ({ ...field, isDescending })),
        },
        shown: leads ? distinctFields([field, ...table.info.shown]) : table.info.shown,
      },
    );
  },
});
