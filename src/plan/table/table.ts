import { nameKey, type RowAnnotations } from '../../core/index.js';
import type { Why } from '../explanation.js';
import type { Field } from '../field.js';
import type { ColumnKind } from './cells.js';
import { Column } from './column.js';
import type { Selection } from './selection.js';
import type { Terms } from './terms.js';

export const DEGREE_KINDS = ['time', 'value', 'data', 'quantifier'] as const;
export type DegreeKind = (typeof DEGREE_KINDS)[number];

/** The columns that every table has. One that was never set is missing in every row, but for `degree`, which is 1. */
const ROW_COLUMNS = {
  subject: 'terms',
  objects: 'terms',
  events: 'terms',
  /** Literals of one span each, earliest first. */
  times: 'terms',
  /** The names of the high-level predicates that the row came from. */
  predicates: 'terms',
  /** The ways in which its events are dated: see `Query.datedBy`. */
  datedBy: 'terms',
  /** In a combined row, which event has which time: an event, its `datedBy` and a time, again and again. */
  eventTimes: 'terms',
  degree: 'numbers',
  count: 'numbers',
  /** Where a store has counted events in place of listing them, how many the row stands for. */
  weight: 'numbers',
  /** What each kind of condition gave. */
  timeDegree: 'numbers',
  valueDegree: 'numbers',
  dataDegree: 'numbers',
  quantifierDegree: 'numbers',
} as const;

/** Besides those, a field's values and the bounds of a graded count. A table's order may need more. */
export type ColumnKey = keyof typeof ROW_COLUMNS | `${'field' | 'surely' | 'atMost' | 'hidden'} ${string}`;

export const fieldKey = ({ name }: Pick<Field, 'name'>): ColumnKey => `field ${nameKey(name)}`;

export const boundKeys = ({ name }: Pick<Field, 'name'>): [ColumnKey, ColumnKey] => [
  `surely ${nameKey(name)}`,
  `atMost ${nameKey(name)}`,
];

export interface SortKey {
  readonly column: Column;
  /** `value` is a field's order. The others compare lists item by item, and put an empty one first. */
  readonly by: 'value' | 'degree' | 'label' | 'time' | 'term';
  readonly isDescending?: boolean;
}

interface Order {
  readonly keys: readonly SortKey[];
  /** The fields that were asked for. Rows that agree in those are tied. */
  readonly fields: readonly (Field & { readonly isDescending?: boolean })[];
}

/** Works out why a row is there. */
export type Reason = () => Why;

export interface TableInfo {
  /** The fields that an answer shows. */
  readonly shown: readonly Field[];
  /** In a summary, the fields that are its subject and objects. */
  readonly keys?: readonly Field[];
  /** What aggregates and quantifiers count. Where rows are `matches`, a join may have made several of one event. */
  readonly rowsAre: 'matches' | 'events' | 'groups';
  /** Absent for the default order. Rows lie in any order until they are `sorted`. */
  readonly order?: Order;
  readonly isSorted?: boolean;
  /** Whether a quantifier gave `count`, which then ranks rows of equal degree. */
  readonly isQuantified?: boolean;
  /** Whether a sum or a mean in it weighs some value by a degree below 1. */
  readonly isWeighted?: boolean;
  readonly truth?: number;
  /** By row: trust, sources and the like, where the data has them. */
  readonly annotations?: readonly (RowAnnotations | undefined)[];
  /** By row, when explaining: the reasons of each match behind it. */
  readonly reasons?: readonly (readonly Reason[] | undefined)[];
}

export type MutableColumns = { [key in ColumnKey]?: Column };
export type Columns = Readonly<MutableColumns>;

/** Spreading objects of many shapes takes several times as long. */
const merged = <T extends object>(first: T, second: Partial<T>, third?: Partial<T>): T =>
  Object.assign({}, first, second, third);

/** Rows, held as columns. It never changes. */
export class Table {
  constructor(
    readonly length: number,
    readonly terms: Terms,
    readonly columns: Columns,
    readonly info: TableInfo = { shown: [], rowsAre: 'groups' },
  ) {}

  column(key: ColumnKey): Column {
    const kind: ColumnKind = ROW_COLUMNS[key as keyof typeof ROW_COLUMNS] ?? 'terms';
    return (
      this.columns[key] ??
      (key === 'degree' ? Column.constant(kind, 1, this.length) : Column.missing(kind, this.length))
    );
  }

  /** Whether every degree is known to be 1. */
  get isCrisp(): boolean {
    return this.column('degree').constant === 1;
  }

  entries(): [ColumnKey, Column][] {
    return Object.entries(this.columns).filter(([, column]) => column) as [ColumnKey, Column][];
  }

  /** With these columns changed, or removed where they are undefined. */
  with(columns: Columns, info?: Partial<TableInfo>): Table {
    return new Table(
      this.length,
      this.terms,
      merged(this.columns, columns),
      merged<TableInfo>(this.info, { isSorted: false }, info),
    );
  }

  /** These rows, each as often as it is named. */
  take(rows: Int32Array, isSorted = false): Table {
    const composed = new Map<Selection | undefined, Selection>();
    const pick = <T>(items: readonly T[] | undefined): T[] | undefined =>
      items && Array.from(rows, (row) => items[row]!);
    return this.mapColumns(rows.length, this.terms, (column) => column.take(rows, composed), {
      annotations: pick(this.info.annotations),
      reasons: pick(this.info.reasons),
      isSorted,
    });
  }

  /** The same rows, with the ids of other terms. */
  in(terms: Terms): Table {
    return terms === this.terms ? this : this.mapTerms(terms.importer(this.terms), terms);
  }

  mapTerms(idOf: (id: number) => number, terms = this.terms): Table {
    const { length } = this;
    return this.mapColumns(length, terms, (column) => {
      if (column !== this.columns.eventTimes)
        return column.kind === 'terms' ? column.map('terms', idOf) : column;
      // These lists have repeats, which `map` would drop.
      return Column.later('terms', length, () =>
        Column.ofLists('terms', length, (row) => column.at(row).map(idOf)),
      );
    });
  }

  private mapColumns(
    length: number,
    terms: Terms,
    change: (column: Column) => Column,
    info?: Partial<TableInfo>,
  ): Table {
    // A field is often the subject or the object too, and then shares their work.
    const changed = new Map<Column, Column>();
    const once = (column: Column): Column =>
      changed.get(column) ?? changed.set(column, change(column)).get(column)!;
    const columns: MutableColumns = {};
    for (const key of Object.keys(this.columns) as ColumnKey[]) {
      const column = this.columns[key];
      if (column) columns[key] = once(column);
    }
    const { order } = this.info;
    const keys = order?.keys.map((key) => ({ ...key, column: once(key.column) }));
    return new Table(
      length,
      terms,
      columns,
      merged(this.info, { order: order && { ...order, keys: keys! } }, info),
    );
  }
}
