import { roundDegree, type Place } from '../../../core/index.js';
import type { ValueError } from '../../../data/index.js';
import {
  Column,
  defineOperation,
  graded,
  groupByColumns,
  indexesTo,
  indexesWhere,
  isOfTime,
  Table,
  valuesOf,
  type ColumnKey,
  type Filter,
  type OperationContext,
  type Reason,
} from '../../../plan/index.js';
import { ValueErrorLog } from '../../match/value-error-log.js';
import { missingTimeOf } from '../dated-rows.js';
import { testFor } from './tests.js';

export const WHERE = defineOperation({
  name: 'Where',
  inputs: ['R'],
  parameters: { conditions: { type: 'conditions' } },
  run: ([table], { conditions }, context) => filterRows(table!, conditions, context),
});

/** The conditions' degree for each code of the rows, and the values that they could not judge. */
interface Judged {
  readonly codes: Int32Array;
  readonly degrees: Float64Array;
  /** Without an error, the row has no time. */
  readonly errors: Map<number, ValueError | undefined>;
}

const readsDegree = ({ field }: Filter): number =>
  Number(field.isBuiltIn === true && field.name === 'degree');

/**
 * The rows that meet the conditions, at the t-norm of all the degrees. A value that a condition
 * cannot judge is warned of only if it cost a row, so no warning depends on their order.
 */
export async function filterRows(
  input: Table,
  filters: readonly Filter[],
  context: OperationContext,
): Promise<Table> {
  let table = input;
  const deferred: (Pick<Judged, 'errors'> & { key: ColumnKey; at: Place })[] = [];
  // A condition on the degree reads what the others have made of it.
  for (const filter of filters.toSorted((a, b) => readsDegree(a) - readsDegree(b))) {
    const { codes, degrees, errors } = await judge(table, filter, context);
    const key: ColumnKey = `hidden errors ${deferred.length}`;
    if (errors.size > 0) deferred.push({ key, errors, at: filter.at });
    for (const code of errors.keys()) degrees[code] = 1;
    const reasons = table.info.reasons?.map((own = [], row) => [
      ...own,
      conditionReason(filter.written, degrees[codes[row]!]!),
    ]);
    const isVague = filter.kind === 'membership' || filter.kind === 'defaultTerm';
    const isTemporal = filter.kind === 'window' || (filter.kind === 'compare' && filter.bounds);
    const grades = {
      degree: degrees,
      value: isVague ? degrees : undefined,
      time: isTemporal ? degrees : undefined,
    };
    table = graded(
      table.with(errors.size > 0 ? { [key]: Column.of(codes) } : {}, { reasons }),
      codes,
      grades,
      context.tNorm,
    );
    context.budget.checkTime();
  }
  if (deferred.length === 0) return table;

  const log = new ValueErrorLog(() => table.terms);
  const valid = indexesWhere(table.length, (row) => {
    const found = deferred.filter(({ key, errors }) => errors.has(table.column(key).values[row]!));
    for (const { key, errors, at } of found)
      log.note(errors.get(table.column(key).values[row]!) ?? missingTimeOf(table, row), at);
    return found.length === 0;
  });
  context.warnings.add(...log.warnings());
  return table.with(Object.fromEntries(deferred.map(({ key }) => [key, undefined]))).take(valid);
}

export const conditionReason =
  (condition: string, degree: number): Reason =>
  () => ({ facts: [], conditions: [{ condition, degree: roundDegree(degree) }] });

/** Tests each distinct value once. Of a row's several, the best counts, but for `!=` the worst. */
async function judge(table: Table, filter: Filter, context: OperationContext): Promise<Judged> {
  const read = [filter.field, ...('other' in filter ? [filter.other] : [])];
  const columns = read.map((field) => valuesOf(table, field));
  const times = table.column('times');
  const needsTime = read.some(isOfTime) && filter.kind !== 'has' && filter.kind !== 'lacks';
  // A part of time is missing too where the time is only too coarse, which is no cause for a warning.
  const isDated =
    needsTime && (times.offsets || times.encoding.distinct.includes(0))
      ? [times.map('numbers', () => 1)]
      : [];
  const { codes, size, rows, keys } = groupByColumns(table.length, [...columns, ...isDated], context.budget);
  const test = await testFor(filter, columns, table.terms, context);

  const degrees = new Float64Array(size);
  const errors: Judged['errors'] = new Map();
  const [values, others] = [keys[0]!.values, keys[columns.length - 1]!.values];
  const dated = keys[columns.length]?.values;
  for (let code = 0; code < size; code++) {
    const isMissing = columns[0]!.isMissing(values[code]!) || columns.at(-1)!.isMissing(others[code]!);
    const outcome = isMissing ? Number(filter.kind === 'lacks') : test(values[code]!, others[code]!);
    if (typeof outcome !== 'number') errors.set(code, outcome);
    else if (dated && dated[code] !== 1) errors.set(code, undefined);
    else degrees[code] = outcome;
  }
  if (!rows) return { codes, degrees, errors };

  const isWorst = 'comparator' in filter && filter.comparator === '!=';
  const byRow = new Float64Array(table.length).fill(Number(isWorst));
  for (const [index, row] of rows.entries())
    byRow[row] = (isWorst ? Math.min : Math.max)(byRow[row]!, degrees[codes[index]!]!);
  const rowErrors: Judged['errors'] = new Map();
  for (const [index, row] of rows.entries())
    if (byRow[row] === 0 && errors.has(codes[index]!)) rowErrors.set(row, errors.get(codes[index]!));
  return { codes: indexesTo(table.length), degrees: byRow, errors: rowErrors };
}
