import { numberLiteral } from '../../core/index.js';
import {
  Column,
  defineOperation,
  inOrder,
  Terms,
  unnest,
  valuesOf,
  withLabels,
  type Field,
} from '../../plan/index.js';

/** The label of the group of rows that lack a key. */
const NONE = '(none)';

/** A field's values as the terms that stand for them as a subject or an object. */
export function asTerms(column: Column, field: Field, terms: Terms): Column {
  return column.kind === 'terms'
    ? withLabels(column, field, terms)
    : column.map('terms', (number) => terms.add(numberLiteral(number)));
}

/** The same for one value in each row, where a missing one is `(none)`. */
export function asKeyTerms(column: Column, field: Field, terms: Terms): Column {
  const ids = asTerms(column, field, terms).values;
  return Column.of(ids.includes(0) ? ids.map((id) => id || terms.addText(NONE)) : ids);
}

export const SELECT = defineOperation({
  name: 'Select',
  inputs: ['R'],
  parameters: {
    subject: { type: 'field', isNamed: true },
    objects: { type: 'fields', isNamed: true, isOptional: true },
  },
  fields: ([input]) => input!.fields,
  run([input], { subject, objects = [] }) {
    const { terms } = input!;
    // A row has one subject, so it is repeated for each value.
    const { rows, values } = unnest(valuesOf(input!, subject.field));
    const table = rows ? input!.take(rows) : input!;
    const lists = objects.map(({ field }) => {
      const column = valuesOf(table, field);
      const ordered = column.offsets
        ? Column.ofLists(column.kind, column.length, (row) => inOrder(column.at(row), column, field, terms))
        : column;
      return asTerms(ordered, field, terms);
    });
    const { rowsAre } = table.info;
    return table.with(
      { subject: asKeyTerms(values, subject.field, terms), objects: Column.zip(lists, table.length) },
      { keys: undefined, rowsAre: rows && rowsAre === 'events' ? 'matches' : rowsAre },
    );
  },
});
