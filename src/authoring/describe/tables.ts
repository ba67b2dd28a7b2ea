import { quoted, TABLE, withRoom, type Diagnostic } from '../../core/index.js';
import type { ColumnFacts } from '../../data/index.js';
import { Column, flatten, isPattern, isVariable, type Terms } from '../../plan/index.js';
import { fieldsOf } from '../../language/index.js';
import type { Data } from '../../project/index.js';
import type { ColumnProfile } from './profile.js';

/** A table, by the prefix of its columns. */
export interface DataTable {
  readonly name: string;
  /** Files of one name in several folders are one table. */
  readonly files: readonly string[];
  readonly columns: readonly ColumnFacts[];
}

const FIRST_ROWS = 8;

export const isColumnIri = (iri: string): boolean => iri.startsWith(TABLE);

export function tablesIn({ asserted }: Data): DataTable[] {
  const byName = Map.groupBy(asserted.settings.columns ?? [], ({ property }) =>
    property.slice(TABLE.length, property.indexOf('#')),
  );
  return [...byName].map(([name, all]) => ({
    name,
    files: [...new Set(all.map(({ file }) => file))],
    columns: [...new Map(all.map((each) => [each.property, each])).values()],
  }));
}

/** Each column's values, how many rows have one, and which nodes are the table's rows. */
export function readColumns(
  { columns }: DataTable,
  { asserted: { graph, terms } }: Data,
): { rows: number; isRow: (id: number) => boolean; columns: { values: Column; filled: number }[] } {
  const lastSeenIn = new Int32Array(terms.end);
  let rows = 0;
  const read = columns.map(({ property }, index) => {
    let [ids, length, filled] = [new Int32Array(64), 0, 0];
    const id = terms.findIri(property);
    if (id !== 0)
      graph.match(0, id, 0, (row, _, value) => {
        if (length === ids.length) ids = withRoom(ids, length + 1);
        ids[length++] = value;
        rows += Number(lastSeenIn[row] === 0);
        filled += Number(lastSeenIn[row] !== index + 1);
        lastSeenIn[row] = index + 1;
        return false;
      });
    return { values: Column.of(ids.subarray(0, length)), filled };
  });
  return { rows, isRow: (id) => lastSeenIn[id]! > 0, columns: read };
}

/** The first rows of its file, as they were read. */
export function firstRowsOf(
  table: DataTable,
  isRow: (id: number) => boolean,
  data: Data,
  terms: Terms,
): string[][] {
  let base = data;
  while (base.below) base = base.below;
  const { graph, terms: dictionary } = data.asserted;
  let first = base.tables.first;
  const state = base.tables.states.find(({ numbers }) => isRow((first += numbers.length) - numbers.length));
  if (!state) return [];
  const { numbers } = state;
  const least = numbers.reduce((a, b) => Math.min(a, b));
  return Array.from({ length: Math.min(FIRST_ROWS, numbers.length) }, (_, index) => {
    const row = first - numbers.length + numbers.indexOf(least + index);
    return table.columns.map(({ property }) => {
      const [id, labels] = [dictionary.findIri(property), [] as string[]];
      if (id !== 0) graph.match(row, id, 0, (_row, _property, value) => labels.push(terms.label(value)) < 0);
      return labels.join(', ');
    });
  });
}

/** What was said of a column as it was read. */
export function warningsOf({ file, title, missing }: ColumnFacts, all: readonly Diagnostic[]): Diagnostic[] {
  const own = all.filter((each) => each.file === file && each.message.startsWith(`Column ${quoted(title)} `));
  if (!missing) return own;
  const message = `Cells such as ${quoted(missing.text)} state nothing, and count as gaps.`;
  return [...own, { code: 'missing-cells', message, file, line: missing.line }];
}

/** By a property's IRI, the first field that takes its values. `time` is the time of a predicate's events. */
export function fieldsByProperty({
  definitions: { engine, queries },
}: Data): Map<string, ColumnProfile['field']> {
  const found = new Map<string, ColumnProfile['field']>();
  for (const [index, predicate] of engine.mappings.predicates.values().entries()) {
    for (const { terms } of flatten(queries[index]!.conditions, 'not').filter(isPattern)) {
      const [, property, value] = terms;
      if (property.kind !== 'constant' || !isVariable(value)) continue;
      const field = fieldsOf(predicate).find(({ variable }) => variable.name === value.name)?.field.name;
      const [iri, isTime] = [property.term.value as string, predicate.time[0]?.name === value.name];
      const isBetter = !found.has(iri) || (isTime && found.get(iri)!.name !== 'time');
      if (isBetter && (isTime || field))
        found.set(iri, { predicate: predicate.name, name: isTime ? 'time' : field! });
    }
  }
  return found;
}
