import { Budget, compareSpans, type PeriodName } from '../../../core/index.js';
import {
  Column,
  defineOperation,
  fieldKey,
  sparseGroupBy,
  isPeriod,
  periodTerm,
  sortKeyFor,
  sortKeysOf,
  Table,
  Terms,
  type Aggregate,
  type Field,
} from '../../../plan/index.js';
import { asKeyTerms } from '../select.js';
import { aggregated } from './aggregates.js';
import { grouped } from './per-event.js';

export const SUMMARIZE = defineOperation({
  name: 'Summarize',
  inputs: ['R'],
  parameters: {
    by: { type: 'fields', isNamed: true, isOptional: true },
    aggregates: { type: 'aggregates' },
  },
  carries: 0,
  fields: (_, { by = [], aggregates }) => [
    ...by.map(({ field }) => keyField(field)),
    ...aggregates.map(aggregateField),
  ],
  async run([input], { by = [], aggregates }, context) {
    const { terms } = input!;
    const groups = sparseGroupBy(
      input!,
      by.map(({ field }) => field),
      context.budget,
    );
    const [keyFields, shown] = [context.fields.slice(0, by.length), context.fields.slice(by.length)];
    for (const [index, { name, part }] of keyFields.entries())
      if (part && input!.length > 0 && groups.keys[index]!.values.every((id) => !id))
        context.warnings.add({
          code: 'missing-time',
          message: `No event has a time that is fine enough to give ${name}.`,
          hint: "Group by a longer period, or check the predicate's time in its mapping.",
        });
    const part = by.length === 1 ? keyFields[0]!.part : undefined;
    const keys = isPeriod(part)
      ? [withEmptyPeriods(groups.keys[0]!, part, terms, context.budget)]
      : groups.keys;
    const size = keys[0]?.length ?? 1;
    context.budget.checkRows(groups.used?.length ?? size);

    const [subject = Column.constant('terms', terms.addText('all'), 1), ...objects] = keys.map((key, index) =>
      asKeyTerms(key, keyFields[index]!, terms),
    );
    let table = new Table(size, terms, {
      subject,
      objects: Column.zip(objects, size),
      times: keys.find((_, index) => keyFields[index]!.type === 'time'),
      ...Object.fromEntries(keys.map((key, index) => [fieldKey(keyFields[index]!), key])),
    });
    const rows = grouped(input!, groups);
    for (const aggregate of aggregates) {
      table = table.with(await aggregated(aggregate, rows, size, context));
      context.budget.checkTime();
    }
    if (groups.used && groups.used.length < size) table = table.take(groups.used);
    const order = {
      keys: [...keyFields.map((field) => sortKeyFor(table, field)), ...sortKeysOf(table)],
      fields: keyFields,
    };
    const isWeighted =
      input!.info.isWeighted ||
      (!input!.isCrisp && aggregates.some(({ kind }) => kind === 'sum' || kind === 'mean'));
    return table.with({}, { shown, keys: keyFields, order, isWeighted });
  },
});

const keyField = ({ name, type, unit, labels, variable, part }: Field): Field => ({
  name,
  type,
  unit,
  labels,
  variable,
  part,
  isKey: true,
});

function aggregateField(aggregate: Aggregate): Field {
  const { name, kind } = aggregate;
  if (!('field' in aggregate) || kind === 'distinct' || kind === 'share')
    return { name, type: 'number', isColumn: true };
  const { type, unit, variable } = aggregate.field;
  // A sum is on another scale than the values, so their fuzzy terms do not fit it.
  return {
    name,
    type: kind === 'min' || kind === 'max' ? type : 'number',
    unit,
    variable: kind === 'sum' ? undefined : variable,
    isColumn: true,
  };
}

/** The periods, then those between the first and the last that are not among them. */
function withEmptyPeriods(periods: Column, name: PeriodName, terms: Terms, budget: Budget): Column {
  const ids = Array.from(periods.values);
  const spans = ids
    .filter((id) => id !== 0)
    .map((id) => terms.span(id))
    .sort(compareSpans);
  for (const [index, next] of spans.slice(1).entries()) {
    budget.checkRows(
      ids.length +
        Math.floor((next.start - spans[index]!.end) / (spans[index]!.end - spans[index]!.start) / 2),
    );
    for (let start = spans[index]!.end; start < next.start; start = terms.span(ids.at(-1)!).end) {
      budget.step();
      ids.push(periodTerm(name, start, terms));
    }
  }
  return Column.of(new Int32Array(ids));
}
