import { numberLiteral } from '../../core/index.js';
import { cellsOf } from './cells.js';
import { Column } from './column.js';
import { Table, type ColumnKey } from './table.js';

/** The tables, with ids of the same terms: the data's, if one of them has those. */
export function aligned(...tables: readonly Table[]): Table[] {
  const { terms } = tables.find((table) => table.terms.source) ?? tables[0]!;
  return tables.map((table) => table.in(terms));
}

/** The rows of the first table, then those of the second, in no order. */
export function concat(...tables: readonly [Table, Table]): Table {
  const [a, b] = aligned(...tables) as [Table, Table];
  const length = a.length + b.length;
  const columns: { [key in ColumnKey]?: Column } = {};
  for (const key of new Set([...a.entries(), ...b.entries()].map(([each]) => each))) {
    if (key === 'eventTimes') {
      columns[key] = stacked(a.column(key), b.column(key));
      continue;
    }
    // One side may have worked a field's numbers out, where the other has literals.
    const kind = [a, b].some((table) => table.columns[key]?.kind === 'terms') ? 'terms' : 'numbers';
    const [first, second] = [a, b].map((table) => {
      const column = table.column(key);
      return column.kind === kind ? column : column.map(kind, (number) => a.terms.add(numberLiteral(number)));
    });
    columns[key] = stacked(first!, second!);
  }
  const joined = <T>(first?: readonly T[], second?: readonly T[]): (T | undefined)[] | undefined =>
    (first ?? second) &&
    Array.from({ length }, (_, row) => (row < a.length ? first?.[row] : second?.[row - a.length]));
  return new Table(length, a.terms, columns, {
    shown: a.info.shown,
    rowsAre: 'groups',
    isQuantified: (a.columns.count ? a : b).info.isQuantified,
    annotations: joined(a.info.annotations, b.info.annotations),
    reasons: joined(a.info.reasons, b.info.reasons),
  });
}

function stacked(first: Column, second: Column): Column {
  const length = first.length + second.length;
  if (first.constant !== undefined && Object.is(first.constant, second.constant))
    return Column.constant(first.kind, first.constant, length);
  return Column.later(first.kind, length, () => copied(first, second, length));
}

function copied(first: Column, second: Column, length: number): Column {
  if (first.offsets || second.offsets)
    return Column.ofLists(first.kind, length, (row) =>
      row < first.length ? first.at(row) : second.at(row - first.length),
    );
  const values = cellsOf(first.kind, length);
  values.set(first.values);
  values.set(second.values, first.length);
  return Column.of(values);
}
