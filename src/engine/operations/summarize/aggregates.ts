import { compareSpans, compareText, distinctSpans, roundDegree } from '../../../core/index.js';
import {
  boundKeys,
  Column,
  fieldKey,
  gather,
  indexesWhere,
  mapCells,
  membersOf,
  numbersByCode,
  Terms,
  valuesOf,
  type Aggregate,
  type Cells,
  type Columns,
  type Field,
  type FieldUse,
  type Filter,
  type OperationContext,
} from '../../../plan/index.js';
import { ValueErrorLog } from '../../match/value-error-log.js';
import { unfit } from '../where/tests.js';
import { filterRows } from '../where/where.js';
import { percentile, sumByGroup, withoutNoise } from './arithmetic.js';
import {
  grouped,
  numbersPerRow,
  perEvent,
  valuesPerEvent,
  valuesPerGroup,
  type Grouped,
  type Items,
  type ValueItems,
} from './per-event.js';
import { requireNumbers } from './require-numbers.js';

/** An aggregate's value for each group, and for a graded count its bounds. */
export async function aggregated(
  aggregate: Aggregate,
  all: Grouped,
  size: number,
  context: OperationContext,
): Promise<Columns> {
  const rows = await meeting(all, aggregate.filters, context);
  const { table } = rows;
  const key = fieldKey(aggregate);
  const { isCrisp } = table;
  const rounded = (numbers: Float64Array): Column => {
    for (let group = 0; group < size; group++) numbers[group] = withoutNoise(numbers[group]!, !isCrisp);
    return Column.of(numbers);
  };
  const quotient = (parts: Float64Array, wholes: Float64Array): Float64Array =>
    parts.map((part, group) => (wholes[group] ? part / wholes[group] : NaN));

  if (aggregate.kind === 'count' || aggregate.kind === 'distinct') {
    const items = 'field' in aggregate ? present(valuesPerGroup(rows, aggregate.field)) : perEvent(rows);
    const count = rounded(sumByGroup(items, size));
    const degrees = table.column('degree');
    if (!degrees.constant && (degrees.runs ?? degrees).values.some((degree) => roundDegree(degree) < 1)) {
      const [surely, atMost] = boundKeys(aggregate);
      const { runs } = items.degrees!;
      const values = (runs ?? items.degrees!).values.map((degree) => Number(roundDegree(degree) === 1));
      const sure = { ...items, degrees: runs ? Column.ofRuns({ ...runs, values }) : Column.of(values) };
      return {
        [key]: count,
        [surely]: Column.of(sumByGroup(sure, size)),
        [atMost]: Column.of(sumByGroup({ ...items, degrees: undefined }, size)),
      };
    }
    return { [key]: count };
  }
  if (!('field' in aggregate))
    return { [key]: rounded(quotient(sumByGroup(perEvent(rows), size), sumByGroup(perEvent(all), size))) };

  const { kind, field } = aggregate;
  // A share reads the values of all rows, so it warns of those.
  const read = kind === 'share' ? all : rows;
  const column = valuesOf(read.table, field);
  const isExtreme = kind === 'min' || kind === 'max';
  const items = (isExtreme ? undefined : numbersPerRow(read, column)) ?? valuesPerEvent(read, field);
  if (isExtreme && holdsTimes(column, field, table.terms))
    return { [key]: extremeTimes(items, size, aggregate, table.terms, context) };
  const numbers = numbersByCode(items.encoding, table.terms);
  if (numbers.every(Number.isNaN)) await requireNumbers(aggregate, column, table.terms, context);
  warnOfUnfit(
    items.encoding.distinct.filter((_, code) => Number.isNaN(numbers[code])),
    'a number',
    aggregate,
    table.terms,
    context,
  );
  if (isExtreme) return { [key]: Column.of(extremes(items, size, numbers, kind)) };
  if (kind === 'median') {
    const values = gather(numbers, items.codes);
    const members = membersOf({ codes: items.groups, size });
    return {
      [key]: Column.of(
        Float64Array.from(members, (own) =>
          percentile(
            gather(values, own)
              .filter((x) => !Number.isNaN(x))
              .sort(),
            0.5,
          ),
        ),
      ),
    };
  }
  const sums = sumByGroup(items, size, items.codes, numbers);
  if (kind === 'share') {
    const own = valuesPerEvent(rows, field);
    const parts = sumByGroup(own, size, own.codes, numbersByCode(own.encoding, table.terms));
    return { [key]: rounded(quotient(parts, sums)) };
  }
  const weights = (): Float64Array =>
    sumByGroup(
      items,
      size,
      items.codes,
      numbers.map((number) => (Number.isNaN(number) ? NaN : 1)),
    );
  return { [key]: rounded(kind === 'sum' ? sums : quotient(sums, weights())) };
}

/** The rows that meet the conditions, in the groups that they were in. */
async function meeting(
  rows: Grouped,
  filters: readonly Filter[],
  context: OperationContext,
): Promise<Grouped> {
  if (filters.length === 0) return rows;
  const { codes, size } = rows.groups;
  const marked = rows.table.with({ 'hidden group': Column.of(codes) }, { reasons: undefined });
  const table = await filterRows(marked, filters, context);
  return grouped(table, { codes: table.column('hidden group').values as Int32Array, size });
}

/** Without the items of the missing value. */
function present({ groups, degrees, codes, encoding }: ValueItems): Items {
  const missing = encoding.distinct.findIndex((value) =>
    encoding.distinct instanceof Int32Array ? value === 0 : Number.isNaN(value),
  );
  if (missing < 0) return { groups, degrees };
  const kept = indexesWhere(codes.length, (index) => codes[index] !== missing);
  return { groups: gather(groups, kept) as Int32Array, degrees: degrees?.take(kept) };
}

function extremes(
  { groups, codes }: ValueItems,
  size: number,
  numbers: Float64Array,
  kind: string,
): Float64Array {
  const sign = kind === 'min' ? 1 : -1;
  const [found, signed] = [
    new Float64Array(size).fill(NaN),
    sign < 0 ? numbers.map((number) => -number) : numbers,
  ];
  for (let index = 0; index < groups.length; index++) {
    const number = signed[codes[index]!]!;
    if (!(found[groups[index]!]! <= number) && !Number.isNaN(number)) found[groups[index]!] = number;
  }
  return sign < 0 ? found.map((number) => -number) : found;
}

/** Whether some value is a time and no number. */
const holdsTimes = ({ kind, encoding }: Column, { type }: Field, terms: Terms): boolean =>
  type === 'time' ||
  (!type &&
    kind === 'terms' &&
    encoding.distinct.some((id) => id !== 0 && Number.isNaN(terms.number(id)) && terms.spans(id).length > 0));

function extremeTimes(
  items: ValueItems,
  size: number,
  aggregate: Aggregate & FieldUse,
  terms: Terms,
  context: OperationContext,
): Column {
  const { distinct } = items.encoding;
  const { ascending, places, unfit } = terms.derived(distinct, aggregate.kind, () => {
    const times = mapCells(distinct, (id) => {
      const spans = id === 0 ? [] : distinctSpans(terms.spans(id));
      return { id, span: aggregate.kind === 'min' ? spans[0] : spans.at(-1), place: NaN };
    });
    const sorted = times
      .filter(({ span }) => span)
      .sort((a, b) => compareSpans(a.span!, b.span!) || compareText(a.span!.text, b.span!.text));
    for (const [place, time] of sorted.entries()) time.place = place;
    const own = Float64Array.from(times, ({ place }) => place);
    return { ascending: sorted, places: own, unfit: distinct.filter((_, code) => !times[code]!.span) };
  });
  warnOfUnfit(unfit, 'a time', aggregate, terms, context);
  return Column.of(extremes(items, size, places, aggregate.kind)).map('terms', (place) => {
    const { id, span } = ascending[place]!;
    return terms.value(id) instanceof Object ? id : terms.addTime(span!);
  });
}

function warnOfUnfit(
  values: Cells,
  wanted: string,
  { at }: FieldUse,
  terms: Terms,
  { warnings }: OperationContext,
): void {
  const log = new ValueErrorLog(() => terms);
  for (const id of values) if (id > 0) log.note(unfit(id, wanted), at);
  warnings.add(...log.warnings());
}
