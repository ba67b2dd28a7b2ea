import { compareSpans, exactStart, type Span } from '../../core/index.js';
import { Column, indexesTo, OPEN_CHAIN, subjectAndObjects, Table, type Cells } from '../../plan/index.js';
import { eventTimesReader, type EventTime } from './combine/event-times.js';

/** A row at one of its times. */
export interface Occurrence {
  readonly row: number;
  readonly time: Span;
}

/** Tells whether two rows of one table are the same occurrence, which never follows itself: one event, dated in one way. */
export class OccurrenceIdentity {
  private readonly events: Column;
  /** Each row's event, if it has just one; else 0. */
  private readonly soleEvents: Cells;
  private readonly datedBy: Column;
  private readonly eventSets = new Map<number, { ids: ReadonlySet<number>; sharers: Map<number, boolean> }>();
  private readonly eventTimesAt: ReturnType<typeof eventTimesReader>;
  private readonly eventTimes = new Map<number, Map<string, EventTime[]> | undefined>();
  private alike: Int32Array | undefined;

  constructor(private readonly table: Table) {
    this.events = table.column('events');
    const { values, offsets } = this.events;
    this.soleEvents = offsets
      ? indexesTo(table.length).map((row) => (this.events.countAt(row) === 1 ? values[offsets[row]!]! : 0))
      : values;
    this.datedBy = table.column('datedBy');
    this.eventTimesAt = eventTimesReader(table);
  }

  /** Equal only for rows that are one occurrence, at all their times. 0 where that takes a closer look. */
  soleOccurrence(row: number): number {
    const event = this.soleEvents[row]!;
    if (event === 0 || this.datedBy.constant !== undefined) return event;
    if (this.datedBy.countAt(row) > 1) return 0;
    const { offsets, encoding } = this.datedBy;
    const way = this.datedBy.countAt(row) === 0 ? 0 : encoding.codes[offsets ? offsets[row]! : row]! + 1;
    return way * 2 ** 31 + event;
  }

  /** Whether the two rows have no two different occurrences at these times. */
  isSame(a: Occurrence, b: Occurrence): boolean {
    const areOne = (event: number, other: number, ways: number[], otherWays: number[]): boolean =>
      event === other && (this.areDatedAlike(ways, otherWays) ?? exactStart(a.time) === exactStart(b.time));
    const [event, other] = [this.soleEvents[a.row]!, this.soleEvents[b.row]!];
    if (event !== 0 && other !== 0 && event !== other) return false;
    const [own, others] = this.table.columns.eventTimes ? [this.eventTimesOf(a), this.eventTimesOf(b)] : [];
    if (own && others) return own.every((x) => others.every((y) => areOne(x[0], y[0], [x[1]], [y[1]])));
    return event !== 0 && other !== 0
      ? areOne(event, other, this.datedBy.at(a.row), this.datedBy.at(b.row))
      : this.isLikelySame(a, b);
  }

  private eventTimesOf({ row, time }: Occurrence): readonly EventTime[] | undefined {
    const keyOf = ({ start, fraction, end }: Span): string => `${start} ${fraction} ${end}`;
    if (!this.eventTimes.has(row)) {
      const eventTimes = this.eventTimesAt(row);
      this.eventTimes.set(
        row,
        eventTimes && Map.groupBy(eventTimes, (each) => keyOf(this.table.terms.span(each[2]))),
      );
    }
    return this.eventTimes.get(row)?.get(keyOf(time));
  }

  /**
   * A stored row with several events does not say which has which time. So where two rows share an event,
   * a time that they share is taken for that event's, unless it must be another event's too.
   */
  private isLikelySame({ row: a, time }: Occurrence, { row: b, time: otherTime }: Occurrence): boolean {
    const areDatedAlike = this.areDatedAlike(this.datedBy.at(a), this.datedBy.at(b));
    if (compareSpans(time, otherTime) !== 0) return false;
    const [first, second] = [this.events.countAt(a), this.events.countAt(b)];
    // Where a predicate names no event, each of its rows is one.
    if (first === 0 && second === 0) {
      const [own, other] = [a, b].map((row) => this.table.column('predicates').at(row).join());
      this.alike ??= subjectAndObjects(this.table).codes;
      return this.alike[a] === this.alike[b] && own === other && (own !== '' || areDatedAlike === true);
    }
    if ([a, b].some((row) => this.events.countAt(row) > 1 && this.table.column('times').countAt(row) === 1))
      return false;
    return areDatedAlike !== false && (first <= second ? this.shareEvent(a, b) : this.shareEvent(b, a));
  }

  /** Undefined where only the data could tell. Rows stored in format version 1 do not say, and count as alike. */
  private areDatedAlike(own: readonly number[], other: readonly number[]): boolean | undefined {
    if (own.length === 0 || other.length === 0 || own.some((id) => other.includes(id))) return true;
    const isOpen = (id: number): boolean => this.table.terms.dictionary.text(id).startsWith(OPEN_CHAIN);
    return [...own, ...other].some(isOpen) ? undefined : false;
  }

  private shareEvent(fewer: number, more: number): boolean {
    if (this.soleEvents[more]! !== 0) return this.soleEvents[fewer]! === this.soleEvents[more]!;
    // Two rows with many events meet once for each time that they share.
    if (!this.eventSets.has(more))
      this.eventSets.set(more, { ids: new Set(this.events.at(more)), sharers: new Map() });
    const { ids, sharers } = this.eventSets.get(more)!;
    if (!sharers.has(fewer))
      sharers.set(
        fewer,
        this.events.at(fewer).some((id) => ids.has(id)),
      );
    return sharers.get(fewer)!;
  }
}
