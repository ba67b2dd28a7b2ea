import { ALWAYS, distinctSpans, IdMap, isAlways, TupleTable, withRoom } from '../../core/index.js';
import { flatten, type Degrees, type Entity, type Query, type Row, type Why } from '../../plan/index.js';
import type { Reading } from '../../data/index.js';
import { Entities } from './entities.js';
import type { Frame, Solution } from './frame.js';

// A row's columns; its objects follow.
const OTHERS = 0;
const SUBJECT = 1;
const EVENT = 2;
const TIME = 3;
const OBJECTS = 4;

// A row's numbers.
const DEGREE = 0;
const TIME_PART = 1;
const VALUE_PART = 2;
const DATA_PART = 3;
/** The row's own term for its time, which others may spell differently. */
const TIME_TERM = 4;
const NUMBERS = 5;

const NONE: readonly never[] = [];

/** Keeps one row for each distinct subject, objects, event and time, at its best degree. */
export class RowCollector {
  private readonly slots: number[];
  private readonly tuple: Int32Array;
  private readonly table: TupleTable;
  private numbers = new Float64Array(32 * NUMBERS);
  private readonly solutions: Solution[] = [];
  private readonly timeOf: (id: number) => Reading;
  private readonly timeIds = new IdMap<number>();
  private readonly timeIdsByValue = new Map<string, number>();
  /** The distinct combinations of trust, sources and the like. The first is the top. */
  private readonly others: (readonly unknown[])[];
  private readonly otherIds = new Map<string, number>();
  private lastTime = 0;
  private lastTimes: Row['times'] = NONE;

  constructor(
    private readonly query: Query,
    private readonly frame: Frame,
    private readonly explain?: (solution: Solution) => Why,
  ) {
    this.slots = [undefined, query.subject, query.event, query.time?.event, ...query.objects].map((each) =>
      frame.slotOf(each),
    );
    this.tuple = new Int32Array(this.slots.length);
    this.table = new TupleTable(this.slots.length);
    this.timeOf = frame.environment.timeReader(query.time ?? {});
    this.others = [frame.carried.others];
  }

  /** Takes the frame's solution. */
  add(): void {
    const { frame, slots, tuple, table } = this;
    const ids = frame.slots;
    const time = ids[slots[TIME]!]!;
    tuple[OTHERS] = frame.carried.others === this.others[0] ? 0 : this.identifyOthers(frame.carried.others);
    tuple[SUBJECT] = ids[slots[SUBJECT]!]!;
    tuple[EVENT] = ids[slots[EVENT]!]!;
    tuple[TIME] =
      time === 0 || time === tuple[EVENT] ? time : (this.timeIds.get(time) ?? this.identifyTime(time));
    let filled = OBJECTS;
    for (let column = OBJECTS; column < slots.length; column++) {
      tuple[column] = 0;
      if (ids[slots[column]!] !== 0) tuple[filled++] = ids[slots[column]!]!;
    }

    const row = table.add(tuple);
    const at = row * NUMBERS;
    frame.environment.context.budget.checkRows(table.size);
    if (at === this.numbers.length) this.numbers = withRoom(this.numbers, at + NUMBERS);
    const { numbers } = this;
    const gain =
      frame.degree - numbers[at + DEGREE]! ||
      frame.time - numbers[at + TIME_PART]! ||
      frame.value - numbers[at + VALUE_PART]! ||
      frame.data - numbers[at + DATA_PART]!;
    if (gain <= 0) return;
    numbers[at + TIME_TERM] = time;
    numbers[at + DEGREE] = frame.degree;
    numbers[at + TIME_PART] = frame.time;
    numbers[at + VALUE_PART] = frame.value;
    numbers[at + DATA_PART] = frame.data;
    if (this.explain) this.solutions[row] = frame.snapshot();
  }

  rows(): Row[] {
    const { algebra } = this.frame.environment.context;
    const build = this.rowBuilder();
    if (this.others.length === 1) {
      const rows: Row[] = [];
      for (let row = 0; row < this.table.size; row++) rows.push(build(row));
      return rows;
    }
    // Rows that differ only in their annotations stand side by side, unless one is as good as the other in all of them.
    return this.rivals().flatMap((rows) => {
      const ways = rows.map((row) => ({
        row,
        degree: this.numbers[row * NUMBERS]!,
        validity: ALWAYS,
        others: this.others[this.table.cell(row, OTHERS)]!,
      }));
      return algebra.condensed(ways).map((way) => {
        const behind = ways.filter((other) => other.degree >= way.degree && algebra.covers(way, other));
        return {
          ...build(way.row),
          annotations: algebra.named(way.others),
          reasons: this.reasonsOf(behind.map(({ row }) => row)),
        };
      });
    });
  }

  private rivals(): number[][] {
    const { table, tuple } = this;
    const keys = new TupleTable(table.width);
    const groups: number[][] = [];
    for (let row = 0; row < table.size; row++) {
      for (let column = 0; column < table.width; column++)
        tuple[column] = column === OTHERS ? 0 : table.cell(row, column);
      (groups[keys.add(tuple)] ??= []).push(row);
    }
    return groups;
  }

  private rowBuilder(): (row: number) => Row {
    const { query, table, numbers } = this;
    const { terms, dataset, context } = this.frame.environment;
    const entities = new Entities(dataset, terms);
    const kinds = new Set(flatten(query.conditions, 'not', 'optional').map(({ kind }) => kind));
    const [hasTime, hasValue] = [kinds.has('temporal'), kinds.has('fuzzification')];
    const predicates = query.predicate === undefined ? NONE : [query.predicate];
    let degrees: Degrees | undefined;
    return (row) => {
      context.budget.step();
      let count = 0;
      while (OBJECTS + count < table.width && table.cell(row, OBJECTS + count) !== 0) count++;
      const objects = new Array<Entity>(count);
      for (let index = 0; index < count; index++)
        objects[index] = entities.of(table.cell(row, OBJECTS + index));
      const at = row * NUMBERS;
      const time = numbers[at + TIME_PART]!;
      const value = numbers[at + VALUE_PART]!;
      const data = numbers[at + DATA_PART]!;
      // Neighbours mostly have the same degrees, and then share them.
      if (
        !degrees ||
        time !== (degrees.time ?? 1) ||
        value !== (degrees.value ?? 1) ||
        data !== (degrees.data ?? 1)
      ) {
        const parts: { time?: number; value?: number; data?: number } = {};
        if (hasTime) parts.time = time;
        if (hasValue) parts.value = value;
        if (data < 1) parts.data = data;
        degrees = parts;
      }
      return {
        subject: entities.of(table.cell(row, SUBJECT)),
        objects,
        degree: numbers[at + DEGREE]!,
        degrees,
        times: this.timesOf(numbers[at + TIME_TERM]!),
        events: entities.eventsOf(table.cell(row, EVENT)),
        predicates,
        reasons: this.explain && this.reasonsOf([row]),
      };
    };
  }

  private reasonsOf(rows: readonly number[]): Row['reasons'] {
    const { explain } = this;
    return explain && rows.map((row) => () => explain(this.solutions[row]!));
  }

  private timesOf(id: number): Row['times'] {
    if (id !== this.lastTime) this.lastTimes = this.readTimes(id);
    this.lastTime = id;
    return this.lastTimes;
  }

  private readTimes(id: number): Row['times'] {
    if (id === 0) return NONE;
    const { spans, error } = this.timeOf(id);
    const isExpected =
      this.query.isTimeImplied && (error?.code === 'missing-time' || error?.code === 'ambiguous-time');
    if (error && !isExpected) this.frame.environment.errors.note(error);
    return isAlways(spans) ? NONE : distinctSpans(spans);
  }

  /** One id for all the terms that have the same time. */
  private identifyTime(id: number): number {
    const { spans, error } = this.timeOf(id);
    if (error) return this.timeIds.set(id, id);
    const value = distinctSpans(spans)
      .map(({ start, fraction, end }) => `${start} ${fraction} ${end}`)
      .join();
    if (!this.timeIdsByValue.has(value)) this.timeIdsByValue.set(value, id);
    return this.timeIds.set(id, this.timeIdsByValue.get(value)!);
  }

  private identifyOthers(others: readonly unknown[]): number {
    const key = JSON.stringify(others);
    if (!this.otherIds.has(key)) this.otherIds.set(key, this.others.push(others) - 1);
    return this.otherIds.get(key)!;
  }
}
