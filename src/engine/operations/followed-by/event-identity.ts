import { compareSpans, type Range, type Span } from '../../../core/index.js';
import { Column, Table } from '../../../plan/index.js';

/** A row at one of its times. */
export interface Occurrence extends Range {
  readonly row: number;
  readonly degree: number;
  readonly time: Span;
}

/** Tells whether two rows of one table are the same event, which never follows itself. */
export class EventIdentity {
  private readonly events: Column;
  private readonly eventSets = new Map<number, { ids: ReadonlySet<number>; sharers: Map<number, boolean> }>();

  constructor(
    private readonly table: Table,
    /** Equal for rows with the same subject and objects. */
    private readonly alike: Int32Array,
  ) {
    this.events = table.column('events');
  }

  /** The row's event, if it has just one; else 0. */
  soleEvent(row: number): number {
    const { values, offsets } = this.events;
    return !offsets ? values[row]! : countAt(this.events, row) === 1 ? values[offsets[row]!]! : 0;
  }

  /**
   * A row with several events does not say which has which time. So where two rows share an event,
   * a time that they share is taken for that event's, unless it must be another event's too.
   */
  isSame({ row: a, time }: Occurrence, { row: b, time: otherTime }: Occurrence): boolean {
    if (compareSpans(time, otherTime) !== 0) return false;
    const [first, second] = [countAt(this.events, a), countAt(this.events, b)];
    // Where a predicate names no event, each of its rows is one.
    if (first === 0 && second === 0) {
      const predicates = this.table.column('predicates');
      return this.alike[a] === this.alike[b] && predicates.at(a).join() === predicates.at(b).join();
    }
    if ([a, b].some((row) => countAt(this.events, row) > 1 && countAt(this.table.column('times'), row) === 1))
      return false;
    return first <= second ? this.shareEvent(a, b) : this.shareEvent(b, a);
  }

  private shareEvent(fewer: number, more: number): boolean {
    if (this.soleEvent(more) !== 0) return this.soleEvent(fewer) === this.soleEvent(more);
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

const countAt = ({ values, offsets }: Column, row: number): number =>
  offsets ? offsets[row + 1]! - offsets[row]! : Number(values[row] !== 0);
