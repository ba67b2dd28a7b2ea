import { termKey } from '../../../core/index.js';
import { Column, Table } from '../../../plan/index.js';

/** One event at one time, and how it is dated. All are ids of terms. */
export type EventTime = readonly [event: number, datedBy: number, time: number];

/** Reads which of a row's events has which time. Undefined where the row does not say, as a stored one may not. */
export function eventTimesReader(table: Table): (row: number) => EventTime[] | undefined {
  const [kept, events, datedBy, times] = (['eventTimes', 'events', 'datedBy', 'times'] as const).map((key) =>
    table.column(key),
  );
  return (row) => {
    const flat = kept!.at(row);
    if (flat.length > 0)
      return Array.from(
        { length: flat.length / 3 },
        (_, at) => flat.slice(3 * at, 3 * at + 3) as unknown as EventTime,
      );
    const [own, ways, spans] = [events!.at(row), datedBy!.at(row), times!.at(row)];
    if (spans.length === 0) return [];
    if (own.length === 0 && ways.length === 1 && spans.length === 1)
      return [[standInEvent(table, row), ways[0]!, spans[0]!]];
    return own.length === 1 && ways.length === 1 ? spans.map((time) => [own[0]!, ways[0]!, time]) : undefined;
  };
}

/** Where a predicate names no event, each of its rows is one. */
function standInEvent(table: Table, row: number): number {
  const { terms } = table;
  const keys = (['predicates', 'datedBy', 'subject', 'objects'] as const).map((key) =>
    table
      .column(key)
      .at(row)
      .map((id) => termKey(terms.term(id)))
      .sort(),
  );
  const { start, fraction, end } = terms.span(table.column('times').at(row)[0]!);
  return terms.addText(JSON.stringify([keys, start, fraction, end]));
}

/** The column `eventTimes` of rows that each join some of a table's. */
export function unitedEventTimes(table: Table, members: readonly ArrayLike<number>[]): Column {
  const eventTimesAt = eventTimesReader(table);
  return Column.ofLists('terms', members.length, (group) => {
    const all = Array.from(members[group]!, eventTimesAt);
    if (all.includes(undefined)) return [];
    const eventTimes = all.flat() as EventTime[];
    // Joining a result with itself again and again must not double them each time.
    return (
      table.columns.eventTimes
        ? [...new Map(eventTimes.map((each) => [each.join(), each])).values()]
        : eventTimes
    ).flat();
  });
}
