import {
  Dictionary,
  parseTime,
  type Calendar,
  type Diagnostic,
  type RowAnnotations,
  type TextTableState,
} from '../../core/index.js';
import type { Fingerprint } from '../../data/index.js';
import {
  Column,
  gather,
  indexesTo,
  kindOf,
  sorted,
  Table,
  Terms,
  withTimesInOrder,
  type ColumnKey,
  type Contents,
  type MutableColumns,
} from '../../plan/index.js';
import type { Result, ResultHeader } from '../result.js';
import { withRelevantSources } from './blank-nodes.js';
import { ResultFault } from './descriptions.js';
import { fieldProperties, layoutOf, layoutSchema, type Layout } from './layout.js';
import { outlineFrom } from './stored-outline.js';
import { PREDICATE, storedRows } from './stored-rows.js';

/** All that a result's file states, as plain data that can be packed. */
export interface ResultContents extends Omit<ResultHeader, 'name'> {
  readonly layout: Layout;
  readonly countsEvents: boolean;
  readonly truth?: number;
  readonly warnings: readonly Diagnostic[];
  readonly sources: readonly Fingerprint[];
  readonly terms: TextTableState;
  /** By term, the id of its label, or 0. */
  readonly labels: Int32Array;
  /** In the order of the rows' ranks. */
  readonly columns: { readonly [key in ColumnKey]?: Contents };
  readonly annotations?: readonly (RowAnnotations | undefined)[];
}

const asJson = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

/** What reading the result's file would give. */
export function contentsOf(result: Result): ResultContents {
  const { total, script, clock, warnings, sources } = withRelevantSources(result);
  const rows = sorted(result.table);
  const { rowsAre, truth, annotations } = rows.info;
  const stored = storedRows(result, rows);
  const columns = stored.columns.flatMap(({ key, column, ids }): [ColumnKey, Contents][] => {
    if (ids) return [[key, { values: gather(ids, column.encoding.codes), offsets: column.offsets }]];
    return key === 'degree' || !column.values.every(Number.isNaN) ? [[key, { values: column.values }]] : [];
  });
  return {
    total,
    script,
    clock,
    layout: layoutSchema.parse(asJson(layoutOf(result))),
    countsEvents: rowsAre !== 'groups',
    truth,
    warnings: asJson(warnings),
    sources,
    labels: stored.labels,
    terms: stored.terms.state,
    columns: Object.fromEntries(columns),
    annotations: annotations?.some(Boolean) ? annotations.map((each) => each && asJson(each)) : undefined,
  };
}

/** The result takes the contents' arrays for its own. */
export function resultOf(contents: ResultContents, name: string, calendar: Calendar): Result {
  const { total, script, clock, layout, truth, warnings, sources, annotations } = contents;
  const terms = new Terms(calendar, new Dictionary(undefined, contents.terms), undefined, contents.labels);
  const columns: MutableColumns = {};
  for (const [key] of fieldProperties(layout.fields))
    if (key.startsWith('field')) columns[key] = Column.missing('terms', total);
  for (const [key, own] of Object.entries(contents.columns) as [ColumnKey, Contents | undefined][])
    if (own) columns[key] = Column.holding(kindOf(own.values), total, own);
  const timeOf = (id: number): number => {
    const text = terms.dictionary.text(id);
    const span = parseTime(text, calendar);
    if (!span) throw new ResultFault(`"${text}" is not a time`);
    return terms.addTime(span);
  };
  columns.times &&= withTimesInOrder(columns.times.map('terms', timeOf), terms);
  columns.predicates &&= columns.predicates.map('terms', (id) =>
    terms.addText(terms.dictionary.text(id).slice(PREDICATE.length)),
  );
  const table = new Table(total, terms, columns, {
    shown: layout.columns,
    keys: layout.keys,
    rowsAre: contents.countsEvents ? 'matches' : 'groups',
    order: layout.sortedBy && {
      keys: [{ column: Column.of(new Float64Array(indexesTo(total))), by: 'value' }],
      fields: layout.sortedBy,
    },
    isSorted: true,
    isQuantified: layout.isQuantified,
    truth,
    annotations,
  });
  return {
    name,
    total,
    script,
    clock,
    table,
    fields: layout.fields,
    derivedTerms: layout.terms,
    outline: () => outlineFrom(layout.outline, calendar),
    warnings,
    sources,
  };
}
