import { compareSpans, compareText, roundDegree, type Span } from '../core/index.js';
import type { Entity, Row } from '../plan/index.js';

const byLabel = (a: Entity, b: Entity): number =>
  a === b ? 0 : compareText(a.order, b.order) || compareText(a.label, b.label);
const byKey = (a: Entity, b: Entity): number => (a === b ? 0 : compareText(a.key, b.key));

function compareLists<T>(a: readonly T[], b: readonly T[], compare: (x: T, y: T) => number): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compare(a[index]!, b[index]!);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

// The terms themselves settle what labels and times leave open, so that no order depends on the plan.
export const compareRows = (a: Row, b: Row): number =>
  roundDegree(b.degree) - roundDegree(a.degree) ||
  byLabel(a.subject, b.subject) ||
  compareLists(a.objects, b.objects, byLabel) ||
  compareLists(a.times, b.times, compareSpans) ||
  byKey(a.subject, b.subject) ||
  compareLists(a.objects, b.objects, byKey) ||
  compareLists(a.events, b.events, byKey);

const FEW_ROWS = 32;
const MOST_PACKED_OBJECTS = 3;

/**
 * By degree downward, then subject label, object labels and time. Comparing rows is slow, so the
 * places of a row's values are packed into one number, as many as fit, and the numbers are sorted.
 * Only rows whose numbers are equal are compared.
 */
export function ranked(rows: readonly Row[]): Row[] {
  if (rows.length <= FEW_ROWS) return rows.toSorted(compareRows);
  const keys = new SortKeys(rows);
  const width = rows.reduce((most, { objects }) => Math.max(most, objects.length), 0);
  keys.append(
    (row) => roundDegree(row.degree),
    (a, b) => b - a,
  );
  keys.append((row) => row.subject, byLabel);
  for (let index = 0; index < Math.min(width, MOST_PACKED_OBJECTS); index++)
    keys.append((row) => row.objects[index], byLabel);
  if (width <= MOST_PACKED_OBJECTS) keys.append<Span>((row) => row.times[0], compareSpans);
  return keys.sorted();
}

class SortKeys {
  private readonly keys: Float64Array;
  /** How many times larger the keys may yet grow, leaving room for a row's index. */
  private room: number;

  constructor(private readonly rows: readonly Row[]) {
    this.keys = new Float64Array(rows.length);
    this.room = 2 ** 51 / rows.length;
  }

  /** Adds each row's place by one of its values. A row that lacks the value comes first. */
  append<T>(valueOf: (row: Row) => T | undefined, compare: (a: T, b: T) => number): void {
    const { rows, keys } = this;
    if (this.room < 1) return;
    const numbers = new Map<T | undefined, number>([[undefined, 0]]);
    const values: T[] = [];
    const numbered = new Int32Array(rows.length);
    let last: T | undefined;
    for (let index = 0, number = 0; index < rows.length; index++) {
      const value = valueOf(rows[index]!);
      if (value !== last) number = numbers.get(value) ?? numbers.set(value, values.push(value!)).size - 1;
      last = value;
      numbered[index] = number;
    }
    this.room /= numbers.size;
    if (this.room < 1) return;

    const places = new Int32Array(numbers.size);
    values.sort(compare).reduce((place, value, index) => {
      const next = index > 0 && compare(values[index - 1]!, value) === 0 ? place : place + 1;
      return (places[numbers.get(value)!] = next);
    }, 0);
    for (let index = 0; index < rows.length; index++)
      keys[index] = keys[index]! * places.length + places[numbered[index]!]!;
  }

  sorted(): Row[] {
    const { rows, keys } = this;
    const count = rows.length;
    for (let index = 0; index < count; index++) keys[index] = keys[index]! * count + index;
    keys.sort();
    const sorted: Row[] = [];
    for (let index = 0, tieStart = 0, tieKey = -1; index <= count; index++) {
      const key = index < count ? Math.floor(keys[index]! / count) : -1;
      if (key !== tieKey) {
        if (index - tieStart > 1)
          for (const row of sorted.splice(tieStart).sort(compareRows)) sorted.push(row);
        tieStart = index;
        tieKey = key;
      }
      if (index < count) sorted.push(rows[keys[index]! - key * count]!);
    }
    return sorted;
  }
}
