import { withRoom } from '../../core/index.js';
import {
  cellsOf,
  encode,
  gather,
  gatherLists,
  isRun,
  kindOf,
  missingOf,
  pick,
  recode,
  type Cells,
  type Codes,
  type ColumnKind,
  type Contents,
  type Encoding,
} from './cells.js';
import { expandRuns, sliceRuns, type Runs } from './runs.js';
import { Selection } from './selection.js';

/**
 * One value, or a list of them, for each row. It never changes. Its values are worked out when they
 * are first read, so a column that no operator reads costs nothing.
 */
export class Column {
  /** The value of every row, if they are known to be the same. */
  constant: number | undefined;
  /** Its values, if they are known to lie in runs. */
  runs: Runs | undefined;
  /** The columns of each row's first item, second item and so on, if it was made of such. */
  zipped: (() => readonly Column[] | undefined) | undefined;
  /** Whether it is the list that another column's codes point into. */
  private isLookedUp = false;
  private gaps: boolean | undefined;
  private contents: Contents | undefined;
  private known: Encoding | undefined;
  /** A quicker way to its encoding than through its values. */
  private encode: (() => Encoding) | undefined;
  private selection: { readonly from: Column; readonly taken: Selection } | undefined;

  private constructor(
    readonly kind: ColumnKind,
    readonly length: number,
    private load: (() => Contents) | undefined,
  ) {}

  static of(values: Cells): Column {
    return Column.holding(kindOf(values), values.length, { values });
  }

  /** `distinct` must have each value once, and none that no row has. */
  static encoded(codes: Int32Array, distinct: Cells): Column {
    const column = Column.lookUp({ codes }, distinct);
    column.known = { codes, distinct, size: distinct.length };
    return column;
  }

  static holding(kind: ColumnKind, length: number, contents: Contents): Column {
    return new Column(kind, length, () => contents);
  }

  static constant(kind: ColumnKind, value: number, length: number): Column {
    const column = new Column(kind, length, () => ({ values: cellsOf(kind, length).fill(value) }));
    column.constant = value;
    const size = Math.min(length, 1);
    column.encode = () => ({
      codes: new Int32Array(length),
      size,
      distinct: cellsOf(kind, size).fill(value),
    });
    return column;
  }

  static ofRuns(runs: Runs): Column {
    const column = new Column(kindOf(runs.values), runs.ends.at(-1) ?? 0, () => ({
      values: expandRuns(runs),
    }));
    column.runs = runs;
    return column;
  }

  static missing(kind: ColumnKind, length: number): Column {
    return Column.constant(kind, missingOf(kind), length);
  }

  /** `listAt` gives no missing value. */
  static ofLists(kind: ColumnKind, length: number, listAt: (row: number) => Iterable<number>): Column {
    const offsets = new Int32Array(length + 1);
    const firsts = cellsOf(kind, length).fill(missingOf(kind));
    let values = cellsOf(kind, length);
    let hasLists = false;
    for (let row = 0, end = 0; row < length; row++) {
      for (const value of listAt(row)) {
        if (end === values.length) values = withRoom(values, end + 1);
        values[end++] = value;
      }
      if (end > offsets[row]!) firsts[row] = values[offsets[row]!]!;
      hasLists ||= end > offsets[row]! + 1;
      offsets[row + 1] = end;
    }
    const contents = hasLists ? { values: values.subarray(0, offsets[length]), offsets } : { values: firsts };
    return Column.holding(kind, length, contents);
  }

  /** Made when it is first read. */
  static later(kind: ColumnKind, length: number, make: () => Column): Column {
    return new Column(kind, length, () => make().read());
  }

  /** For each row, the terms of all the columns. */
  static zip(columns: readonly Column[], length: number): Column {
    if (columns.length < 2) return columns[0] ?? Column.missing('terms', length);
    const isFull = (): boolean => !columns.some(({ values, offsets }) => offsets ?? values.includes(0));
    const column = Column.later('terms', length, () => {
      if (!isFull()) return Column.ofLists('terms', length, (row) => columns.flatMap((each) => each.at(row)));
      const [width, cells] = [columns.length, new Int32Array(length * columns.length)];
      const offsets = new Int32Array(length + 1);
      for (let row = 1; row <= length; row++) offsets[row] = row * width;
      columns.forEach(({ values }, index) => {
        for (let row = 0; row < length; row++) cells[row * width + index] = values[row]!;
      });
      return Column.holding('terms', length, { values: cells, offsets });
    });
    column.zipped = () => (isFull() ? columns : undefined);
    return column;
  }

  /** Each row's value is `byCode` at its code. */
  static lookUp({ codes }: Pick<Codes, 'codes'>, byCode: Cells): Column {
    const column = new Column(kindOf(byCode), codes.length, () => ({ values: gather(byCode, codes) }));
    column.selection = { from: Column.of(byCode), taken: new Selection(codes) };
    column.selection.from.isLookedUp = true;
    column.encode = () => recode(codes, byCode);
    return column;
  }

  get values(): Cells {
    return this.read().values;
  }

  get offsets(): Int32Array | undefined {
    const isPlain =
      this.constant !== undefined ||
      this.runs !== undefined ||
      (this.selection && !this.selection.from.offsets);
    return isPlain ? undefined : this.read().offsets;
  }

  /** Of `values`. */
  get encoding(): Encoding {
    return (this.known ??= this.encode?.() ?? encode(this.values));
  }

  /** Like `encoding`, but its values may repeat or go unused. So rows taken from the data can share the data's list of values. */
  get coded(): { readonly codes: Int32Array; readonly values: Cells } {
    return this.shared ?? { codes: this.encoding.codes, values: this.encoding.distinct };
  }

  /** The same, if that takes no work. */
  get shared(): Column['coded'] | undefined {
    const { from, taken } = this.selection ?? {};
    return from?.isLookedUp ? { codes: taken!.rows, values: from.values } : undefined;
  }

  /** Whether its `encoding` has been worked out. */
  get isEncoded(): boolean {
    return this.known !== undefined;
  }

  /** Whether some row has no value. Only for a column of terms without lists. */
  get hasGaps(): boolean {
    return (this.gaps ??= this.coded.values.includes(0) && this.encoding.distinct.includes(0));
  }

  isMissing(value: number): boolean {
    return this.kind === 'terms' ? value === 0 : Number.isNaN(value);
  }

  /** How many values a row has. */
  countAt(row: number): number {
    const { values, offsets } = this;
    return offsets ? offsets[row + 1]! - offsets[row]! : Number(!this.isMissing(values[row]!));
  }

  /** A row's values. */
  at(row: number): number[] {
    const { values, offsets } = this.read();
    if (!offsets) return this.isMissing(values[row]!) ? [] : [values[row]!];
    const list: number[] = [];
    for (let index = offsets[row]!; index < offsets[row + 1]!; index++) list.push(values[index]!);
    return list;
  }

  /** These rows, in this order. Columns that share `composed` work out a selection of a selection once. */
  take(rows: Int32Array, composed?: Map<Selection | undefined, Selection>): Column {
    if (this.constant !== undefined) return Column.constant(this.kind, this.constant, rows.length);
    if (this.runs && isRun(rows))
      return Column.ofRuns(sliceRuns(this.runs, rows[0]!, rows[0]! + rows.length));
    const from = this.selection?.from ?? this;
    const earlier = this.selection?.taken;
    const taken = composed?.get(earlier) ?? new Selection(rows, earlier);
    composed?.set(earlier, taken);
    const column = new Column(this.kind, rows.length, () =>
      from.offsets
        ? gatherLists(from.values, from.offsets, taken.rows)
        : { values: pick(from.values, taken.rows) },
    );
    column.selection = { from, taken };
    if (from.length < rows.length && !from.offsets) column.encode = () => recode(taken.rows, from.values);
    return column;
  }

  /** Changes each distinct value once. A row's list stays free of repeats and of missing values. */
  map(kind: ColumnKind, change: (value: number) => number): Column {
    const { codes, distinct, size } = this.encoding;
    const changed = cellsOf(kind, size);
    let isSame = kind === this.kind;
    for (let code = 0; code < size; code++) {
      const value = distinct[code]!;
      changed[code] = this.isMissing(value) ? missingOf(kind) : change(value);
      isSame &&= Object.is(changed[code], value);
    }
    if (isSame) return this;
    const column = Column.lookUp({ codes }, changed);
    const { offsets } = this;
    if (!offsets) {
      column.encode = () => {
        const fewer = encode(changed);
        return { ...fewer, codes: fewer.size === size ? codes : (gather(fewer.codes, codes) as Int32Array) };
      };
      return column;
    }
    const { values } = column;
    return Column.ofLists(
      kind,
      this.length,
      (row) =>
        new Set(values.subarray(offsets[row], offsets[row + 1]).filter((value) => !column.isMissing(value))),
    );
  }

  private read(): Contents {
    this.contents ??= this.load!();
    this.load = undefined;
    return this.contents;
  }
}
