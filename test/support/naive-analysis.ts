// What the steps of a generated analysis mean, by nested loops. It shares no code with src/.
// A table has `rows` and `columns`. Its rows are in the manual's order unless it `isOrdered`.
import { T_NORMS } from './naive-evaluator.js';
import {
  best,
  compare,
  degreeOf,
  distinct,
  intervalOf,
  isOfTime,
  labelOf,
  percentile,
  PERIODS,
  settled,
  timeOf,
  valuesOf,
} from './naive-fields.js';
import {
  bestRow,
  eventsOf,
  firstDifference,
  graded,
  groupsBy,
  groupsOf,
  missingLast,
  named,
  NONE,
  orMissing,
  product,
  sum,
  weighed,
  withAllOf,
} from './naive-rows.js';

export const CODES = { A: 'well', B: 'ill' };

/** The property that gives each predicate its start. */
const DATED_BY = { VISIT: 'on', SEEN: 'on', NOTED: 'on', STAY: 'from', ARRIVAL: 'from', DEPARTURE: 'to' };

export class NaiveAnalysis {
  constructor(events, logic) {
    Object.assign(this, { events, tNorm: T_NORMS[logic] });
  }

  /** One row for each subject, object, event and time, with all the values of its fields. */
  Ask(_, { predicate, args, conditions }) {
    const countsEvents = !['SEEN', 'NOTED'].includes(predicate);
    const property = DATED_BY[predicate];
    const matches = this.events.flatMap((event, index) => {
      const dates = predicate === 'STAY' ? [event.from, orMissing(event.to)] : [orMissing(event[property])];
      return product([event.who, event.place, ...dates]).map(([who, place, from, to]) => ({
        key: [who, place, from, to, countsEvents && index].join(),
        subject: named(who),
        objects: [named(place)],
        events: countsEvents ? [named(`e${index}`)] : [],
        times: [predicate === 'STAY' ? intervalOf(from, to) : from && timeOf(from)].filter(Boolean),
        degree: 1,
        event,
      }));
    });
    const rows = groupsOf(matches, ({ key }) => key).map((same) => {
      const all = (field) => same.flatMap(({ event }) => event[field]);
      const fields = {
        who: [same[0].subject],
        place: same[0].objects,
        size: all('size'),
        cost: all('cost'),
        tag: all('tag').map(named),
        code: all('code').map((code) => ({ code, label: CODES[code] ?? code })),
      };
      const [{ key, events, times }] = same;
      const id = countsEvents ? `${events[0].label} ${property}` : `${predicate} ${key}`;
      return { ...same[0], fields, occurrences: times.map((time) => ({ id, time })) };
    });
    const table = { rows, countsEvents, columns: ['size', 'cost', 'tag', 'code'] };
    const quartilesOf = (field) => {
      const numbers = eventsOf(rows, table).flatMap((same) => weighed(same, field).map(({ x }) => x));
      return [0.25, 0.5, 0.75].map((share) => percentile(numbers, share));
    };
    return this.Where({ ...table, quartilesOf }, { conditions: [...args, ...conditions] });
  }

  /** The least and the most that a condition's degree can be. They differ where it needs a time that the row lacks. */
  range(row, condition, quartilesOf) {
    const { op, parts, field, other } = condition;
    if (!parts) {
      const needsTime = !['has', 'lacks'].includes(op) && [field, other].some((each) => isOfTime(row, each));
      const degree = degreeOf(row, condition, quartilesOf);
      return needsTime && row.times.length === 0 ? [0, 1] : [degree, degree];
    }
    const ranges = parts.map((part) => this.range(row, part, quartilesOf));
    const all = (degrees) => degrees.reduce((a, b) => this.tNorm(a, b), 1);
    if (op === 'both') return [0, 1].map((end) => all(ranges.map((range) => range[end])));
    const none = [1, 0].map((end) => settled(all(ranges.map((range) => 1 - range[end]))));
    return op === 'neither' ? none : [1 - none[1], 1 - none[0]];
  }

  /** The row's degree with the conditions. One on `degree` sees what the others left. */
  meeting(row, conditions, { quartilesOf = () => [] }) {
    return conditions
      .toSorted((a, b) => (a.field === 'degree') - (b.field === 'degree'))
      .reduce(
        (degree, condition) => this.tNorm(degree, this.range({ ...row, degree }, condition, quartilesOf)[0]),
        row.degree,
      );
  }

  Where(table, { conditions }) {
    return { ...table, rows: graded(table.rows, (row) => this.meeting(row, conditions, table)) };
  }

  /** The value of an aggregate, and for a count also the degrees that it adds up. */
  aggregate(all, { kind, field, conditions }, table) {
    if (kind === 'share') {
      const [part, whole] = [conditions, []].map(
        (own) => this.aggregate(all, { kind: field ? 'sum' : 'count', field, conditions: own }, table).value,
      );
      return { value: settled(whole) === 0 ? undefined : part / whole };
    }
    const { rows } = this.Where({ ...table, rows: all }, { conditions });
    const events = eventsOf(rows, table);
    const degrees = events.map((same) => bestRow(same).degree);
    if (kind === 'count' || kind === 'distinct') {
      const counted = field ? weighed(rows, field).map(({ degree }) => degree) : degrees;
      return { value: sum(counted), counted };
    }
    const items = events.flatMap((same) => weighed(same, field));
    const sorted = items.map(({ x }) => x).sort(compare);
    const total = sum(items.map(({ x, degree }) => x * degree));
    if (items.length === 0) return { value: kind === 'sum' ? 0 : undefined };
    if (kind === 'median') return { value: percentile(sorted, 0.5) };
    const mean = total / sum(items.map(({ degree }) => degree));
    return { value: { sum: total, mean, min: sorted[0], max: sorted.at(-1) }[kind] };
  }

  Summarize(table, { by, aggregates, timeKey }) {
    const groups = by.length > 0 ? groupsBy(table.rows, by) : [{ keys: [named('all')], rows: table.rows }];
    const periodAt = by.length === 1 && PERIODS[by[0]];
    if (periodAt) {
      const starts = groups.flatMap(({ keys }) => keys[0]?.start ?? []);
      for (let at = Math.min(...starts); at < Math.max(...starts); at = periodAt(at).end)
        if (!starts.includes(at)) groups.push({ keys: [periodAt(at)], rows: [] });
    }
    groups.sort((a, b) => firstDifference(a.keys.map((key, index) => missingLast(key, b.keys[index]))));
    const isGraded = (aggregate) => this.Where(table, aggregate).rows.some(({ degree }) => degree < 1);
    const rows = groups.map(({ keys, rows }) => {
      const listed = (value) => (value === undefined ? [] : [value]);
      const fields = Object.fromEntries(by.map((field, index) => [field, listed(keys[index])]));
      const bounds = {};
      for (const aggregate of aggregates) {
        const { value, counted } = this.aggregate(rows, aggregate, table);
        fields[aggregate.name] = listed(value);
        if (counted && isGraded(aggregate))
          bounds[aggregate.name] = [counted.filter((degree) => degree === 1).length, counted.length];
      }
      const [subject, ...objects] = keys.map((key) => key ?? NONE);
      return { subject, objects, degree: 1, times: listed(keys[timeKey]), events: [], fields, bounds };
    });
    return { rows, columns: aggregates.map(({ name }) => name), keys: by, isOrdered: true };
  }

  Sort(table, { keys }) {
    const order = (a, b) =>
      firstDifference(
        keys.map(({ field, isDescending }) => {
          const [x, y] = [a, b].map((row) => valuesOf(row, field).at(isDescending ? -1 : 0));
          return missingLast(x, y, isDescending ? -1 : 1);
        }),
      );
    const [{ field, type }] = keys;
    const leads = type === 'number' && !table.keys?.includes(field);
    const columns = leads ? [...new Set([field, ...table.columns])] : table.columns;
    return { ...table, rows: table.rows.toSorted(order), columns, order, isOrdered: true };
  }

  Top(table, { n, per, ties }) {
    const kept = groupsBy(table.rows, per).flatMap(({ rows }) =>
      rows.filter((row, index) => index < n || (ties && table.order(row, rows[n - 1]) === 0)),
    );
    return { ...table, rows: table.rows.filter((row) => kept.includes(row)) };
  }

  First(table, { per }, sign = 1) {
    const timed = table.rows.filter(({ times }) => times.length > 0);
    const startOf = ({ times }) => Math.min(...times.map(({ start }) => sign * start));
    const groups = groupsBy(timed, per).map(({ rows }) => rows);
    const degreeIn = (rows, row) =>
      this.tNorm(row.degree, 1 - best(rows.filter((r) => startOf(r) < startOf(row)).map((r) => r.degree)));
    const rows = graded(timed, (row) =>
      best(groups.filter((rows) => rows.includes(row)).map((rows) => degreeIn(rows, row))),
    );
    return { ...table, rows };
  }

  Last(table, step) {
    return this.First(table, step, -1);
  }

  Select(table, { subject, objects }) {
    const rows = table.rows.flatMap((row) =>
      orMissing(valuesOf(row, subject)).map((value) => ({
        ...row,
        subject: value ?? NONE,
        objects: objects.flatMap((field) => valuesOf(row, field)),
      })),
    );
    return { ...table, rows };
  }

  Exists(table, step) {
    return { ...table, truth: best(this.Where(table, step).rows.map(({ degree }) => degree)) };
  }

  /** The best row for each subject and set of objects, with the times and events of all. */
  combined({ columns, quartilesOf }, rows) {
    const same = groupsOf(rows, (row) => [labelOf(row.subject), row.objects.map(labelOf).sort()].join());
    return { columns, quartilesOf, rows: same.map((each) => ({ ...bestRow(each), ...withAllOf(each) })) };
  }

  UnionResults(table, _, other) {
    return this.combined(table, [...table.rows, ...other.rows]);
  }

  ExceptResults(table, _, other) {
    const against = (a) => other.rows.filter((b) => b.subject.label === a.subject.label);
    const degreeFor = (a) => this.tNorm(a.degree, 1 - best(against(a).map(({ degree }) => degree)));
    return this.combined(table, graded(table.rows, degreeFor));
  }

  MergeResults(table, _, other) {
    const pairs = product([table.rows, other.rows])
      .filter(([a, b]) => a.subject.label === b.subject.label)
      .map(([a, b]) => ({
        ...a,
        ...withAllOf([a, b]),
        objects: distinct([...a.objects, ...b.objects]),
        degree: this.tNorm(a.degree, b.degree),
      }));
    return this.combined(
      table,
      graded(pairs, ({ degree }) => degree),
    );
  }

  /** `Let(R, most)`, where `most` rises from 0 events to 2. */
  Most(table) {
    const rows = groupsBy(table.rows, ['subject']).map(({ keys: [subject], rows }) => {
      const degrees = eventsOf(rows, table)
        .map((same) => bestRow(same).degree)
        .sort((a, b) => b - a);
      const degree = sum(degrees.map((d, i) => (d - (degrees[i + 1] ?? 0)) * Math.min(1, (i + 1) / 2)));
      const objects = distinct(rows.flatMap((row) => row.objects));
      const count = degrees.length;
      const fields = { who: [subject], place: rows.flatMap((row) => row.fields.place), count: [count] };
      return { subject, objects, degree: settled(degree), count, fields, ...withAllOf(rows) };
    });
    return { rows, columns: [] };
  }
}
