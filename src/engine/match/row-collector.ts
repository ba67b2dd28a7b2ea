import { ALWAYS, Budget, distinctSpans, IdMap, TupleTable, withRoom } from '../../core/index.js';
import type { Reading, ValueError } from '../../data/index.js';
import {
  cellsOf,
  Column,
  fieldKey,
  indexesTo,
  membersOf,
  Table,
  united,
  type ColumnKind,
  type MutableColumns,
  type Query,
  type Why,
} from '../../plan/index.js';
import { Frame, type Solution } from './frame.js';
import { missingTime } from './value-error-log.js';

// A row's key; its objects follow.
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

/** An estimate may be far too high. */
const MOST_ROWS_AT_FIRST = 4096;

/** The distinct values that one variable takes in each row. */
class FieldValues {
  private firsts = new Int32Array(16);
  /** Pairs of a row and a further value. */
  private others: TupleTable | undefined;

  constructor(readonly slot: number) {}

  add(row: number, id: number, budget: Budget): void {
    if (row >= this.firsts.length) this.firsts = withRoom(this.firsts, row + 1);
    if (id !== 0 && (this.firsts[row] ||= id) !== id)
      budget.checkRows((this.others ??= new TupleTable(2)).add(Int32Array.of(row, id)));
  }

  column(length: number): Column {
    const { firsts, others } = this;
    if (!others) return Column.of(firsts.subarray(0, length));
    const lists = Array.from(firsts.subarray(0, length), (id) => (id === 0 ? [] : [id]));
    for (let pair = 0; pair < others.size; pair++) lists[others.cell(pair, 0)]!.push(others.cell(pair, 1));
    return Column.ofLists('terms', length, (row) => lists[row]!);
  }
}

/** Keeps one row for each distinct subject, objects, event and time, at its best degree. */
export class RowCollector {
  private readonly slots: number[];
  private readonly key: Int32Array;
  private readonly keys: TupleTable;
  private numbers: Float64Array;
  private readonly fields: readonly FieldValues[];
  private readonly solutions: Solution[] = [];
  private readonly timeOf: (id: number) => Reading;
  private readonly timeIds = new IdMap<number>();
  private readonly timeIdsByValue = new Map<string, number>();
  /** The distinct combinations of trust, sources and the like. The first is the top. */
  private readonly others: (readonly unknown[])[];
  private readonly otherIds = new Map<string, number>();

  constructor(
    private readonly query: Query,
    private readonly frame: Frame,
    expectedRows: number,
    private readonly explain?: (solution: Solution) => Why,
  ) {
    this.slots = [undefined, query.subject, query.event, query.time?.event, ...query.objects].map((each) =>
      frame.slotOf(each),
    );
    this.key = new Int32Array(this.slots.length);
    const room = Math.min(Math.ceil(expectedRows * 1.5) || 1, MOST_ROWS_AT_FIRST);
    this.keys = TupleTable.sized(this.slots.length, room);
    this.numbers = new Float64Array(room * NUMBERS);
    // A field that is the subject shares its column. So does a sole object, whose place is sure.
    const keyed = [SUBJECT, ...(query.objects.length === 1 ? [OBJECTS] : [])].map((at) => this.slots[at]);
    const slots = new Set(query.fields.map(({ value }) => frame.slotOf(value)));
    this.fields = [...slots].filter((slot) => !keyed.includes(slot)).map((slot) => new FieldValues(slot));
    this.timeOf = frame.environment.timeReader(query.time ?? {});
    this.others = [frame.carried.others];
  }

  /** The error of the frame's solution, if that has no time. */
  readonly undated = (): ValueError => {
    const [, subject, event, , ...objects] = this.slots.map((slot) => this.frame.slots[slot]!);
    return missingTime(event!, [subject!, ...objects]);
  };

  /** Takes the frame's solution. */
  add(): void {
    const { frame, slots, key, keys, fields } = this;
    const ids = frame.slots;
    const time = ids[slots[TIME]!]!;
    key[OTHERS] = frame.carried.others === this.others[0] ? 0 : this.identifyOthers(frame.carried.others);
    key[SUBJECT] = ids[slots[SUBJECT]!]!;
    key[EVENT] = ids[slots[EVENT]!]!;
    key[TIME] =
      time === 0 || time === key[EVENT] ? time : (this.timeIds.get(time) ?? this.identifyTime(time));
    let filled = OBJECTS;
    for (let column = OBJECTS; column < slots.length; column++) {
      key[column] = 0;
      if (ids[slots[column]!] !== 0) key[filled++] = ids[slots[column]!]!;
    }

    const row = keys.add(key);
    const at = row * NUMBERS;
    const { budget } = frame.environment.context;
    budget.checkRows(keys.size);
    for (let index = 0; index < fields.length; index++)
      fields[index]!.add(row, ids[fields[index]!.slot]!, budget);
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

  /** The rows, with the terms that their times and fields were bound to. */
  table(): Table {
    const { query, keys, numbers, explain } = this;
    const length = keys.size;
    const idsAt = (position: number): Column => {
      const ids = new Int32Array(length);
      for (let row = 0; row < length; row++) ids[row] = keys.cell(row, position);
      return Column.of(ids);
    };
    const numbersAt = (position: number, kind: ColumnKind = 'numbers'): Column => {
      let row = 0;
      while (kind === 'numbers' && row < length && numbers[row * NUMBERS + position] === 1) row++;
      if (kind === 'numbers' && row === length) return Column.constant(kind, 1, length);
      const cells = cellsOf(kind, length);
      for (row = 0; row < length; row++) cells[row] = numbers[row * NUMBERS + position]!;
      return Column.of(cells);
    };
    const columns: MutableColumns = {
      subject: idsAt(SUBJECT),
      objects: Column.zip(
        query.objects.map((_, index) => idsAt(OBJECTS + index)),
        length,
      ),
      events: idsAt(EVENT),
      times: numbersAt(TIME_TERM, 'terms'),
      degree: numbersAt(DEGREE),
      timeDegree: numbersAt(TIME_PART),
      valueDegree: numbersAt(VALUE_PART),
      dataDegree: numbersAt(DATA_PART),
    };
    for (const { field, value } of query.fields) {
      const slot = this.frame.slotOf(value);
      columns[fieldKey(field)] =
        this.fields.find((each) => each.slot === slot)?.column(length) ??
        (slot === this.slots[SUBJECT] ? columns.subject : columns.objects);
    }
    const reasons = explain && this.solutions.map((solution) => [() => explain(solution)]);
    const table = new Table(length, this.frame.environment.tableTerms, columns, {
      shown: [],
      rowsAre: 'matches',
      reasons,
    });
    return this.others.length === 1 ? table : this.condensed(table);
  }

  /** Rows that differ only in their annotations stand side by side, unless one is as good as the other in all of them. */
  private condensed(table: Table): Table {
    const { keys, key, query } = this;
    const { algebra } = this.frame.environment.context;
    const facts = new TupleTable(keys.width);
    const codes = indexesTo(keys.size).map((row) => {
      for (let column = 0; column < keys.width; column++)
        key[column] = column === OTHERS ? 0 : keys.cell(row, column);
      return facts.add(key);
    });
    const kept = membersOf({ codes, size: facts.size }).flatMap((rows) => {
      const ways = Array.from(rows, (row) => ({
        row,
        degree: this.numbers[row * NUMBERS]!,
        validity: ALWAYS,
        others: this.others[keys.cell(row, OTHERS)]!,
      }));
      return algebra.condensed(ways).map((way) => {
        const behind = ways.filter((other) => other.degree >= way.degree && algebra.covers(way, other));
        return { ...way, rows, reasons: behind.flatMap(({ row }) => table.info.reasons?.[row] ?? []) };
      });
    });
    const members = kept.map(({ rows }) => rows);
    return table
      .take(Int32Array.from(kept, ({ row }) => row))
      .with(
        Object.fromEntries(
          query.fields.map(({ field }) => [fieldKey(field), united(table.column(fieldKey(field)), members)]),
        ),
        {
          annotations: kept.map(({ others }) => algebra.named(others)),
          reasons: this.explain && kept.map(({ reasons }) => reasons),
        },
      );
  }

  /** One id for all the terms that have the same time. */
  private identifyTime(id: number): number {
    const { spans, error } = this.timeOf(id);
    if (error) return this.timeIds.set(id, id);
    const value = distinctSpans(spans)
      .map(({ start, fraction, end }) => `${start} ${fraction} ${end}`)
      .join();
    return this.timeIds.set(id, this.timeIdsByValue.getOrInsert(value, id));
  }

  private identifyOthers(others: readonly unknown[]): number {
    return this.otherIds.getOrInsertComputed(JSON.stringify(others), () => this.others.push(others) - 1);
  }
}
