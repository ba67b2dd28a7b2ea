import { termKey } from '../../core/index.js';
import {
  firstRows,
  gather,
  indexesTo,
  isPeriod,
  numbersByCode,
  typeOf,
  valuesOf,
  type Field,
  type Table,
} from '../../plan/index.js';
import type { AnswerTerm } from '../answer.js';
import { columnsOf, showRows } from '../show-rows.js';

/** The values of a key that a chart shows, in the order in which to draw them. */
export interface Axis {
  /** The key's index: 0 for the subject, and 1 for the first object. */
  readonly key: number;
  readonly terms: readonly AnswerTerm[];
  /** If the key has an order, where each lies: a number, a place in a cycle, or seconds since 1970. */
  readonly places?: readonly number[];
}

export interface Point {
  /** For each axis, an index into its terms. */
  readonly at: readonly number[];
  readonly value: number | null;
  readonly bounds?: readonly [surely: number, atMost: number];
  readonly degree: number;
  /** For an event, its first time. */
  readonly time?: string;
}

/** One column of a summary or a ranking. A series runs along its first axis, with a line for each term of any second. */
export interface Chart {
  readonly kind: 'bars' | 'series' | 'grid';
  readonly column: string;
  readonly axes: readonly Axis[];
  /** One for each row that is drawn. Where there are too many, those with the greatest values, or the peaks and troughs. */
  readonly points: readonly Point[];
}

const MOST = { charts: 6, bars: 20, lines: 6, points: 2000, across: 60, namesAcross: 12, down: 24 };
/** Numbers are no scale if there are more, or if they lie further apart on average: then they are likelier codes. */
const SCALE = { values: 150, spacing: 10 };

/** How a key divides the rows. */
interface Division {
  readonly key: number;
  readonly codes: Int32Array;
  readonly size: number;
  /** By code. NaN for `(none)`. */
  readonly places?: Float64Array;
  readonly isPeriod: boolean;
}

export function chartsOf(table: Table): Chart[] {
  const { keys, shown, order } = table.info;
  const measures = shown.filter((field) => typeOf(valuesOf(table, field), field, table.terms) === 'number');
  const ranked = measures.find(({ name }) => name === order?.fields[0]?.name);
  if (table.length === 0 || keys?.length === 0 || (!keys && !ranked)) return [];
  const divisions = (keys ?? []).map((field, key) => divisionBy(table, field, key));
  const drawn = [...new Set([...(ranked ? [ranked] : []), ...(keys ? measures : [])])].slice(0, MOST.charts);
  return drawn.map((field) => {
    const { kind, rows, axes } = ranked
      ? { kind: 'bars' as const, rows: [...firstRows(table, MOST.bars)], axes: divisions }
      : arranged(numbersOf(table, field), divisions, MOST.points / Math.sqrt(drawn.length));
    return chartOf(table.take(Int32Array.from(rows)), kind, field, axes, rows);
  });
}

function numbersOf(table: Table, field: Field): Float64Array {
  const { encoding } = valuesOf(table, field);
  return gather(numbersByCode(encoding, table.terms), encoding.codes) as Float64Array;
}

function divisionBy(table: Table, field: Field, key: number): Division {
  const column = valuesOf(table, field);
  const { codes, size, distinct } = column.encoding;
  const type = typeOf(column, field, table.terms);
  const places =
    type === 'time'
      ? Float64Array.from(distinct, (id) => (id === 0 ? NaN : (table.terms.spans(id)[0]?.start ?? NaN)))
      : numbersByCode(column.encoding, table.terms);
  const known = places.filter(Number.isFinite).sort();
  const isScale =
    type === 'number' &&
    (field.unit !== undefined || (size <= SCALE.values && known.at(-1)! - known[0]! <= SCALE.spacing * size));
  const isOrdered = known.length > 1 && (field.part !== undefined || type === 'time' || isScale);
  return { key, codes, size, places: isOrdered ? places : undefined, isPeriod: isPeriod(field.part) };
}

/** Chooses the kind of chart, and its rows. */
function arranged(
  values: Float64Array,
  divisions: readonly Division[],
  mostPoints: number,
): { kind: Chart['kind']; rows: number[]; axes: readonly Division[] } {
  const all = Array.from(indexesTo(values.length));
  const rank = ({ places, isPeriod: isTime, size }: Division): number =>
    places ? (isTime ? 2 : 1) + 1 - 1 / size : 1 / size;
  const [across, other, third] = divisions.toSorted((a, b) => rank(b) - rank(a)) as [
    Division,
    Division?,
    Division?,
  ];
  if (third || (!other && !across.places)) {
    const valueAt = (row: number): number => (Number.isNaN(values[row]) ? -Number.MAX_VALUE : values[row]!);
    return {
      kind: 'bars',
      rows: all.sort((a, b) => valueAt(b) - valueAt(a)).slice(0, MOST.bars),
      axes: divisions,
    };
  }
  const placed = all.filter((row) => !Number.isNaN(across.places?.[across.codes[row]!]));
  if (other && (!across.places || (other.size > MOST.lines && across.size <= MOST.across))) {
    const columns = across.places ? [placed] : greatest(placed, across, values, MOST.namesAcross);
    return {
      kind: 'grid',
      rows: greatest(columns.flat(), other, values, MOST.down).flat(),
      axes: [across, other],
    };
  }
  placed.sort((a, b) => across.places![across.codes[a]!]! - across.places![across.codes[b]!]!);
  const lines = other ? greatest(placed, other, values, MOST.lines) : [placed];
  const rows = lines.flatMap((line) => thinned(line, values, mostPoints / lines.length));
  return { kind: 'series', rows, axes: other ? [across, other] : [across] };
}

/** The rows of each of the key's values, for those whose values add up to the most. */
function greatest(
  rows: readonly number[],
  { codes }: Division,
  values: Float64Array,
  most: number,
): number[][] {
  return [...Map.groupBy(rows, (row) => codes[row]).values()]
    .map((own) => ({ own, sum: own.reduce((sum, row) => sum + (Math.abs(values[row]!) || 0), 0) }))
    .sort((a, b) => b.sum - a.sum)
    .slice(0, most)
    .map(({ own }) => own);
}

/** Of each stretch of a long line, the lowest and the highest point, so that no spike is lost. */
function thinned(rows: readonly number[], values: Float64Array, most: number): readonly number[] {
  if (rows.length <= most) return rows;
  const length = Math.ceil((2 * rows.length) / most);
  const kept: number[] = [];
  for (let start = 0; start < rows.length; start += length) {
    const stretch = rows.slice(start, start + length);
    const known = stretch.filter((row) => !Number.isNaN(values[row])).sort((a, b) => values[a]! - values[b]!);
    const ends = known.length > 0 ? [known[0], known.at(-1)] : [stretch[0]];
    kept.push(...stretch.filter((row) => ends.includes(row)));
  }
  return kept;
}

/** `drawn` has these `rows` of the table that the divisions are of. Without divisions, they are events. */
function chartOf(
  drawn: Table,
  kind: Chart['kind'],
  { name }: Field,
  divisions: readonly Division[],
  rows: readonly number[],
): Chart {
  const shown = showRows(drawn, columnsOf(drawn));
  const axes = (divisions.length > 0 ? divisions : [undefined]).map((division) => {
    const key = division?.key ?? 0;
    const cells = shown.map(({ subject, objects }, index) => ({
      term: objects[key - 1] ?? subject,
      place: kind === 'bars' ? undefined : division!.places?.[division!.codes[rows[index]!]!],
    }));
    const distinct = [...new Map(cells.map((cell) => [termKey(cell.term), cell])).values()];
    const isOrdered = distinct.every(({ place }) => Number.isFinite(place));
    if (isOrdered) distinct.sort((a, b) => a.place! - b.place!);
    const indexes = new Map(distinct.map(({ term }, index) => [termKey(term), index]));
    const axis: Axis = {
      key,
      terms: distinct.map(({ term }) => term),
      places: isOrdered ? distinct.map(({ place }) => place!) : undefined,
    };
    return { axis, at: cells.map(({ term }) => indexes.get(termKey(term))!) };
  });
  const points = shown.map(({ values, bounds, degree, times }, index): Point => {
    const [value] = [values[name]].flat();
    return {
      at: axes.map(({ at }) => at[index]!),
      value: typeof value === 'number' ? value : null,
      bounds: bounds?.[name],
      degree,
      time: divisions.length === 0 ? times[0] : undefined,
    };
  });
  return { kind, column: name, axes: axes.map(({ axis }) => axis), points };
}
