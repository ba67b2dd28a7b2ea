import { compareSpans, daysBetween, exactRange, spanBetween, type Span } from '../../../core/index.js';
import {
  BUILT_IN_FIELDS,
  Column,
  defineOperation,
  DEGREE_KINDS,
  distinctFields,
  eventCodes,
  fieldKey,
  groupBy,
  groupByColumns,
  membersOf,
  Table,
  united,
  type Columns,
  type Field,
} from '../../../plan/index.js';
import { bestRows } from '../combine/regroup.js';
import { datedRows } from '../dated-rows.js';
import { asKeyTerms } from '../select.js';
import { endOf, gapTest } from './gap.js';

const EVENTS: Field = { name: 'events', type: 'number', isColumn: true };

interface Run {
  readonly group: number;
  readonly rows: number[];
  readonly first: Span;
  /** The time that ends latest. */
  last: Span;
}

/** The fields that name things, which a run has all the values of. */
const namesOf = (fields: readonly Field[]): Field[] =>
  fields.filter(({ isBuiltIn, isColumn, isKey }) => !isBuiltIn && !isColumn && !isKey);

export const EPISODES = defineOperation({
  name: 'Episodes',
  inputs: ['R'],
  parameters: { gap: { type: 'longestGap' }, per: { type: 'field', isNamed: true, isOptional: true } },
  fields: ([input]) => distinctFields([{ ...EVENTS }, ...namesOf(input!.fields)]),
  run([input], { gap, per }, context) {
    const { budget, fields } = context;
    const table = datedRows(input!, context);
    const { terms } = table;
    const field = per?.field ?? BUILT_IN_FIELDS.get('subject')!;
    const groups = per
      ? groupBy(table, [field], budget)
      : groupByColumns(table.length, [table.column('subject')], budget);
    const [key] = groups.keys as [Column];
    const test = gapTest(gap, context.tNorm);
    const isNear = (last: Span, next: Span): boolean => {
      const end = endOf(last);
      const days = end && Number.isFinite(next.start) ? daysBetween(end, next, terms.calendar) : -1;
      return days < 0 || test(days, days) > 0;
    };

    const times = table.column('times');
    const runs: Run[] = [];
    for (const [group, members] of membersOf(groups).entries()) {
      const dated = Array.from(members)
        .flatMap((row) => times.at(row).map((id) => ({ row, time: terms.span(id) })))
        .sort((a, b) => compareSpans(a.time, b.time));
      let run: Run | undefined;
      for (const { row, time } of dated) {
        budget.step();
        // Rows that lack the key have nothing in common.
        if (!run || key.isMissing(key.values[group]!) || !isNear(run.last, time))
          runs.push((run = { group, rows: [], first: time, last: time }));
        run.rows.push(row);
        if (exactRange(time).end > exactRange(run.last).end) run.last = time;
      }
    }

    const members = runs.map(({ rows }) => rows);
    const events = eventCodes(table)?.codes;
    const best = table.take(bestRows(table, members));
    const kept = (['degree', ...DEGREE_KINDS.map((kind) => `${kind}Degree` as const)] as const).map(
      (name) => [name, best.columns[name]],
    );
    const names = fields
      .slice(1)
      .map(fieldKey)
      .filter((name) => table.columns[name]);
    const { reasons } = table.info;
    return new Table(
      runs.length,
      terms,
      {
        ...(Object.fromEntries([
          ...kept,
          ...names.map((name) => [name, united(table.column(name), members, budget)]),
        ]) as Columns),
        subject: asKeyTerms(key.take(Int32Array.from(runs, ({ group }) => group)), field, terms),
        times: Column.of(Int32Array.from(runs, ({ first, last }) => terms.addTime(spanBetween(first, last)))),
        [fieldKey(EVENTS)]: Column.of(
          Float64Array.from(members, (rows) => new Set(events ? rows.map((row) => events[row]) : rows).size),
        ),
      },
      {
        shown: fields.slice(0, 1),
        rowsAre: 'groups',
        annotations: best.info.annotations,
        reasons: reasons && members.map((rows) => rows.flatMap((row) => reasons[row] ?? [])),
      },
    );
  },
});
