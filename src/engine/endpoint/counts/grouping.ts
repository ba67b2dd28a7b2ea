import { finer, PERIODS, type Duration, type Granule, type TimeModel } from '../../../core/index.js';
import {
  bindingsOf,
  bindingsOfAll,
  cycleOf,
  fixedWindow,
  isAboutResults,
  isGroup,
  isOfTime,
  isPattern,
  isPeriod,
  isSameVariable,
  isVariable,
  operandOf,
  testsIn,
  type Condition,
  type Demand,
  type Field,
  type FieldTest,
  type Pattern,
  type Query,
  type Variable,
} from '../../../plan/index.js';
import { isPlainNumber } from './amounts.js';

const DATE_GRANULES = ['day', 'month', 'year'] as const;
export type DateGranule = (typeof DATE_GRANULES)[number];

const MOST_THRESHOLDS = 8;

/** A query split into what a store joins and counts, and what LORI then makes of each group. */
export interface Grouping {
  readonly event: Variable;
  readonly required: readonly Pattern[];
  readonly optionals: readonly (readonly Pattern[])[];
  /** The conditions that are no patterns. */
  readonly tests: readonly Condition[];
  /** The variables that the tests and the summary read. Events that agree in all of them count alike. */
  readonly keys: readonly Variable[];
  /** The keys of which only sums, extremes and crisp comparisons matter, with the numbers that they are compared with. */
  readonly amounts: ReadonlyMap<Variable, readonly number[]>;
  /** The fields that the summary and its conditions read. */
  readonly reads: readonly Field[];
  readonly isTimeRead: boolean;
  /** The key that is a date, if nothing depends on more of it than its day, month or year. */
  readonly period?: { readonly key: Variable; readonly granule: DateGranule };
}

/** Undefined where counts from a store might not give the exact answer. */
export function groupingOf(
  query: Query,
  { filters, summary }: Demand,
  model: TimeModel,
): Grouping | undefined {
  const { event, subject, objects, time, conditions } = query;
  if (!summary || !isVariable(event) || isAboutResults(conditions)) return undefined;
  const required = conditions.filter(isPattern);
  const groups = conditions.filter(isGroup);
  const tests = conditions.filter((each) => !isPattern(each) && !isGroup(each));
  if (groups.some(({ kind, branches }) => kind !== 'optional' || !branches[0]!.every(isPattern)))
    return undefined;
  if (tests.some((each) => each.kind === 'same' && isVariable(each.left) && isVariable(each.right)))
    return undefined;

  const fieldTests = [...testsIn(filters), ...summary.tests];
  const exact = [
    ...summary.keys,
    ...fieldTests.flatMap((test) =>
      thresholdsOf(test) ? [] : 'other' in test ? [test.field, test.other] : test.field,
    ),
  ];
  const reads = [...exact, ...summary.amounts, ...fieldTests.map(({ field }) => field)];
  const isTimeRead = reads.some((field) => isOfTime(field) || (field.isBuiltIn && field.name === 'duration'));
  const operands = reads.map((field) => operandOf(field, query)).filter(isVariable);
  const read = new Map([
    ...bindingsOfAll(tests).mentions,
    ...[...operands, isTimeRead ? time?.event : undefined]
      .filter(isVariable)
      .map((each) => [each.id, each] as const),
  ]);
  const sure = bindingsOfAll(required).binds;
  if (
    read.has(event.id) ||
    [event, subject, ...objects].some((each) => isVariable(each) && !sure.has(each.id))
  )
    return undefined;

  const all = groups.map(({ branches }) => branches[0] as readonly Pattern[]);
  const added = all.map((patterns) => [...bindingsOfAll(patterns).binds].filter((id) => !sure.has(id)));
  const optionals = all.filter((_, index) => added[index]!.some((id) => read.has(id)));
  const patterns = [...required, ...optionals.flat()];
  if (new Set(added.flat()).size < added.flat().length || !areJoinedByNodes(patterns)) return undefined;

  const { binds } = bindingsOfAll(patterns);
  const keys = [...read.values()].filter(({ id }) => binds.has(id));
  const key = keys.find((each) => isSameVariable(each, time?.event));
  const isOnlyTime = key && !time!.property && !operands.some((each) => each.id === key.id);
  const granule = isOnlyTime ? granuleNeeded(key, reads, tests, model) : undefined;
  const { mentions } = bindingsOfAll(tests);
  const gives = (each: Variable, field: Field): boolean => isSameVariable(each, operandOf(field, query));
  const compared = fieldTests.filter(({ kind }) => kind === 'compare').map(({ field }) => field);
  const isAmount = (each: Variable): boolean =>
    each !== key &&
    !mentions.has(each.id) &&
    !exact.some((field) => gives(each, field)) &&
    [...summary.amounts, ...compared].some((field) => gives(each, field));
  const amounts = new Map(
    keys
      .filter(isAmount)
      .map((each) => [
        each,
        fieldTests.flatMap((test) => (gives(each, test.field) ? thresholdsOf(test)! : [])),
      ]),
  );
  return {
    event,
    required,
    optionals,
    tests,
    keys,
    amounts,
    reads,
    isTimeRead,
    period: granule && { key: key!, granule },
  };
}

/** The numbers on whose sides alone a condition's outcome depends, if there are such. */
function thresholdsOf(test: FieldTest): number[] | undefined {
  if (test.kind === 'has' || test.kind === 'lacks') return [];
  if (test.kind !== 'compare' || test.field.labels) return undefined;
  const numbers = test.comparands.map(({ number = NaN }) => number);
  return numbers.length <= MOST_THRESHOLDS && numbers.every(isPlainNumber) ? numbers : undefined;
}

/** Stores differ on which literals are equal, so none may be written out, or shared by two patterns. */
function areJoinedByNodes(patterns: readonly Pattern[]): boolean {
  const subjects = new Set(
    patterns
      .map(({ terms }) => terms[0])
      .filter(isVariable)
      .map(({ id }) => id),
  );
  const leaves = patterns
    .map(({ terms }) => terms[2])
    .filter(isVariable)
    .filter(({ id }) => !subjects.has(id));
  return (
    new Set(leaves.map(({ id }) => id)).size === leaves.length &&
    patterns.every(
      ({ terms, validity }) =>
        !validity && terms.every((each) => isVariable(each) || each.term.type === 'uri'),
    )
  );
}

/** The coarsest granule within which every field and every window treats all times alike. */
function granuleNeeded(
  key: Variable,
  reads: readonly Field[],
  tests: readonly Condition[],
  model: TimeModel,
): DateGranule | undefined {
  const granules: Granule[] = reads
    .filter((field) => isOfTime(field))
    .map((field) => (isPeriod(field.part) ? PERIODS[field.part] : (cycleOf(field)?.granule ?? 'second')));
  const edges: number[] = [];
  for (const test of tests.filter((each) => bindingsOf(each).mentions.has(key.id))) {
    if (test.kind !== 'temporal' || test.property || test.relation.name.startsWith('allen')) return undefined;
    const times = fixedWindow(test, model)?.times;
    if (!times) return undefined;
    granules.push(
      test.granule ?? 'year',
      ...times.flatMap(({ startGranule, endGranule }) => [startGranule, endGranule]),
      ...(test.durations as readonly Duration[]).map(({ granule }) => granule),
    );
    edges.push(...times.flatMap(({ start, end }) => [start, end]));
  }
  const finest = granules.reduce(finer, 'year');
  const granule = DATE_GRANULES.find((each) => each === finest);
  return granule && edges.every((edge) => model.calendar.startOf(granule, edge) === edge)
    ? granule
    : undefined;
}
