import { counted, quoted } from '../../../core/index.js';
import type { Sink } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { warnOfNumbered } from './column-names.js';
import { Column } from './column.js';
import { emitTable } from './emit-table.js';
import { tablePrefix, tableWord, uniqueNamer } from './table-names.js';

/** A number or a time that its format holds as such, as a plain numeral or in ISO 8601. */
export class Typed {
  constructor(readonly text: string) {}
}

/** A key of the records, with the keys within it. */
export interface Key {
  readonly title: string;
  readonly inner: Map<string, Key>;
  column?: Column;
}

/** The values that some codes stand for. */
export interface ValueDictionary {
  readonly values: ArrayLike<unknown>;
  /** By code, the id of its text in its column, once a row has had it. */
  readonly ids: Int32Array;
}

export const MOST_COLUMNS = 4096;

const MOST_KNOWN = 2 ** 16;

/** A column has room for every row, so a table that is mostly gaps would outgrow its file. */
const [FREE_ROOM, ROOM_PER_CELL] = [2 ** 24, 200];

/** Collects a table whose cells come by key. Nested keys are joined, and a list gives a cell several values. */
export class Records {
  readonly root: Key = { title: '', inner: new Map() };
  rowCount = 0;
  private readonly columns = new Map<string, Column>();
  private readonly renamed: Column[] = [];
  private readonly uniqueName = uniqueNamer();
  private cellCount = 0;
  private empty: { count: number; line: number } | undefined;

  constructor(private readonly sink: Sink) {
    for (const { title, name, cells } of sink.earlierRows?.columns ?? [])
      this.columns.set(this.uniqueName(name), new Column(title, name, cells));
  }

  add(record: object, line: number): void {
    const before = this.cellCount;
    this.set(this.root, this.rowCount++, record, line);
    if (this.cellCount === before) (this.empty ??= { count: 0, line }).count++;
  }

  keyIn(outer: Key, name: string): Key {
    let key = outer.inner.get(name);
    if (!key)
      outer.inner.set(
        name,
        (key = { title: outer === this.root ? name : `${outer.title}.${name}`, inner: new Map() }),
      );
    return key;
  }

  set(key: Key, row: number, value: unknown, line: number): void {
    if (value === null || value === undefined || Number.isNaN(value)) return;
    if (typeof value !== 'object' || value instanceof Typed) {
      const text =
        value instanceof Typed ? value.text : (value as string | number | bigint | boolean).toString().trim();
      if (text === '') return;
      const column = (key.column ??= this.earlierColumn(key.title) ?? this.newColumn(key.title, line));
      if (++this.cellCount * ROOM_PER_CELL + FREE_ROOM < row * this.columns.size)
        this.refuse(`Fewer than 1 in ${ROOM_PER_CELL} of the table's cells hold a value.`, line);
      column.set(row, text, line, typeof value !== 'string' && typeof value !== 'boolean');
    } else if (Array.isArray(value)) {
      for (const item of value) this.set(key, row, item, line);
    } else {
      for (const name of Object.keys(value))
        this.set(this.keyIn(key, name), row, (value as Record<string, unknown>)[name], line);
    }
  }

  /** Sets a key in row after row. Values repeat, so each is read and looked up once for as long as `known` is kept. */
  setRows(
    key: Key,
    first: number,
    values: ArrayLike<unknown>,
    read: (value: unknown) => unknown,
    known: Map<unknown, number>,
  ): void {
    // Making and hashing a bigint is slow. Within one column, a small one cannot be mistaken for a number.
    const halves =
      values instanceof BigInt64Array
        ? new Int32Array(values.buffer, values.byteOffset, values.length * 2)
        : undefined;
    let [last, id]: [unknown, number | undefined] = [undefined, undefined];
    for (let at = 0, row = first; at < values.length; at++, row++) {
      let same = halves && halves[at * 2 + 1] === halves[at * 2]! >> 31 ? halves[at * 2] : values[at];
      if (same === null || same === undefined) continue;
      if (typeof same === 'bigint' && Number.isSafeInteger(Number(same))) same = Number(same);
      if (same !== last) id = known.get((last = same));
      if (id) {
        this.cellCount++;
        key.column!.setId(row, id);
        continue;
      }
      const value = values[at];
      this.set(key, row, read(value), row + 1);
      if (typeof value === 'object' && !(value instanceof Typed)) continue;
      id = key.column?.cells[row] ?? 0;
      if (known.size < MOST_KNOWN) known.set(same, id);
    }
  }

  /** The same, for values that come as codes. */
  setCodes(
    key: Key,
    first: number,
    codes: ArrayLike<number | null>,
    { values, ids }: ValueDictionary,
    read: (value: unknown) => unknown,
  ): void {
    for (let at = 0, row = first; at < codes.length; at++, row++) {
      const code = codes[at];
      if (typeof code !== 'number') continue;
      if (ids[code]) {
        this.cellCount++;
        key.column!.setId(row, ids[code]);
        continue;
      }
      const cell = read(values[code]);
      this.set(key, row, cell, row + 1);
      if (typeof cell !== 'object' || cell instanceof Typed) ids[code] = key.column?.cells[row] ?? 0;
    }
  }

  finish(): ReturnType<typeof emitTable> {
    const { sink, rowCount } = this;
    const { file, warnings, table: settings } = sink;
    const columns = [...this.columns.values()];
    if (this.empty) {
      const message = `Passed over ${counted(this.empty.count, 'record')} without any value.`;
      warnings.add({
        code: 'odd-rows',
        message,
        file,
        line: this.empty.line,
        hint: 'A row needs a value to be found by.',
      });
    }
    warnOfNumbered(this.renamed, sink);
    for (const { title, repeats } of columns.filter((column) => column.repeats > 0)) {
      const message = `Column ${quoted(title)} has lists with ${counted(repeats, 'repeated value')}.`;
      warnings.add({
        code: 'odd-cells',
        message,
        file,
        hint: 'A row has each of its values once, in no order.',
      });
    }
    const emitted = emitTable(
      { prefix: tablePrefix(file), settings, separator: ',', columns, rowCount },
      sink,
    );
    return { ...emitted, isSettled: emitted.isSettled && this.renamed.length === 0 };
  }

  private earlierColumn(title: string): Column | undefined {
    return this.sink.earlierRows && this.columns.values().find((column) => column.title === title);
  }

  private newColumn(title: string, line: number): Column {
    if (this.columns.size >= MOST_COLUMNS)
      this.refuse(`The table has more than the limit of ${counted(MOST_COLUMNS, 'column')}.`, line);
    const word = tableWord(title) || `column_${this.columns.size + 1}`;
    const name = this.uniqueName(word);
    const column = new Column(title, name);
    if (name !== word) this.renamed.push(column);
    this.columns.set(name, column);
    return column;
  }

  private refuse(message: string, line: number): never {
    throw new SyntaxFault(
      message,
      'Are its keys names or numbers of things? Make them the values of one key.',
      line,
      1,
      'size-limit',
    );
  }
}
