import { roundDegree, type Place } from '../../../core/index.js';
import {
  Column,
  defineOperation,
  graded,
  indexesWhere,
  Table,
  testsIn,
  type ColumnKey,
  type Filter,
  type OperationContext,
  type Reason,
} from '../../../plan/index.js';
import { ValueErrorLog } from '../../match/value-error-log.js';
import { missingTimeOf } from '../dated-rows.js';
import { judge, type Judged } from './judge.js';

export const WHERE = defineOperation({
  name: 'Where',
  inputs: ['R'],
  parameters: { conditions: { type: 'conditions' } },
  run: ([table], { conditions }, context) => filterRows(table!, conditions, context),
});

const readsDegree = (filter: Filter): number =>
  Number(testsIn([filter]).some(({ field }) => field.isBuiltIn && field.name === 'degree'));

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
  const deferred: (Pick<Judged, 'undecided'> & { key: ColumnKey; at: Place })[] = [];
  // A condition on the degree reads what the others have made of it.
  for (const filter of filters.toSorted((a, b) => readsDegree(a) - readsDegree(b))) {
    const { codes, degrees, undecided } = await judge(table, filter, context);
    const key: ColumnKey = `hidden errors ${deferred.length}`;
    for (const code of undecided.keys())
      if (degrees[code]! > 0) undecided.delete(code);
      else degrees[code] = 1;
    if (undecided.size > 0) deferred.push({ key, undecided, at: filter.at });
    const reasons = table.info.reasons?.map((own = [], row) => [
      ...own,
      conditionReason(filter.written, degrees[codes[row]!]!),
    ]);
    const tests = testsIn([filter]);
    const isVague = tests.some(({ kind }) => kind === 'membership' || kind === 'defaultTerm');
    const isTemporal =
      !isVague && tests.some((test) => test.kind === 'window' || (test.kind === 'compare' && test.bounds));
    const grades = {
      degree: degrees,
      value: isVague ? degrees : undefined,
      time: isTemporal ? degrees : undefined,
    };
    table = graded(
      table.with(undecided.size > 0 ? { [key]: Column.of(codes) } : {}, { reasons }),
      codes,
      grades,
      context.tNorm,
    );
    context.budget.checkTime();
  }
  if (deferred.length === 0) return table;

  const log = new ValueErrorLog(() => table.terms);
  const valid = indexesWhere(table.length, (row) => {
    const found = deferred.filter(({ key, undecided }) => undecided.has(table.column(key).values[row]!));
    for (const { key, undecided, at } of found)
      for (const error of undecided.get(table.column(key).values[row]!)!.errors)
        log.note(error ?? missingTimeOf(table, row), at);
    return found.length === 0;
  });
  context.warnings.add(...log.warnings());
  return table.with(Object.fromEntries(deferred.map(({ key }) => [key, undefined]))).take(valid);
}

export const conditionReason =
  (condition: string, degree: number): Reason =>
  () => ({ facts: [], conditions: [{ condition, degree: roundDegree(degree) }] });
