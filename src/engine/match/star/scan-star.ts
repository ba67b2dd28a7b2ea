import {
  Column,
  fieldKey,
  graded,
  groupByColumns,
  indexesWhere,
  isVariable,
  keysOf,
  Table,
  type ColumnKey,
  type Grades,
  type Groups,
  type Operand,
  type Query,
  type Variable,
} from '../../../plan/index.js';
import { compile } from '../compile.js';
import { Environment } from '../environment.js';
import { Frame, type DeferredError } from '../frame.js';
import { missingTime } from '../value-error-log.js';
import type { Dependent, Star } from './plan-star.js';
import { nearWindow } from './time-blocks.js';

const variableKey = (id: string): ColumnKey => `hidden ${id}`;

/** What some conditions gave for each distinct combination of their inputs. */
interface Outcomes {
  readonly grades: Grades;
  readonly outputs: readonly Int32Array[];
  /** Where a value could not be judged. If there was no valid solution either, the row goes in the end. */
  readonly errors: Map<number, { deferred: DeferredError[]; isValid: boolean }>;
}

/**
 * A row for each node that matches. The conditions beside the columns run as the same steps as in
 * a join, but once for each distinct value. Undefined if some node turns out to have several rows.
 */
export function scanStar(
  { length, columns, required, dependents }: Star,
  query: Query,
  environment: Environment,
): Table | undefined {
  const { tNorm, budget } = environment.context;
  let table = new Table(
    length,
    environment.tableTerms,
    Object.fromEntries([...columns].map(([id, column]) => [variableKey(id), column])),
  );
  const { temporal, rows, times } = nearWindow(query.conditions, columns, environment) ?? {};
  if (rows) table = table.take(rows);
  if (times) table = table.with({ 'hidden near times': times });
  const gaps = required.filter(({ hasGaps }) => hasGaps).map(({ values }) => values);
  const isWhole = (row: number): boolean => gaps.every((values) => values[rows ? rows[row]! : row] !== 0);
  if (gaps.length > 0) table = table.take(indexesWhere(table.length, isWhole));

  const wanted = [...keysOf(query), ...query.fields.map(({ value }) => value)].filter(isVariable);
  const errors: Outcomes['errors'][] = [];
  for (const dependent of dependents) {
    const outputs = wanted.filter(({ id }) => dependent.own.has(id));
    // Only the window itself cannot tell a time from its stand-in.
    const { steps } = dependent.plan;
    const isWindow =
      times && dependent.inputs.length === 1 && steps.length === 1 && steps[0]!.condition === temporal;
    const read = dependent.inputs.map(({ id }) =>
      table.column(isWindow ? 'hidden near times' : variableKey(id)),
    );
    const runs = isWindow ? read[0]!.runs : undefined;
    const inputs = groupByColumns(table.length, runs ? [Column.of(runs.values)] : read, budget);
    const outcomes = solve(dependent, inputs, outputs, environment);
    if (!outcomes) return undefined;
    const added = outputs.map(({ id }, index): [ColumnKey, Column] => [
      variableKey(id),
      Column.lookUp(inputs, outcomes.outputs[index]!),
    ]);
    if (outcomes.errors.size > 0)
      added.push([
        `hidden errors ${errors.push(outcomes.errors) - 1}`,
        runs ? Column.ofRuns({ ...runs, values: inputs.codes }) : Column.of(inputs.codes),
      ]);
    table = graded(table.with(Object.fromEntries(added)), inputs.codes, outcomes.grades, tNorm, runs?.ends);
    budget.checkTime();
  }

  const columnOf = (operand: Operand | undefined): Column =>
    isVariable(operand)
      ? table.column(variableKey(operand.id))
      : Column.constant('terms', operand ? environment.idOf(operand) : 0, table.length);
  if (errors.length > 0) {
    const [event, ...names] = [query.event, query.subject, ...query.objects].map(
      (key) => columnOf(key).values,
    );
    const codes = errors.map((_, index) => table.column(`hidden errors ${index}`).values);
    const isValid = (row: number): boolean => {
      const found = errors.flatMap((byCode, index) => byCode.get(codes[index]![row]!) ?? []);
      for (const { error, at } of found.flatMap(({ deferred }) => deferred))
        environment.errors.reject(
          error ??
            missingTime(
              event![row]!,
              names.map((ids) => ids[row]!),
            ),
          at,
        );
      return found.every((each) => each.isValid);
    };
    table = table.take(indexesWhere(table.length, isValid));
  }
  const { degree, timeDegree, valueDegree } = table.columns;
  return new Table(
    table.length,
    table.terms,
    {
      subject: columnOf(query.subject),
      objects: Column.zip(query.objects.map(columnOf), table.length),
      events: columnOf(query.event),
      times: columnOf(query.time?.event),
      degree,
      timeDegree,
      valueDegree,
      ...Object.fromEntries(query.fields.map(({ field, value }) => [fieldKey(field), columnOf(value)])),
    },
    { shown: [], rowsAre: 'events' },
  );
}

function solve(
  { inputs, plan }: Dependent,
  { size, keys }: Groups,
  wanted: readonly Variable[],
  environment: Environment,
): Outcomes | undefined {
  const frame = new Frame(environment);
  const [inputSlots, outputSlots] = [inputs, wanted].map((variables) =>
    variables.map((each) => frame.slotOf(each)),
  ) as [number[], number[]];
  const [degree, time, value] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  const outputs = wanted.map(() => new Int32Array(size));
  const errors: Outcomes['errors'] = new Map();
  let code = 0;
  const search = compile(plan, frame, () => {
    if (frame.deferred.length > 0) {
      errors.set(code, {
        deferred: [...(errors.get(code)?.deferred ?? []), ...frame.deferred],
        isValid: true,
      });
      return false;
    }
    for (let index = 0; index < outputs.length; index++) {
      const id = frame.slots[outputSlots[index]!]!;
      if (degree[code]! > 0 && outputs[index]![code] !== id) return true;
      outputs[index]![code] = id;
    }
    if ((frame.degree - degree[code]! || frame.time - time[code]! || frame.value - value[code]!) > 0)
      [degree[code], time[code], value[code]] = [frame.degree, frame.time, frame.value];
    return false;
  });
  const values = keys.map((key) => key.values);
  for (; code < size; code++) {
    environment.context.budget.step();
    for (let index = 0; index < values.length; index++)
      frame.slots[inputSlots[index]!] = values[index]![code]!;
    if (search()) return undefined;
  }
  for (const [each, entry] of errors) {
    entry.isValid = degree[each]! > 0;
    if (!entry.isValid) degree[each] = time[each] = value[each] = 1;
  }
  return { grades: { degree, time, value }, outputs, errors };
}
