import { flatten, type Query } from '../query/query.js';
import type { Entity, Row } from '../query/row.js';
import { withRoom } from '../store/arrays.js';
import { IdMap } from '../store/id-map.js';
import type { Reading } from '../store/reading.js';
import { TupleTable } from '../store/tuple-table.js';
import { distinctSpans } from '../time/span.js';
import { Entities } from './entities.js';
import type { Frame } from './frame.js';

// A row's columns; its objects follow.
const SUBJECT = 0;
const EVENT = 1;
const TIME = 2;
const OBJECTS = 3;

const NONE: readonly never[] = [];

/** Keeps one row for each distinct subject, objects, event and time, at its best degree. */
export class RowCollector {
  private readonly slots: number[];
  private readonly tuple: Int32Array;
  private readonly table: TupleTable;
  /** Three for each row: the degree, and its time and value parts. */
  private degrees = new Float64Array(96);
  private readonly timeOf: (id: number) => Reading;
  private readonly timeIds = new IdMap<number>();
  private readonly timeIdsByValue = new Map<string, number>();

  constructor(
    private readonly query: Query,
    private readonly frame: Frame,
  ) {
    this.slots = [query.subject, query.event, query.time?.event, ...query.objects].map((each) =>
      frame.slotOf(each),
    );
    this.tuple = new Int32Array(this.slots.length);
    this.table = new TupleTable(this.slots.length);
    this.timeOf = frame.environment.timeReader(query.time ?? {});
  }

  /** Takes the frame's solution. */
  add(): void {
    const { frame, slots, tuple, table } = this;
    const ids = frame.slots;
    const time = ids[slots[TIME]!]!;
    tuple[SUBJECT] = ids[slots[SUBJECT]!]!;
    tuple[EVENT] = ids[slots[EVENT]!]!;
    tuple[TIME] =
      time === 0 || time === tuple[EVENT] ? time : (this.timeIds.get(time) ?? this.identifyTime(time));
    let filled = OBJECTS;
    for (let column = OBJECTS; column < slots.length; column++) {
      tuple[column] = 0;
      if (ids[slots[column]!] !== 0) tuple[filled++] = ids[slots[column]!]!;
    }

    const at = table.add(tuple) * 3;
    frame.environment.context.budget.checkRows(table.size);
    const degrees = (this.degrees = withRoom(this.degrees, at + 3));
    if (
      (frame.degree - degrees[at]! || frame.time - degrees[at + 1]! || frame.value - degrees[at + 2]!) > 0
    ) {
      degrees[at] = frame.degree;
      degrees[at + 1] = frame.time;
      degrees[at + 2] = frame.value;
    }
  }

  rows(): Row[] {
    const { query, table, degrees } = this;
    const { terms, dataset, context } = this.frame.environment;
    const entities = new Entities(terms, dataset.labels);
    const kinds = new Set(flatten(query.conditions, 'not', 'optional').map(({ kind }) => kind));
    const [hasTime, hasValue] = [kinds.has('temporal'), kinds.has('fuzzification')];
    const predicates = query.predicate === undefined ? NONE : [query.predicate];

    const rows: Row[] = [];
    for (let row = 0; row < table.size; row++) {
      context.budget.step();
      const objects: Entity[] = [];
      for (let column = OBJECTS; column < table.width && table.cell(row, column) !== 0; column++) {
        objects.push(entities.of(table.cell(row, column)));
      }
      const parts: { time?: number; value?: number } = {};
      if (hasTime) parts.time = degrees[row * 3 + 1]!;
      if (hasValue) parts.value = degrees[row * 3 + 2]!;
      const event = table.cell(row, EVENT);
      rows.push({
        subject: entities.of(table.cell(row, SUBJECT)),
        objects,
        degree: degrees[row * 3]!,
        degrees: parts,
        times: this.timesOf(table.cell(row, TIME)),
        events: event === 0 ? NONE : [entities.of(event)],
        predicates,
      });
    }
    return rows;
  }

  private timesOf(id: number): Row['times'] {
    if (id === 0) return NONE;
    const { spans, flaw } = this.timeOf(id);
    if (flaw && !this.query.isTimeImplied) this.frame.environment.flaws.note(flaw);
    return distinctSpans(spans);
  }

  /** One id for all the terms that have the same time. */
  private identifyTime(id: number): number {
    const { spans, flaw } = this.timeOf(id);
    if (flaw) return this.timeIds.set(id, id);
    const value = distinctSpans(spans)
      .map(({ start, fraction, end }) => `${start} ${fraction} ${end}`)
      .join();
    if (!this.timeIdsByValue.has(value)) this.timeIdsByValue.set(value, id);
    return this.timeIds.set(id, this.timeIdsByValue.get(value)!);
  }
}
